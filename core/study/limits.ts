// How much a plan may ask for.
export { MAX_SEARCH_RUNS, METHODS } from '../search/task.ts';

export const MAX_SEED = 2 ** 32 - 1;
export const MAX_GENERATIONS = 1e9;
export const POPULATIONS = { least: 4, most: 1000 };

/** For several days or batches, if the user does not say how many. */
export const USUAL_BLOCKS = 2;
/** The fewest that give a usable estimate of pure error. */
export const USUAL_REPEATS = 3;
