// Which vectors are sums of multiples of others, by the modified Gram-Schmidt process.
import { dot } from './half-spaces.ts';

/**
 * A vector depends on others if they leave no more than this share of its length. Runs are kept to
 * six decimals, so less may be only their rounding. Its square is also about the least share that
 * sums of squares can show, so the criteria, which work from those, draw the line at the same place.
 */
export const DEPENDENT = 1e-6;

/** Below this share of a vector, what rounding left of the units in it is no longer negligible. */
const MOSTLY_CANCELLED = 0.01;

export function lengthOf(vector: ArrayLike<number>): number {
  return Math.sqrt(dot(vector, vector));
}

/** Takes from a vector, in place, all that lies along some orthonormal `units`. */
export function takeOut<Vector extends number[] | Float64Array>(
  units: readonly ArrayLike<number>[],
  vector: Vector,
): Vector {
  for (const unit of units) {
    const along = dot(unit, vector);
    for (let i = 0; i < vector.length; i++) vector[i] -= along * unit[i];
  }
  return vector;
}

/**
 * An orthonormal basis of what the vectors span, and the indices of those that depend on earlier
 * ones. `wholes` are their lengths before anything was taken from them, if something was.
 */
export function orthonormalise(
  vectors: readonly ArrayLike<number>[],
  wholes: readonly number[] = vectors.map(lengthOf),
): { units: Float64Array[]; dependent: number[] } {
  const units: Float64Array[] = [];
  const dependent: number[] = [];
  for (const [i, vector] of vectors.entries()) {
    if (units.length === vector.length) {
      dependent.push(i);
      continue;
    }
    const rest = takeOut(units, Float64Array.from(vector));
    if (lengthOf(rest) < MOSTLY_CANCELLED * wholes[i]) takeOut(units, rest);
    const left = lengthOf(rest);
    if (left > DEPENDENT * wholes[i]) units.push(rest.map((entry) => entry / left));
    else dependent.push(i);
  }
  return { units, dependent };
}

/**
 * The same step on the vectors' sums of products (Gauss and Jordan). Each later column then holds
 * its coefficients on the pivots so far, and on its diagonal the sum of squares that they leave.
 */
export function eliminate(tableau: number[][], pivot: number): void {
  const lead = tableau[pivot];
  for (let b = pivot + 1; b < lead.length; b++) lead[b] /= lead[pivot];
  for (const row of tableau) {
    if (row === lead) continue;
    for (let b = pivot + 1; b < lead.length; b++) row[b] -= row[pivot] * lead[b];
  }
}
