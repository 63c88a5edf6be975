import { bend, copyFace, dominatingFaces, halve } from './bernstein.ts';

/** Keeps an axis from being passed over for ever where nothing bends. */
const WIDTH_WEIGHT = 1e-3;
export const STRIDES = [1, 5, 25, 125, 625, 3125, 15_625, 78_125, 390_625];

/**
 * Branch and bound on a quartic's Bernstein coefficients `c` in a box, where `free[axis]` is the
 * factor along the stride 5^axis. Each way to explore overwrites `c`, and returns a ceiling.
 */
export abstract class BoxSearch {
  protected box = { low: [] as number[], high: [] as number[] };
  /** Coefficient arrays no longer in use, by their number of axes. */
  protected readonly spare = STRIDES.map((): Float64Array[] => []);

  protected abstract explore(c: Float64Array, free: readonly number[]): number;

  /** Null unless, along some axis, the highest point must lie on a face. */
  protected exploreFaces(c: Float64Array, free: readonly number[]): number | null {
    for (let axis = 0; axis < free.length; axis++) {
      const faces = dominatingFaces(c, STRIDES[axis]);
      if (faces === null) continue;
      return Math.max(
        faces === 'high' ? -Infinity : this.exploreFace(c, free, axis, false),
        faces === 'low' ? -Infinity : this.exploreFace(c, free, axis, true),
      );
    }
    return null;
  }

  /** Halves the axis that bends most at the coefficient `top`. `scale` is a typical height. */
  protected exploreHalves(
    c: Float64Array,
    free: readonly number[],
    top: number,
    scale: number,
  ): number {
    const { low, high } = this.box;
    let axis = 0;
    for (let each = 0, most = -1; each < free.length; each++) {
      const width = high[free[each]] - low[free[each]];
      const gain = bend(c, STRIDES[each], top) + WIDTH_WEIGHT * width * width * scale;
      if (gain <= most) continue;
      most = gain;
      axis = each;
    }
    const factor = free[axis];
    const from = low[factor];
    const to = high[factor];
    const middle = (from + to) / 2;
    const upper = this.borrow(free.length);
    const upperFirst = Math.floor(top / STRIDES[axis]) % 5 > 2;
    halve(c, STRIDES[axis], upper);
    const ceiling = Math.max(
      upperFirst ? this.within(factor, middle, to, upper, free) : -Infinity,
      this.within(factor, from, middle, c, free),
      upperFirst ? -Infinity : this.within(factor, middle, to, upper, free),
    );
    this.spare[free.length].push(upper);
    return ceiling;
  }

  /** The point of the box at which a coefficient weighs most. */
  protected placeOf(index: number, free: readonly number[]): number[] {
    const { low, high } = this.box;
    const point = low.slice();
    for (let axis = 0; axis < free.length; axis++) {
      const i = free[axis];
      point[i] += ((Math.floor(index / STRIDES[axis]) % 5) / 4) * (high[i] - low[i]);
    }
    return point;
  }

  protected borrow(axes: number): Float64Array {
    return this.spare[axes].pop() ?? new Float64Array(STRIDES[axes]);
  }

  private exploreFace(
    c: Float64Array,
    free: readonly number[],
    axis: number,
    high: boolean,
  ): number {
    const end = (high ? this.box.high : this.box.low)[free[axis]];
    const face = this.borrow(free.length - 1);
    copyFace(c, STRIDES[axis], high, face);
    const ceiling = this.within(free[axis], end, end, face, free.toSpliced(axis, 1));
    this.spare[free.length - 1].push(face);
    return ceiling;
  }

  private within(
    factor: number,
    from: number,
    to: number,
    c: Float64Array,
    free: readonly number[],
  ): number {
    const { low, high } = this.box;
    const wasLow = low[factor];
    const wasHigh = high[factor];
    low[factor] = from;
    high[factor] = to;
    const ceiling = this.explore(c, free);
    low[factor] = wasLow;
    high[factor] = wasHigh;
    return ceiling;
  }
}
