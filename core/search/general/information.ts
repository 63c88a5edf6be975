// With groups, M = X'QX = X'X - Σ c s s' + t t' / h, where s is a group's column sums. The last term
// is for fixed blocks alone, and gives back the mean: t = Σ s / n and h = Σ 1 / n over their sizes n.
import { basisOf, type Basis } from '../../problem/basis.ts';
import { groupSizes, groupWeight } from '../../problem/groups.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Points } from '../../region/points.ts';
import { Algebra, CALL_WORK, LOOP_WORK, padded, type Vector } from '../kernels/algebra.ts';
import type { AllKernels } from '../kernels/kernels.ts';

export type Space = Algebra<AllKernels>;

/** A pivot that has shrunk this much is rounding error. The scores allow ten times more. */
const SINGULAR = 1e-11;
/** Of a column's usual size: added to the diagonal, it lets an exchange climb out of a singular design. */
const RIDGE = 1e-5;

/** A design's model matrix, and the inverse of its information matrix. */
export class Information {
  readonly space: Space;
  readonly basis: Basis;
  readonly runs: number;
  readonly k: number;
  readonly rows: readonly Vector[];
  readonly inverse: Vector;
  /** The work of computing one row. */
  readonly rowWork: number;
  /** Set while points are chosen as if there were no groups. */
  ignoresGroups = false;
  private readonly groupOf: readonly number[];
  private readonly sizes: readonly number[];
  /** For each group, c; and 1 / (n h) if the blocks are fixed, or else 0. */
  private readonly weights: Float64Array;
  private readonly meanShares: Float64Array;
  private readonly h: number;
  private readonly sums: readonly Vector[];
  private readonly t: Vector;
  private readonly hasGroups: boolean;
  /** Q^(1/2) X with one run in each column, as the kernel wants it. */
  private readonly whitened: Vector;
  private readonly stride: number;
  private readonly meanSquares: Float64Array;
  private readonly floors: Float64Array;
  private readonly scratch: readonly Vector[];

  /** `sample` fills the region, and gives each column its usual size. */
  constructor(space: Space, problem: Problem, runs: number, sample: Points) {
    const { groups } = problem;
    const { p, side } = space;
    this.space = space;
    this.basis = basisOf(problem);
    this.runs = runs;
    this.k = problem.axes.length;
    this.rowWork = 7 * p + LOOP_WORK * this.basis.parts.length;
    this.rows = Array.from({ length: runs }, () => space.vector(p));
    this.inverse = space.square();
    this.hasGroups = groups !== null;
    this.groupOf = groups?.of ?? new Array<number>(runs).fill(0);
    this.sizes = groupSizes({ of: this.groupOf });
    this.h = this.sizes.reduce((sum, size) => sum + 1 / size, 0);
    this.weights = Float64Array.from(this.sizes, (size) =>
      groups ? groupWeight(groups, size) : 0,
    );
    this.meanShares = Float64Array.from(this.sizes, (size) =>
      groups?.ratio === 'fixed' ? 1 / (size * this.h) : 0,
    );
    this.sums = this.sizes.map(() => space.vector(p));
    this.t = space.vector(p);
    this.stride = padded(runs + 1) | 4;
    this.whitened = space.vector(side * this.stride);
    this.floors = new Float64Array(p);
    this.meanSquares = new Float64Array(p);
    for (const point of sample) {
      this.basis.rowOf(point).forEach((f, a) => (this.meanSquares[a] += f ** 2 / sample.length));
    }
    this.scratch = [space.vector(p), space.vector(p)];
  }

  /** Takes in a design, and returns log |M|, or -Infinity if it is singular. */
  load(x: Float64Array): number {
    const { basis, rows, k } = this;
    for (let run = 0; run < this.runs; run++) basis.row(x, run * k, rows[run].data);
    this.space.work += this.runs * this.rowWork;
    return this.invert(false);
  }

  /** Inverts M afresh from the rows, and returns log |M|. */
  invert(withRidge: boolean): number {
    const { space, inverse, floors, meanSquares } = this;
    const { p, side, kernels } = space;
    const m = inverse.data;
    this.whiten();
    kernels.gram(
      this.whitened.at,
      p,
      8 * padded(this.runs + 1),
      8 * this.stride,
      inverse.at,
      8 * side,
    );
    space.work += (this.runs + 12) * p * (p / 2 + 8) + p ** 2 * (2 * side + 20);
    for (let a = 0; a < p; a++) {
      if (withRidge) m[a * side + a] += RIDGE * meanSquares[a];
      floors[a] = SINGULAR * Math.max(m[a * side + a], RIDGE * meanSquares[a]);
    }
    let logDeterminant = 0;
    for (let a = 0; a < p; a++) {
      const pivot = m[a * side + a];
      if (!(pivot > floors[a])) return -Infinity;
      logDeterminant += Math.log(pivot);
      kernels.eliminate(inverse.at, p, 8 * side, a, this.scratch[0].at);
    }
    return logDeterminant;
  }

  /** Replaces a run's row. The inverse is left to the caller. */
  setRow(run: number, row: Vector): void {
    const { space, t } = this;
    const own = this.rows[run];
    if (this.isGrouped) {
      const group = this.groupOf[run];
      space.addScaled(own, -1, row);
      space.addScaled(this.sums[group], -1, own);
      space.addScaled(t, -1 / this.sizes[group], own);
    }
    own.data.set(row.data);
    space.work += CALL_WORK;
  }

  /** Changing these runs' rows by δ adds δa' + aδ' + qδδ' to M. Writes a, and returns q. */
  leverOf(runs: readonly number[], a: Vector): number {
    const { space, groupOf, weights, meanShares } = this;
    a.data.set(this.rows[runs[0]].data);
    for (let i = 1; i < runs.length; i++) space.addScaled(a, 1, this.rows[runs[i]]);
    if (!this.isGrouped) return runs.length;
    let q = runs.length;
    let share = 0;
    for (const run of runs) {
      const group = groupOf[run];
      space.addScaled(a, -weights[group], this.sums[group]);
      share += meanShares[group];
      for (const other of runs) if (groupOf[other] === group) q -= weights[group];
    }
    if (share > 0) space.addScaled(a, share, this.t);
    return q + share * share * this.h;
  }

  /** The same for swapping a run of one group, whose row changes by δ, with a run of another. */
  leverOfSwap(group: number, other: number, a: Vector): number {
    const { space, weights, meanShares, sums } = this;
    const share = meanShares[group] - meanShares[other];
    a.data.fill(0);
    space.addScaled(a, weights[other], sums[other]);
    space.addScaled(a, -weights[group], sums[group]);
    if (share !== 0) space.addScaled(a, share, this.t);
    return share * share * this.h - weights[group] - weights[other];
  }

  /** The gradient of `scale` trace(S M) by the design's coordinates, for a fixed symmetric S. */
  gradient(x: Float64Array, square: Vector, scale: number, out: Float64Array): void {
    const { space, basis, k } = this;
    const [a, image] = this.scratch;
    const one = [0];
    out.fill(0);
    for (let run = 0; run < this.runs; run++) {
      one[0] = run;
      this.leverOf(one, a);
      space.transform(square, a, image);
      basis.addSlopes(x, run * k, image.data, out, run * k);
    }
    for (let i = 0; i < x.length; i++) out[i] *= 2 * scale;
    space.work += 3 * this.runs * this.rowWork;
  }

  private get isGrouped(): boolean {
    return this.hasGroups && !this.ignoresGroups;
  }

  /** Within a group, the root of I - c 11' is I - γ 11', where γ n = 1 - √(1 - c n). */
  private whiten(): void {
    const { space, rows, sums, sizes, groupOf, t, stride, runs, isGrouped } = this;
    const { p } = space;
    const out = this.whitened.data;
    t.data.fill(0);
    if (isGrouped) {
      for (const sum of sums) sum.data.fill(0);
      for (let run = 0; run < runs; run++) space.addScaled(sums[groupOf[run]], 1, rows[run]);
      sums.forEach((sum, group) => space.addScaled(t, 1 / sizes[group], sum));
    }
    const isFixed = this.meanShares[0] > 0;
    for (let run = 0; run < runs; run++) {
      const group = groupOf[run];
      const left = isFixed ? 0 : Math.sqrt(1 - this.weights[group] * sizes[group]);
      const gamma = isGrouped ? (1 - left) / sizes[group] : 0;
      const f = rows[run].data;
      const s = sums[group].data;
      for (let a = 0; a < p; a++) out[a * stride + run] = f[a] - gamma * s[a];
    }
    for (let a = 0; a < p; a++)
      out[a * stride + runs] = isFixed ? t.data[a] / Math.sqrt(this.h) : 0;
  }
}
