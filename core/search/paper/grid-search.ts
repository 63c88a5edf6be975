import { fullFactorial } from '../../region/points.ts';
import type { Ties } from '../symmetry/ties.ts';
import type { Fitness } from './grid-fitness.ts';

const LEAST_GAIN = 1e-14;
const SPACINGS = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6];
/** Along a ridge of G the gains go on for ever, each too small to print. */
const MOST_SWEEPS = 40;

/**
 * The paper's local grid search, in place: a few variables at a time move to the best point of the
 * small grid around them, until none gains, and then the grid is made finer. Returns the fitness.
 */
export function gridSearch(
  fitnessOf: Fitness,
  genes: Float64Array,
  ties: Ties,
  together: number,
  isStopped: () => boolean,
): number {
  const variables = ties.groups();
  const trial = genes.slice();
  let fitness = fitnessOf(genes);

  const moveToBest = (moving: number[][], spacing: number): void => {
    const centre = genes.slice();
    for (const steps of fullFactorial(moving.map(() => [-spacing, 0, spacing]))) {
      trial.set(centre);
      moving.forEach((coordinates, v) => {
        for (const i of coordinates) trial[i] += ties.sign[i] * steps[v];
      });
      if (trial.some((gene) => Math.abs(gene) > 1)) continue;
      const reached = fitnessOf(trial, fitness + LEAST_GAIN);
      if (reached <= fitness + LEAST_GAIN) continue;
      fitness = reached;
      genes.set(trial);
    }
  };

  for (const spacing of SPACINGS) {
    for (let sweep = 0, before = NaN; sweep < MOST_SWEEPS && fitness !== before; sweep++) {
      before = fitness;
      for (let first = 0; first < variables.length && !isStopped(); first += together) {
        moveToBest(variables.slice(first, first + together), spacing);
      }
    }
  }
  return fitness;
}
