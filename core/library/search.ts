import { scoreOf } from '../criteria/values.ts';
import { searchAsync, type Pool, type Progress } from '../search/search.ts';
import type { Task } from '../search/task.ts';
import { checkKind, defined, OBJECT } from '../fields.ts';
import { USUAL_GOAL } from '../report/goals.ts';
import { editProblem } from '../study/edits.ts';
import type { FactorOption } from '../study/factors.ts';
import { groupNoun } from '../study/problem.ts';
import type { StudyOption } from './read.ts';
import { finish, type FoundDesign, type Outcome } from './request/finish.ts';
import { prepare, type Prepared } from './request/prepare.ts';
import type { SearchOptions } from './request/request.ts';

export interface SearchHooks extends Pick<SearchOptions, 'signal' | 'onProgress'> {
  /** Other threads to search on. The design is the same without them. */
  readonly pool?: Pool;
}

/** With a study, its factors, problem and criterion need not be given again. */
type FromStudy = Partial<SearchOptions<FactorOption>> &
  Required<StudyOption> & { readonly runs: number };

async function withStudy(
  options: SearchOptions<FactorOption> | FromStudy,
): Promise<SearchOptions<FactorOption>> {
  checkKind('The options', options, OBJECT);
  const { study: input, ...given } = defined(options as FromStudy);
  if (input === undefined) return given as SearchOptions<FactorOption>;
  // Few searches need the reader of files.
  const saved = await (await import('./open.ts')).descriptionIn(input);
  const { factors, total, criterion = USUAL_GOAL } = saved;
  const isGrouped = (given.blocks ?? given.groups) !== undefined || groupNoun(factors) !== 'block';
  const varianceRatio = isGrouped ? saved.varianceRatio : undefined;
  return { factors, total, criterion, varianceRatio, ...given, ...editProblem(saved, given) };
}

/** The work that goes to finding what centre runs and replicates cost, beside that of the search. */
const COMPARISON_SHARE = 0.5;

/**
 * Searches for the best design, on the calling thread, pausing often for other work.
 * Equal options give equal designs, unless the search is cut short.
 *
 * @throws {Refusal} If the request cannot be met, as with too few runs or contradictory constraints.
 */
export async function search(
  options: SearchOptions<FactorOption> | FromStudy,
): Promise<FoundDesign> {
  return answer(prepare(await withStudy(options)), options);
}

/** The design for a request that has been prepared. */
export async function answer(prepared: Prepared, hooks: SearchHooks = {}): Promise<FoundDesign> {
  const { task, constructed: points } = prepared;
  const { signal, onProgress, pool } = hooks;
  if (points)
    return finish(prepared, { points, ...scoreOf(points, task.problem), cutShort: false });
  const find = task.centreRuns + task.replicates > 0 ? searchWithAndWithout : searchAsync;
  return finish(prepared, await find(task, { signal, onProgress, pool }));
}

/** Searches a second time, from the design found, without its centre runs and replicates. */
async function searchWithAndWithout(task: Task, hooks: SearchHooks): Promise<Outcome> {
  const { budget, criterion } = task;
  // Such a search ends only when it is stopped, and then its user is waiting.
  if (Object.values(budget).includes(Infinity)) return searchAsync(task, hooks);
  const first = 1 / (1 + COMPARISON_SHARE);
  const tell = (progress: Progress, share: number): void =>
    hooks.onProgress?.({ ...progress, share });
  const found = await searchAsync(
    'seconds' in budget ? { ...task, budget: { seconds: first * budget.seconds } } : task,
    { ...hooks, onProgress: (progress) => tell(progress, first * progress.share) },
  );
  if (hooks.signal?.aborted) return found;
  const lesser =
    'seconds' in budget
      ? { seconds: (1 - first) * budget.seconds }
      : 'effort' in budget
        ? { effort: COMPARISON_SHARE * budget.effort }
        : { generations: Math.ceil(COMPARISON_SHARE * budget.generations) };
  const shown = { share: first, value: found.values[criterion], points: found.points };
  const free = await searchAsync(
    { ...task, centreRuns: 0, replicates: 0, starts: [found.points], budget: lesser },
    { ...hooks, onProgress: ({ share }) => tell(shown, first + (1 - first) * share) },
  );
  return hooks.signal?.aborted ? found : { ...found, unrepeated: free.values[criterion] };
}
