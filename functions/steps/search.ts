import { FORMAT_VERSION, type Design } from '../../core/catalog/catalog.ts';
import { cellOf } from '../../core/catalog/cells.ts';
import { Refusal } from '../../core/refusal.ts';
import { search } from '../../core/search/search.ts';
import { standardTask } from '../../core/search/task.ts';
import type { Job } from '../jobs.ts';
import { resultKey } from '../results.ts';
import { chooseStarts, readStarts } from '../starts.ts';
import type { Store } from '../store/store.ts';

async function startsOf(store: Store, job: Job): Promise<Design[]> {
  if (!job.warm) return [];
  const { value, fault } = await readStarts(store, job);
  if (value) return chooseStarts(job, value);
  throw new Refusal(
    `The file of starting designs cannot be used (${fault}). Resume rebuild ${job.rebuild} to make it again.`,
  );
}

/** Searches and stores the result. When `shouldStop` says so, it stores its best so far. */
export async function runJob(
  store: Store,
  job: Job,
  shouldStop?: () => boolean,
): Promise<{ cutShort: boolean; value: number }> {
  const began = performance.now();
  const starts = await startsOf(store, job);
  const { seed, method, effort } = job;
  const { points, values, cutShort, start } = search(
    standardTask(job, {
      seed,
      method,
      budget: { effort },
      starts: starts.map((design) => design.points),
    }),
    { shouldStop },
  );
  const body = JSON.stringify({
    formatVersion: FORMAT_VERSION,
    job,
    design: { ...cellOf(job), points, values },
    startedFrom: start === null ? null : cellOf(starts[start]),
    cutShort,
    seconds: Math.round(performance.now() - began) / 1000,
  });
  // If a job runs twice, a run that was cut short must not replace one that finished.
  await (cutShort ? store.putIf(resultKey(job), body, null) : store.put(resultKey(job), body));
  return { cutShort, value: values[job.criterion] };
}
