// A round region can reach beyond every run in a factor, to 110% of ethanol. A fit stays short of that.
import { freeAxes, levelsOf, type Axis } from '../problem/axes.ts';
import type { Problem } from '../problem/problem.ts';
import type { Point, Points } from '../region/points.ts';
import type { Ends } from '../region/region.ts';
import { extremesOf } from '../sheets/coding.ts';

const WHOLE: Ends = { low: -1, high: 1 };
/** In coded units: the error of arithmetic. */
const SAME = 1e-9;

/** Keeps each numeric factor to the extremes of these points, unless the user has `widened` it. */
export function keptWithin(problem: Problem, points: Points, widened: readonly number[]): Problem {
  const ends = problem.axes.map(({ kind }, i) => {
    if (kind !== 'numeric' || widened.includes(i)) return WHOLE;
    const { low, high } = extremesOf(points.map((point) => point[i]));
    return { low: low > SAME - 1 ? low : -1, high: high < 1 - SAME ? high : 1 };
  });
  if (ends.every(({ low, high }) => low === -1 && high === 1)) return problem;
  const axes = problem.axes.map((axis, i): Axis => {
    const levels = levelsOf(axis)?.filter((x) => x > ends[i].low - SAME && x < ends[i].high + SAME);
    return axis.kind === 'numeric' && levels?.length ? { ...axis, levels } : axis;
  });
  const free = freeAxes(axes).map((i) => ends[i]);
  return { ...problem, axes, region: { ...problem.region, ends: free } };
}

/** The lowest and highest coded settings that may be advised for a quantity. */
export function endsOf({ axes, region }: Problem, axis: number): Ends {
  return region.ends?.[freeAxes(axes).indexOf(axis)] ?? WHOLE;
}

/** The same, on the factor's steps or levels. */
export function settableEnds(problem: Problem, axis: number): Ends {
  const levels = levelsOf(problem.axes[axis]);
  return levels ? extremesOf(levels) : endsOf(problem, axis);
}

/** The point with each setting that is beyond its ends moved to the nearest that can be advised. */
export function withinEnds(problem: Problem, point: Point): Point {
  if (!problem.region.ends) return point;
  return point.map((x, i) => {
    const { low, high } = settableEnds(problem, i);
    return Math.min(high, Math.max(low, x));
  });
}
