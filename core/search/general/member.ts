import type { Chromosome } from '../genetic-algorithm.ts';

/** A chromosome of the general engine. */
export interface Member extends Chromosome {
  /** The design as the exchange left it, before the ascent took it off the levels that it tries. */
  readonly rough: Float64Array;
  roughFitness: number;
  /** How many of its offspring in a row have been no better. */
  failures: number;
}
