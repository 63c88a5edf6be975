// How a search is split. With a budget of work the split depends on the task alone, so that a seed
// gives the same design on any number of cores.
import type { Axis } from '../problem/axes.ts';
import { workOf } from './breeders.ts';
import { areMany } from './local/places.ts';
import { isProspected } from './prospecting/tactics.ts';
import { asQuadraticTask } from './quadratic-task.ts';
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
/** Under G, prospecting learns too slowly which groups pay to be split any finer. */
const LEAST_PROSPECTING_EFFORT = 1;
const EXPLORING_SHARE = 0.8;

/**
 * A climb under G costs a hundred under D, so a large search makes too few to find a good basin.
 * It first searches under other criteria, for a share of its budget. Measured.
 */
const SCOUTING = { criteria: ['D', 'I', 'D', 'A'], share: 0.5 } as const;
const FEWEST_SCOUTED_FACTORS = { cube: 7, cut: 5, ball: 5 };
/**
 * On a large cube all depends on a regular design that is seldom found, and most readily under D.
 * These scouts have the seeds of the search for D, so they tend to find whatever it does.
 */
const SCOUTING_LARGE_CUBE = { criteria: ['D'], share: 0.75 } as const;
const LARGE_CUBE_FACTORS = 9;

/** What is spent on putting a design on many levels, on top of the search that ignores them. */
const SETTING_SHARE = 0.12;

/** A power of two, which shares out evenly among the usual numbers of cores. */
function countParts(task: Task, cores: number): number {
  if ('seconds' in task.budget) return task.method === 'paper' ? 1 : cores;
  const effort = effortOf(task);
  if (effort === Infinity) return 1;
  const least = isProspectedUnderG(task) ? LEAST_PROSPECTING_EFFORT : LEAST_PART_EFFORT;
  const most = Math.min((effort * workOf(task)) / LEAST_PART_WORK, effort / least);
  return 2 ** Math.floor(Math.log2(Math.max(1, Math.min(MOST_PARTS, most))));
}

/** The last round has one part. */
export function roundsOf(task: Task, cores: number): Round[] {
  const { budget, problem, criterion, method } = task;
  const isBounded = 'seconds' in budget || effortOf(task) < Infinity;
  const isTuned = isBounded && method === 'hybrid' && asQuadraticTask(task) !== null;
  const tasks = new Array<Task>(countParts(task, cores)).fill(task);
  const closing = { tasks: [task], share: 0, polish: 1 };

  // This is the very search that would be made without those levels, so rounding that is no better.
  const axes = problem.axes.map(withoutManyLevels);
  if (isTuned && axes.some((axis, i) => axis !== problem.axes[i])) {
    const continuous = roundsOf({ ...task, problem: { ...problem, axes } }, cores);
    return [...continuous, { tasks: [task], share: SETTING_SHARE, polish: SETTING_SHARE }];
  }
  if (isTuned && criterion === 'G' && axes.length >= FEWEST_SCOUTED_FACTORS[problem.region.kind]) {
    const isLargeCube = problem.region.kind === 'cube' && axes.length >= LARGE_CUBE_FACTORS;
    const { criteria, share } = isLargeCube ? SCOUTING_LARGE_CUBE : SCOUTING;
    const scouts = Array.from({ length: Math.max(tasks.length, 2) }, (_, part) => ({
      ...task,
      criterion: criteria[part % criteria.length],
    }));
    return [{ tasks: scouts, share, polish: 0 }, { tasks, share: 1 - share, polish: 0 }, closing];
  }
  if (tasks.length === 1) return [{ tasks, share: 1, polish: 1 }];
  return [
    { tasks, share: EXPLORING_SHARE, polish: 0 },
    { tasks, share: 1 - EXPLORING_SHARE, polish: 0 },
    closing,
  ];
}

function isProspectedUnderG(task: Task): boolean {
  const own = task.criterion === 'G' && task.method === 'hybrid' ? asQuadraticTask(task) : null;
  return own !== null && isProspected(own);
}

function withoutManyLevels(axis: Axis): Axis {
  return axis.kind === 'numeric' && areMany(axis.levels) ? { ...axis, levels: null } : axis;
}
