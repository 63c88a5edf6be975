import type { Criterion } from '../criteria/criterion.ts';
import type { Points } from '../region/points.ts';
import type { Region } from '../region/region.ts';
import type { Model } from '../problem/terms.ts';

export const METHODS = ['hybrid', 'paper'] as const;
export type Method = (typeof METHODS)[number];

export const MAX_SEARCH_RUNS = 500;

/** Plain data, all in coded units, so that it can be posted to a worker. */
export interface SearchOptions {
  readonly factors: number;
  /** The total, kept runs included. */
  readonly runs: number;
  readonly criterion: Criterion;
  /** A whole number from 0 to 2^32 - 1. Default 1. */
  readonly seed?: number;
  /** A multiple of the default work. Default 1; Infinity searches until it is stopped. */
  readonly effort?: number;
  /** Default `hybrid`. */
  readonly method?: Method;
  /** Default: the full quadratic. */
  readonly model?: Model;
  /** Default: the cube. */
  readonly region?: Region;
  /** Runs already made. They come first in the result, unchanged. */
  readonly keep?: Points;
  /**
   * Designs to start from, kept runs included. Runs are added or removed to make them fit; the
   * result is never worse than one that fits as it is.
   */
  readonly starts?: readonly Points[];
  /** For each factor, the settings that it can take, or null for any. */
  readonly levels?: readonly (readonly number[] | null)[];
  /** An even number, at least 4. Default: the paper's 16 for `paper`, 8 for `hybrid`. */
  readonly population?: number;
  /**
   * The budget, in place of `effort`. Default for `paper`: 12,000, 18,000 or 21,000 for one, two or
   * more factors, times `effort`.
   */
  readonly generations?: number;
}
