import type { Point } from '../../region/points.ts';
import { projector } from '../../region/projector.ts';
import type { Region } from '../../region/region.ts';
import type { Peak } from './peak.ts';

/** A smooth, positive function on a region. */
export interface Surface {
  readonly dimensions: number;
  at(point: ArrayLike<number>): number;
  /** Returns the height, and writes its gradient. */
  withGradient(point: ArrayLike<number>, gradient: Float64Array): number;
}

/** A box inside the cube. A factor whose two ends are equal is fixed. */
export interface Box {
  readonly low: Point;
  readonly high: Point;
}

/** What sets one kind of climb apart from another. Step lengths are multiples of 1 / height. */
export interface Rules {
  readonly firstLength: number;
  readonly longest: number;
  readonly steps: number;
  slopeAt(point: Float64Array, gradient: Float64Array): number;
  project(point: Float64Array, offset: number): void;
  /** Asked before each step, and once after the last. */
  hasArrived(height: number, gradient: Float64Array, next: Float64Array): boolean;
}

export const STEPS_TO_THE_TOP = 200;
/** Close to a peak the gain is below rounding error, while the gradient still tells the way. */
const ROUNDING = 1e-14;

/** Climbs from `point`, in place, by projected gradient steps of Barzilai and Borwein's length. */
export function ascend(
  point: Float64Array,
  rules: Rules,
  [gradient, next, nextGradient]: Float64Array[],
): number {
  const k = point.length;
  let height = rules.slopeAt(point, gradient);
  let length = rules.firstLength / height;
  for (let step = 0; ; step++) {
    for (let i = 0; i < k; i++) next[i] = point[i] + length * gradient[i];
    rules.project(next, 0);
    if (rules.hasArrived(height, gradient, next) || step === rules.steps) return height;
    const reached = rules.slopeAt(next, nextGradient);
    if (reached < height * (1 - ROUNDING)) {
      length /= 4;
      continue;
    }
    let moved = 0;
    let turned = 0;
    for (let i = 0; i < k; i++) {
      moved += (next[i] - point[i]) ** 2;
      turned += (next[i] - point[i]) * (gradient[i] - nextGradient[i]);
    }
    length = Math.min(turned > 0 ? moved / turned : 4 * length, rules.longest / reached);
    point.set(next);
    gradient.set(nextGradient);
    height = reached;
  }
}

function scratch(dimensions: number): Float64Array[] {
  return [0, 1, 2].map(() => new Float64Array(dimensions));
}

/**
 * Climbs from `point` within a box, in place. Returns the variance reached, and `rise`: the most
 * that the tangent plane there gains anywhere in the box.
 */
export function climbInBox(
  surface: Surface,
  { low, high }: Box,
  point: Float64Array,
  tolerance: number,
): { variance: number; rise: number } {
  let rise = 0;
  const rules: Rules = {
    firstLength: 1,
    longest: Infinity,
    steps: STEPS_TO_THE_TOP,
    slopeAt: (x, gradient) => surface.withGradient(x, gradient),
    project(x) {
      for (let i = 0; i < x.length; i++) x[i] = Math.min(high[i], Math.max(low[i], x[i]));
    },
    hasArrived(height, gradient) {
      rise = 0;
      for (let i = 0; i < point.length; i++) {
        rise += gradient[i] * ((gradient[i] > 0 ? high[i] : low[i]) - point[i]);
      }
      return rise <= tolerance * height;
    },
  };
  const variance = ascend(point, rules, scratch(point.length));
  return { variance, rise };
}

/** Climbs within a region, for at most so many steps. */
export function climber(surface: Surface, region: Region): (start: Point, steps: number) => Peak {
  const k = surface.dimensions;
  const point = new Float64Array(k);
  const buffers = scratch(k);
  const rules: Omit<Rules, 'steps'> = {
    firstLength: 0.25,
    // A long step is slow to project onto a cut cube, while the sphere's gentle slopes need one.
    longest: region.kind === 'ball' ? 1e6 : 100,
    project: projector(region, k),
    slopeAt(x, slope) {
      const variance = surface.withGradient(x, slope);
      if (region.kind !== 'ball' || region.ends) return variance;
      // On the sphere, the outward slope would hide a gentle one along it.
      let [square, outward] = [0, 0];
      for (let i = 0; i < k; i++) {
        square += x[i] * x[i];
        outward += x[i] * slope[i];
      }
      if (square > 1 - 1e-12 && outward > 0) for (let i = 0; i < k; i++) slope[i] -= outward * x[i];
      return variance;
    },
    hasArrived(_height, _gradient, next) {
      let moved = 0;
      for (let i = 0; i < k; i++) moved += (next[i] - point[i]) ** 2;
      return moved < 1e-18;
    },
  };
  return (start, steps) => {
    point.set(start);
    rules.project(point, 0);
    const variance = ascend(point, { ...rules, steps }, buffers);
    return { point: [...point], variance };
  };
}
