import type { Criterion } from '../criteria/criterion.ts';
import { standardProblem, type Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';

export const METHODS = ['hybrid', 'paper'] as const;
export type Method = (typeof METHODS)[number];

export const MAX_SEARCH_RUNS = 500;
export const MAX_SEARCH_CATEGORIES = 12;

/**
 * A multiple of the default work, where Infinity searches until it is stopped; or a number of
 * generations; or a time, which makes the result depend on the machine.
 */
export type Budget =
  { readonly effort: number } | { readonly generations: number } | { readonly seconds: number };

/** What to search for. It is plain data in coded units, and whoever makes it has checked it. */
export interface Task {
  readonly problem: Problem;
  /** The total, kept runs included. */
  readonly runs: number;
  readonly criterion: Criterion;
  /** Runs already made. They come first in the result, unchanged, and may lie outside the region. */
  readonly keep: Points;
  /**
   * Designs to start from, kept runs included. Runs are added or removed to make them fit; the
   * result is never worse than one that fits as it is.
   */
  readonly starts: readonly Points[];
  /** A whole number from 0 to 2^32 - 1. */
  readonly seed: number;
  readonly method: Method;
  readonly budget: Budget;
  /** An even number, at least 4; or null for the breeder's own. */
  readonly population: number | null;
  /** At least so many runs at the centre, kept ones included. */
  readonly centreRuns: number;
  /** At least so many degrees of freedom for pure error. */
  readonly replicates: number;
}

/** Fills in the defaults. */
export function taskOf({
  problem,
  runs,
  criterion,
  keep = [],
  starts = [],
  seed = 1,
  method = 'hybrid',
  budget = { effort: 1 },
  population = null,
  centreRuns = 0,
  replicates = 0,
}: Pick<Task, 'problem' | 'runs' | 'criterion'> & Partial<Task>): Task {
  const most = Math.max(
    ...problem.axes.map((axis) => (axis.kind === 'categorical' ? axis.count : 0)),
  );
  if (most > MAX_SEARCH_CATEGORIES) {
    throw new Refusal(
      `A factor has ${most} categories, and the limit for a search is ${MAX_SEARCH_CATEGORIES}. Such a design can be judged and fitted, but to plan runs, keep only the categories that matter most.`,
    );
  }
  const wanted = { problem, runs, criterion, keep, centreRuns, replicates };
  return { ...wanted, starts, seed, method, budget, population };
}

/** A task for the full quadratic on the cube. */
export function standardTask(
  { factors, runs, criterion }: Pick<Task, 'runs' | 'criterion'> & { readonly factors: number },
  others: Partial<Task> = {},
): Task {
  return taskOf({ problem: standardProblem(factors), runs, criterion, ...others });
}

/** Infinity where generations or the clock end the search. */
export function effortOf({ budget }: Task): number {
  return 'effort' in budget ? budget.effort : Infinity;
}

export function generationsOf({ budget }: Task): number | null {
  return 'generations' in budget ? budget.generations : null;
}
