import type { Points } from '../region/points.ts';
import type { Factor } from '../problem/factor.ts';

/** A user's design: its coded runs, and the factors that give them names and units. */
export interface Experiment {
  readonly factors: readonly Factor[];
  readonly points: Points;
  /** What its reader has to say. The evaluation passes these on. */
  readonly warnings?: readonly string[];
}

export function countDistinctRuns(points: Points): number {
  return new Set(points.map((point) => point.join())).size;
}
