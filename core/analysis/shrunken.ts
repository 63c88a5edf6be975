// What to expect of a response. Least squares takes some noise for effect, and the best settings
// are where that noise is most flattering. Shrinking the coefficients takes the flattery out.
import { memoise } from '../memo.ts';
import { hasPower, type Term } from '../problem/terms.ts';
import { exploredBy } from './explored.ts';
import { termsOf, type ShrunkenFit } from './predictor/forecast.ts';
import { unit } from './regression/regression.ts';
import { ridgeRegression } from './regression/ridge-regression.ts';
import { dot } from '../region/half-spaces.ts';
import { Triangle } from './regression/triangle.ts';
import type { ResponseSurface } from './surface.ts';

function kindOf(term: Term): 'main' | 'product' | 'power' {
  return term.length === 1 ? 'main' : hasPower(term) ? 'power' : 'product';
}

/**
 * Null where nothing measures the noise of a new run. A simpler model gives that of the one it came
 * from, since the same runs chose its terms.
 */
export const shrunkenOf: (surface: ResponseSurface) => ShrunkenFit | null = memoise(
  (surface: ResponseSurface): ShrunkenFit | null =>
    (surface.source && shrunkenOf(surface.source)) ?? shrink(surface),
);

function shrink(surface: ResponseSurface): ShrunkenFit | null {
  const { basis, regression, sample, problem } = surface;
  const measured = regression.noise;
  if (!measured || regression.estimate(basis.rowOf(sample.design.points[0]), true).df === null)
    return null;
  const { r, ratio } = regression.fit;
  const { orthonormal, mean } = exploredBy(surface);
  const names = basis.effects.flatMap(({ term, columns }) => columns.map(() => kindOf(term)));
  const isFree = (j: number): boolean => j === 0 && surface.isLevel(basis.effects[0]);
  const present = [...new Set(names.filter((_, j) => !isFree(j)))];
  const rows = r.slice(0, basis.p);
  const { coefficients, spread, noise } = ridgeRegression({
    rows: rows.map(orthonormal),
    values: Float64Array.from(rows, (row) => row[basis.p]),
    noise: measured,
    kinds: names.map((name, j) => (isFree(j) ? -1 : present.indexOf(name))),
  });
  const columns = names.map((_, j) => orthonormal(unit(basis.p, j)));
  const inBasis = (own: Float64Array): Float64Array =>
    Float64Array.from(columns, (column) => dot(own, column));
  const triangle = new Triangle(basis.p);
  for (const row of spread) triangle.add(inBasis(row));
  // Few groups say little of the variance between them, however much the terms shrink.
  const dfOf = (newRun: boolean): number =>
    (regression.isMixed ? regression.estimate(mean, newRun).df : null) ?? noise.df;
  return {
    terms: termsOf(problem),
    coefficients: inBasis(coefficients),
    spread: triangle.rows,
    noise: { sigma: noise.sigma * Math.sqrt(1 + ratio), df: dfOf(true) },
    meanDf: Math.min(dfOf(true), dfOf(false), measured.df),
  };
}
