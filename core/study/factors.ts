// Factors as programs write them, and what the user may say of them afterwards.
import * as z from 'zod/mini';
import { checkKind, listOf, TEXT } from '../fields.ts';
import { matchingName, misspeltName, nearestName } from '../names.ts';
import { FACTOR_FIELDS } from '../problem/factor-fields.ts';
import { categoricalFactor, checkFactors, codedFactors, type Factor } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import { MAX_FACTORS } from '../region/points.ts';
import { quote, quoted } from '../words.ts';
import type { Edits } from './edits.ts';

/** A factor as it may be written: one with categories needs no range. */
export type FactorOption =
  | Factor
  | (Pick<Factor, 'name' | 'unit' | 'hardToChange'> & { readonly categories: readonly string[] });

export const FACTORS = listOf(z.looseObject({ name: TEXT }), 'a list of { name, low, high }');

/** A factor may carry its caller's own keys, so only a near miss of one that it lacks is refused. */
function checkFactorKeys(factors: unknown): void {
  checkKind('The factors', factors, FACTORS);
  for (const factor of factors as z.infer<typeof FACTORS>) {
    const lacking = Object.keys(FACTOR_FIELDS).filter((key) => !(key in factor));
    for (const key of Object.keys(factor).filter((own) => factor[own] !== undefined)) {
      const meant = Object.hasOwn(FACTOR_FIELDS, key) ? undefined : misspeltName(key, lacking);
      if (meant) throw new Refusal(`"${factor.name}" has "${key}". Did you mean "${meant}"?`);
    }
    for (const [key, schema] of Object.entries(FACTOR_FIELDS)) {
      const value = factor[key] ?? undefined;
      if (value !== undefined) checkKind(`The "${key}" of "${factor.name}"`, value, schema);
    }
  }
}

/** A number stands for that many factors in coded units, named x1, x2 and so on. */
export function toFactors(factors: number | readonly FactorOption[]): readonly Factor[] {
  if (typeof factors !== 'number') {
    checkFactorKeys(factors);
    return factors.map((factor) =>
      factor.categories
        ? { ...factor, ...categoricalFactor(factor.name, factor.categories) }
        : (factor as Factor),
    );
  }
  if (!Number.isInteger(factors) || factors < 1 || factors > MAX_FACTORS) {
    throw new Refusal(
      `The number of factors must be a whole number from 1 to ${MAX_FACTORS}, not ${factors}.`,
    );
  }
  return codedFactors(factors);
}

function findFactor(factors: readonly Factor[], wanted: string): Factor {
  const names = factors.map(({ name }) => name);
  const match = matchingName(wanted, names);
  if (match !== undefined) return factors[names.indexOf(match)];
  const nearest = nearestName(wanted, names);
  const remedy = nearest ? `Did you mean "${nearest}"?` : `The factors are ${quoted(names)}.`;
  throw new Refusal(`There is no factor ${quote(wanted)}. ${remedy}`);
}

/** Each factor's new step or levels, if it is given any. Those under `''` are for all the others. */
export function settableIn(
  factors: readonly Factor[],
  { steps = {}, levels = {} }: Edits,
): (Pick<Factor, 'step' | 'levels'> | undefined)[] {
  const rules = [...Object.entries(steps), ...Object.entries(levels)].map(([name, rule]) => ({
    of: name === '' ? null : findFactor(factors, name),
    allows: typeof rule === 'number' ? { step: rule } : { levels: rule },
  }));
  return factors.map((factor) => {
    const own = rules.filter(({ of }) => of === factor);
    const general = rules.filter(({ of }) => of === null && !factor.categories);
    const [rule, another] = own.length > 0 ? own : general;
    if (another)
      throw new Refusal(
        `${quote(factor.name)} is given two steps or lists of levels. Give it one.`,
      );
    return rule?.allows;
  });
}

/** The factors with the steps, levels and hardness to change that are given now, or else their own. */
export function editFactors(factors: readonly Factor[], edits: Edits): Factor[] {
  const settable = settableIn(factors, edits);
  const hard = edits.hardToChange?.map((name) => findFactor(factors, name));
  const edited = factors.map((factor, i): Factor => {
    const { step, levels, hardToChange, ...plain } = factor;
    return {
      ...plain,
      ...(settable[i] ?? (step ? { step } : levels && { levels })),
      ...((hard?.includes(factor) ?? hardToChange) && { hardToChange: true }),
    };
  });
  checkFactors(edited);
  return edited;
}
