// Settings far from the best that do as well.
import { levelsOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Point } from '../../region/points.ts';
import { countLevels } from '../../report/replicates.ts';
import { extremesOf } from '../../sheets/coding.ts';
import { endsOf } from '../ends.ts';
import { idleAxes } from '../active.ts';
import { ALPHA } from '../regression/regression.ts';
import type { Height, Wish } from './desirability.ts';
import { LevelSearch, nearestLevel } from './on-levels.ts';
import { climbSlice, type Summit } from './slice.ts';

/** As a share of half the range: nearly all, so that it can be reached from near the centre. */
const FAR = 0.9;
/** A loss of this share of the response's range is too small to matter, however sure. */
const SLIGHT = 0.01;
/** Up to this share, a loss counts only if it is clearly real. */
const SMALL = 0.05;
const CLIMBS_ON_LEVELS = 40;

export interface Ridge {
  readonly axes: readonly number[];
  readonly point: Point;
}

function doesAsWell({ surface, ideal, direction }: Wish, best: Point, other: Point): boolean {
  const shortfall = (point: Point): number => {
    const off = surface.at(point) - ideal;
    return direction ? -direction * off : Math.abs(off);
  };
  const loss = shortfall(other) - shortfall(best);
  const { low, high } = extremesOf(surface.sample.values);
  const share = loss / (high - low);
  const { standardError, p } = surface.regression.estimate(surface.change(best, other));
  // A loss of one standard error is more likely real than not by five to one.
  return share <= SLIGHT || loss <= (standardError ?? 0) || (share <= SMALL && (p ?? 0) > ALPHA);
}

/** Moves each factor far, lets the others make up for it, and sees what is lost. */
export function ridgeOf(
  problem: Problem,
  wishes: readonly Wish[],
  stages: readonly Height[],
  best: Point,
): Ridge | null {
  const levels = countLevels(wishes[0].surface.sample.design.points);
  const rivals = problem.axes.flatMap((own, axis) => {
    // A factor that was run at two levels may have nothing between them.
    const isTwoLevel = own.kind === 'numeric' && levels[axis] === 2;
    const { low, high } = endsOf(problem, axis);
    const far = (FAR * (high - low)) / 2;
    const settings =
      own.kind === 'categorical'
        ? (levelsOf(own) ?? [])
        : (isTwoLevel ? [low, high] : [best[axis] - far, best[axis] + far])
            .filter((setting) => setting >= low && setting <= high)
            .map((setting) => nearestLevel(problem, axis, setting));
    return settings
      .filter((setting) => Math.abs(setting - best[axis]) > far / 2)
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
  // That an idle factor can move goes without showing.
  const idle = idleAxes(wishes.map(({ surface }) => surface));
  const telling = equals.filter(({ axis }) => !idle.includes(axis));
  const { point } = (telling.length > 0 ? telling : equals).reduce((a, b) =>
    b.height > a.height ? b : a,
  );
  return { axes: [...new Set(equals.map(({ axis }) => axis))], point };
}
