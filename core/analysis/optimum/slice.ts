// What is left of the region when some factors are held, as a region of its own to climb in.
import { climber, STEPS_TO_THE_TOP } from '../../criteria/maximum/ascent.ts';
import { balanceOf, freeAxes, spanOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { excessOfBlend, isInside } from '../../problem/space.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Point } from '../../region/points.ts';
import { pointWithin } from '../../region/projector.ts';
import { CUBE, type Constraint, type Region } from '../../region/region.ts';
import { endsOf } from '../ends.ts';
import type { Height } from './desirability.ts';

export interface Summit {
  readonly point: Point;
  readonly height: number;
}

/** In coded units: the error of arithmetic, in a point that is put on the boundary. */
export const INSIDE = 1e-9;
/** Lets a slice that is a single corner hold a point. */
const SLACK = 1e-11;

/** The slice's points are `origin` + Σ place[j] × `directions[j]`, for a place in `region`. */
interface Slice {
  readonly moving: readonly number[];
  readonly origin: Point;
  readonly directions: readonly Point[];
  readonly region: Region;
}

function sliceOf(problem: Problem, through: Point, held: readonly number[]): Slice | null {
  const { axes, region } = problem;
  const open = [...axes.keys()].filter((i) => axes[i].kind !== 'categorical' && !held.includes(i));
  const balance = open[balanceOf(open.map((i) => axes[i]))] ?? -1;
  const moving = open.filter((i) => i !== balance);
  const origin = through.map((x, i) => (open.includes(i) ? 0 : x));
  const free = freeAxes(axes);
  const radius =
    region.kind === 'ball'
      ? Math.sqrt(Math.max(0, 1 - free.reduce((sum, i) => sum + origin[i] ** 2, 0)))
      : 1;
  const directions = moving.map((axis) => axes.map((_, i): number => (i === axis ? radius : 0)));
  if (balance >= 0) {
    const span = spanOf(axes[balance]);
    origin[balance] = (-2 * excessOfBlend(problem, origin)) / span;
    moving.forEach((axis, j) => (directions[j][balance] = -spanOf(axes[axis]) / span));
  }
  if (region.kind === 'ball') {
    if (radius === 0) return { moving: [], origin, directions: [], region };
    const ends = moving
      .map((axis) => endsOf(problem, axis))
      .map(({ low, high }) => ({ low: low / radius, high: high / radius }));
    return { moving, origin, directions, region: region.ends ? { ...region, ends } : region };
  }

  const limits = [
    ...(region.kind === 'cut' ? region.constraints : []).map(({ coefficients, limit }) => ({
      of: (point: Point) => free.reduce((sum, axis, i) => sum + coefficients[i] * point[axis], 0),
      limit,
    })),
    ...(region.ends ?? []).flatMap(({ low, high }, i) => [
      { of: (point: Point) => -point[free[i]], limit: -low },
      { of: (point: Point) => point[free[i]], limit: high },
    ]),
    ...(balance < 0 ? [] : [-1, 1]).map((sign) => ({
      of: (point: Point) => sign * point[balance],
      limit: 1,
    })),
  ];
  const constraints: Constraint[] = [];
  for (const { of, limit } of limits) {
    const rates = directions.map(of);
    const [length, room] = [Math.hypot(...rates), limit - of(origin) + SLACK];
    if (length > INSIDE)
      constraints.push({ coefficients: rates.map((rate) => rate / length), limit: room / length });
    else if (room < -INSIDE) return null;
  }
  if (constraints.length === 0) return { moving, origin, directions, region: CUBE };
  return pointWithin(constraints, moving.length, 0)
    ? { moving, origin, directions, region: { kind: 'cut', constraints } }
    : null;
}

/** Climbs from `start`, with its categories and `held` factors as they are. Null if no such point is inside. */
export function climbSlice(
  problem: Problem,
  stages: readonly Height[],
  start: Point,
  held: readonly number[] = [],
): Summit | null {
  const slice = sliceOf(problem, start, held);
  if (!slice) return null;
  const { moving, origin, directions, region } = slice;
  const [point, slopes] = [new Float64Array(origin.length), new Float64Array(origin.length)];
  const pointAt = (place: ArrayLike<number>): Float64Array => {
    point.set(origin);
    for (let j = 0; j < moving.length; j++)
      for (let i = 0; i < point.length; i++) point[i] += place[j] * directions[j][i];
    return point;
  };
  let place: Point = moving.map((axis, j) => start[axis] / directions[j][axis]);
  for (const stage of moving.length > 0 ? stages : []) {
    const withGradient = (at: ArrayLike<number>, gradient: Float64Array): number => {
      const height = stage.withGradient(pointAt(at), slopes);
      for (let j = 0; j < moving.length; j++) gradient[j] = dot(directions[j], slopes);
      return height;
    };
    const surface = {
      dimensions: moving.length,
      at: (at: ArrayLike<number>) => stage.at(pointAt(at)),
      withGradient,
    };
    place = climber(surface, region)(place, stage.steps ?? STEPS_TO_THE_TOP).point;
  }
  const reached = Array.from(pointAt(place));
  return isInside(problem, reached, INSIDE)
    ? { point: reached, height: stages[stages.length - 1].at(reached) }
    : null;
}
