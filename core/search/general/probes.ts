import type { Basis } from '../../problem/basis.ts';
import { padded, type Vector } from '../kernels/algebra.ts';
import type { Information, Space } from './information.ts';

/** Points at which the prediction variance is measured. Their rows are kept one in each column. */
export class Probes {
  readonly capacity: number;
  readonly stride: number;
  readonly points: Float64Array;
  /** B f and f' B f for each probe, after `measure`. */
  readonly image: Vector;
  readonly variances: Vector;
  count = 0;
  private readonly space: Space;
  private readonly basis: Basis;
  private readonly k: number;
  private readonly rowWork: number;
  private readonly terms: Vector;
  private readonly row: Float64Array;

  constructor({ space, basis, k, rowWork }: Information, capacity: number) {
    this.space = space;
    this.basis = basis;
    this.k = k;
    this.rowWork = rowWork;
    this.capacity = capacity;
    this.stride = padded(capacity) | 4;
    this.points = new Float64Array(capacity * k);
    this.terms = space.vector(space.side * this.stride);
    this.image = space.vector(space.side * this.stride);
    this.variances = space.vector(this.stride);
    this.row = new Float64Array(space.p);
  }

  clear(): void {
    this.count = 0;
    for (const { data } of [this.terms, this.image, this.variances]) data.fill(0);
  }

  add(x: ArrayLike<number>, at: number): void {
    const { space, row, stride, k } = this;
    const column = this.count++;
    for (let i = 0; i < k; i++) this.points[column * k + i] = x[at + i];
    this.basis.row(this.points, column * k, row);
    for (let a = 0; a < space.p; a++) this.terms.data[a * stride + column] = row[a];
    space.work += 2 * this.rowWork;
  }

  /** Finds the variances under an inverse, and returns the highest. */
  measure(inverse: Vector): number {
    const { space, terms, image, variances } = this;
    const { kernels, p, side } = space;
    const [width, stride] = [8 * padded(this.count), 8 * this.stride];
    kernels.multiply(inverse.at, 8 * side, terms.at, p, width, stride, image.at);
    kernels.columnDots(terms.at, image.at, p, width, stride, variances.at);
    space.work += padded(this.count) * p * (side + 4);
    return variances.data[kernels.highest(variances.at, this.count, -Infinity)];
  }

  /** out = Σ w f f'. It spoils `image`. */
  moments(weights: Float64Array, least: number, out: Vector): void {
    const { space, stride } = this;
    const { p, side } = space;
    const [terms, scaled] = [this.terms.data, this.image.data];
    let used = 0;
    for (let j = 0; j < this.count; j++) {
      if (weights[j] < least) continue;
      const root = Math.sqrt(weights[j]);
      for (let a = 0; a < p; a++) scaled[a * stride + used] = root * terms[a * stride + j];
      used++;
    }
    for (let a = 0; a < p; a++) scaled.fill(0, a * stride + used, a * stride + padded(used));
    space.kernels.gram(this.image.at, p, 8 * padded(used), 8 * stride, out.at, 8 * side);
    space.work += (used + 12) * p * (p / 2 + 8);
  }
}
