// Settings far from the best that do as well.
import { levelsOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Point } from '../../region/points.ts';
import { dot } from '../regression/triangle.ts';
import type { Height, Wish } from './desirability.ts';
import { LevelSearch, nearestLevel } from './on-levels.ts';
import { climbSlice, type Summit } from './slice.ts';

/** In coded units: nearly half of a range, so that it can be reached from near the centre. */
const FAR = 0.9;
/** A loss of this share of the response's range is too small to matter, however sure. */
const SLIGHT = 0.01;
const CLIMBS_ON_LEVELS = 40;

export interface Ridge {
  readonly axes: readonly number[];
  readonly point: Point;
}

function doesAsWell(
  { surface, ideal, width, direction }: Wish,
  best: Point,
  other: Point,
): boolean {
  const { basis, regression } = surface;
  const shortfall = (point: Point): number => {
    const off = dot(regression.coefficients, basis.rowOf(point)) - ideal;
    return direction ? -direction * off : Math.abs(off);
  };
  // One standard error: a loss that large is more likely real than not by five to one.
  const doubt = regression.estimate(surface.change(best, other)).standardError ?? 0;
  return shortfall(other) - shortfall(best) <= Math.max(SLIGHT * width, doubt);
}

/** Moves each factor far, lets the others make up for it, and sees what is lost. */
export function ridgeOf(
  problem: Problem,
  wishes: readonly Wish[],
  stages: readonly Height[],
  best: Point,
): Ridge | null {
  const rivals = problem.axes.flatMap((own, axis) => {
    const isCategorical = own.kind === 'categorical';
    const settings = isCategorical
      ? (levelsOf(own) ?? [])
      : [best[axis] - FAR, best[axis] + FAR]
          .filter((setting) => Math.abs(setting) <= 1)
          .map((setting) => nearestLevel(problem, axis, setting));
    return settings
      .filter((setting) => Math.abs(setting - best[axis]) > FAR / 2)
      .flatMap((setting): (Summit & { axis: number })[] => {
        const search = new LevelSearch(problem, stages);
        const summit = climbSlice(problem, stages, best.with(axis, setting), [axis]);
        if (summit) search.descend(summit, [axis], CLIMBS_ON_LEVELS);
        return search.best ? [{ ...search.best, axis }] : [];
      });
  });
  const equals = rivals.filter(({ point }) =>
    wishes.every((wish) => doesAsWell(wish, best, point)),
  );
  if (equals.length === 0) return null;
  const { point } = equals.reduce((a, b) => (b.height > a.height ? b : a));
  return { axes: [...new Set(equals.map(({ axis }) => axis))], point };
}
