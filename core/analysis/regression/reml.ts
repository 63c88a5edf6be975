// Restricted maximum likelihood for one variance between groups and one within them.
import { peakBetween } from '../../criteria/golden-section.ts';
import type { Strata } from './strata.ts';
import { Triangle } from './triangle.ts';

/** Generalised least squares at one variance ratio. */
export interface Weighted {
  readonly ratio: number;
  /** R of the weighted columns, with the response last: R'R = [X y]' V⁻¹ [X y]. */
  readonly r: readonly Float64Array[];
  /** The weighted sum of squared residuals, and its degrees of freedom. */
  readonly squares: number;
  readonly df: number;
  /** -2 × the restricted log-likelihood at the best σ, less a constant. */
  readonly deviance: number;
}

export function weigh(strata: Strata, p: number, ratio: number): Weighted {
  const triangle = new Triangle(p + 1);
  let [df, deviance] = [-p, 0];
  for (const { size, count, rows } of strata) {
    for (const row of rows) triangle.add(row, (1 + size * ratio) ** -0.5);
    df += count;
    deviance += count * Math.log1p(size * ratio);
  }
  const r = triangle.rows;
  for (let j = 0; j < p; j++) deviance += 2 * Math.log(r[j][j]);
  const squares = df > 0 ? r[p][p] ** 2 : 0;
  return { ratio, r, squares, df, deviance: deviance + df * Math.log(squares) };
}

/** Natural logarithms of the ratios tried first. The deviance can have more than one dip. */
const LOG_RATIOS = Array.from({ length: 37 }, (_, i) => i - 16);
/** Rounding error in the deviance hides any finer difference in the ratio's logarithm. */
const LOG_TOLERANCE = 1e-7;

/** The fit at the most likely variance ratio, which may be 0. */
export function mostLikely(strata: Strata, p: number): Weighted {
  const at = (logRatio: number): number => weigh(strata, p, Math.exp(logRatio)).deviance;
  const tried = LOG_RATIOS.map(at);
  const best = tried.indexOf(Math.min(...tried));
  if (best <= 0) return weigh(strata, p, 0);

  const [low, high] = [LOG_RATIOS[best] - 1, LOG_RATIOS[best] + 1];
  return weigh(strata, p, Math.exp(peakBetween(low, high, LOG_TOLERANCE, (x) => -at(x)).at));
}
