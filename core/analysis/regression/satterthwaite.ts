// Satterthwaite's degrees of freedom from the observed information, as lmerTest computes them
// (Kuznetsova, Brockhoff and Christensen, 2017), with the derivatives in closed form.
import { dot } from '../../region/half-spaces.ts';
import type { Weighted } from './reml.ts';
import type { Strata } from './strata.ts';
import { solveTransposed, type Vector } from './triangle.ts';

/** Something for the variance within groups, and the same for the variance between them. */
type Pair = readonly [number, number];

/** The degrees of freedom of z·z, for z = R'⁻¹ × a contrast, and of a new run's noise on top. */
export type Freedom = (z: Vector, newRun: boolean) => number;

/** Variances are in units of the estimated σ², so they are 1 and the ratio. */
export function satterthwaite(strata: Strata, fit: Weighted, coefficients: Vector): Freedom {
  const { r, ratio } = fit;
  const p = coefficients.length;
  const sigma = Math.sqrt(fit.squares / fit.df);
  // V is diagonal in the strata. `slopes` is the diagonal of V⁻¹ dV for each variance.
  const slopesOf = (size: number): Pair => [1 / (1 + size * ratio), size / (1 + size * ratio)];
  const rows = strata.flatMap(({ size, rows }) =>
    rows.map((row) => {
      const weight = (1 + size * ratio) ** -0.5;
      return {
        slopes: slopesOf(size),
        u: solveTransposed(r, row, p).map((value) => weight * value),
        residual: (weight * (row[p] - dot(coefficients, row))) / sigma,
      };
    }),
  );
  const [products, crossed] = [
    [0, 1].map(() => new Float64Array(p * p)),
    [0, 1].map(() => new Float64Array(p)),
  ];
  for (const { slopes, u, residual } of rows) {
    slopes.forEach((slope, v) => {
      for (let i = 0; i < p; i++) {
        crossed[v][i] += slope * u[i] * residual;
        for (let j = 0; j < p; j++) products[v][i * p + j] += slope * u[i] * u[j];
      }
    });
  }

  // The deviance's Hessian: 2 y'P Vᵢ P Vⱼ P y - trace(P Vᵢ P Vⱼ).
  const hessian = (i: number, j: number): number => {
    let [trace, squares] = [dot(products[i], products[j]), -dot(crossed[i], crossed[j])];
    for (const { size, count } of strata) trace += count * slopesOf(size)[i] * slopesOf(size)[j];
    for (const { slopes, u, residual } of rows) {
      trace -= 2 * slopes[i] * slopes[j] * dot(u, u);
      squares += slopes[i] * slopes[j] * residual ** 2;
    }
    // At a ratio of 0 the deviance is not level, so its expected curvature stands in.
    return ratio > 0 ? 2 * squares - trace : trace;
  };
  const [a, b, c] = [hessian(0, 0), hessian(0, 1), hessian(1, 1)];

  return (z, newRun) => {
    let [within, between] = newRun ? [1, 1] : [0, 0];
    for (const { slopes, u } of rows) {
      const square = dot(u, z) ** 2;
      within += slopes[0] * square;
      between += slopes[1] * square;
    }
    const spread =
      (c * within ** 2 - 2 * b * within * between + a * between ** 2) / (a * c - b * b);
    return spread > 0 ? (within + ratio * between) ** 2 / spread : 0;
  };
}
