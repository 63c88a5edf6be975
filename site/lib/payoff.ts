import { findChampion, type Catalog, type Design } from '../../core/catalog/catalog.ts';
import { countQuadraticTerms } from '../../core/problem/terms.ts';

/** The mean variance of a prediction over the cube, in units of the variance of one run. */
export function averageVariance({ runs, values }: Design): number {
  return 1 / (runs * values.I);
}

/** The highest variance of a prediction in the cube, in the same units. */
export function worstVariance({ factors, runs, values }: Design): number {
  return (100 * countQuadraticTerms(factors)) / (runs * values.G);
}

/** By how many percent the last of `runs` runs lowers the best known average variance. */
export function payoff(catalog: Catalog, factors: number, runs: number): number | undefined {
  const [before, after] = [runs - 1, runs].map((size) =>
    findChampion(catalog, { factors, runs: size, criterion: 'I' }),
  );
  return before && after && 100 * (1 - averageVariance(after) / averageVariance(before));
}
