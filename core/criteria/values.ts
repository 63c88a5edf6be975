import { countFactors, type Points } from '../region/points.ts';
import { momentMatrix } from './moment-matrix.ts';
import {
  asQuadratic,
  MAX_QUADRATIC_FACTORS,
  standardProblem,
  type Problem,
} from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { byCriterion, type Criterion, type Values } from './criterion.ts';
import { invertInformation, type Information } from './information.ts';
import type { WorstPrediction } from './maximum/peak.ts';
import { worstOnGrid, worstPrediction } from './worst-prediction.ts';

// The formulas are the "maximize" column in section 1 of Borkowski (2003).

function dValue({ logDeterminant, runs, inverse }: Information): number {
  return (100 * Math.exp(logDeterminant / inverse.length)) / runs;
}

function aValue({ inverse, runs }: Information): number {
  return (100 * inverse.length) / (runs * inverse.reduce((trace, row, a) => trace + row[a], 0));
}

function gValue({ inverse }: Information, highestVariance: number): number {
  return (100 * inverse.length) / highestVariance;
}

function iValue({ inverse, runs, problem }: Information): number {
  const moments = momentMatrix(problem).matrix.flat();
  return 1 / (runs * inverse.flat().reduce((trace, entry, i) => trace + entry * moments[i], 0));
}

/** The four values, for a caller that has the inverse, and perhaps the worst prediction, already. */
export function valuesFrom(
  information: Information,
  worst: WorstPrediction = worstPrediction(information),
): Values {
  return {
    D: dValue(information),
    A: aValue(information),
    G: gValue(information, worst.variance),
    I: iValue(information),
  };
}

function informationOf(points: Points, problem: Problem): Information | null {
  const { model, axes } = problem;
  const factors = countFactors(points);
  if (factors !== model.factors) {
    throw new Refusal(`The design has ${factors} factors, but the model has ${model.factors}.`);
  }
  axes.forEach((axis, i) => {
    if (axis.kind !== 'categorical') return;
    const run = points.findIndex(
      ({ [i]: x }) => !(Number.isInteger(x) && x >= 0 && x < axis.count),
    );
    if (run < 0) return;
    throw new Refusal(
      `Run ${run + 1} has ${points[run][i]} for factor ${i + 1}, whose categories are numbered from 0 to ${axis.count - 1}.`,
    );
  });
  return invertInformation(problem, points);
}

/** A design's value under one criterion; 0 if it cannot fit the model. */
export function valueOf(
  points: Points,
  criterion: Criterion,
  problem: Problem = standardProblem(countFactors(points)),
): number {
  const information = informationOf(points, problem);
  if (!information) return 0;
  if (criterion === 'G') return valuesFrom(information).G;
  return { D: dValue, A: aValue, I: iValue }[criterion](information);
}

/** A design's four values, all 0 if it cannot fit the model, and whether G is proven. */
export function scoreOf(points: Points, problem: Problem): { values: Values; certified: boolean } {
  const information = informationOf(points, problem);
  if (!information) return { values: byCriterion(() => 0), certified: true };
  const worst = worstPrediction(information);
  return { values: valuesFrom(information, worst), certified: worst.ceiling !== null };
}

export function valuesOf(
  points: Points,
  problem: Problem = standardProblem(countFactors(points)),
): Values {
  return scoreOf(points, problem).values;
}

/** G as publications give it: over a grid on the cube, which can only flatter a design. */
export function gOnGrid(points: Points, levels: number): number {
  if (!Number.isInteger(levels) || levels < 2) {
    throw new Refusal(`A grid needs a whole number of levels, at least 2, not ${levels}.`);
  }
  const problem = asQuadratic(standardProblem(countFactors(points)));
  if (!problem) throw new Refusal(`G on a grid takes at most ${MAX_QUADRATIC_FACTORS} factors.`);
  const information = informationOf(points, problem);
  if (!information) return 0;
  return gValue(information, worstOnGrid(problem.model, information, levels).variance);
}
