import { countFactors, type Points } from '../region/points.ts';
import { evaluateDesign, type Evaluation } from '../report/evaluate.ts';
import { parseProblem, type ProblemText } from '../problem/parse-problem.ts';
import type { Factor } from '../problem/factor.ts';
import { SHIPPED_CATALOG } from './catalog.ts';
import { toFactors } from './factors.ts';
import { checkKind, checkOptions, PROBLEM_OPTIONS, RUNS } from './schema.ts';

/** Coded points, with their factors if those have names and units. */
type Described = {
  readonly points: Points;
  readonly warnings?: readonly string[];
  readonly problem?: ProblemText;
} & (
  | { readonly factors: readonly Factor[] }
  | { readonly factors?: number; readonly columns?: readonly Factor[] }
);

function factorsOf(design: Described): readonly Factor[] {
  if (typeof design.factors === 'object') return design.factors;
  const columns = 'columns' in design ? design.columns : undefined;
  return columns ?? toFactors(countFactors(design.points));
}

/**
 * How good a design is: its values, its efficiency against the bound and against the best known
 * design of its size, and what they mean. Takes coded points, or what `readDesign`, `search` or
 * `findChampion` returns. The problem is by default the one that the design was searched for.
 *
 * @throws {CannotFit} If the design cannot fit the model. The message says why, and what to add.
 */
export function evaluate(design: Points | Described, problem?: ProblemText): Evaluation {
  const described: Described =
    'points' in Object(design) ? (design as Described) : { points: design as Points };
  const written = problem ?? described.problem ?? {};
  checkKind('The design', described.points, RUNS);
  checkOptions(written, PROBLEM_OPTIONS);
  const factors = factorsOf(described);
  return evaluateDesign(
    { ...described, factors },
    { problem: parseProblem(factors, written), catalog: SHIPPED_CATALOG },
  );
}
