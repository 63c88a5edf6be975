import { countColumns } from '../../problem/basis.ts';
import { WORK_PER_SECOND } from '../budget.ts';
import type { Task } from '../task.ts';

/** One design is improved for no longer at a time, so that progress is reported and a stop is heard. */
export const STEP_WORK = 0.4 * WORK_PER_SECOND;

/**
 * Seconds for each unit of size, p^1.5 √N, and their limit: measured, to settle the usual problems
 * within a wait of a few seconds, and to let the largest end well within half a minute.
 */
const USUAL = { rate: 1 / 170, most: 2.5 };
const LARGE = { rate: 1 / 500, most: 15 };
/** Measured: in a mixture or a cut region of more axes, finding a move costs more than weighing it. */
const CHEAP_AXES = 2.5;
/** A model with more columns takes most of the default work to bring one design to an optimum. */
const MOST_DIVISIBLE_COLUMNS = 50;

/** The work of the general engine at effort 1. */
export function generalWork({ problem, runs }: Task): number {
  const size = countColumns(problem) ** 1.5 * Math.sqrt(runs);
  const chords = problem.region.kind === 'cube' ? 1 : Math.max(1, problem.axes.length / CHEAP_AXES);
  const usual = Math.min(USUAL.most, USUAL.rate * size * chords);
  return WORK_PER_SECOND * Math.max(usual, Math.min(LARGE.most, LARGE.rate * size));
}

/** The same, or 0 for a search that would lose by being split into parts. */
export function divisibleWork(task: Task): number {
  return countColumns(task.problem) <= MOST_DIVISIBLE_COLUMNS ? generalWork(task) : 0;
}
