// Designs that are at hand before any search, and whether they would do as they stand.
import { levelsOf } from '../problem/axes.ts';
import { centreOf, isInside } from '../problem/space.ts';
import type { Point, Points } from '../region/points.ts';
import { constructedStarts } from './constructions/starts.ts';
import { isSameRun, withoutKept } from './genes.ts';
import type { Task } from './task.ts';
import { inCanonicalOrder } from './tidy.ts';

/** The centre runs that must join these runs to give the task its number. */
export function missingCentreRuns({ problem, centreRuns }: Task, points: Points): Points {
  if (centreRuns === 0) return [];
  const present = points.filter((point) => isSameRun(point, centreOf(problem, point))).length;
  return Array.from({ length: Math.max(0, centreRuns - present) }, () => centreOf(problem));
}

/** Classical designs that suit the task, and the only design there is if no run is left to choose. */
export function constructedFor(task: Task): Points[] {
  const { problem, runs, keep, method } = task;
  const fixed = [...keep, ...missingCentreRuns(task, keep)];
  if (fixed.length === runs) return [fixed];
  if (keep.length > 0 || method === 'paper') return [];
  return constructedStarts(problem, runs - fixed.length).map((start) => [...fixed, ...start]);
}

/** The design in the order of a result, if it meets the task as it is. Groups are a breeder's to fill. */
export function asItStands(task: Task, design: Points): Points | null {
  const { problem, runs, keep, replicates } = task;
  const others = withoutKept(design, keep);
  const points = inCanonicalOrder(keep, others);
  const levels = problem.axes.map(levelsOf);
  const isOnLevels = (point: Point): boolean =>
    point.every((x, i) => levels[i]?.some((level) => isSameRun([level], [x])) ?? true);
  const fits =
    problem.groups === null &&
    points.length === runs &&
    withoutKept(others, missingCentreRuns(task, keep)).every(
      (point) => isInside(problem, point) && isOnLevels(point),
    ) &&
    missingCentreRuns(task, points).length === 0 &&
    runs - new Set(points.map(String)).size >= replicates;
  return fits ? points : null;
}
