import type { Chromosome } from '../genetic-algorithm.ts';
import type { Layout } from '../symmetry/symmetry-class.ts';

/** A chromosome of the hybrid method. */
export interface Member extends Chromosome {
  /** Its orbits, while it is searched within a symmetry class. */
  layout: Layout | null;
  /** How many of its offspring in a row have been no better. */
  failures: number;
}
