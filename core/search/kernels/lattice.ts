import { LOOP_WORK, type Vector, type Workspace } from './workspace.ts';

/**
 * The variance f' M^-1 f at all of {-1, 0, 1}^k at once, the last factor changing fastest. There
 * x³ = x and x⁴ = x², so the variance has 3^k coefficients, and Yates's algorithm turns them into
 * its values with k additions a point, in place of p² products.
 */
export class Lattice {
  readonly count: number;
  private readonly space: Workspace;
  /** For each entry of a square matrix, the coefficient to which the product of its terms belongs. */
  private readonly monomials: Int32Array;
  private readonly sums: Float64Array;

  constructor(space: Workspace) {
    const { k, p, side, pairs } = space;
    this.space = space;
    this.count = 3 ** k;
    this.sums = new Float64Array(this.count);
    this.monomials = new Int32Array(side * side);
    const degrees = new Int32Array(k + 1);
    for (let a = 0; a < p; a++) {
      for (let b = 0; b < p; b++) {
        degrees.fill(0);
        for (const half of [2 * a, 2 * a + 1, 2 * b, 2 * b + 1]) degrees[pairs[half]]++;
        let monomial = 0;
        for (let i = 0; i < k; i++) monomial = 3 * monomial + (degrees[i] && 2 - (degrees[i] % 2));
        this.monomials[a * side + b] = monomial;
      }
    }
  }

  variances(inverse: Vector, out: Float64Array): void {
    const { count, monomials } = this;
    const entries = inverse.data;
    out.fill(0, 0, count);
    for (let i = 0; i < monomials.length; i++) out[monomials[i]] += entries[i];
    for (let apart = 1; apart < count; apart *= 3) {
      for (let from = 0; from < count; from += 3 * apart) {
        for (let i = from; i < from + apart; i++) {
          const constant = out[i];
          const slope = out[i + apart];
          const even = constant + out[i + 2 * apart];
          out[i] = even - slope;
          out[i + apart] = constant;
          out[i + 2 * apart] = even + slope;
        }
      }
    }
    this.charge();
  }

  /** out = the sum of weight f f' over the lattice: the transpose of `variances`. */
  moments(weights: Float64Array, out: Vector): void {
    const { count, monomials, sums } = this;
    const { p, side } = this.space;
    sums.set(weights.subarray(0, count));
    for (let apart = 1; apart < count; apart *= 3) {
      for (let from = 0; from < count; from += 3 * apart) {
        for (let i = from; i < from + apart; i++) {
          const low = sums[i];
          const high = sums[i + 2 * apart];
          sums[i] = low + high + sums[i + apart];
          sums[i + apart] = high - low;
          sums[i + 2 * apart] = low + high;
        }
      }
    }
    for (let a = 0; a < p; a++) {
      for (let i = a * side; i < a * side + p; i++) out.data[i] = sums[monomials[i]];
    }
    this.charge();
  }

  private charge(): void {
    const { space } = this;
    space.work += LOOP_WORK * ((space.k * this.count) / 3 + space.side ** 2);
  }
}
