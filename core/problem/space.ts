// Whole points, with their categories and every component, in a region that spans only the free axes.
import { memoise } from '../memo.ts';
import { dot } from '../region/half-spaces.ts';
import { landmarks } from '../region/landmarks.ts';
import { combinations, type Point, type Points } from '../region/points.ts';
import { contains } from '../region/region.ts';
import { evenPoint } from '../region/sequence.ts';
import { spreadPoints } from '../region/spread.ts';
import { axesOfKind, balanceLine, balanceOf, freeAxes, spanOf, type Axis } from './axes.ts';
import type { Problem } from './problem.ts';

type Space = Pick<Problem, 'axes' | 'region'>;

/** In coded units. A run on the boundary may overstep it by this much once it is written down. */
export const WRITING_ERROR = 2e-6;
/** How far rounding may take the sum of a blend's pseudo-components from 1, as 0.33 for a third does. */
const BLEND_ROUNDING = 0.05;

const layoutOf = memoise((axes: readonly Axis[]) => {
  const balance = balanceOf(axes);
  return { free: freeAxes(axes), balance, line: balance < 0 ? null : balanceLine(axes) };
});

/** The point's place in the region. */
export function toFree({ axes }: Space, point: Point): number[] {
  return layoutOf(axes).free.map((i) => point[i]);
}

/** The whole point at a place in the region, with the categories of `like`. */
export function fromFree({ axes }: Space, place: ArrayLike<number>, like?: Point): number[] {
  const { free, balance, line } = layoutOf(axes);
  const point = axes.map((_, i) => like?.[i] ?? 0);
  free.forEach((axis, i) => (point[axis] = place[i]));
  if (line) point[balance] = line.constant + dot(line.slopes, place);
  return point;
}

/**
 * Where centre runs are made: the middle of every range; or, in a mixture or where constraints
 * forbid that, the centroid of the region's vertices. Categories are those of `like`.
 */
export function centreOf(space: Space, like?: Point): number[] {
  const { free, line } = layoutOf(space.axes);
  const middle = free.map(() => 0);
  const isUsable = !line && contains(space.region, middle);
  return fromFree(space, isUsable ? middle : landmarks(space.region, free.length)[0], like);
}

/** How far the pseudo-components sum above 1; 0 if there is no mixture. */
export function excessOfBlend({ axes }: Space, point: Point): number {
  const sum = axes.reduce((total, axis, i) => total + (spanOf(axis) * (point[i] + 1)) / 2, 0);
  return layoutOf(axes).line ? sum - 1 : 0;
}

/** Whether a point can be run. The default tolerance forgives only floating-point error. */
export function isInside(space: Space, point: Point, tolerance = 1e-12): boolean {
  return (
    Math.abs(excessOfBlend(space, point)) <= tolerance &&
    contains(space.region, toFree(space, point), tolerance)
  );
}

/** The runs, from 0, that lie outside the region by more than writing them down can explain. */
export function runsOutside(space: Space, points: Points): number[] {
  const { balance } = layoutOf(space.axes);
  return [...points.keys()].filter((run) => {
    const excess = Math.abs(excessOfBlend(space, points[run]));
    // The region takes the balance to be what the others leave, so their rounding all falls on it.
    const shift = excess && (2 * excess) / spanOf(space.axes[balance]);
    const place = toFree(space, points[run]);
    return excess > BLEND_ROUNDING || !contains(space.region, place, WRITING_ERROR + shift);
  });
}

/** Points with every combination of categories, or `most` evenly chosen, and 0 on other axes. */
export function categoryCombinations(axes: readonly Axis[], most: number): Points {
  return combinations(
    axes.map((axis) => (axis.kind === 'categorical' ? [...Array(axis.count).keys()] : [0])),
    most,
  );
}

export function countCombinations(axes: readonly Axis[]): number {
  return axes.reduce(
    (product, axis) => product * (axis.kind === 'categorical' ? axis.count : 1),
    1,
  );
}

/** Points that fill the region uniformly, the same each time. Categories are equally likely. */
export function spreadOver(space: Space, count: number): Points {
  const { axes, region } = space;
  const dimensions = layoutOf(axes).free.length;
  // The places take up the sequence's first coordinates: at most two for each dimension, and two more.
  const taken = 2 * dimensions + 2;
  const categorical = axesOfKind(axes, 'categorical');
  return spreadPoints(region, dimensions, count).map((place, n) => {
    const u = categorical.length > 0 ? evenPoint(n, taken + categorical.length) : [];
    const like = axes.map((axis, i) =>
      axis.kind === 'categorical' ? Math.floor(u[taken + categorical.indexOf(i)] * axis.count) : 0,
    );
    return fromFree(space, place, like);
  });
}

/** The region's landmarks with each combination of categories, or `most` of them evenly chosen. */
export function landmarksOf(space: Space, most: number): Points {
  const places = landmarks(space.region, layoutOf(space.axes).free.length);
  return combinations([places, categoryCombinations(space.axes, most)], most).map(([place, like]) =>
    fromFree(space, place, like),
  );
}
