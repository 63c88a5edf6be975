import type { Criterion } from '../../criteria/criterion.ts';
import { valueOf } from '../../criteria/values.ts';
import { percent } from '../../words.ts';
import type { RequestOptions } from './request.ts';

/** The values that a search's result is set against; 0 if absent, or unable to fit the model. */
export interface Baselines {
  readonly start: number;
  /** Of the kept runs together: their number times their value. */
  readonly keptPrecision: number;
}

export function baselinesOf(options: RequestOptions): Baselines {
  const { criterion, keep = [], starts: [start] = [] } = options;
  return {
    start: start ? valueOf(start, criterion, options) : 0,
    keptPrecision: keep.length > 0 ? keep.length * valueOf(keep, criterion, options) : 0,
  };
}

/** A value is per run, so it can fall as runs are added, while the design as a whole gains. */
export function describeAddedRuns(
  { keptPrecision }: Baselines,
  criterion: Criterion,
  runs: number,
  value: number,
): string | false {
  const cut = 100 * (1 - keptPrecision / (runs * value));
  return (
    keptPrecision > 0 && `By ${criterion}, the added runs cut the variance by ${percent(cut)}.`
  );
}
