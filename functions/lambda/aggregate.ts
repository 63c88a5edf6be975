import { aggregate } from '../steps/aggregate.ts';
import { bucketStore, readMemory } from './environment.ts';
import { log } from './log.ts';

/** The report has them all. */
const MAX_LOGGED_FAILURES = 100;

/** Counts alone: a state's output is limited to 256 KiB. */
export interface AggregateOutput extends Record<
  'planned' | 'run' | 'failed' | 'cutShort' | 'improved' | 'gbSeconds',
  number
> {
  readonly id: string;
  readonly tooManyFailures: boolean;
}

export async function handler({ id }: { readonly id: string }): Promise<AggregateOutput> {
  const report = await aggregate(bucketStore('DATA_BUCKET'), id, readMemory());
  const { jobs, improved, leftOut, gbSeconds, tooManyFailures } = report;
  for (const failure of leftOut.slice(0, MAX_LOGGED_FAILURES))
    log('warn', 'left out', { id, ...failure });
  for (const improvement of improved) log('info', 'improved', { id, ...improvement });
  const output = { id, ...jobs, improved: improved.length, gbSeconds, tooManyFailures };
  log(tooManyFailures ? 'warn' : 'info', 'aggregated', output);
  return output;
}
