// When a search prospects, and how. The figures were measured on the catalog's hardest cells.
import { countQuadraticTerms } from '../../problem/terms.ts';
import { hasCubeSymmetry, type QuadraticTask } from '../quadratic-task.ts';
import type { Pace } from './orbit-walk.ts';
import type { Curiosity } from './prospects.ts';

export interface Tactics {
  /** Of the search's work: in all, and before each start that is taken. */
  readonly share: number;
  readonly batch: number;
  readonly pace: Pace;
  readonly curiosity: Curiosity;
  /** The chance that a walk sets out from a good find, with no symmetry. */
  readonly nearWalks: number;
  /** The shares that pass: of the sketches by their promise, and of those by their true value. */
  readonly rated: number;
  readonly mended: number;
  /** Short climbs under G, each with the share that goes on. */
  readonly glances: readonly { readonly steps: number; readonly share: number }[];
  /** A climb gives up if it cannot beat the find of this rank. */
  readonly rivalRank: number;
}

const SMOOTH: Tactics = {
  share: 0.7,
  batch: 0.09,
  pace: { misfitCost: 0.003, drift: 2, stepsPerOrbit: 20, sketches: 20 },
  curiosity: { newGroups: 0.2, fatigue: 0.002 },
  nearWalks: 0.25,
  rated: 0.5,
  mended: 0.5,
  glances: [],
  rivalRank: 20,
};

/** Walks go by D, which says little of G among good designs, so only climbs can sort those. */
const MINIMAX: Tactics = {
  share: 0.75,
  batch: 0.095,
  pace: { misfitCost: 0.01, drift: 0, stepsPerOrbit: 8, sketches: 6 },
  curiosity: { newGroups: 0.3, fatigue: 0.005 },
  nearWalks: 0,
  rated: 1,
  mended: 1,
  glances: [
    { steps: 4, share: 0.25 },
    { steps: 10, share: 0.3 },
  ],
  rivalRank: 5,
};

/** With fewer, the other moves find the same designs sooner. */
const FACTORS = { fewest: 5, most: 7 };
const MOST_RUNS_PER_TERM = 4;
/** With the most factors, annealing does better near saturation, and as well under G. */
const FEWEST_RUNS_PER_TERM_AT_MOST_FACTORS = 1.25;

export function isProspected(task: QuadraticTask): boolean {
  const { factors, runs, criterion, problem } = task;
  const terms = problem.model.terms.length;
  const isFullCube = hasCubeSymmetry(task) && terms === countQuadraticTerms(factors);
  if (!isFullCube || runs > MOST_RUNS_PER_TERM * terms) return false;
  if (factors !== FACTORS.most) return factors >= FACTORS.fewest && factors < FACTORS.most;
  return criterion !== 'G' && runs >= FEWEST_RUNS_PER_TERM_AT_MOST_FACTORS * terms;
}

export function tacticsFor({ criterion }: QuadraticTask): Tactics {
  return criterion === 'G' ? MINIMAX : SMOOTH;
}
