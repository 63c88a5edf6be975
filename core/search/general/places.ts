import { levelsOf } from '../../problem/axes.ts';
import { landmarksOf, spreadOver } from '../../problem/space.ts';
import type { Random } from '../../random.ts';
import { centroid } from '../../region/half-spaces.ts';
import type { Points } from '../../region/points.ts';
import type { Task } from '../task.ts';
import { clamp, SLACK, type Geometry } from './geometry.ts';

/** For a polynomial of each degree, where optimal runs lie: ±1 and the extrema of Legendre's. */
const SUPPORT = [
  [-1, 1],
  [-1, 1],
  [-1, 0, 1],
  [-1, -Math.sqrt(0.2), 0, Math.sqrt(0.2), 1],
];
/** Up to so many levels are all tried. More are treated as continuous, and then rounded. */
const FEW_LEVELS = 7;
const MOST_LANDMARKS = 1500;
const SPREAD_POINTS = 200;
/** Roundings of a point that are tried, each later one from further towards the middle. */
const ROUNDINGS = 24;

/** The index of the level nearest to a setting. */
export function nearestLevel(levels: readonly number[], setting: number): number {
  let [low, high] = [0, levels.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (levels[middle] <= setting) low = middle;
    else high = middle;
  }
  return setting - levels[low] <= levels[high] - setting ? low : high;
}

/** The points that a new run may take: inside the region, and on its levels. */
export class Places {
  readonly geometry: Geometry;
  readonly k: number;
  readonly levels: readonly (readonly number[] | null)[];
  /** For each axis, the settings that an exchange tries. */
  readonly options: readonly (readonly number[])[];
  /** Under D, a free factor without powers is best at an end: |M| is convex along it. */
  readonly isAtEnds: readonly boolean[];
  readonly hasManyLevels: readonly boolean[];
  readonly isCoupled: readonly boolean[];
  /** Allowed points that differ in their coupled axes. Empty if there are none of either. */
  readonly pool: readonly Float64Array[];
  /** Points that fill the region, whatever the levels. */
  readonly spread: Points;
  private readonly middle: readonly number[];
  private readonly random: Random;

  constructor({ problem, criterion }: Task, geometry: Geometry, random: Random) {
    const { axes, model } = problem;
    const powers = axes.map((_, axis) =>
      Math.max(0, ...model.terms.map((term) => term.filter((i) => i === axis).length)),
    );
    this.geometry = geometry;
    this.random = random;
    this.k = axes.length;
    this.levels = axes.map(levelsOf);
    this.isCoupled = axes.map((_, i) => geometry.coupled.includes(i));
    this.isAtEnds = axes.map(
      ({ kind }, i) =>
        criterion === 'D' && kind === 'numeric' && !this.isCoupled[i] && powers[i] < 2,
    );
    this.hasManyLevels = this.levels.map(
      (own, i) =>
        axes[i].kind !== 'categorical' && !this.isAtEnds[i] && (own ?? []).length > FEW_LEVELS,
    );
    this.options = this.levels.map((own, i) => {
      if (own && !this.hasManyLevels[i] && !this.isAtEnds[i]) return own;
      return [...new Set(SUPPORT[powers[i]].map((setting) => this.nearest(i, setting)))];
    });
    this.spread = spreadOver(problem, SPREAD_POINTS);
    this.middle = centroid(this.spread);
    this.pool =
      geometry.coupled.length > 0
        ? this.distinctAllowed([
            ...landmarksOf(problem, MOST_LANDMARKS),
            ...this.spread.slice(0, 20),
          ])
        : [];
  }

  nearest(axis: number, setting: number): number {
    const own = this.levels[axis];
    return own ? own[nearestLevel(own, setting)] : clamp(setting);
  }

  /** Whether a point could be a new run as it is. */
  allows(x: Float64Array, at: number): boolean {
    for (let i = 0; i < this.k; i++) {
      if (Math.abs(this.nearest(i, x[at + i]) - x[at + i]) > SLACK) return false;
    }
    return this.geometry.contains(x, at);
  }

  /** Sets some axes of a point at random. With coupled axes held, it may then need `admit`. */
  draw(axes: readonly number[], x: Float64Array, at: number): void {
    const { random, pool, options, isCoupled } = this;
    const point = pool.length > 0 ? random.pick(pool) : this.middle;
    for (const i of axes) x[at + i] = isCoupled[i] ? point[i] : random.pick(options[i]);
  }

  /** Moves some axes of a point to an allowed one close by. False if it finds none. */
  admit(axes: readonly number[], x: Float64Array, at: number): boolean {
    const { geometry, levels, middle, random } = this;
    const coupled = axes.filter((i) => this.isCoupled[i]);
    const continuous = coupled.filter((i) => !levels[i]);
    for (const i of axes) if (!this.isCoupled[i]) x[at + i] = this.nearest(i, x[at + i]);
    if (!geometry.contains(x, at)) geometry.projectAlong(coupled, x, at);
    if (continuous.length === coupled.length) return geometry.contains(x, at);

    const aim = x.slice(at, at + this.k);
    const components = coupled.filter((i) => geometry.shares[i] > 0);
    for (let attempt = 0; attempt < ROUNDINGS; attempt++) {
      for (const i of coupled) {
        const setting = aim[i] + (attempt / ROUNDINGS) ** 3 * (middle[i] - aim[i]);
        const gap = attempt === 0 ? 0 : 2 / (levels[i]?.length ?? Infinity);
        x[at + i] = this.nearest(i, setting + gap * (random.uniform() - 0.5));
      }
      if (components.every((i) => levels[i])) this.makeUpTotal(components, x, at);
      if (!geometry.contains(x, at)) geometry.projectAlong(continuous, x, at);
      if (geometry.contains(x, at)) return true;
    }
    return false;
  }

  /** Lets one component after another take up what rounding has added to the total. */
  private makeUpTotal(components: number[], x: Float64Array, at: number): void {
    const { geometry } = this;
    const isAtEnd = (i: number): number => Number(Math.abs(x[at + i]) === 1);
    for (const i of this.random.shuffle(components).sort((a, b) => isAtEnd(a) - isAtEnd(b))) {
      x[at + i] = this.nearest(i, x[at + i] - geometry.excess(x, at) / geometry.shares[i]);
    }
  }

  private distinctAllowed(points: Points): Float64Array[] {
    const { coupled } = this.geometry;
    const keyOf = (point: ArrayLike<number>): string =>
      coupled.map((i) => Math.round(point[i] * 1e9)).join();
    const distinct = <P extends ArrayLike<number>>(some: readonly P[]): P[] => [
      ...new Map(some.map((point) => [keyOf(point), point])).values(),
    ];
    const copies = distinct(points).map((point) => Float64Array.from(point));
    return distinct(copies.filter((x) => this.admit(coupled, x, 0)));
  }
}
