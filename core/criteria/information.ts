import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import { basisOf } from '../problem/basis.ts';
import { groupSizes, groupWeight } from '../problem/groups.ts';
import { nuisanceColumns, unadjusted } from '../problem/nuisance.ts';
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

/** The model's columns, and then those of any nuisances. `load` writes a run's row. */
export function jointRows(
  problem: Problem,
  points: Points,
): { p: number; load: (run: number, out: Float64Array) => void } {
  const basis = basisOf(problem);
  const nuisances = nuisanceColumns(problem, points.length);
  const load = (run: number, out: Float64Array): void => {
    basis.row(points[run], 0, out);
    for (let j = 0; j < nuisances.length; j++) out[basis.p + j] = nuisances[j].values[run];
  };
  return { p: basis.p + nuisances.length, load };
}

/**
 * M = X'X - Σ c s s', where s is a group's column sums: X'V⁻¹X for random groups. It is built a
 * run at a time, so that memory does not grow with the runs.
 */
export function jointInformation(problem: Problem, points: Points): Matrix {
  const { groups } = problem;
  const { p, load } = jointRows(problem, points);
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
    load(run, f);
    for (let a = 0; a < p; a++) means[group][a] += f[a] / sizes[group];
  });
  // Within and between groups apart, so that nothing large is subtracted.
  points.forEach((_, run) => {
    load(run, f);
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

/** For the model's columns alone, once the nuisances have taken their share. */
export function informationMatrix(problem: Problem, points: Points): Matrix {
  const joint = jointInformation(problem, points);
  const [p, last] = [basisOf(problem).p, joint.rows - 1];
  if (last < p) return joint;
  const shared = joint.subMatrix(p, last, 0, p - 1);
  const taken = shared.transpose().mmul(solve(joint.subMatrix(p, last, p, last), shared));
  // Cholesky's method asks for exact symmetry.
  return joint.subMatrix(0, p - 1, 0, p - 1).sub(taken.add(taken.transpose()).div(2));
}

/** Null if the design cannot fit the model. */
export function invertInformation(problem: Problem, points: Points): Information | null {
  const matrix = informationMatrix(problem, points);
  if (points.length < matrix.rows || !Number.isFinite(matrix.sum())) return null;
  const cholesky = new CholeskyDecomposition(matrix);
  if (!cholesky.isPositiveDefinite()) return null;
  const inverse = cholesky.solve(Matrix.eye(matrix.rows)).to2DArray();
  // Fixed blocks leave only rounding of a column that they absorb, so its whole size is the measure.
  const plain = unadjusted(problem);
  const whole = plain === problem ? matrix : informationMatrix(plain, points);
  if (!inverse.every((row, a) => row[a] * whole.get(a, a) < SINGULAR_INFLATION)) return null;
  const pivots = cholesky.lowerTriangularMatrix.diag();
  const logDeterminant = pivots.reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
  return { problem, runs: points.length, inverse, logDeterminant };
}
