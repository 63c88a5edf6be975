import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { memoise } from '../memo.ts';
import { freeAxes, type Axis } from '../problem/axes.ts';
import { expansionOf } from '../problem/polynomials.ts';
import type { Problem } from '../problem/problem.ts';
import type { Model } from '../problem/terms.ts';
import { meansOver } from '../region/moments.ts';
import type { Region } from '../region/region.ts';

/** The mean of f(x) f(x)' over the region: the paper's W / V. */
export interface Moments {
  readonly matrix: readonly (readonly number[])[];
  /** The relative error that the rule may leave in I; 0 where the moments are exact. */
  readonly error: number;
}

const momentsIn = memoise(computeMoments);

export function momentMatrix({ axes, model, region }: Problem): Moments {
  // Levels change nothing here, and would make a long key.
  return momentsIn(
    region,
    model,
    axes.map((axis) => ({ ...axis, levels: null })),
  );
}

function computeMoments(region: Region, model: Model, axes: readonly Axis[]): Moments {
  const { monomials, polynomials, contrasts } = expansionOf({ axes, model });
  const products = monomials.flatMap((a, m) => monomials.slice(0, m + 1).map((b) => [...a, ...b]));
  const placeOf = (m: number, n: number): number => (m < n ? placeOf(n, m) : (m * (m + 1)) / 2 + n);
  // The contrasts are orthonormal, so two columns are correlated only if they have the same ones.
  const keys = contrasts.map((parts) => JSON.stringify(parts));
  const [first, second] = meansOver(region, freeAxes(axes).length, products).map((means) =>
    polynomials.map((left, a) => {
      const times = monomials.map((_, n) =>
        left.reduce((sum, [m, x]) => sum + x * means[placeOf(m, n)], 0),
      );
      return polynomials.map((right, b) =>
        keys[a] === keys[b] ? right.reduce((sum, [n, y]) => sum + y * times[n], 0) : 0,
      );
    }),
  );
  if (!second) return { matrix: first, error: 0 };

  // For any design, the two halves' I differ from their mean by at most this eigenvalue.
  const whole = Matrix.add(first, second);
  const gaps = new EigenvalueDecomposition(solve(whole, Matrix.sub(first, second)));
  return {
    matrix: whole.div(2).to2DArray(),
    error: Math.max(...gaps.realEigenvalues.map(Math.abs)),
  };
}
