import type { Context } from 'aws-lambda';
import * as z from 'zod';
import { Refusal } from '../../core/refusal.ts';
import { jobSchema } from '../jobs.ts';
import { windUpSeconds } from '../memory.ts';
import { runJob } from '../steps/search.ts';
import { bucketStore, readMemory } from './environment.ts';
import { log } from './log.ts';

export async function handler(
  event: unknown,
  context: Pick<Context, 'getRemainingTimeInMillis'>,
): Promise<{ cutShort: boolean }> {
  const { data: job, error } = jobSchema.safeParse(event);
  if (error) throw new Refusal(`The event is not a job. ${z.prettifyError(error)}`);
  const windUp = 1000 * windUpSeconds(readMemory());
  const deadline = performance.now() + context.getRemainingTimeInMillis() - windUp;
  const outcome = await runJob(bucketStore('DATA_BUCKET'), job, () => performance.now() > deadline);
  log(outcome.cutShort ? 'warn' : 'info', 'searched', { ...job, ...outcome });
  return { cutShort: outcome.cutShort };
}
