// The global maximum: climbs from the best of many points, in every combination of categories.
import { axesOfKind, levelsOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { isInside, landmarksOf, spreadOver } from '../../problem/space.ts';
import { Refusal } from '../../refusal.ts';
import type { Point, Points } from '../../region/points.ts';
import { endsOf, withinEnds } from '../ends.ts';
import { middleOf } from '../lines.ts';
import type { Height } from './desirability.ts';
import { bestOfLattice, LevelSearch, nearestLevel, steppedAxes } from './on-levels.ts';
import { climbSlice, INSIDE, type Summit } from './slice.ts';

/** With these, no dense sample has beaten the result in the tests' random problems. */
const SCREENED = { landmarks: 1000, spread: 600 };
const CLIMBS = { highest: 12, scattered: 12, combinations: 150, onLevels: 2000 };
/** Heights that differ by less than this share are equal. */
const TIE = 1e-9;

export function startsOf(problem: Problem): Points {
  return [...spreadOver(problem, SCREENED.spread), ...landmarksOf(problem, SCREENED.landmarks)].map(
    (start) => withinEnds(problem, start),
  );
}

/** Climbs, and jumps to another category or to the end of a range wherever that is higher. */
function climbAndJump(problem: Problem, stages: readonly Height[], start: Point): Summit | null {
  const height = stages[stages.length - 1];
  let summit = climbSlice(problem, stages, start);
  while (summit) {
    let best = summit;
    problem.axes.forEach((axis, i) => {
      const { low, high } = endsOf(problem, i);
      for (const setting of axis.kind === 'categorical' ? (levelsOf(axis) ?? []) : [low, high]) {
        const point = best.point.with(i, setting);
        const own = height.at(point);
        if (own > best.height * (1 + TIE) && isInside(problem, point, INSIDE))
          best = { point, height: own };
      }
    });
    if (best === summit) break;
    const climbed = climbSlice(problem, stages, best.point);
    summit = climbed && climbed.height > best.height ? climbed : best;
  }
  return summit;
}

/** Local maxima, whatever the factors' steps, the highest first. */
export function summitsOf(problem: Problem, stages: readonly Height[], starts: Points): Summit[] {
  const ranked = starts
    .map((point) => ({ point, height: stages[0].at(point) }))
    .sort((a, b) => b.height - a.height)
    .map(({ point }) => point);
  const categorical = axesOfKind(problem.axes, 'categorical');
  const leaders = new Map<string, Point>();
  for (const point of ranked) {
    const key = categorical.map((i) => point[i]).join();
    if (!leaders.has(key) && leaders.size < CLIMBS.combinations) leaders.set(key, point);
  }
  const chosen = new Set([
    middleOf(problem),
    ...ranked.slice(0, CLIMBS.highest),
    ...leaders.values(),
    ...starts.slice(0, CLIMBS.scattered),
  ]);
  // A summit from before a jump to other categories may yet be the best once steps count.
  const keepsCategories = steppedAxes(problem).length > 0 ? [...leaders.values()] : [];
  return [
    ...[...chosen].map((start) => climbAndJump(problem, stages, start)),
    ...keepsCategories.map((start) => climbSlice(problem, stages, start)),
  ]
    .filter((summit) => summit !== null)
    .sort((a, b) => b.height - a.height);
}

function bestOnLevels(problem: Problem, stages: readonly Height[], starts: Points): Summit | null {
  const listed = bestOfLattice(problem, stages[stages.length - 1]);
  if (listed !== undefined) return listed;
  const search = new LevelSearch(problem, stages);
  const summits = summitsOf(problem, stages, starts);
  const distinct = new Map(summits.map((one) => [one.point.map((x) => x.toFixed(3)).join(), one]));
  let climbs = CLIMBS.onLevels;
  for (const summit of distinct.values()) {
    const share = Math.ceil(climbs / 2);
    climbs -= share - Math.max(0, search.descend(summit, [], share));
  }
  // Levels far apart can be best where no summit is near.
  const stepped = steppedAxes(problem);
  const snapped = starts
    .map((start) => start.map((x, i) => nearestLevel(problem, i, x)))
    .map((point) => ({ point, height: stages[0].at(point) }))
    .sort((a, b) => b.height - a.height);
  const perSetting = new Map(
    snapped
      .reverse()
      .map(({ point }) => [point.filter((_, i) => levelsOf(problem.axes[i])).join(), point]),
  );
  for (const point of [...perSetting.values()].slice(-CLIMBS.combinations)) {
    const summit = climbSlice(problem, stages, point, stepped);
    if (summit) search.descend(summit, stepped, 0);
  }
  return search.best;
}

export function noneOnSteps(): Refusal {
  return new Refusal(
    'No setting on the factors’ steps was found inside the region. Give finer steps, or loosen a constraint.',
  );
}

/** Of points that are equally high, that of the least `cost`, with idle factors at their centres. */
export function highest(
  problem: Problem,
  stages: readonly Height[],
  starts: Points,
  cost: (point: Point) => number,
): Summit {
  const summits =
    steppedAxes(problem).length > 0
      ? [bestOnLevels(problem, stages, starts)].filter((summit) => summit !== null)
      : summitsOf(problem, stages, starts);
  if (summits.length === 0) throw noneOnSteps();
  const isTop = (height: number): boolean => height >= summits[0].height * (1 - TIE);
  let [{ point }] = summits
    .filter(({ height }) => isTop(height))
    .sort((a, b) => cost(a.point) - cost(b.point));
  const height = stages[stages.length - 1];
  for (const axis of axesOfKind(problem.axes, 'numeric')) {
    const centred = point.with(axis, nearestLevel(problem, axis, 0));
    if (isTop(height.at(centred)) && isInside(problem, centred, INSIDE)) point = centred;
  }
  return { point, height: height.at(point) };
}
