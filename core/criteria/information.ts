import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Points } from '../region/points.ts';
import { expand, type Model } from '../problem/terms.ts';

/** Past this variance inflation, X'X is singular but for rounding and its inverse is noise. */
const SINGULAR_INFLATION = 1e12;

/** What the criteria need of the information matrix X'X. */
export interface Information {
  readonly model: Model;
  readonly runs: number;
  readonly inverse: readonly (readonly number[])[];
  readonly logDeterminant: number;
}

/** X'X, built a run at a time so that memory does not grow with the runs. */
export function informationMatrix(model: Model, points: Points): Matrix {
  const p = model.terms.length;
  const sums = new Float64Array(p * p);
  for (const point of points) {
    const f = expand(model, point);
    for (let a = 0; a < p; a++) for (let b = 0; b <= a; b++) sums[a * p + b] += f[a] * f[b];
  }
  for (let a = 0; a < p; a++) for (let b = 0; b < a; b++) sums[b * p + a] = sums[a * p + b];
  return Matrix.from1DArray(p, p, sums);
}

/** Null if the design cannot fit the model. */
export function invertInformation(model: Model, points: Points): Information | null {
  const matrix = informationMatrix(model, points);
  if (points.length < matrix.rows || !Number.isFinite(matrix.sum())) return null;
  const cholesky = new CholeskyDecomposition(matrix);
  if (!cholesky.isPositiveDefinite()) return null;
  const inverse = cholesky.solve(Matrix.eye(matrix.rows)).to2DArray();
  if (!inverse.every((row, a) => row[a] * matrix.get(a, a) < SINGULAR_INFLATION)) return null;
  const pivots = cholesky.lowerTriangularMatrix.diag();
  const logDeterminant = pivots.reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
  return { model, runs: points.length, inverse, logDeterminant };
}
