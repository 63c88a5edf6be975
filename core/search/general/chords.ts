import type { Random } from '../../random.ts';
import { LOOP_WORK, type Algebra } from '../kernels/algebra.ts';
import { clamp, SLACK } from './geometry.ts';
import { nearestLevel, type Places } from './places.ts';

/** How many of the pool's points one run tries at a time. */
const JUMPS = 12;
/** A shorter step is the ascent's business. */
const LEAST_STEP = 1e-6;
/** Measured: the work of listing a point, beside that on each of its settings. */
const POINT_WORK = 300;

/** Where a run may go on the axes that constraints, the ball or a mixture's total tie together. */
export class Chords {
  /** The points last listed, one after another. */
  readonly points: Float64Array;
  private count = 0;
  private readonly space: Algebra;
  private readonly places: Places;
  private readonly random: Random;
  private readonly axes: readonly number[];
  private readonly components: readonly number[];
  private readonly continuousComponents: readonly number[];
  private readonly direction: Float64Array;

  /** `axes` are those of the coupled ones that may move. */
  constructor(space: Algebra, places: Places, axes: readonly number[], random: Random) {
    this.space = space;
    this.places = places;
    this.random = random;
    this.axes = axes;
    this.components = axes.filter((i) => places.geometry.shares[i] > 0);
    this.continuousComponents = this.components.filter((i) => !places.levels[i]);
    this.direction = new Float64Array(places.k);
    this.points = new Float64Array(places.k * (JUMPS + 1 + 10 * axes.length));
  }

  /** Lists moves of the run at `x[at]`, and returns their number. */
  list(x: Float64Array, at: number): number {
    const { places, random, direction, components } = this;
    const { pool, k, geometry } = places;
    this.count = 0;
    for (const axis of this.axes) {
      if (geometry.shares[axis] === 0) {
        direction.fill(0)[axis] = 1;
        this.addAlong(axis, x, at);
        continue;
      }
      if (this.aimAsCox(axis, x, at)) this.addAlong(axis, x, at);
      const partner = random.pick(components);
      if (partner === axis) continue;
      direction.fill(0)[axis] = 1;
      direction[partner] = -geometry.shares[axis] / geometry.shares[partner];
      this.addAlong(axis, x, at);
    }
    for (let jump = 0; jump < Math.min(JUMPS, pool.length); jump++) {
      this.addLike(pool.length > JUMPS ? random.pick(pool) : pool[jump], 0, x, at);
    }
    // Good designs repeat their points, and those need not be in the pool.
    this.addLike(x, k * random.below(x.length / k), x, at);
    this.space.work += this.count * (POINT_WORK + 5 * LOOP_WORK * k);
    return this.count;
  }

  /** Cox's direction: one component rises, and the others give way in proportion. */
  private aimAsCox(axis: number, x: Float64Array, at: number): boolean {
    const { direction, continuousComponents } = this;
    const { shares } = this.places.geometry;
    let others = 0;
    for (const i of continuousComponents) if (i !== axis) others += shares[i] * (x[at + i] + 1);
    if (others < LEAST_STEP) return false;
    direction.fill(0);
    for (const i of continuousComponents) direction[i] = (-shares[axis] * (x[at + i] + 1)) / others;
    direction[axis] = 1;
    return true;
  }

  /** The ends and the middle of the chord along `direction`, and the next levels of its axis. */
  private addAlong(axis: number, x: Float64Array, at: number): void {
    const { geometry, levels } = this.places;
    geometry.findChord(x, at, this.direction);
    const { back, forth } = geometry;
    const own = levels[axis];
    if (!own) {
      this.addStep(back, x, at);
      this.addStep(forth, x, at);
      return this.addStep((back + forth) / 2, x, at);
    }
    const from = x[at + axis];
    let first = nearestLevel(own, from + back);
    let last = nearestLevel(own, from + forth);
    if (own[first] < from + back - SLACK) first++;
    if (own[last] > from + forth + SLACK) last--;
    const here = nearestLevel(own, from);
    for (const level of new Set([first, last, (first + last) >> 1, here - 1, here + 1])) {
      if (level >= first && level <= last) this.addStep(own[level] - from, x, at);
    }
  }

  private addStep(step: number, x: Float64Array, at: number): void {
    if (Math.abs(step) < LEAST_STEP) return;
    const { points, direction, places } = this;
    const to = this.count * places.k;
    for (let i = 0; i < places.k; i++) points[to + i] = x[at + i];
    for (const i of this.axes) {
      if (direction[i] === 0) continue;
      const setting = x[at + i] + step * direction[i];
      points[to + i] = places.levels[i] ? places.nearest(i, setting) : clamp(setting);
      if (Math.abs(points[to + i] - setting) > SLACK) return;
    }
    this.count++;
  }

  /** The run with another point's settings on the moving axes, if that is allowed. */
  private addLike(other: Float64Array, from: number, x: Float64Array, at: number): void {
    const { points, places, axes } = this;
    const to = this.count * places.k;
    for (let i = 0; i < places.k; i++) points[to + i] = x[at + i];
    for (const i of axes) points[to + i] = other[from + i];
    const isSafe = other !== x && axes.length === places.geometry.coupled.length;
    if (isSafe || places.allows(points, to)) this.count++;
  }
}
