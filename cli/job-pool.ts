import { setTimeout as sleep } from 'node:timers/promises';
import pMap from 'p-map';
import { Tinypool } from 'tinypool';
import { jobSeconds } from '../functions/cost.ts';
import type { Job } from '../functions/jobs.ts';
import { LOCATIONS } from './locations.ts';
import { startProgress } from './progress.ts';
import type { Task } from './worker.ts';

const ATTEMPTS = 3;
const FIRST_BACKOFF_MS = 200;

export interface Failure {
  readonly job: Job;
  readonly error: unknown;
}

async function withRetries(attempt: () => Promise<unknown>): Promise<void> {
  for (let tried = 1; ; tried++) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (tried === ATTEMPTS) throw error;
      await sleep(Math.random() * FIRST_BACKOFF_MS * 2 ** tried);
    }
  }
}

function secondsOf(job: Job): number {
  return jobSeconds(job, { effort: job.effort, method: job.method });
}

/** Runs jobs on worker threads, as the Distributed Map runs them on Lambdas. */
export async function runJobs(
  jobs: readonly Job[],
  place: string,
  workers: number,
): Promise<Failure[]> {
  if (jobs.length === 0) return [];
  const failures: Failure[] = [];
  const threads = Math.min(workers, jobs.length);
  const filename = LOCATIONS.worker.href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  const totalSeconds = jobs.reduce((sum, job) => sum + secondsOf(job), 0);
  const progress = startProgress();
  let [done, doneSeconds] = [0, 0];

  async function run(job: Job): Promise<void> {
    try {
      await withRetries(() => pool.run({ place, job } satisfies Task));
    } catch (error) {
      failures.push({ job, error });
    }
    doneSeconds += secondsOf(job);
    progress.update(doneSeconds / totalSeconds, `${++done} of ${jobs.length} jobs`);
  }

  try {
    // Longest first, so that no core is left with a long job at the end.
    const queue = jobs.toSorted((a, b) => secondsOf(b) - secondsOf(a));
    await pMap(queue, run, { concurrency: threads });
    return failures;
  } finally {
    progress.stop();
    await pool.destroy();
  }
}
