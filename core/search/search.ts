import { courseOf, meetsGoal, type Batch, type SearchResult } from './course.ts';
import type { KernelFactory } from './kernels/kernels.ts';
import {
  partSteps,
  runToEnd,
  type Finding,
  type Part,
  type Progress,
  type SearchHooks,
} from './part.ts';
import type { Task } from './task.ts';

export type { SearchResult } from './course.ts';
export { searchPart, type Finding, type Part, type Progress } from './part.ts';

export interface AsyncHooks {
  /** Aborting ends the search with its best design so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Threads that answer parts with `searchPart`. */
export interface Pool {
  /** No more parts than this are run at once. */
  readonly size: number;
  /** Once `signal` aborts, it may resolve with the best so far, or reject. */
  run(part: Part, hooks: AsyncHooks): Promise<Finding>;
}

/** How long a search on the calling thread holds the event loop at a time. */
const SLICE_MILLISECONDS = 40;

/** Searches for the best design. Equal tasks give equal designs, unless it is stopped. */
export function search(task: Task, hooks: SearchHooks = {}): SearchResult {
  return runToEnd(searchSteps(task, hooks));
}

/** As `search`, but lets other work run. A pool makes it quicker, and gives the same design. */
export async function searchAsync(
  task: Task,
  { signal, onProgress, pool }: AsyncHooks & { readonly pool?: Pool } = {},
): Promise<SearchResult> {
  if (pool) {
    const course = courseOf(task, pool.size, onProgress);
    let step = course.next();
    while (!step.done) step = course.next(await runInPool(step.value, pool, signal));
    return step.value;
  }
  const steps = searchSteps(task, { shouldStop: () => signal?.aborted === true, onProgress });
  for (let pause = Date.now() + SLICE_MILLISECONDS; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (Date.now() < pause) continue;
    await new Promise((resume) => setTimeout(resume));
    pause = Date.now() + SLICE_MILLISECONDS;
  }
}

/** The search on one thread, pausing after each design that it evaluates. */
export function* searchSteps(
  task: Task,
  { shouldStop, onProgress }: SearchHooks,
  kernels?: KernelFactory,
): Generator<void, SearchResult> {
  const course = courseOf(task, 1, onProgress);
  let isStopped = false;
  const stop = (): boolean => (isStopped ||= shouldStop?.() ?? false);
  let step = course.next();
  while (!step.done) {
    const findings: Finding[] = [];
    for (const [index, part] of step.value.parts.entries()) {
      const hooks = { shouldStop: stop, onProgress: step.value.onProgress?.bind(null, index) };
      findings.push(yield* partSteps(part, hooks, kernels));
      if (findings[index].cutShort && stop()) break;
      if (meetsGoal(part, findings[index])) break;
    }
    step = course.next(findings);
  }
  return step.value;
}

/** A part that an abort ends is answered by the best design that it had reported. */
async function runInPool(
  { parts, onProgress }: Batch,
  pool: Pool,
  signal?: AbortSignal,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  let [next, isOver] = [0, false];

  async function run(index: number): Promise<Finding> {
    const part = parts[index];
    let best: Progress = { share: 0, value: 0, points: [] };
    const note = (progress: Progress): void => {
      best = progress;
      onProgress?.(index, progress);
    };
    try {
      if (!signal?.aborted) return await pool.run(part, { signal, onProgress: note });
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
    const { points, value } = best;
    if (!part.isLast) return { points, value, start: null, cutShort: true, answer: null };
    // A busy worker hears no message, so it was ended, and another finishes what it had found.
    const starts = value > 0 ? [points] : part.task.starts;
    const finished = await pool.run(
      { ...part, task: { ...part.task, starts, budget: { seconds: 0 } } },
      {},
    );
    return { ...finished, start: value > 0 ? null : finished.start, cutShort: true };
  }

  async function work(): Promise<void> {
    while (next < parts.length && !isOver) {
      const index = next++;
      findings[index] = await run(index);
      isOver ||= meetsGoal(parts[index], findings[index]);
    }
  }

  await Promise.all(Array.from({ length: Math.min(pool.size, parts.length) }, work));
  return findings;
}
