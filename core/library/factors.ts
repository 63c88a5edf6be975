import { MAX_FACTORS } from '../region/points.ts';
import { defaultFactorNames } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import type { Factor } from '../problem/factor.ts';
import { checkKind } from './options.ts';

/** A number stands for that many factors in coded units, named x1, x2 and so on. */
export function toFactors(factors: number | readonly Factor[]): readonly Factor[] {
  if (typeof factors === 'object') {
    checkKind('The factors', factors, 'a list of { name, low, high }');
    return factors;
  }
  if (!Number.isInteger(factors) || factors < 1 || factors > MAX_FACTORS) {
    throw new Refusal(
      `The number of factors must be a whole number from 1 to ${MAX_FACTORS}, not ${factors}.`,
    );
  }
  return defaultFactorNames(factors).map((name) => ({ name, low: -1, high: 1 }));
}
