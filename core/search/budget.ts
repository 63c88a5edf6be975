// A budget is counted in work, not seconds, so that equal options give equal designs, however busy the machine.
import type { Criterion } from '../criteria/criterion.ts';
import { MAX_CERTIFIED_FACTORS } from '../criteria/maximum/cube-maximum.ts';
import type { Problem } from '../problem/problem.ts';
import { countQuadraticTerms } from '../problem/terms.ts';
import type { QuadraticTask } from './quadratic-task.ts';
import type { Task } from './task.ts';

/** What the cost of a search depends on. */
interface Size {
  readonly factors: number;
  readonly runs: number;
  readonly criterion: Criterion;
  /** The full quadratic, if there is none. */
  readonly problem?: Problem;
}

/** Work is counted in the kernels' multiply-adds. `npm run bench -- limits` checks this rate. */
export const WORK_PER_SECOND = 3e9;

/** The closing polish may take this share of the work before it. */
const POLISH_SHARE = 0.2;

/**
 * No default search takes more, so that the largest ends within 15 s, closing included. Keeping
 * runs and probes inside cuts takes time that is not counted as work. Measured.
 */
const MOST_SECONDS = {
  cube: { smooth: 11.5, G: 10 },
  ball: { smooth: 11.5, G: 10 },
  cut: { smooth: 8, G: 5.5 },
};
/** Under G on the largest cube that is certified, where the closing proof alone can take 6 s. */
const MOST_SECONDS_BEFORE_PROOF = 6.5;
/** The catalog's largest model. Past it the best designs are far harder to find. */
const MOST_CATALOG_TERMS = 28;

/** The work of a hybrid search at effort 1. The powers are measured. */
export function defaultWork({ factors, runs, criterion, problem }: Size): number {
  // G looks at 3^k points, whatever the model.
  const own = criterion === 'G' ? undefined : problem?.model.terms.length;
  const terms = Math.max(own ?? countQuadraticTerms(factors), 2 * factors + 1);
  const size = terms ** 1.5 * Math.sqrt(Math.max(runs, terms)) * (factors < 3 ? 1 : 2);
  const seconds = (size / 1000) * Math.max(1, terms / MOST_CATALOG_TERMS) ** 4;
  const kind = problem?.region.kind ?? 'cube';
  if (criterion !== 'G') return WORK_PER_SECOND * Math.min(MOST_SECONDS[kind].smooth, seconds);
  const hasLongProof = factors === MAX_CERTIFIED_FACTORS && kind === 'cube';
  const most = hasLongProof ? MOST_SECONDS_BEFORE_PROOF : MOST_SECONDS[kind].G;
  return WORK_PER_SECOND * Math.min(most, 3 * seconds);
}

/** A tabu walk grows with the work before it, so that no short search is held up, nor a stop for long. */
export function walkWork(task: QuadraticTask, spent: number): number {
  const left = task.effort * defaultWork(task) - spent;
  return Math.min(0.4 * spent, left, 0.7 * WORK_PER_SECOND);
}

/** A search that was stopped is being waited for, so its polish is brief. */
export function polishWork(spent: number, stopped: boolean): number {
  const work = Math.max(0.05 * WORK_PER_SECOND, POLISH_SHARE * spent);
  return stopped ? Math.min(work, 0.1 * WORK_PER_SECOND) : work;
}

/** About what it takes to find the worst prediction of a design made for G. */
export function certificationWork(factors: number): number {
  return 2e4 * 5 ** Math.min(factors, MAX_CERTIFIED_FACTORS);
}

/** About how long it takes to score the design found. Only one made for G has many equal peaks. */
export function closingSeconds({ problem, criterion }: Task): number {
  return criterion === 'G' ? certificationWork(problem.axes.length) / WORK_PER_SECOND : 0;
}

/** About how long a hybrid search takes on one core. */
export function estimateSeconds(cell: Size, effort: number): number {
  const work = effort * defaultWork(cell) * (cell.criterion === 'G' ? 1 + POLISH_SHARE : 1);
  // The fewer the terms, the more of the time goes between the kernels.
  const overhead = 1 + 8 / countQuadraticTerms(cell.factors);
  return (overhead * (work + certificationWork(cell.factors))) / WORK_PER_SECOND;
}

const PAPER_GENERATIONS = [12_000, 18_000, 21_000];

/** The generations of the paper's method at effort 1. */
export function paperGenerations(factors: number): number {
  return PAPER_GENERATIONS[Math.min(factors, PAPER_GENERATIONS.length) - 1];
}

/** About how long the paper's method takes on one core. Its closing search varies widely. */
export function estimatePaperSeconds({ factors, runs, criterion }: Size, effort: number): number {
  const terms = countQuadraticTerms(factors);
  const genes = runs * factors;
  const inversion = (terms ** 2 * (runs + 2 * terms)) / WORK_PER_SECOND;
  const fiveLevels = criterion === 'G' ? (1.5 * 5 ** factors * terms ** 2) / WORK_PER_SECOND : 0;
  const offspring = 3e-6 + 1e-7 * genes + inversion + fiveLevels;
  // Whatever the effort, the closing grid search makes so many moves for each gene, each so long.
  const closing =
    criterion === 'G' ? 10 * factors * 3e-4 * 2.4 ** factors : 80 * (5e-5 + 15 * inversion);
  // All but the two elites of sixteen have an offspring in each generation.
  return effort * paperGenerations(factors) * 14 * offspring + genes * closing;
}
