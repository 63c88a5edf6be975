// The best point whose factors are on their steps or levels.
import { balanceOf, levelsOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { fromFree, isInside, toFree } from '../../problem/space.ts';
import type { Height } from './desirability.ts';
import { climbSlice, INSIDE, type Summit } from './slice.ts';

/** Points of a lattice that are all tried: about 50 ms for a usual model, as measured. */
const MOST_LISTED = 100_000;

/** The factors that have steps or levels. */
export function steppedAxes({ axes }: Problem): number[] {
  return [...axes.keys()].filter((i) => axes[i].kind !== 'categorical' && levelsOf(axes[i]));
}

export function nearestLevel({ axes }: Problem, axis: number, setting: number): number {
  const distance = (level: number): number => Math.abs(level - setting);
  return levelsOf(axes[axis])?.reduce((a, b) => (distance(b) < distance(a) ? b : a)) ?? setting;
}

/** The best of all settable points, or null if none is inside. Undefined if they are too many to list. */
export function bestOfLattice(
  problem: Problem,
  height: Height,
  most = MOST_LISTED,
): Summit | null | undefined {
  const balance = balanceOf(problem.axes);
  const levels = problem.axes.map((axis, i) => (i === balance ? [0] : (levelsOf(axis) ?? [])));
  const size = levels.reduce((product, { length }) => product * (length || Infinity), 1);
  if (size > most) return undefined;
  let best: Summit | null = null;
  for (let n = 0; n < size; n++) {
    let rest = n;
    const listed = levels.map((own) => {
      const level = own[rest % own.length];
      rest = Math.floor(rest / own.length);
      return level;
    });
    const point = balance < 0 ? listed : fromFree(problem, toFree(problem, listed), listed);
    const own = height.at(point);
    if ((best && own <= best.height) || !isInside(problem, point, INSIDE)) continue;
    if (
      balance < 0 ||
      Math.abs(nearestLevel(problem, balance, point[balance]) - point[balance]) < INSIDE
    )
      best = { point, height: own };
  }
  return best;
}

/**
 * Branch and bound. Each stepped factor in turn is held at its levels, outwards from where it
 * would be without steps, for as long as the others can climb above the best point so far.
 */
export class LevelSearch {
  best: Summit | null = null;
  readonly #problem: Problem;
  readonly #stages: readonly Height[];

  constructor(problem: Problem, stages: readonly Height[]) {
    this.#problem = problem;
    this.#stages = stages;
  }

  /** From a summit that ignores the steps of all but the `held` factors. Returns the climbs left over. */
  descend(from: Summit, held: readonly number[], climbs: number): number {
    if (this.best && from.height <= this.best.height) return climbs;
    const axis = steppedAxes(this.#problem).find((i) => !held.includes(i));
    if (axis === undefined) {
      this.best = from;
      return climbs;
    }
    const levels = levelsOf(this.#problem.axes[axis]) ?? [];
    const below = levels.findLastIndex((level) => level <= from.point[axis] + INSIDE);
    const nowHeld = [...held, axis];
    let left = climbs;
    const side = (
      index: number,
      step: number,
    ): { index: number; step: number; summit: Summit }[] => {
      if (!(index in levels) || left-- <= 0) return [];
      const summit = climbSlice(
        this.#problem,
        this.#stages,
        from.point.with(axis, levels[index]),
        nowHeld,
      );
      return summit ? [{ index, step, summit }] : [];
    };
    for (let open = [...side(below, -1), ...side(below + 1, 1)]; open.length > 0;) {
      const [{ index, step, summit }, ...others] = open.sort(
        (a, b) => b.summit.height - a.summit.height,
      );
      if (this.best && summit.height <= this.best.height) break;
      left = this.descend(summit, nowHeld, left);
      open = [...others, ...side(index + step, step)];
    }
    return left;
  }
}
