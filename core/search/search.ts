import type { Design } from '../catalog/catalog.ts';
import { scoreOf, valueOf } from '../criteria/values.ts';
import type { Points } from '../region/points.ts';
import { contains } from '../region/region.ts';
import { Refusal } from '../refusal.ts';
import { toPoints, withoutKept } from './genes.ts';
import { evolve, type Breeder, type Chromosome } from './genetic-algorithm.ts';
import { HYBRID_POPULATION, HybridBreeder } from './quadratic/breeder.ts';
import type { KernelFactory } from './kernels/kernels.ts';
import { Workspace } from './kernels/workspace.ts';
import type { SearchOptions } from './options.ts';
import { PAPER_POPULATION, PaperBreeder } from './paper/breeder.ts';
import { Random } from '../random.ts';
import { checkOptions, type Task } from './task.ts';
import { inCanonicalOrder, tidy } from './tidy.ts';

export interface Progress {
  /** How much of the budget is spent, from 0 to 1. */
  readonly share: number;
  /** The search's own figure for `points`. For G it is not yet certified. */
  readonly value: number;
  /** The best design so far: the same array until a better one is found. */
  readonly points: Points;
}

export interface SearchResult extends Design {
  /** Whether G is proven to be the maximum over the region, or is an estimate. */
  readonly certified: boolean;
  /** Whether the search was stopped before its budget was spent. */
  readonly cutShort: boolean;
  /** Which of the `starts` the design descends from, if any. */
  readonly start: number | null;
}

export interface SearchHooks {
  /** Asked often. Once it says yes, the search returns its best so far. */
  readonly shouldStop?: () => boolean;
  /** Called when the best design improves, and at each hundredth of the budget. */
  readonly onProgress?: (progress: Progress) => void;
}

/** How long `searchAsync` holds the event loop at a time. */
const SLICE_MILLISECONDS = 40;

/** Searches for the best design. Equal options give equal designs, unless it is stopped. */
export function search(options: SearchOptions, hooks: SearchHooks = {}): SearchResult {
  const steps = searchSteps(options, hooks);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** As `search`, but lets other work run. Aborting resolves with the best design so far. */
export async function searchAsync(
  options: SearchOptions,
  { signal, shouldStop, onProgress }: SearchHooks & { readonly signal?: AbortSignal } = {},
): Promise<SearchResult> {
  const steps = searchSteps(options, {
    shouldStop: () => signal?.aborted === true || shouldStop?.() === true,
    onProgress,
  });
  for (let pause = Date.now() + SLICE_MILLISECONDS; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (Date.now() < pause) continue;
    await new Promise((resume) => setTimeout(resume));
    pause = Date.now() + SLICE_MILLISECONDS;
  }
}

/** The search, pausing after each design that it evaluates. */
export function* searchSteps(
  options: SearchOptions,
  { shouldStop, onProgress }: SearchHooks,
  kernels?: KernelFactory,
): Generator<void, SearchResult> {
  const task = checkOptions(options);
  const random = new Random(task.seed);
  const space = new Workspace(task.problem.model, kernels);
  let cutShort = false;
  const isStopped = (): boolean => (cutShort ||= shouldStop?.() ?? false);
  const breeder: Breeder<Chromosome> =
    task.method === 'paper'
      ? new PaperBreeder(task, space, random, isStopped)
      : new HybridBreeder(task, space, random, isStopped);
  const size = task.population ?? (task.method === 'paper' ? PAPER_POPULATION : HYBRID_POPULATION);
  const generations = evolve(breeder, size, random, isStopped);

  let reported: Progress = { share: 0, value: 0, points: [] };
  for (;;) {
    const { done, value: fittest } = generations.next();
    if (done) return conclude(task, fittest, cutShort);
    const value = Math.exp(fittest.fitness);
    const share = Math.min(1, breeder.share);
    const improved = value > reported.value;
    if (onProgress && value > 0 && (improved || share >= reported.share + 0.01)) {
      const points = improved ? tidy(task, toPoints(fittest.genes, task.factors)) : reported.points;
      onProgress((reported = { share, value, points }));
    }
    yield;
  }
}

/** Whether these could be the new runs of a result, as they are. */
function areAllowed({ problem, runs, keep, levels }: Task, others: Points): boolean {
  const isOnLevel = (setting: number, factor: number): boolean =>
    levels[factor]?.some((level) => Math.abs(level - setting) < 1e-9) ?? true;
  return (
    keep.length + others.length === runs &&
    others.every((point) => contains(problem.region, point) && point.every(isOnLevel))
  );
}

/** The design found, unless a start is better as it stands. That is not rounded, which could cost. */
function conclude(task: Task, fittest: Chromosome, cutShort: boolean): SearchResult {
  const { factors, runs, criterion, problem } = task;
  const points = tidy(task, toPoints(fittest.genes, factors));
  let best = { points, ...scoreOf(points, problem), start: fittest.start };
  task.starts.forEach((given, start) => {
    const others = withoutKept(given, task.keep);
    if (!areAllowed(task, others)) return;
    const points = inCanonicalOrder(task, others);
    if (valueOf(points, criterion, problem) > best.values[criterion])
      best = { points, ...scoreOf(points, problem), start };
  });
  if (best.values[criterion] === 0) {
    const remedy = cutShort
      ? 'Let the search run longer.'
      : 'Allow more runs or more levels, or fit fewer terms.';
    throw new Refusal(`No design of ${runs} runs was found that can fit the model. ${remedy}`);
  }
  return { factors, runs, criterion, ...best, cutShort };
}
