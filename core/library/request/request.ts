import type { Criterion } from '../../criteria/criterion.ts';
import type { Factor } from '../../problem/factor.ts';
import type { ProblemText } from '../../problem/parse-problem.ts';
import type { Points } from '../../region/points.ts';
import type { Method } from '../../search/task.ts';
import type { GroupOptions } from '../problem.ts';

/** A search as its user puts it, in their names and units. It is plain data. */
export interface SearchRequest extends ProblemText, GroupOptions {
  readonly factors: readonly Factor[];
  /** The total, kept runs included. */
  readonly runs: number;
  readonly criterion: Criterion;
  /** Runs already made, in the factors' own units. They come first in the result, unchanged. */
  readonly keep?: Points;
  /** A design to improve, in the factors' own units. */
  readonly start?: Points;
  /** At least so many runs at the centre of the region. */
  readonly centreRuns?: number;
  /** At least so many degrees of freedom for pure error. */
  readonly replicates?: number;
  /** Construct a definitive screening design, in place of a search. */
  readonly definitiveScreening?: boolean;
  /** A whole number from 0 to 2^32 - 1. Default 1. */
  readonly seed?: number;
  /** A multiple of the default work. Default 1. */
  readonly effort?: number;
  /** Search for about this long, in place of `effort`. The result then depends on the machine. */
  readonly seconds?: number;
  /** The budget, in place of `effort`. */
  readonly generations?: number;
  /** Default `hybrid`. */
  readonly method?: Method;
  /** An even number, at least 4. */
  readonly population?: number;
}

/** A request whose number of runs may be still to choose. */
export interface OpenRequest extends Omit<SearchRequest, 'runs'> {
  readonly runs?: number;
}
