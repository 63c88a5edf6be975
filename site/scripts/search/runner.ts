import type { Task } from '../../../core/search/task.ts';
import type { Progress, SearchResult } from '../../../core/search/search.ts';
import { fromFailure } from '../worker-channel.ts';
import type { News, Order } from './search-worker.ts';

export interface RunnerHooks {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const MOST_WORKERS = 8;
/** Far apart, so that neighbouring seeds share no worker's search. */
const SEED_STRIDE = 0x9e3779b9;

/** Past two cores, one is left to the page. */
export function countWorkers(): number {
  const cores = navigator.hardwareConcurrency || 2;
  return Math.min(MOST_WORKERS, cores > 2 ? cores - 1 : cores);
}

/**
 * One search on each core, each with its own seed. Aborting resolves with the best design so far,
 * or rejects with the signal's reason if there is none yet.
 */
export async function searchInWorkers(
  options: Task,
  { signal, onProgress }: RunnerHooks = {},
): Promise<SearchResult> {
  const { criterion, seed = 1, starts = [] } = options;
  const shares = new Array<number>(countWorkers()).fill(0);
  let best: Progress | undefined;
  const outcomes = await Promise.allSettled(
    shares.map((_, worker) => {
      const own = worker === 0 ? seed : (seed + worker * SEED_STRIDE) >>> 0;
      return runWorker(
        { options: { ...options, seed: own }, stopAtOnce: false },
        {
          signal,
          onProgress: (progress) => {
            shares[worker] = progress.share;
            if (!best || progress.value > best.value) best = progress;
            onProgress?.({
              ...best,
              share: shares.reduce((sum, share) => sum + share) / shares.length,
            });
          },
        },
      );
    }),
  );

  const results = outcomes.flatMap((outcome) =>
    outcome.status === 'fulfilled' ? [outcome.value] : [],
  );
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure && signal?.aborted && best) {
    // A busy worker hears no message, so they were ended, and a new one scores what they had found.
    const scored = await runWorker({
      options: { ...options, starts: [...starts, best.points] },
      stopAtOnce: true,
    });
    return {
      ...scored,
      cutShort: true,
      start: scored.start === starts.length ? null : scored.start,
    };
  }
  if (results.length === 0) throw failure?.reason;
  return results.reduce((kept, next) =>
    next.values[criterion] > kept.values[criterion] ? next : kept,
  );
}

async function runWorker(
  order: Order,
  { signal, onProgress }: RunnerHooks = {},
): Promise<SearchResult> {
  signal?.throwIfAborted();
  const worker = new Worker(new URL('./search-worker.ts', import.meta.url), { type: 'module' });
  const ended = new AbortController();
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason as Error), {
        signal: ended.signal,
      });
      worker.onerror = () =>
        reject(new Error('The search did not load. Check the connection and try again.'));
      worker.onmessage = ({ data }: MessageEvent<News>) => {
        if ('progress' in data) onProgress?.(data.progress);
        else if ('result' in data) resolve(data.result);
        else reject(fromFailure(data));
      };
      worker.postMessage(order);
    });
  } finally {
    ended.abort();
    worker.terminate();
  }
}
