import { parseCriterion, type Criterion } from '../../criteria/criterion.ts';
import { countFactors, type Points } from '../../region/points.ts';
import type { Problem } from '../../problem/problem.ts';
import { Refusal } from '../../refusal.ts';
import { MAX_SEARCH_RUNS, taskOf, type Task } from '../../search/task.ts';
import type { Factor } from '../../problem/factor.ts';
import { count } from '../../words.ts';
import { checkKeptInside, checkLevels, checkRuns } from './feasible.ts';
import { codedLevels, codeSetting } from '../../problem/levels.ts';
import { parseProblem, type ProblemText } from '../../problem/parse-problem.ts';

/** A search as its user puts it: in their names and units. */
export interface SearchRequest extends ProblemText {
  readonly factors: readonly Factor[];
  /** The total, kept runs included. */
  readonly runs: number;
  readonly criterion: Criterion;
  /** Runs already made, in natural units. */
  readonly keep?: Points;
  /** A design to improve, in natural units. */
  readonly start?: Points;
}

/** Search options that name their model and region, and so serve as the problem too. */
export type RequestOptions = Task & Problem;

/** The request in coded units. Refuses, in the user's names, one that cannot be met. */
export function searchOptionsFor(request: SearchRequest): RequestOptions {
  const { factors, runs } = request;
  const problem = parseProblem(factors, request);
  const levels = factors.map(codedLevels);
  const keep = codeRuns(factors, request.keep, 'The kept runs have');
  const start = codeRuns(factors, request.start, 'The design to improve has');
  checkKeptInside(request, problem, keep);
  checkRuns(runs, problem.model, keep);
  checkLevels(factors, problem, levels, keep);
  return {
    ...problem,
    ...taskOf({
      problem,
      runs,
      criterion: parseCriterion(request.criterion),
      keep,
      starts: start.length > 0 ? [start] : [],
    }),
  };
}

function codeRuns(factors: readonly Factor[], runs: Points | undefined, subject: string): Points {
  if (!runs || runs.length === 0) return [];
  if (runs.length > MAX_SEARCH_RUNS) {
    throw new Refusal(
      `${subject} ${count(runs.length, 'row')}; the limit is ${MAX_SEARCH_RUNS} runs.`,
    );
  }
  const columns = countFactors(runs);
  if (columns !== factors.length) {
    throw new Refusal(
      `${subject} ${count(columns, 'factor')}, but the search is for ${factors.length}.`,
    );
  }
  return runs.map((run) => factors.map((factor, i) => codeSetting(factor, run[i])));
}
