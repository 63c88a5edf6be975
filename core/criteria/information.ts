import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { basisOf } from '../problem/basis.ts';
import { groupSizes, groupWeight } from '../problem/groups.ts';
import type { Problem } from '../problem/problem.ts';
import type { Points } from '../region/points.ts';
import { DEPENDENT } from '../region/span.ts';

/** Past this variance inflation, X'X is singular but for rounding and its inverse is noise. */
const SINGULAR_INFLATION = 1 / DEPENDENT ** 2;

/** What the criteria need of the information matrix M. */
export interface Information {
  readonly problem: Problem;
  readonly runs: number;
  readonly inverse: readonly (readonly number[])[];
  readonly logDeterminant: number;
}

/**
 * M = X'X - Σ c s s', where s is a group's column sums: X'V⁻¹X for random groups. It is built a
 * run at a time, so that memory does not grow with the runs.
 */
export function informationMatrix(problem: Problem, points: Points): Matrix {
  const { groups } = problem;
  const basis = basisOf(problem);
  const { p } = basis;
  const sums = new Float64Array(p * p);
  const add = (weight: number, f: Float64Array): void => {
    for (let a = 0; a < p; a++) {
      const scaled = weight * f[a];
      for (let b = 0; b <= a; b++) sums[a * p + b] += scaled * f[b];
    }
  };
  if (groups && groups.of.length !== points.length) {
    throw new RangeError(`${points.length} runs, but groups for ${groups.of.length}.`);
  }
  const sizes = groups ? groupSizes(groups) : [];
  const means = sizes.map(() => new Float64Array(p));
  const f = new Float64Array(p);
  groups?.of.forEach((group, run) => {
    basis.row(points[run], 0, f);
    for (let a = 0; a < p; a++) means[group][a] += f[a] / sizes[group];
  });
  // Within and between groups apart, so that nothing large is subtracted.
  points.forEach((point, run) => {
    basis.row(point, 0, f);
    if (groups) for (let a = 0; a < p; a++) f[a] -= means[groups.of[run]][a];
    add(1, f);
  });
  if (groups?.ratio === 'fixed') {
    // The blocks' effects sum to zero, which leaves the mean of their means to tell the intercept.
    const total = f.map((_, a) => means.reduce((sum, mean) => sum + mean[a], 0));
    add(1 / sizes.reduce((sum, size) => sum + 1 / size, 0), total);
  } else if (groups) {
    sizes.forEach((size, g) => add(size * (1 - size * groupWeight(groups, size)), means[g]));
  }
  for (let a = 0; a < p; a++) for (let b = 0; b < a; b++) sums[b * p + a] = sums[a * p + b];
  return Matrix.from1DArray(p, p, sums);
}

/** Null if the design cannot fit the model. */
export function invertInformation(problem: Problem, points: Points): Information | null {
  const matrix = informationMatrix(problem, points);
  if (points.length < matrix.rows || !Number.isFinite(matrix.sum())) return null;
  const cholesky = new CholeskyDecomposition(matrix);
  if (!cholesky.isPositiveDefinite()) return null;
  const inverse = cholesky.solve(Matrix.eye(matrix.rows)).to2DArray();
  // Fixed blocks leave only rounding of a column that they absorb, so its whole size is the measure.
  const whole = problem.groups ? informationMatrix({ ...problem, groups: null }, points) : matrix;
  if (!inverse.every((row, a) => row[a] * whole.get(a, a) < SINGULAR_INFLATION)) return null;
  const pivots = cholesky.lowerTriangularMatrix.diag();
  const logDeterminant = pivots.reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
  return { problem, runs: points.length, inverse, logDeterminant };
}
