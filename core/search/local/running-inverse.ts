import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';
import { Inverse, RIDGE } from './fitness.ts';

/**
 * M^-1, where M = X'X, and for a criterion trace(W M^-1) also B = M^-1 W M^-1, kept current by
 * rank-one updates as runs come and go.
 */
export class RunningInverse {
  readonly matrix: Vector;
  readonly sandwich: Vector;
  /** For the point in hand: its terms f, M^-1 f and B f. */
  readonly f: Vector;
  readonly u: Vector;
  readonly w: Vector;
  /** f' M^-1 f and f' B f. */
  d = 0;
  a = 0;
  /** False under D, where `sandwich`, `w`, `a` and `trace` are not kept. */
  isWeighted = false;
  trace = 1;
  private readonly space: Workspace;
  private readonly inverse: Inverse;
  /** The point in hand, followed by a 1. */
  private readonly z: Float64Array;

  constructor(space: Workspace, runs: number) {
    this.space = space;
    this.inverse = new Inverse(space, runs);
    this.matrix = this.inverse.matrix;
    this.sandwich = space.square();
    [this.f, this.u, this.w] = [0, 1, 2].map(() => space.vector(space.p));
    this.z = new Float64Array(space.k + 1).fill(1);
  }

  /**
   * Starts on a design, with `ridge` added to the diagonal of M. Returns false if M is singular:
   * moves then serve only to raise its rank.
   */
  begin(x: Float64Array, weights: Vector | null, ridge = 0): boolean {
    const { space, inverse, matrix } = this;
    const isRegular = inverse.update(x, ridge) > 0;
    if (!isRegular) inverse.update(x, RIDGE);
    this.isWeighted = isRegular && weights !== null;
    if (isRegular && weights) {
      space.sandwich(matrix, weights, this.sandwich);
      this.trace = space.dot(weights, matrix);
    }
    return isRegular;
  }

  /** Takes the point at `at` in hand. */
  take(x: Float64Array, at: number): void {
    const { space, f, u, w, z } = this;
    const { k, p, pairs } = space;
    const terms = f.data;
    for (let i = 0; i < k; i++) z[i] = x[at + i];
    for (let term = 0; term < p; term++) terms[term] = z[pairs[2 * term]] * z[pairs[2 * term + 1]];
    space.work += LOOP_WORK * p;
    space.transform(this.matrix, f, u);
    this.d = space.dot(f, u);
    if (!this.isWeighted) return;
    space.transform(this.sandwich, f, w);
    this.a = space.dot(f, w);
  }

  /** M += sign f f' for the point in hand, by Sherman and Morrison's formula. */
  add(sign: number): void {
    const { space, sandwich, u, w } = this;
    const gamma = sign / (1 + sign * this.d);
    space.addOuter(this.matrix, -gamma, u, u);
    if (!this.isWeighted) return;
    const alpha = gamma * this.a;
    space.addScaled(w, -alpha / 2, u);
    space.addOuter(sandwich, -gamma, u, w);
    space.addOuter(sandwich, -gamma, w, u);
    this.trace -= alpha;
  }

  /** Changes one coordinate of a design, and returns the factor by which that improves the criterion. */
  change(x: Float64Array, coordinate: number, setting: number): number {
    const at = coordinate - (coordinate % this.space.k);
    const [previous, { trace }] = [x[coordinate], this];
    // Add before removing: without the run, a saturated design would be singular.
    x[coordinate] = setting;
    this.take(x, at);
    this.add(1);
    const growth = 1 + this.d;
    x[coordinate] = previous;
    this.take(x, at);
    x[coordinate] = setting;
    const ratio = growth * (1 - this.d);
    this.add(-1);
    return this.isWeighted ? trace / this.trace : ratio;
  }
}
