import type { Pool } from '../../../core/library/parts.ts';
import { fromFailure } from '../worker-channel.ts';
import type { PartNews } from './part-worker.ts';

const MOST_WORKERS = 8;

/** Past two cores, one is left to the page. */
function countWorkers(): number {
  const cores = navigator.hardwareConcurrency || 2;
  return Math.min(MOST_WORKERS, cores > 2 ? cores - 1 : cores);
}

/** A worker for each core. They end when the pool is closed, or with the worker that made it. */
export function workerPool(): Pool & { close(): void } {
  const idle: Worker[] = [];
  return {
    size: countWorkers(),
    close: () => idle.splice(0).forEach((worker) => worker.terminate()),
    async run(part, { signal, onProgress }) {
      signal?.throwIfAborted();
      const worker =
        idle.pop() ?? new Worker(new URL('./part-worker.ts', import.meta.url), { type: 'module' });
      const ended = new AbortController();
      try {
        return await new Promise((resolve, reject) => {
          // A busy worker hears no message, so it is stopped by being ended.
          signal?.addEventListener('abort', () => reject(signal.reason as Error), ended);
          worker.onerror = () =>
            reject(new Error('The search did not load. Check the connection and try again.'));
          worker.onmessage = ({ data }: MessageEvent<PartNews>) => {
            if ('progress' in data) return onProgress?.(data.progress);
            if (!('finding' in data)) return reject(fromFailure(data));
            idle.push(worker);
            resolve(data.finding);
          };
          worker.postMessage(part);
        });
      } catch (error) {
        worker.terminate();
        throw error;
      } finally {
        ended.abort();
      }
    },
  };
}
