import type { Factor } from '../problem/factor.ts';

/** The settings of a named factor that are coded as -1 and 1. */
export type Range = Pick<Factor, 'name' | 'low' | 'high'>;
