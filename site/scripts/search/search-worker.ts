// Takes one request from the form to its answer. The searching is left to a pool, so it can be stopped.
import type { LinkedFinding } from '../../../core/library/links/found-link.ts';
import { settingsOf, type FoundDesign } from '../../../core/library/request/finish.ts';
import { prepare, type Prepared } from '../../../core/library/request/prepare.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import { restore } from '../../../core/library/request/restore.ts';
import { answer } from '../../../core/library/search.ts';
import { suggestRuns } from '../../../core/library/sizes/suggest.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Points } from '../../../core/region/points.ts';
import { degreesOfFreedomOf } from '../../../core/report/freedom.ts';
import { toFailure, type Failure } from '../worker-channel.ts';
import { workerPool } from './pool.ts';

/** A request, and the design that a link holds for it. Without one it is searched for. */
export interface Question {
  readonly request: OpenRequest;
  readonly linked?: LinkedFinding | null;
}

export interface Result {
  readonly found: FoundDesign;
  readonly problem: Problem;
  /** The degrees of freedom for error, within any groups. */
  readonly errorRuns: number;
}

export interface BestSoFar {
  readonly share: number;
  readonly value: number;
  /** In natural units; only when they have changed. */
  readonly settings?: Points;
}

export type Order = Question | 'stop';
/** A search begins by telling on how many cores. */
export type News = { readonly cores: number } | { readonly best: BestSoFar } | Result | Failure;

const stop = new AbortController();

function tell(news: News): void {
  postMessage(news);
}

function search(prepared: Prepared): Promise<FoundDesign> {
  const pool = workerPool();
  tell({ cores: pool.size });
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

async function run({ request, linked }: Question): Promise<Result> {
  const prepared = prepare({
    ...request,
    runs: request.runs ?? suggestRuns(request).suggested,
    groups: linked?.groups ?? request.groups,
  });
  const found = linked ? restore(prepared, linked) : await search(prepared);
  const { problem } = prepared.task;
  return { found, problem, errorRuns: degreesOfFreedomOf(problem, found.points).residual };
}

addEventListener('message', ({ data }: MessageEvent<Order>) => {
  if (data === 'stop') return stop.abort();
  run(data).then(tell, (error: unknown) => tell(toFailure(error)));
});
