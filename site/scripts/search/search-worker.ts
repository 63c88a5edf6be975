// Takes one request from the form to its answer. The searching is left to a pool, so it can be stopped.
import { settingsOf, type FoundDesign } from '../../../core/library/request/finish.ts';
import { valueOfStart } from '../../../core/library/request/notes.ts';
import { prepare } from '../../../core/library/request/prepare.ts';
import type { SearchRequest } from '../../../core/library/request/request.ts';
import { answer } from '../../../core/library/search.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Points } from '../../../core/region/points.ts';
import { toFailure, type Failure } from '../worker-channel.ts';
import { workerPool } from './pool.ts';

/** The request can be met, and its search begins. */
export interface Beginning {
  readonly problem: Problem;
  readonly warnings: readonly string[];
  /** The value of the design to improve, or 0. */
  readonly startValue: number;
  readonly cores: number;
}

export interface BestSoFar {
  readonly share: number;
  readonly value: number;
  /** In natural units; only when they have changed. */
  readonly settings?: Points;
}

export type Order = SearchRequest | 'stop';
export type News =
  | { readonly beginning: Beginning }
  | { readonly best: BestSoFar }
  | { readonly found: FoundDesign }
  | Failure;

const stop = new AbortController();

function tell(news: News): void {
  postMessage(news);
}

async function run(request: SearchRequest): Promise<FoundDesign> {
  const prepared = prepare(request);
  const { task, warnings } = prepared;
  const pool = workerPool();
  tell({
    beginning: {
      problem: task.problem,
      warnings,
      startValue: valueOfStart(task),
      cores: pool.size,
    },
  });
  let told: Points | undefined;
  return answer(prepared, {
    pool,
    signal: stop.signal,
    onProgress: ({ share, value, points }) => {
      const settings = points === told ? undefined : settingsOf(prepared, (told = points));
      tell({ best: { share, value, settings } });
    },
  });
}

addEventListener('message', ({ data }: MessageEvent<Order>) => {
  if (data === 'stop') return stop.abort();
  run(data).then(
    (found) => tell({ found }),
    (error: unknown) => tell(toFailure(error)),
  );
});
