import { countFactors, type Points } from '../region/points.ts';
import { momentMatrix } from './moment-matrix.ts';
import { standardProblem, type Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { byCriterion, type Criterion, type Values } from './criterion.ts';
import { invertInformation, type Information } from './information.ts';
import { worstOnGrid, worstPrediction, type WorstPrediction } from './worst-prediction.ts';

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

function iValue({ inverse, runs }: Information, problem: Problem): number {
  const moments = momentMatrix(problem).matrix.flat();
  return 1 / (runs * inverse.flat().reduce((trace, entry, i) => trace + entry * moments[i], 0));
}

/** The four values, for a caller that has the inverse, and perhaps the worst prediction, already. */
export function valuesFrom(
  information: Information,
  problem: Problem,
  worst: WorstPrediction = worstPrediction(information, problem.region),
): Values {
  return {
    D: dValue(information),
    A: aValue(information),
    G: gValue(information, worst.variance),
    I: iValue(information, problem),
  };
}

function informationOf(points: Points, { model }: Problem): Information | null {
  const factors = countFactors(points);
  if (factors !== model.factors) {
    throw new Refusal(`The design has ${factors} factors, but the model has ${model.factors}.`);
  }
  return invertInformation(model, points);
}

/** A design's value under one criterion; 0 if it cannot fit the model. */
export function valueOf(
  points: Points,
  criterion: Criterion,
  problem: Problem = standardProblem(countFactors(points)),
): number {
  const information = informationOf(points, problem);
  if (!information) return 0;
  if (criterion === 'G') return valuesFrom(information, problem).G;
  return { D: dValue, A: aValue, I: iValue }[criterion](information, problem);
}

/** A design's four values, all 0 if it cannot fit the model, and whether G is proven. */
export function scoreOf(points: Points, problem: Problem): { values: Values; certified: boolean } {
  const information = informationOf(points, problem);
  if (!information) return { values: byCriterion(() => 0), certified: true };
  const worst = worstPrediction(information, problem.region);
  return { values: valuesFrom(information, problem, worst), certified: worst.ceiling !== null };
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
  const problem = standardProblem(countFactors(points));
  const information = informationOf(points, problem);
  return information ? gValue(information, worstOnGrid(information, levels).variance) : 0;
}
