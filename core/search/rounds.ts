// How a search is split. With a budget of work the split depends on the task alone, so that a seed
// gives the same design on any number of cores.
import { workOf } from './breeders.ts';
import { effortOf, type Task } from './task.ts';

/** Parts that can run side by side. They start from what the round before has found. */
export interface Round {
  /** What each part searches, but for its seed, starts and budget. */
  readonly tasks: readonly Task[];
  /** Of the search's budget, for all its parts together. */
  readonly share: number;
  /** The share of the budget to which each part's closing polish is sized. */
  readonly polish: number;
}

const MOST_PARTS = 8;
/** About a second's work, so that starting a thread costs little beside it. */
const LEAST_PART_WORK = 4e9;
/** A part with less of the default effort would end before a large problem's first good design. */
const LEAST_PART_EFFORT = 1 / 4;
const EXPLORING_SHARE = 0.7;

/** A power of two, which shares out evenly among the usual numbers of cores. */
function countParts(task: Task, cores: number): number {
  if ('seconds' in task.budget) return task.method === 'paper' ? 1 : cores;
  const effort = effortOf(task);
  if (effort === Infinity) return 1;
  const most = Math.min((effort * workOf(task)) / LEAST_PART_WORK, effort / LEAST_PART_EFFORT);
  return 2 ** Math.floor(Math.log2(Math.max(1, Math.min(MOST_PARTS, most))));
}

/** The last round has one part. */
export function roundsOf(task: Task, cores: number): Round[] {
  const tasks = new Array<Task>(countParts(task, cores)).fill(task);
  if (tasks.length === 1) return [{ tasks, share: 1, polish: 1 }];
  return [
    { tasks, share: EXPLORING_SHARE, polish: 0 },
    { tasks, share: 1 - EXPLORING_SHARE, polish: 0 },
    { tasks: [task], share: 0, polish: 1 },
  ];
}
