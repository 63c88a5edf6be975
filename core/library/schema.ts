// What the library's options must be. Callers without a type checker must not have a misspelt one
// pass unnoticed.
import * as z from 'zod/mini';
import { misspeltName, nearestName } from '../names.ts';
import { concerning, Refusal } from '../refusal.ts';
import { list } from '../words.ts';
import type { ProblemOptions } from './problem.ts';

const meanings = z.registry<{ meaning: string }>();

/** A schema, with the words that end the sentence "It must be…". */
export function kind<Schema extends z.ZodMiniType>(schema: Schema, meaning: string): Schema {
  meanings.add(schema, { meaning });
  return schema;
}

export function wholeNumber(least: number, most: number): z.ZodMiniType<number> {
  return kind(z.int().check(z.gte(least), z.lte(most)), `a whole number from ${least} to ${most}`);
}

export const TEXT = kind(z.string(), 'a text');
export const TEXTS = kind(z.array(TEXT), 'a list of texts');
export const OBJECT = kind(z.looseObject({}), 'an object');
export const SWITCH = kind(z.boolean(), 'true or false');
/** Even NaN, which is refused where it is used, in words that fit there. */
export const NUMBER = kind(
  z.custom<number>((value) => typeof value === 'number'),
  'a number',
);
const NUMBERS = kind(z.array(NUMBER), 'a list of numbers');
export const RUNS = kind(z.array(NUMBERS), 'a list of runs, each a list of numbers');
export const FACTORS = kind(
  z.array(z.looseObject({ name: TEXT })),
  'a list of { name, low, high }',
);
const SIZES = kind(z.union([NUMBER, NUMBERS]), 'a count, or a list of sizes');

/** What each option must be, if it is given. */
export type Shape<Options> = Readonly<Record<keyof Options, z.ZodMiniType>>;

export const PROBLEM_OPTIONS: Shape<ProblemOptions> = {
  model: TEXT,
  region: TEXT,
  constraints: TEXTS,
  total: NUMBER,
  columns: FACTORS,
  groups: kind(z.array(z.int()), "a list of whole numbers, each a run's group"),
  blocks: SIZES,
  wholePlots: SIZES,
  varianceRatio: NUMBER,
};

const FACTOR_KEYS = {
  name: TEXT,
  low: NUMBER,
  high: NUMBER,
  unit: TEXT,
  step: NUMBER,
  levels: NUMBERS,
  categories: TEXTS,
  component: SWITCH,
  hardToChange: SWITCH,
};

export function checkKind(subject: string, value: unknown, schema: z.ZodMiniType): void {
  if (z.safeParse(schema, value).success) return;
  const given = typeof value === 'number' ? `, not ${value}` : '';
  throw new Refusal(`${subject} must be ${meanings.get(schema)?.meaning}${given}.`);
}

export function checkOptions<Options extends object>(
  options: Options,
  shape: Shape<Options>,
  required: readonly (keyof Options)[] = [],
): void {
  const names = Object.keys(shape) as (keyof Options & string)[];
  if (!z.safeParse(OBJECT, options).success) {
    throw new Refusal(`The options must be an object: { ${names.join(', ')} }.`);
  }
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(shape, name));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, names);
    const remedy = nearest ? `Did you mean "${nearest}"?` : `The options are ${list(names)}.`;
    throw new Refusal(`There is no option "${unknown}". ${remedy}`);
  }
  for (const name of names) {
    if (options[name] !== undefined) {
      concerning(name, () => checkKind(`The option "${name}"`, options[name], shape[name]));
    } else if (required.includes(name)) {
      throw new Refusal(`The option "${name}" is missing: ${meanings.get(shape[name])?.meaning}.`);
    }
  }
}

/** A factor may carry its caller's own keys, so only a near miss of one that it lacks is refused. */
export function checkFactorKeys(factors: unknown): void {
  if (typeof factors === 'number') return;
  checkKind('The factors', factors, FACTORS);
  for (const factor of factors as z.infer<typeof FACTORS>) {
    const lacking = Object.keys(FACTOR_KEYS).filter((key) => !(key in factor));
    for (const key of Object.keys(factor)) {
      const meant = Object.hasOwn(FACTOR_KEYS, key) ? undefined : misspeltName(key, lacking);
      if (meant) throw new Refusal(`"${factor.name}" has "${key}". Did you mean "${meant}"?`);
    }
    for (const [key, schema] of Object.entries(FACTOR_KEYS)) {
      const value = factor[key] ?? undefined;
      if (value !== undefined) checkKind(`The "${key}" of "${factor.name}"`, value, schema);
    }
  }
}
