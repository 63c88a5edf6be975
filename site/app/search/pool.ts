import type { Pool } from '../../../core/library/parts.ts';
import { connect } from '../workers.ts';
import type { Tasks } from './part-worker.ts';

const MOST_WORKERS = 8;

/** A worker for each core. They end when the pool is closed, or with the worker that made it. */
export function workerPool(): Pool & { close(): void } {
  const ask = connect<Tasks>(
    () => new Worker(new URL('./part-worker.ts', import.meta.url), { type: 'module' }),
    'end',
  );
  // Past two cores, one is left to the page.
  const cores = navigator.hardwareConcurrency || 2;
  return {
    size: Math.min(MOST_WORKERS, cores > 2 ? cores - 1 : cores),
    run: (part, hooks) => ask('search', part, hooks),
    close: () => ask.close(),
  };
}
