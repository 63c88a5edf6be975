import { codeRun } from '../../problem/levels.ts';
import type { Factor } from '../../problem/factor.ts';
import { parseProblem } from '../../problem/parse-problem.ts';
import type { Problem } from '../../problem/problem.ts';
import { concerning, Refusal } from '../../refusal.ts';
import { countFactors, type Points } from '../../region/points.ts';
import { taskOf, type Task } from '../../search/task.ts';
import { count } from '../../words.ts';
import type { FactorOption } from '../../study/factors.ts';
import { MAX_SEARCH_RUNS } from '../../study/limits.ts';
import { constructDefinitive, definitiveModel } from './definitive.ts';
import { checkEnoughRuns, checkRunCount } from './enough-runs.ts';
import { checkLevels, checkRoom } from './feasible.ts';
import { groupRuns } from './grouping.ts';
import type { SearchRequest } from './request.ts';
import { parseRequest, type SearchOptions } from './request.ts';
import { warningsFor } from './warnings.ts';

/** A request that can be met, and the same in coded units. */
export interface Prepared {
  readonly request: SearchRequest;
  readonly task: Task;
  /** The design, if it was asked for by name and needs no search. */
  readonly constructed: Points | null;
  /** What may make the result other than its user expects. */
  readonly warnings: readonly string[];
}

/** Checks and codes a request. Refuses, in the user's names, one that cannot be met. */
export function prepare(options: SearchOptions<FactorOption>): Prepared {
  const request = withModel(parseRequest(options));
  const { factors, runs, criterion, seed, method, population, centreRuns, replicates } = request;
  const ungrouped = parseProblem(factors, request);
  const keep = concerning('keep', () => codeRuns(factors, request.keep, 'The kept runs have'));
  const start = concerning('start', () =>
    codeRuns(factors, request.start, 'The design to improve has'),
  );
  const { problem, constructed } = layOutRuns(request, ungrouped, keep);
  concerning('model', () => checkLevels(factors, ungrouped, keep));
  concerning('constraints', () => checkRoom(request, ungrouped, keep));

  const { seconds, generations, effort = 1 } = request;
  const task = taskOf({
    ...{ problem, runs, criterion, keep, seed, method, population, centreRuns, replicates },
    starts: start.length > 0 ? [start] : [],
    budget: seconds ? { seconds } : generations ? { generations } : { effort },
  });
  return { request, task, constructed, warnings: warningsFor(request, task) };
}

/** All that depends on the number of runs. `keep` is coded. */
export function layOutRuns(
  request: SearchRequest,
  ungrouped: Problem,
  keep: Points,
): { problem: Problem; constructed: Points | null } {
  const { factors, runs } = request;
  checkRunCount(runs);
  const constructed = request.definitiveScreening
    ? concerning('definitiveScreening', () => constructDefinitive(request, ungrouped))
    : null;
  // First, since no grouping helps where the runs are too few without one.
  checkEnoughRuns(request, ungrouped, keep);
  const isSplit = request.blocks === undefined && factors.some(({ hardToChange }) => hardToChange);
  const groups = concerning(isSplit ? 'wholePlots' : 'blocks', () => groupRuns(request, ungrouped));
  const problem = { ...ungrouped, groups };
  if (problem.groups) checkEnoughRuns(request, problem, keep);
  return { problem, constructed };
}

function withModel(request: SearchRequest): SearchRequest {
  const { definitiveScreening, model, factors } = request;
  return definitiveScreening && !model ? { ...request, model: definitiveModel(factors) } : request;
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
  factors.forEach(({ name, categories }, i) => {
    const run = categories ? runs.findIndex((own) => categories[own[i]] === undefined) : -1;
    if (!categories || run < 0) return;
    throw new Refusal(
      `${subject} ${runs[run][i]} for "${name}" in run ${run + 1}, but its categories are numbered from 0 to ${categories.length - 1}.`,
    );
  });
  return runs.map((run) => codeRun(factors, run));
}
