import { sumOf } from '../../lists.ts';
import type { Problem } from '../../problem/problem.ts';
import { Refusal } from '../../refusal.ts';
import type { Point, Points } from '../../region/points.ts';
import { extremesOf } from '../../sheets/coding.ts';
import { SCALE_NOUNS } from '../../study/scales.ts';
import { quote } from '../../words.ts';
import type { Goal } from '../answer.ts';
import { settableEnds } from '../ends.ts';
import { marginOf, type Limits } from '../predictor/chance.ts';
import type { ResponseSurface } from '../surface.ts';
import { stagesOf, type Wish } from './desirability.ts';
import { highest, startsOf, summitsOf } from './highest.ts';
import { ridgeOf, type Ridge } from './ridge.ts';
import { bestWithin, safestOf } from './within-limits.ts';

export interface Pursuit {
  readonly goal: Goal;
  readonly surface: ResponseSurface;
}

export interface Optimum {
  readonly point: Point;
  /** Null unless goals are traded off. */
  readonly desirability: number | null;
  /** Null with limits, where the window says how far the settings may move. */
  readonly ridge: Ridge | null;
  /** Where the limits are likeliest to be met, if there are any. */
  readonly safest: Point | null;
  /** The limits rule out the point that is best for the goals. */
  readonly isHeldBack: boolean;
  /** Of the desirability at the point, in coded units. Null if no goal had a say. */
  readonly slopes: Point | null;
  /** The best point for each goal, if any had to give way. */
  readonly alone: readonly Point[];
}

const TARGETS = { log: 'above 0', sqrt: '0 or more', logit: 'between none and all' };

/** From the worst run to the best one, or to the target. */
function wishOf({ goal, surface }: Pursuit): Wish {
  const { values, scale } = surface.sample;
  const { low, high } = extremesOf(values);
  if (goal.aim !== 'target') {
    const direction = goal.aim === 'maximise' ? 1 : -1;
    return { surface, direction, weight: 1, ideal: direction > 0 ? high : low, width: high - low };
  }
  const ideal = scale.to(goal.target);
  if (scale.name !== 'plain' && !Number.isFinite(ideal))
    throw new Refusal(
      `The ${SCALE_NOUNS[scale.name]} of ${quote(goal.response)} is fitted, so its target must be ${TARGETS[scale.name]}.`,
    );
  return { surface, direction: 0, weight: 1, ideal, width: Math.max(ideal - low, high - ideal) };
}

/** Moves the top of the scale to the best that the region offers, so that no gain counts for nothing. */
function stretched(problem: Problem, wish: Wish, starts: Points): Wish {
  const { surface, direction, ideal, width } = wish;
  if (direction === 0) return wish;
  const [{ point }] = summitsOf(problem, stagesOf([wish]), starts);
  const top = surface.at(point);
  const gain = direction * (top - ideal);
  return gain > 0 ? { ...wish, ideal: top, width: width + gain } : wish;
}

/** A square that only stands for a bend in some factor says nothing of a peak in its own. */
function withoutFalsePeaks(problem: Problem, pursuits: readonly Pursuit[]): Problem {
  const bends = pursuits.flatMap(({ surface }) => surface.sample.design.bend ?? []);
  if (bends.length === 0) return problem;
  const axes = problem.axes.map((axis, i) => {
    if (!bends.includes(i)) return axis;
    const { low, high } = settableEnds(problem, i);
    return { ...axis, levels: [low, high] };
  });
  return { ...problem, axes };
}

/** With limits and no pursuits, or limits that cannot be met, it is the safest point. */
export function optimumOf(
  whole: Problem,
  pursuits: readonly Pursuit[],
  limits: Limits | null = null,
): Optimum {
  const problem = withoutFalsePeaks(whole, pursuits);
  const starts = startsOf(problem);
  const lone = pursuits.map(wishOf);
  const safest = limits && safestOf(problem, limits, starts);
  if (limits && safest && (pursuits.length === 0 || marginOf(limits, safest) < 0))
    return {
      point: safest,
      safest,
      desirability: null,
      ridge: null,
      slopes: null,
      isHeldBack: false,
      alone: [],
    };

  const isTraded = pursuits.length > 1;
  const weights = pursuits.map(({ goal }) => goal.weight ?? 1);
  const total = sumOf(weights);
  const wishes = isTraded
    ? lone.map((wish, i) => ({ ...stretched(problem, wish, starts), weight: weights[i] / total }))
    : lone;
  const stages = stagesOf(wishes);
  const { basis, regression } = pursuits[0].surface;
  const risk = (point: Point): number =>
    limits ? -marginOf(limits, point) : Math.hypot(...regression.whiten(basis.rowOf(point)));
  const topOf = (own: readonly Wish[]): Point =>
    highest(problem, stagesOf(own), starts, risk).point;
  const free = topOf(wishes);
  const isHeldBack = limits !== null && marginOf(limits, free) < 0;
  const point = isHeldBack && safest ? bestWithin(problem, limits, stages, starts, safest) : free;
  const slopes = new Float64Array(point.length);
  stages[0].withGradient(point, slopes);
  return {
    ...{ point, safest, isHeldBack, slopes: [...slopes] },
    desirability: isTraded ? Math.min(1, stages[stages.length - 1].at(point)) : null,
    ridge: limits ? null : ridgeOf(problem, wishes, stages, point),
    alone: isTraded ? lone.map((wish) => topOf([wish])) : isHeldBack ? [free] : [],
  };
}
