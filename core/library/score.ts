import { boundsOf } from '../criteria/bounds.ts';
import type { Values } from '../criteria/criterion.ts';
import { valuesOf } from '../criteria/values.ts';
import { countFactors, type Points } from '../region/points.ts';
import { parseProblem } from '../problem/parse-problem.ts';
import { checkKind, checkOptions, RUNS } from '../fields.ts';
import { toFactors, type FactorOption } from '../study/factors.ts';
import { PROBLEM_OPTIONS, problemOf, type ProblemOptions } from '../study/problem.ts';

/**
 * The D, A, G and I values of a design in coded units; all 0 if it cannot fit the model.
 * Unless the problem has `columns`, its model and constraints call the factors x1, x2 and so on.
 */
export function score(points: Points, problem: ProblemOptions<FactorOption> = {}): Values {
  checkKind('The points', points, RUNS);
  checkOptions(problem, PROBLEM_OPTIONS);
  const factors = problem.columns ?? countFactors(points);
  return valuesOf(points, problemOf(toFactors(factors), points.length, problem));
}

/** The values that no design of any size can exceed, or null where they cannot be proven. */
export function bounds(
  factors: number | readonly FactorOption[],
  problem: ProblemOptions<FactorOption> = {},
): Values | null {
  checkOptions(problem, PROBLEM_OPTIONS);
  const named = problem.columns?.length === factors ? problem.columns : factors;
  const proven = boundsOf(parseProblem(toFactors(named), problem));
  return proven && { ...proven };
}
