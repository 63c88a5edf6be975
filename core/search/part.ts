// A part is the piece of a search that one thread runs: one genetic algorithm, from its own seed.
import type { Values } from '../criteria/criterion.ts';
import { scoreOf, valueOf } from '../criteria/values.ts';
import { Random } from '../random.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import { adopterFor, breederFor } from './breeders.ts';
import { evolve } from './genetic-algorithm.ts';
import { asItStands } from './given.ts';
import type { KernelFactory } from './kernels/kernels.ts';
import type { Task } from './task.ts';

/** Plain data, so that it can be posted to a worker. */
export interface Part {
  /** What this part searches. */
  readonly task: Task;
  /** The search that it is a part of. */
  readonly whole: Task;
  /** Whether `task` has another criterion than `whole`, or finer levels. */
  readonly standsIn: boolean;
  /** The value at which nothing is left to gain; null if none is known. */
  readonly goal: number | null;
  /** The effort to which the closing polish is sized: 0 for none, and null for the part's own. */
  readonly polish: number | null;
  /** Whether its design is the search's answer, and so is scored. */
  readonly isLast: boolean;
}

export interface Progress {
  /** How much of the budget is spent, from 0 to 1. */
  readonly share: number;
  /** The search's own figure for `points`. For G it is not yet certified. */
  readonly value: number;
  /** The best design so far: the same array until a better one is found. */
  readonly points: Points;
}

export interface Finding {
  readonly points: Points;
  /** The search's own figure; 0 if the design cannot fit the model. */
  readonly value: number;
  /** Which of the part's starts the design descends from, if any. */
  readonly start: number | null;
  /** Whether the part was stopped before its budget was spent. */
  readonly cutShort: boolean;
  /** From the last part only. */
  readonly answer: Answer | null;
}

export interface Answer {
  readonly points: Points;
  readonly values: Values;
  /** Whether G is proven to be the maximum over the region, or is an estimate. */
  readonly certified: boolean;
  /** Which of the whole search's starts this is, if one was better as it stood than what was found. */
  readonly given: number | null;
}

export interface SearchHooks {
  /** Asked often. Once it says yes, the search returns its best so far. */
  readonly shouldStop?: () => boolean;
  /** Called when the best design improves, and at each hundredth of the budget. */
  readonly onProgress?: (progress: Progress) => void;
}

export function runToEnd<Result>(steps: Generator<void, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function searchPart(part: Part, hooks: SearchHooks = {}): Finding {
  return runToEnd(partSteps(part, hooks));
}

/** The part, pausing after each design that it evaluates. */
export function* partSteps(
  { task, whole, standsIn, goal, polish, isLast }: Part,
  { shouldStop, onProgress }: SearchHooks,
  kernels?: KernelFactory,
): Generator<void, Finding> {
  const shareOfTime = clockOf(task);
  const random = new Random(task.seed);
  let cutShort = false;
  let value = 0;
  const isStopped = (): boolean => (cutShort ||= shareOfTime() >= 1 || (shouldStop?.() ?? false));
  const breeder = breederFor(task, random, isStopped, { polish, kernels });
  const isOver = (): boolean => value >= (goal ?? Infinity) || isStopped();
  const generations = evolve(breeder, task.population ?? breeder.population, random, isOver);

  const adopt = standsIn && onProgress ? adopterFor(whole) : null;
  let reported: Progress = { share: 0, value: 0, points: [] };
  for (let seen = 0; ;) {
    const { done, value: fittest } = generations.next();
    value = Math.exp(fittest.fitness);
    if (done) {
      const points = breeder.pointsOf(fittest.genes);
      const answer = isLast ? conclude(whole, points, cutShort) : null;
      if (task.criterion !== whole.criterion) value = adopterFor(whole)(points).value;
      return { points, value, start: fittest.start, cutShort, answer };
    }
    const share = Math.min(1, Math.max(breeder.share, shareOfTime()));
    const isDue = share >= reported.share + 0.01 || seen === 0;
    if (onProgress && value > 0 && (isDue || (value > seen && !adopt))) {
      const points = value > seen ? breeder.pointsOf(fittest.genes) : null;
      const next = points && (adopt?.(points) ?? { points, value });
      seen = value;
      reported = { ...(next && next.value > reported.value ? next : reported), share };
      if (reported.value > 0) onProgress(reported);
    }
    yield;
  }
}

/** Gives the share of the task's seconds that has passed; always 0 for another kind of budget. */
function clockOf({ budget }: Task): () => number {
  if (!('seconds' in budget)) return () => 0;
  const began = performance.now();
  return () => (budget.seconds > 0 ? (performance.now() - began) / 1000 / budget.seconds : 1);
}

/** The design found, unless a start is better as it stands. That is not rounded, which could cost. */
export function conclude(task: Task, found: Points, cutShort: boolean): Answer {
  const { runs, criterion, problem } = task;
  let best: Answer = { points: found, ...scoreOf(found, problem), given: null };
  task.starts.forEach((start, given) => {
    const points = asItStands(task, start);
    if (points && valueOf(points, criterion, problem) > best.values[criterion])
      best = { points, ...scoreOf(points, problem), given };
  });
  if (best.values[criterion] > 0) return best;
  const remedy = cutShort
    ? 'Let the search run longer.'
    : `Allow more runs${problem.groups ? ', other groups' : ''} or more levels, or fit fewer terms.`;
  throw new Refusal(`No design of ${runs} runs was found that can fit the model. ${remedy}`);
}
