import { MAX_FACTORS } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { categoricalFactor, codedFactors, type Factor } from '../problem/factor.ts';

/** A factor as it may be written: one with categories needs no range. */
export type FactorOption =
  | Factor
  | (Pick<Factor, 'name' | 'unit' | 'hardToChange'> & { readonly categories: readonly string[] });

/** A number stands for that many factors in coded units, named x1, x2 and so on. */
export function toFactors(factors: number | readonly FactorOption[]): readonly Factor[] {
  if (typeof factors === 'object') {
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
