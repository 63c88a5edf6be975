import { bend, copyFace, dominatingFaces, halve, highestCoefficient } from './bernstein.ts';
import { climbInBox, type Box } from './ascent.ts';
import { ConcavityTest } from './concavity.ts';
import { bernsteinTensor, quarticOf } from './quartic.ts';
import type { QuadraticSurface } from './quadratic-surface.ts';
import type { WorstPrediction } from './peak.ts';

/** Each box takes 5^k numbers: 3 MB for eight factors, 78 MB for ten. */
export const MAX_CERTIFIED_FACTORS = 8;

/** The relative width of the bracket. G is at most 100, so G itself is within 1e-7. */
const BRACKET = 5e-10;

/** The highest variance on the cube, by branch and bound on its Bernstein coefficients. */
export function maximumOverCube(surface: QuadraticSurface): WorstPrediction {
  return new BranchAndBound(surface).result();
}

class BranchAndBound {
  private readonly surface: QuadraticSurface;
  private readonly concavity: ConcavityTest;
  private readonly box: Box;
  /** Coefficient arrays no longer in use, by their number of axes. */
  private readonly spare: Float64Array[][];
  private point: Float64Array;
  private variance = 0;

  constructor(surface: QuadraticSurface) {
    const k = surface.model.factors;
    const quartic = quarticOf(surface);
    this.surface = surface;
    this.concavity = new ConcavityTest(quartic);
    this.box = { low: new Float64Array(k).fill(-1), high: new Float64Array(k).fill(1) };
    this.spare = Array.from({ length: k + 1 }, () => []);
    this.point = new Float64Array(k);
    this.explore(
      bernsteinTensor(quartic),
      Array.from({ length: k }, (_, axis) => k - 1 - axis),
    );
  }

  result(): WorstPrediction {
    return { variance: this.variance, point: [...this.point], ceiling: this.ceiling() };
  }

  private ceiling(): number {
    return this.variance * (1 + BRACKET);
  }

  /** `free[axis]` is the factor along the stride 5^axis. Overwrites `c`. */
  private explore(c: Float64Array, free: readonly number[]): void {
    const top = highestCoefficient(c);
    if (c[top] <= this.ceiling()) return;

    // Raise the best known peak; a concave box lies under the tangent plane at its own peak.
    const point = this.placeOf(top, free);
    const concave = this.concavity.holds(this.box, free);
    if (concave || this.surface.at(point) > this.variance) {
      const { variance, rise } = climbInBox(this.surface, this.box, point, BRACKET / 2);
      if (variance > this.variance) [this.variance, this.point] = [variance, point];
      if ((concave ? variance + rise : c[top]) <= this.ceiling() || free.length === 0) return;
    }

    for (let axis = 0; axis < free.length; axis++) {
      const faces = dominatingFaces(c, 5 ** axis);
      if (faces === null) continue;
      if (faces !== 'high') this.exploreFace(c, free, axis, false);
      if (faces !== 'low') this.exploreFace(c, free, axis, true);
      return;
    }
    this.exploreHalves(c, free, top);
  }

  private exploreFace(c: Float64Array, free: readonly number[], axis: number, high: boolean): void {
    const end = (high ? this.box.high : this.box.low)[free[axis]];
    const face = this.borrow(free.length - 1);
    copyFace(c, 5 ** axis, high, face);
    this.within(free[axis], end, end, face, free.toSpliced(axis, 1));
    this.spare[free.length - 1].push(face);
  }

  private exploreHalves(c: Float64Array, free: readonly number[], top: number): void {
    const widths = free.map((factor) => this.box.high[factor] - this.box.low[factor]);
    // The width keeps an axis from being passed over for ever where nothing bends.
    const gains = widths.map((width, axis) => bend(c, 5 ** axis, top) + 1e-3 * width ** 2);
    const axis = gains.indexOf(Math.max(...gains));
    const factor = free[axis];
    const [low, high] = [this.box.low[factor], this.box.high[factor]];
    const middle = (low + high) / 2;
    const upper = this.borrow(free.length);
    halve(c, 5 ** axis, upper);
    const upperFirst = Math.floor(top / 5 ** axis) % 5 > 2;
    if (upperFirst) this.within(factor, middle, high, upper, free);
    this.within(factor, low, middle, c, free);
    if (!upperFirst) this.within(factor, middle, high, upper, free);
    this.spare[free.length].push(upper);
  }

  private within(
    factor: number,
    from: number,
    to: number,
    c: Float64Array,
    free: readonly number[],
  ): void {
    const { low, high } = this.box;
    const [wasLow, wasHigh] = [low[factor], high[factor]];
    [low[factor], high[factor]] = [from, to];
    this.explore(c, free);
    [low[factor], high[factor]] = [wasLow, wasHigh];
  }

  /** The point of the box at which a coefficient weighs most. */
  private placeOf(index: number, free: readonly number[]): Float64Array {
    const { low, high } = this.box;
    const point = low.slice();
    free.forEach((factor, axis) => {
      point[factor] += ((Math.floor(index / 5 ** axis) % 5) / 4) * (high[factor] - low[factor]);
    });
    return point;
  }

  private borrow(axes: number): Float64Array {
    return this.spare[axes].pop() ?? new Float64Array(5 ** axes);
  }
}
