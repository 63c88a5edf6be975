// How much a plan may ask for.
export { MAX_SEARCH_RUNS, METHODS } from '../search/task.ts';

export const MAX_SEED = 2 ** 32 - 1;
export const MAX_GENERATIONS = 1e9;
export const POPULATIONS = { least: 4, most: 1000 };
