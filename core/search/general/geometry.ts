// The region in whole coded points: a mixture keeps all its components, and their total is a face.
import { balanceLine, balanceOf, freeAxes, spanOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { dot } from '../../region/half-spaces.ts';
import { projector, type Projector } from '../../region/projector.ts';
import type { Constraint } from '../../region/region.ts';
import { LOOP_WORK, type Algebra } from '../kernels/algebra.ts';

/** Forgives only floating-point error. */
export const SLACK = 1e-12;

/** Where runs may lie, whatever their levels. */
export class Geometry {
  readonly k: number;
  readonly isBall: boolean;
  /** The constraints beside the ranges. A mixture's total is two of them, facing each other. */
  readonly faces: readonly Constraint[];
  /** The axes whose reach depends on the others. The rest span their ranges freely. */
  readonly coupled: readonly number[];
  /** The rise of each pseudo-component for one coded unit; 0 for other factors. */
  readonly shares: Float64Array;
  /** The ends of the last chord. */
  back = 0;
  forth = 0;
  private readonly space: Algebra;
  private readonly numbers: readonly number[];
  private readonly gathered: Float64Array;
  private readonly nearest: Projector;

  constructor(problem: Problem, space: Algebra) {
    const { axes, region } = problem;
    this.space = space;
    this.k = axes.length;
    this.isBall = region.kind === 'ball';
    this.shares = Float64Array.from(axes, (axis) => spanOf(axis) / 2);
    this.faces = [...cutsOf(problem), ...totalAsFaces([...this.shares])];
    this.numbers = [...axes.keys()].filter((i) => axes[i].kind !== 'categorical');
    this.coupled = this.numbers.filter(
      (i) => this.isBall || this.faces.some(({ coefficients }) => coefficients[i] !== 0),
    );
    this.gathered = new Float64Array(this.k);
    this.nearest = this.projectorOver(this.coupled, this.gathered, 0);
  }

  /** Whether the coupled axes of the point at `x[at]` are inside. */
  contains(x: Float64Array, at: number): boolean {
    const { coupled, faces } = this;
    this.space.work += LOOP_WORK * coupled.length * (1 + faces.length / 4);
    if (this.isBall) return this.squaredLength(coupled, x, at) <= 1 + SLACK;
    for (const i of coupled) if (!(Math.abs(x[at + i]) <= 1 + SLACK)) return false;
    for (const face of faces) if (this.height(face, x, at) > face.limit + SLACK) return false;
    return true;
  }

  /** How far the pseudo-components sum above 1. */
  excess(x: Float64Array, at: number): number {
    let sum = -1;
    for (const i of this.coupled) sum += this.shares[i] * (x[at + i] + 1);
    return sum;
  }

  /** Sets `back` and `forth` to the longest steps along a direction that keep a point inside. */
  findChord(x: Float64Array, at: number, direction: Float64Array): void {
    const { coupled, faces } = this;
    this.space.work += LOOP_WORK * coupled.length * (1 + faces.length / 2);
    if (this.isBall) return this.findChordOfBall(x, at, direction);
    this.back = -Infinity;
    this.forth = Infinity;
    for (const i of coupled) {
      this.shorten(direction[i], 1 - x[at + i]);
      this.shorten(-direction[i], 1 + x[at + i]);
    }
    for (const face of faces) {
      this.shorten(this.height(face, direction, 0), face.limit - this.height(face, x, at));
    }
  }

  /** Moves a point to the nearest inside, leaving its categories. */
  project(x: Float64Array, at: number): void {
    this.move(this.nearest, this.coupled, x, at);
    for (const i of this.numbers) x[at + i] = clamp(x[at + i]);
  }

  /** Moves only some of the coupled axes, to the nearest point inside if there is one. */
  projectAlong(axes: readonly number[], x: Float64Array, at: number): void {
    const isWhole = axes.length === this.coupled.length;
    if (axes.length > 0)
      this.move(isWhole ? this.nearest : this.projectorOver(axes, x, at), axes, x, at);
  }

  /** The faces as they bind some axes while the others stay put. Those that do not are left out. */
  facesOver(axes: readonly number[], x: Float64Array, at: number): Constraint[] {
    this.space.work += 20 * LOOP_WORK * this.k * this.faces.length;
    return this.faces.flatMap((face) => {
      const own = axes.map((i) => face.coefficients[i]);
      const moving = axes.reduce((sum, i, j) => sum + own[j] * x[at + i], 0);
      return withUnitLength(own, face.limit - this.height(face, x, at) + moving);
    });
  }

  /** The square of the radius that the ball leaves to some axes while the others stay put. */
  roomInBall(axes: readonly number[], x: Float64Array, at: number): number {
    const taken = this.squaredLength(this.coupled, x, at) - this.squaredLength(axes, x, at);
    return Math.max(0, 1 - taken);
  }

  private projectorOver(axes: readonly number[], x: Float64Array, at: number): Projector {
    if (!this.isBall) {
      return projector({ kind: 'cut', constraints: this.facesOver(axes, x, at) }, axes.length);
    }
    const room = this.roomInBall(axes, x, at);
    const places = [...axes.keys()];
    return (point) => shrinkInto(point, places, room);
  }

  private move(project: Projector, axes: readonly number[], x: Float64Array, at: number): void {
    const { gathered } = this;
    this.space.work += projectionWork(axes.length, this.faces.length);
    for (let j = 0; j < axes.length; j++) gathered[j] = x[at + axes[j]];
    project(gathered, 0);
    for (let j = 0; j < axes.length; j++) x[at + axes[j]] = gathered[j];
  }

  private shorten(rate: number, room: number): void {
    // A direction along a face crosses it only by rounding.
    if (rate > SLACK) this.forth = Math.min(this.forth, Math.max(0, room) / rate);
    else if (rate < -SLACK) this.back = Math.max(this.back, Math.max(0, room) / rate);
  }

  private findChordOfBall(x: Float64Array, at: number, direction: Float64Array): void {
    const { coupled } = this;
    const speed = this.squaredLength(coupled, direction, 0);
    let middle = 0;
    for (const i of coupled) middle -= (x[at + i] * direction[i]) / speed;
    const room = Math.max(0, 1 - this.squaredLength(coupled, x, at));
    const half = Math.sqrt(middle * middle + room / speed);
    this.back = middle - half;
    this.forth = middle + half;
  }

  private height({ coefficients }: Constraint, x: Float64Array, at: number): number {
    let sum = 0;
    for (let i = 0; i < this.k; i++) sum += coefficients[i] * x[at + i];
    return sum;
  }

  private squaredLength(axes: readonly number[], x: Float64Array, at: number): number {
    let sum = 0;
    for (const i of axes) sum += x[at + i] * x[at + i];
    return sum;
  }
}

export function clamp(setting: number): number {
  return setting > 1 ? 1 : setting < -1 ? -1 : setting;
}

/** Scales some entries down until their squares sum to at most `room`. */
export function shrinkInto(x: Float64Array, places: readonly number[], room: number): void {
  let squared = 0;
  for (const i of places) squared += x[i] * x[i];
  if (squared > room) for (const i of places) x[i] *= Math.sqrt(Math.max(0, room) / squared);
}

/** Each face that comes to hold the point takes a pass over all of them. */
export function projectionWork(dimensions: number, faces: number): number {
  return 3 * dimensions * (2 + dimensions) * (2 * dimensions + faces);
}

function withUnitLength(coefficients: readonly number[], limit: number): Constraint[] {
  const length = Math.sqrt(dot(coefficients, coefficients));
  if (length === 0) return [];
  return [{ coefficients: coefficients.map((a) => a / length), limit: limit / length }];
}

function totalAsFaces(shares: readonly number[]): Constraint[] {
  const limit = shares.reduce((rest, share) => rest - share, 1);
  return [1, -1].flatMap((sign) =>
    withUnitLength(
      shares.map((share) => sign * share),
      sign * limit,
    ),
  );
}

/** The region's constraints over all the axes, but for those that only state the balance's range. */
function cutsOf({ axes, region }: Problem): Constraint[] {
  if (region.kind !== 'cut') return [];
  const free = freeAxes(axes);
  const statesRange = ({ coefficients, limit }: Constraint): boolean => {
    const { constant, slopes } = balanceLine(axes);
    const length = Math.hypot(...slopes);
    const sign = Math.sign(dot(coefficients, slopes));
    const isParallel = coefficients.every(
      (a, i) => Math.abs(a - (sign * slopes[i]) / length) < SLACK,
    );
    return isParallel && limit * length + sign * constant > 1 - SLACK;
  };
  return region.constraints
    .filter((constraint) => balanceOf(axes) < 0 || !statesRange(constraint))
    .map(({ coefficients, limit }) => ({
      coefficients: axes.map((_, i) => coefficients[free.indexOf(i)] ?? 0),
      limit,
    }));
}
