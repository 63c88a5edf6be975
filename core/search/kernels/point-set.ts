import { LOOP_WORK, padded, type Vector, type Workspace } from './workspace.ts';

/** Some points with their model terms, laid out for the kernels: one point in each column. */
export class PointSet {
  readonly capacity: number;
  /** The distance between one point's entries in `coordinates`, `terms`, `image` and `slopes`. */
  readonly stride: number;
  readonly coordinates: Vector;
  readonly terms: Vector;
  /** S f for each point, after `apply(S)`. */
  readonly image: Vector;
  /** Half the gradient of f' S f at each point, after `differentiate`. */
  readonly slopes: Vector;
  count = 0;
  /** Set where the points are {-1, 0, 1}^k in order, which has a faster `dotWith`. */
  isLattice = false;
  private readonly space: Workspace;
  private width = 0;

  constructor(space: Workspace, capacity: number) {
    this.space = space;
    this.capacity = capacity;
    // Rows a power of two apart would compete for the same lines of the processor's cache.
    this.stride = padded(capacity) | 4;
    this.coordinates = space.vector((space.k + 1) * this.stride);
    this.slopes = space.vector((space.k + 1) * this.stride);
    this.terms = space.vector(space.side * this.stride);
    this.image = space.vector(space.side * this.stride);
  }

  /** Sets one point. Its terms come out multiplied by the square of `scale`. */
  set(column: number, x: Float64Array, offset: number, scale: number): void {
    const { stride } = this;
    const { k } = this.space;
    const z = this.coordinates.data;
    for (let i = 0; i < k; i++) z[i * stride + column] = scale * x[offset + i];
    z[k * stride + column] = scale;
  }

  /** Computes the terms of the first `count` points. */
  expand(count: number): void {
    const { space, stride, coordinates } = this;
    for (let column = count; column < padded(count); column++) {
      for (let i = 0; i <= space.k; i++) coordinates.data[i * stride + column] = 0;
    }
    this.count = count;
    this.width = 8 * padded(count);
    space.work += count * (LOOP_WORK * space.k + 3 * space.p);
    space.kernels.expand(
      coordinates.at,
      space.pairsAt,
      space.p,
      this.width,
      8 * stride,
      this.terms.at,
    );
  }

  load(x: Float64Array, count: number): void {
    for (let column = 0; column < count; column++) this.set(column, x, column * this.space.k, 1);
    this.expand(count);
  }

  /** out = the sum of f f' over the points. */
  gram(out: Vector): void {
    const { space } = this;
    space.work += (this.count + 12) * space.p * (space.p / 2 + 3);
    space.kernels.gram(this.terms.at, space.p, this.width, 8 * this.stride, out.at, 8 * space.side);
  }

  apply(square: Vector): void {
    const { kernels, p, side } = this.space;
    this.space.work += padded(this.count) * p * side;
    kernels.multiply(
      square.at,
      8 * side,
      this.terms.at,
      p,
      this.width,
      8 * this.stride,
      this.image.at,
    );
  }

  /** out = f' S f for each point. Leaves S f in `image`. */
  quadraticForms(square: Vector, out: Vector): void {
    const { kernels, p } = this.space;
    this.apply(square);
    this.space.work += 2 * this.count * p;
    kernels.columnDots(this.terms.at, this.image.at, p, this.width, 8 * this.stride, out.at);
  }

  differentiate(): void {
    const { kernels, p, pairsAt } = this.space;
    this.space.work += 10 * this.count * p;
    this.slopes.data.fill(0);
    kernels.pullBack(
      this.coordinates.at,
      pairsAt,
      p,
      this.width,
      8 * this.stride,
      this.image.at,
      this.slopes.at,
    );
  }

  /** out = v · f for each point. */
  dotWith(v: Vector, out: Vector): void {
    const { kernels, p } = this.space;
    if (this.isLattice) {
      this.space.work += 4 * this.count + 300;
      kernels.combineOnLattice(v.at, this.space.pairsAt, p, this.space.k, out.at, this.image.at);
      return;
    }
    this.space.work += 2 * this.count * p;
    kernels.combine(v.at, this.terms.at, p, this.width, 8 * this.stride, out.at);
  }
}
