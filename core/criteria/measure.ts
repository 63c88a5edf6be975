import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Point, Points } from '../region/points.ts';

/** What a design measure is optimised for. */
export interface Aim {
  /** A point's row of the model matrix. */
  readonly rowOf: (point: Point) => ArrayLike<number>;
  /** Groups of terms. The information between groups is taken as zero. */
  readonly groups: readonly (readonly number[])[];
  /** The W of 1 / trace(W M^-1), or null for det(M)^(1/p). */
  readonly loss: Matrix | null;
}

/** Weights on points, and what they achieve. */
export interface Measure {
  readonly weights: readonly number[];
  readonly value: number;
  /** f' S f is the slope of log(value) in the weight of a point. It averages 1 over the measure. */
  readonly sensitivity: Matrix;
}

const MOST_STEPS = 40;

/** The best weights on given points, by a primal-dual interior-point method. Null if singular. */
export function bestWeights(aim: Aim, points: Points): Measure | null {
  const n = points.length;
  const rows = new Matrix(points.map((point) => Array.from(aim.rowOf(point))));
  const parts = aim.groups.map((group) => rows.subMatrixColumn([...group]));
  let weights = points.map(() => 1 / n);
  let slacks = points.map(() => 1);
  let measure: Measure | null = null;
  // Maximises log(value) less the sum of the weights, which makes that sum 1.
  for (let step = 0; step < MOST_STEPS; step++) {
    const local = expandAt(aim, parts, weights);
    if (!local) break;
    const { slopes, curvature } = local;
    measure = local.measure;
    const gap = weights.reduce((sum, weight, i) => sum + weight * slacks[i], 0);
    if (gap < 1e-9 && Math.max(...slopes) < 1 + 1e-9) break;

    const target = Math.max(0.1 * gap, 1e-10) / n;
    weights.forEach((weight, i) => curvature.set(i, i, curvature.get(i, i) + slacks[i] / weight));
    const cholesky = new CholeskyDecomposition(curvature);
    if (!cholesky.isPositiveDefinite()) break;
    const moves = cholesky
      .solve(new Matrix(weights.map((weight, i) => [slopes[i] - 1 + target / weight])))
      .to1DArray();
    const slackMoves = slacks.map((slack, i) => (target - slack * moves[i]) / weights[i] - slack);
    [weights, slacks] = [advance(weights, moves), advance(slacks, slackMoves)];
  }
  return measure;
}

/** A full step, or as much of one as keeps every entry positive. */
function advance(entries: readonly number[], moves: readonly number[]): number[] {
  const share = Math.min(
    1,
    ...moves.map((move, i) => (move < 0 ? (-0.95 * entries[i]) / move : 1)),
  );
  return entries.map((entry, i) => entry + share * moves[i]);
}

/** The measure, with the slopes and the negated curvature of log(value) in its weights. */
function expandAt(
  { groups, loss }: Aim,
  parts: readonly Matrix[],
  weights: readonly number[],
): { measure: Measure; slopes: number[]; curvature: Matrix } | null {
  const [p, n] = [groups.flat().length, weights.length];
  const sensitivity = Matrix.zeros(p, p);
  const slopes = weights.map(() => 0);
  const sums = new Float64Array(n * n);
  let [logDeterminant, trace] = [0, 0];
  for (const [g, group] of groups.entries()) {
    const rooted = parts[g].clone().mulColumnVector(weights.map(Math.sqrt));
    const cholesky = new CholeskyDecomposition(rooted.transpose().mmul(rooted));
    if (!cholesky.isPositiveDefinite()) return null;
    const inverse = cholesky.solve(Matrix.eye(group.length));
    const weighed = loss && inverse.mmul(loss.selection([...group], [...group]));
    const own = weighed ? weighed.mmul(inverse) : inverse;
    trace += weighed ? weighed.trace() : group.length;
    for (const pivot of cholesky.lowerTriangularMatrix.diag())
      logDeterminant += 2 * Math.log(pivot);
    group.forEach((a, i) => group.forEach((b, j) => sensitivity.set(a, b, own.get(i, j))));

    const [f, left, right] = [parts[g], parts[g].mmul(inverse), parts[g].mmul(own)].map((matrix) =>
      Float64Array.from(matrix.to1DArray()),
    );
    for (let i = 0, size = group.length; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let [covariance, sensed] = [0, 0];
        for (let a = 0; a < size; a++) {
          covariance += left[i * size + a] * f[j * size + a];
          sensed += right[i * size + a] * f[j * size + a];
        }
        sums[i * n + j] += covariance * sensed;
        if (i === j) slopes[i] += sensed;
      }
    }
  }

  const curvature = Matrix.zeros(n, n);
  for (let i = 0; i < n; i++) {
    slopes[i] /= trace;
    for (let j = 0; j <= i; j++) {
      const sum = sums[i * n + j] / trace;
      const entry = loss ? 2 * sum - slopes[i] * slopes[j] : sum;
      curvature.set(i, j, entry).set(j, i, entry);
    }
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const value = (loss ? 1 / trace : Math.exp(logDeterminant / p)) / total;
  const measure = { weights, value, sensitivity: sensitivity.mul(total / trace) };
  return { measure, slopes, curvature };
}
