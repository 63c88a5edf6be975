// Multi-start coordinate exchange (Meyer and Nachtsheim, 1995), the commercial programs' method,
// on the same kernels as our own search. Each start settles on three levels, then on finer ones.
import type { Cell } from '../../core/catalog/cells.ts';
import { valueOf } from '../../core/criteria/values.ts';
import { standardProblem } from '../../core/problem/problem.ts';
import { toPoints } from '../../core/search/genes.ts';
import { Workspace } from '../../core/search/kernels/workspace.ts';
import { Exchange } from '../../core/search/local/exchange.ts';
import { Inverse, SmoothCriterion } from '../../core/search/local/fitness.ts';
import { gOnFiveLevels } from '../../core/search/paper/grid-fitness.ts';
import { Random } from '../../core/random.ts';

/** The spacing of each round's levels, and how far below the best a start may be and go on. */
const ROUNDS = [
  { spacing: 1, slack: Infinity },
  { spacing: 0.1, slack: 0.1 },
  { spacing: 0.01, slack: 0.005 },
  { spacing: 0.001, slack: 0.0005 },
];
const MOST_PASSES = 50;

/** Returns the best value found, and tells `onBest` of each on the way. */
export function coordinateExchange(
  cell: Cell,
  isOver: () => boolean,
  onBest?: (value: number) => void,
): number {
  const { factors: k, runs, criterion } = cell;
  const problem = standardProblem(k);
  const space = new Workspace(problem.model);
  const random = new Random(1);
  const inverse = new Inverse(space, runs);
  const smooth = new SmoothCriterion(inverse, criterion === 'G' ? 'D' : criterion, problem);
  const fitnessOf =
    criterion === 'G' ? gOnFiveLevels(inverse) : (x: Float64Array) => smooth.fitness(x);
  let spacing = 1;

  /** The points that differ from a run by up to two steps in one factor. */
  const neighbours = (x: Float64Array, at: number, out: Float64Array): number => {
    let count = 0;
    for (let move = 0; move < 4 * k; move++) {
      const factor = move >> 2;
      const setting =
        (Math.round(x[at + factor] / spacing) + (move & 3) - (move & 2 ? 1 : 2)) * spacing;
      if (Math.abs(setting) > 1 + 1e-9) continue;
      for (let i = 0; i < k; i++) out[count * k + i] = x[at + i];
      out[count++ * k + factor] = Math.max(-1, Math.min(1, setting));
    }
    return count;
  };
  const moves = {
    candidates: new Float64Array(k),
    isLattice: false,
    needsNeighbours: true,
    mostNeighbours: 4 * k,
    neighbours,
  };
  const exchange = new Exchange(space, runs, moves, random);

  const passByUpdates = (x: Float64Array): boolean => {
    let gained = false;
    exchange.begin(x, smooth.weights);
    for (let run = 0; run < runs; run++) gained = exchange.improve(x, run) || gained;
    return gained;
  };

  // G has no update formula: each move is rescored on the 5^k grid, from a start made good for D.
  const tried = new Float64Array(4 * k * k);
  const passByRescoring = (x: Float64Array): boolean => {
    const before = fitnessOf(x);
    let fitness = before;
    for (let at = 0; at < x.length && !isOver(); at += k) {
      let kept = x.slice(at, at + k);
      for (let move = neighbours(x, at, tried) - 1; move >= 0; move--) {
        x.set(tried.subarray(move * k, (move + 1) * k), at);
        const reached = fitnessOf(x);
        if (reached > fitness + 1e-9) [fitness, kept] = [reached, x.slice(at, at + k)];
      }
      x.set(kept, at);
    }
    return fitness > before;
  };

  let best = { fitness: -Infinity, x: new Float64Array(runs * k) };
  while (!isOver()) {
    const x = best.x.map(() => random.below(3) - 1);
    for (const round of ROUNDS) {
      if (
        round !== ROUNDS[0] &&
        fitnessOf(x) < best.fitness - round.slack * (criterion === 'G' ? 5 : 1)
      )
        break;
      spacing = round.spacing;
      const pass = criterion === 'G' && spacing < 1 ? passByRescoring : passByUpdates;
      for (let passes = 0; passes < MOST_PASSES && pass(x);) passes++;
    }
    if (fitnessOf(x) <= best.fitness) continue;
    best = { fitness: fitnessOf(x), x };
    onBest?.(valueOf(toPoints(x, k), criterion));
  }
  return valueOf(toPoints(best.x, k), criterion);
}
