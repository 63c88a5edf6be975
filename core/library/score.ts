import { boundsOf } from '../criteria/bounds.ts';
import type { Values } from '../criteria/criterion.ts';
import { valuesOf } from '../criteria/values.ts';
import { countFactors, type Points } from '../region/points.ts';
import { parseProblem, type ProblemText } from '../problem/parse-problem.ts';
import type { Factor } from '../problem/factor.ts';
import { toFactors } from './factors.ts';
import { checkKind, checkOptions, PROBLEM_KINDS } from './options.ts';

/**
 * The D, A, G and I values of a design in coded units; all 0 if it cannot fit the model.
 * A model or constraint calls the factors x1, x2 and so on.
 */
export function score(points: Points, problem: ProblemText = {}): Values {
  checkKind('The points', points, 'a list of runs, each a list of numbers');
  checkOptions(problem, PROBLEM_KINDS);
  return valuesOf(points, parseProblem(toFactors(countFactors(points)), problem));
}

/** The values that no design of any size can exceed, or null where they cannot be proven. */
export function bounds(
  factors: number | readonly Factor[],
  problem: ProblemText = {},
): Values | null {
  checkOptions(problem, PROBLEM_KINDS);
  const proven = boundsOf(parseProblem(toFactors(factors), problem));
  return proven && { ...proven };
}
