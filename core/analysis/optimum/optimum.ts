import type { Problem } from '../../problem/problem.ts';
import { Refusal } from '../../refusal.ts';
import type { Point, Points } from '../../region/points.ts';
import { extremesOf } from '../../sheets/coding.ts';
import { SCALE_NOUNS } from '../../study/scales.ts';
import { quote } from '../../words.ts';
import type { Goal } from '../answer.ts';
import { settableEnds } from '../ends.ts';
import type { ResponseSurface } from '../surface.ts';
import { stagesOf, type Wish } from './desirability.ts';
import { highest, startsOf, summitsOf } from './highest.ts';
import { ridgeOf, type Ridge } from './ridge.ts';

export interface Pursuit {
  readonly goal: Goal;
  readonly surface: ResponseSurface;
}

export interface Optimum {
  readonly point: Point;
  readonly desirability: number;
  readonly ridge: Ridge | null;
}

const TARGETS = { log: 'above 0', sqrt: '0 or more', logit: 'between none and all' };

/** From the worst run to the best one, or to the target. */
function wishOf({ goal, surface }: Pursuit): Wish {
  const { values, scale } = surface.sample;
  const { low, high } = extremesOf(values);
  if (goal.aim !== 'target') {
    const direction = goal.aim === 'maximise' ? 1 : -1;
    return { surface, direction, ideal: direction > 0 ? high : low, width: high - low };
  }
  const ideal = scale.to(goal.target);
  if (scale.name !== 'plain' && !Number.isFinite(ideal))
    throw new Refusal(
      `The ${SCALE_NOUNS[scale.name]} of ${quote(goal.response)} is fitted, so its target must be ${TARGETS[scale.name]}.`,
    );
  return { surface, direction: 0, ideal, width: Math.max(ideal - low, high - ideal) };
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

export function optimumOf(whole: Problem, pursuits: readonly Pursuit[]): Optimum {
  const problem = withoutFalsePeaks(whole, pursuits);
  const starts = startsOf(problem);
  const wishes = pursuits
    .map(wishOf)
    .map((wish) => (pursuits.length > 1 ? stretched(problem, wish, starts) : wish));
  const stages = stagesOf(wishes);
  const { basis, regression } = pursuits[0].surface;
  const variance = (point: Point): number => Math.hypot(...regression.whiten(basis.rowOf(point)));
  const { point, height } = highest(problem, stages, starts, variance);
  return { point, desirability: height, ridge: ridgeOf(problem, wishes, stages, point) };
}
