// The error that a term is tested against, when the groups' effects are random.
import { EigenvalueDecomposition, inverse as invert, Matrix } from 'ml-matrix';
import { jointInformation, type Information } from '../criteria/information.ts';
import { groupSizes } from '../problem/groups.ts';
import type { Points } from '../region/points.ts';
import type { DegreesOfFreedom } from './freedom.ts';
import { groupSums } from './precision/influence.ts';

/** Relative sizes below this are rounding. */
const NOTHING = 1e-8;

/** The degrees of freedom for the error in a test of some columns; 0 if there is no test. */
export type ErrorFreedom = (columns: readonly number[]) => number;

/**
 * Satterthwaite's approximation, as R's lmerTest makes it, for an experiment whose variances turn
 * out as assumed: 1 within groups, and the variance ratio η between them.
 */
export function errorFreedomOf(
  { problem, inverse, runs }: Information,
  points: Points,
  freedom: DegreesOfFreedom,
): ErrorFreedom {
  const { groups } = problem;
  if (!groups || groups.ratio === 'fixed') return () => freedom.residual;
  const { ratio } = groups;
  const C = problem.nuisances
    ? invert(jointInformation(problem, points))
    : new Matrix(inverse.map((row) => [...row]));
  const sizes = groupSizes(groups);
  const weights = sizes.map((size) => 1 / (1 + ratio * size));
  const diagonal = sizes.map((size, g) => size * weights[g]);

  // With U = Z'V⁻¹X, the slope of C = M⁻¹ in the groups' variance is C U'U C.
  const U = new Matrix(groupSums(problem, points).map((sums) => [...sums])).mulColumnVector(
    weights,
  );
  const UC = U.mmul(C);
  const slope = UC.transpose().mmul(UC);

  // REML's expected information needs the traces of Q = Z'PZ = diag(n w) - U C U' and its square.
  const explained = Matrix.mul(UC, U).sum('row');
  const CB = UC.transpose().mmul(U);
  const traceQ = diagonal.reduce((sum, entry, g) => sum + entry - explained[g], 0);
  const traceQQ =
    diagonal.reduce((sum, entry, g) => sum + entry * (entry - 2 * explained[g]), 0) +
    Matrix.mul(CB, CB.transpose()).sum();
  const within = runs - C.rows - 2 * ratio * traceQ + ratio ** 2 * traceQQ;
  const mixed = traceQ - ratio * traceQQ;
  const determinant = within * traceQQ - mixed ** 2;

  /** For a contrast of this variance, which rises at this rate with the groups' variance. */
  const ofContrast = (variance: number, between: number): number => {
    const own = variance - ratio * between;
    if (freedom.groups === 0) return between > NOTHING * variance ? 0 : freedom.residual;
    if (determinant <= NOTHING * within * traceQQ) {
      // The residuals tell only one blend of the two variances, which serves if it is this one.
      const isThatBlend = Math.abs(own * traceQQ - between * mixed) <= NOTHING * variance * traceQQ;
      return isThatBlend ? freedom.groups + freedom.residual : 0;
    }
    const spread = own ** 2 * traceQQ - 2 * own * between * mixed + between ** 2 * within;
    return (variance ** 2 * determinant) / spread;
  };

  return (columns) => {
    const [covariance, rates] = [C, slope].map((matrix) => matrix.selection(columns, columns));
    const { eigenvectorMatrix: contrasts, realEigenvalues: variances } =
      new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
    const between = contrasts.transpose().mmul(rates).mmul(contrasts).diag();
    return pooledFreedom(variances.map((variance, i) => ofContrast(variance, between[i])));
  };
}

/** The degrees of freedom of an F test of independent contrasts (Fai and Cornelius, 1996). */
export function pooledFreedom(freedoms: readonly number[]): number {
  if (freedoms.includes(0)) return 0;
  // The mean of F, which the approximation matches, is infinite at two or fewer.
  if (freedoms.some((freedom) => freedom <= 2)) return Math.min(2, Math.max(...freedoms));
  const mean = freedoms.reduce((sum, freedom) => sum + freedom / (freedom - 2), 0);
  return (2 * mean) / (mean - freedoms.length);
}
