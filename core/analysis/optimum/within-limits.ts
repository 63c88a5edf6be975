// The best settings among those that meet the limits with the chance that was asked for.
import { levelsOf, type Axis } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Point, Points } from '../../region/points.ts';
import { marginOf, roomOf, surplusOf, type Limits } from '../predictor/chance.ts';
import { judging, type Height } from './desirability.ts';
import { noneOnSteps, summitsOf } from './highest.ts';
import { bestOfLattice, LevelSearch, nearestLevel, steppedAxes } from './on-levels.ts';
import { climbSlice, type Summit } from './slice.ts';

type At = Height['at'];

/** In log odds: how far inside the limits each climb in turn feels them. */
const SOFTNESSES = [0.3, 0.03, 3e-3, 3e-4];
/** A climb ends inside the limits unless a unit of log odds is worth this much height. */
const PRICE = 2;
/** In coded units, for slopes by differences. */
const NUDGE = 1e-7;
const CLIMBS_ON_LEVELS = 120;
/** The points on the steps around a summit that are all tried. */
const NEARBY = 4000;
const MOST_SUMMITS = 4;
/** Of the climbs from many starts, and of those that hold a factor at each of its levels. */
const STEPS = { screening: 15, onLevels: 10 };

function withDifferences({ axes }: Problem, at: At): Height {
  const moved = new Float64Array(axes.length);
  return {
    at,
    withGradient(point, gradient) {
      const height = at(point);
      moved.set(point);
      axes.forEach(({ kind }, i) => {
        moved[i] += NUDGE;
        gradient[i] = kind === 'categorical' ? 0 : (at(moved) - height) / NUDGE;
        moved[i] = point[i];
      });
      return height;
    },
  };
}

/** From 0 to 1, rising with a margin of any size. */
function squashed(margin: number): number {
  return 0.5 + Math.atan(Math.asinh(margin) / 4) / Math.PI;
}

/** Vanishes well inside a limit, and rises ever faster outside it. */
function penalty(margin: number, softness: number): number {
  const depth = margin / softness;
  return PRICE * softness * (depth > 0 ? Math.exp(-depth) : 1 - depth + depth ** 2 / 2);
}

/** Climbs `gains`, each from 0 to about 1, while no margin is below 0. Only such points end above 1. */
function stagesWithin(problem: Problem, gains: readonly At[], margins: readonly At[]): Height[] {
  const gain = gains[gains.length - 1];
  const softened = (softness: number, stage: number): Height =>
    withDifferences(
      problem,
      (point) =>
        (1 + (gains.at(stage) ?? gain)(point)) /
        margins.reduce((sum, own) => sum + penalty(own(point), softness), 1),
    );
  return [
    ...(margins.length > 0 ? SOFTNESSES : [0]).map(softened),
    judging((point) => {
      const margin = margins.reduce((least, own) => Math.min(least, own(point)), 0);
      return margin < 0 ? squashed(margin) : 1 + gain(point);
    }),
  ];
}

/** The problem with only those of its levels that lie nearest to a point. */
function around(problem: Problem, point: Point): Problem {
  const count = Math.max(1, Math.floor(NEARBY ** (1 / steppedAxes(problem).length)));
  const axes = problem.axes.map((axis, i): Axis => {
    const distance = (level: number): number => Math.abs(level - point[i]);
    const levels = levelsOf(axis)?.toSorted((a, b) => distance(a) - distance(b));
    if (axis.kind !== 'categorical') return { ...axis, levels: levels?.slice(0, count) ?? null };
    return { kind: 'numeric', levels: [point[i]] };
  });
  return { ...problem, axes };
}

/** On the steps. Only the first stage climbs from many starts, since a chance is dear to compute. */
function highestOf(problem: Problem, stages: readonly Height[], starts: Points): Summit[] {
  const last = stages[stages.length - 1];
  const isNear = (a: Point, b: Point): boolean => a.every((x, i) => Math.abs(x - b[i]) < 0.3);
  const summits = summitsOf(problem, [{ ...stages[0], steps: STEPS.screening }], starts)
    .filter(({ point }, n, all) => !all.slice(0, n).some((other) => isNear(point, other.point)))
    .slice(0, MOST_SUMMITS)
    .flatMap(({ point }) => climbSlice(problem, stages, point) ?? [])
    .sort((a, b) => b.height - a.height);
  if (steppedAxes(problem).length === 0) return summits;
  const listed = bestOfLattice(problem, last, NEARBY * MOST_SUMMITS);
  if (listed !== undefined) return listed ? [listed] : [];
  const search = new LevelSearch(
    problem,
    stages.map((stage) => ({ steps: STEPS.onLevels, ...stage })),
  );
  let climbs = CLIMBS_ON_LEVELS;
  for (const summit of summits) {
    if (search.best && summit.height <= search.best.height) break;
    const near = bestOfLattice(around(problem, summit.point), last, NEARBY);
    if (near && near.height > (search.best?.height ?? 0)) search.best = near;
    climbs = Math.max(search.descend(summit, [], climbs), 2 * summit.point.length);
  }
  const { best } = search;
  if (!best) return [];
  const finished = climbSlice(problem, stages, best.point, steppedAxes(problem));
  return [finished && finished.height > best.height ? finished : best];
}

/** With each factor that makes no difference at its centre. */
function centred(problem: Problem, height: Height, { point, height: top }: Summit): Point {
  return problem.axes.reduce<Point>((best, { kind }, axis) => {
    if (kind !== 'numeric') return best;
    const moved = best.with(axis, nearestLevel(problem, axis, 0));
    const isInside = climbSlice(problem, [height], moved, [...moved.keys()]) !== null;
    return isInside && height.at(moved) >= top - 1e-12 ? moved : best;
  }, point);
}

function roomsOf({ plain }: Limits): At[] {
  return plain.map((one) => (point) => roomOf(one, point));
}

/** Where the chance is highest; or, if no response has one, where there is most room. */
export function safestOf(problem: Problem, limits: Limits, starts: Points): Point {
  const rooms = roomsOf(limits);
  const leastRoom: At = (point) =>
    1 / rooms.reduce((sum, room) => sum + Math.exp(-Math.asinh(room(point))), 1);
  const stages =
    limits.noisy.length > 0
      ? stagesWithin(problem, [(point) => squashed(surplusOf(limits, point))], rooms)
      : stagesWithin(problem, [leastRoom], rooms);
  const top = highestOf(problem, stages, starts).at(0);
  if (!top) throw noneOnSteps();
  return centred(problem, stages[stages.length - 1], top);
}

/** `safest` meets the limits, and so does the result. */
export function bestWithin(
  problem: Problem,
  limits: Limits,
  desirabilities: readonly Height[],
  starts: Points,
  safest: Point,
): Point {
  const margins = [...roomsOf(limits), (point: ArrayLike<number>) => surplusOf(limits, point)];
  const gains = desirabilities.map(
    (own): At =>
      (point) =>
        own.at(point),
  );
  const stages = stagesWithin(problem, gains, margins);
  const top = highestOf(problem, stages, [safest, ...starts]).at(0);
  if (!top || marginOf(limits, top.point) < 0) return safest;
  return centred(problem, stages[stages.length - 1], top);
}
