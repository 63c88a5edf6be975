// Where changing the sign of a factor never changes the variance, as in composite and Box-Behnken
// designs, the variance is a quadratic in the squares y = x². Its peaks can then be listed.

import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { factorial, type Points } from '../../region/points.ts';
import { rankPoints, type Peak } from './peak.ts';
import { quarticOf, type Quartic } from './quartic.ts';
import type { QuadraticSurface } from './quadratic-surface.ts';

/** The most that the monomials with an odd power can add anywhere in the cube. */
export function oddPart(surface: QuadraticSurface): number {
  const { monomials, coefficients } = quarticOf(surface);
  return monomials.reduce(
    (sum, own, m) => sum + (squaresIn(own) ? 0 : Math.abs(coefficients[m])),
    0,
  );
}

/** Points with no negative setting, highest first, among which the even part has its maximum. */
export function evenPeaks(surface: QuadraticSurface, kind: 'cube' | 'ball'): Peak[] {
  // The coefficient of each y² is a variance, so along each y the highest point is at an end.
  const points =
    kind === 'cube' ? factorial(surface.model.factors, [0, 1]) : peaksOnBall(quarticOf(surface));
  return rankPoints(surface, points);
}

/** The factors whose squares make up a monomial, or null if it has an odd power. */
function squaresIn(monomial: readonly number[]): number[] | null {
  const sorted = monomial.toSorted((a, b) => a - b);
  const squares = sorted.filter((_, i) => i % 2 === 0);
  return squares.every((factor, i) => factor === sorted[2 * i + 1]) ? squares : null;
}

/** The symmetric Q for which the variance is y'Qy, with 1 - |x|² as a last y so that they sum to 1. */
function formInSquares({ factors, monomials, coefficients }: Quartic): Matrix {
  const all = [...Array(factors + 1).keys()];
  const form = Matrix.zeros(factors + 1, factors + 1);
  monomials.forEach((monomial, m) => {
    const squares = squaresIn(monomial);
    if (!squares) return;
    const [rows, columns] = [0, 1].map((i) => (i < squares.length ? [squares[i]] : all));
    for (const a of rows) for (const b of columns) form.set(a, b, form.get(a, b) + coefficients[m]);
  });
  return form.add(form.transpose()).div(2);
}

/** The squares fill a simplex. Its maximum is a vertex, or the top of a strictly concave face. */
function peaksOnBall(quartic: Quartic): Points {
  const k = quartic.factors;
  const q = formInSquares(quartic).to2DArray();
  const points: number[][] = [];
  const visit = (base: number, others: readonly number[]): void => {
    let shares: number[] = [];
    if (others.length > 0) {
      const bend = others.map((a) =>
        others.map((b) => q[a][base] + q[b][base] - q[a][b] - q[base][base]),
      );
      const cholesky = new CholeskyDecomposition(bend);
      // No face that holds this one is concave either.
      if (!cholesky.isPositiveDefinite()) return;
      shares = cholesky
        .solve(new Matrix(others.map((a) => [q[a][base] - q[base][base]])))
        .to1DArray();
    }
    const y = new Array<number>(k + 1).fill(0);
    others.forEach((a, i) => (y[a] = shares[i]));
    y[base] = shares.reduce((rest, share) => rest - share, 1);
    if (y.every((share) => share >= 0)) points.push(y.slice(0, k).map(Math.sqrt));
    for (let next = (others.at(-1) ?? base) + 1; next <= k; next++) visit(base, [...others, next]);
  };
  for (let base = 0; base <= k; base++) visit(base, []);
  return points;
}
