// What the fields of options and of stored data must be. A caller without a type checker must not
// have a misspelt one pass unnoticed.
import * as z from 'zod/mini';
import { nearestName } from './names.ts';
import { concerning, Refusal } from './refusal.ts';
import { list } from './words.ts';

const meanings = z.registry<{ meaning: string }>();

/** A schema, with the words that end the sentence "It must be…". */
export function kind<Schema extends z.ZodMiniType>(schema: Schema, meaning: string): Schema {
  meanings.add(schema, { meaning });
  return schema;
}

export function listOf<Item extends z.ZodMiniType>(
  item: Item,
  meaning: string,
): z.ZodMiniType<readonly z.infer<Item>[]> {
  return kind(z.array(item), meaning);
}

export function wholeNumber(least: number, most: number): z.ZodMiniType<number> {
  return kind(z.int().check(z.gte(least), z.lte(most)), `a whole number from ${least} to ${most}`);
}

export const TEXT = kind(z.string(), 'a text');
export const TEXTS = listOf(TEXT, 'a list of texts');
export const OBJECT = kind(z.looseObject({}), 'an object');
export const SWITCH = kind(z.boolean(), 'true or false');
/** Even NaN, which is refused where it is used, in words that fit there. */
export const NUMBER = kind(
  z.custom<number>((value) => typeof value === 'number'),
  'a number',
);
export const NUMBERS = listOf(NUMBER, 'a list of numbers');
export const RUNS = listOf(NUMBERS, 'a list of runs, each a list of numbers');

type Fields = Readonly<Record<string, z.ZodMiniType>>;

/** The data that these fields describe, in which only `Required` cannot be left out. */
export type Having<Own extends Fields, Required extends keyof Own = never> = {
  readonly [Name in keyof Own]?: z.infer<Own[Name]>;
} & { readonly [Name in Required]: z.infer<Own[Name]> };

/** The schema of that data. Parsing drops any other field. */
export function having<Own extends Fields, Required extends keyof Own & string = never>(
  fields: Own,
  ...required: Required[]
): z.ZodMiniType<Having<Own, Required>> {
  const entries = Object.entries(fields).map(([name, field]): [string, z.ZodMiniType] => [
    name,
    (required as string[]).includes(name) ? field : z.optional(field),
  ]);
  return z.object(Object.fromEntries(entries)) as z.ZodMiniType as z.ZodMiniType<
    Having<Own, Required>
  >;
}

/** Without the fields that are `undefined`, which mean what leaving them out means. */
export function defined<Data extends object>(data: Data): Data {
  return Object.fromEntries(Object.entries(data).filter(([, own]) => own !== undefined)) as Data;
}

/** Those of these fields that the data has. */
export function pick<Data extends object, Name extends string>(
  data: Data,
  fields: Readonly<Record<Name, unknown>>,
): Pick<Data, Name & keyof Data> {
  const entries = Object.entries(defined(data)).filter(([name]) => Object.hasOwn(fields, name));
  return Object.fromEntries(entries) as Data;
}

/** What each option must be, if it is given. */
export type Shape<Options> = Readonly<Record<keyof Options, z.ZodMiniType>>;

export function checkKind(subject: string, value: unknown, schema: z.ZodMiniType): void {
  if (z.safeParse(schema, value).success) return;
  const given = typeof value === 'number' ? `, not ${value}` : '';
  throw new Refusal(`${subject} must be ${meanings.get(schema)?.meaning}${given}.`);
}

/** Returns the options without those that are `undefined`. */
export function checkOptions<Options extends object>(
  options: Options,
  shape: Shape<Options>,
  required: readonly (keyof Options)[] = [],
): Options {
  const names = Object.keys(shape) as (keyof Options & string)[];
  if (!z.safeParse(OBJECT, options).success) {
    throw new Refusal(`The options must be an object: { ${names.join(', ')} }.`);
  }
  const given = defined(options);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(shape, name));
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
  return given;
}
