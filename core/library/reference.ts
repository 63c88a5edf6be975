// The searches that give a design rivals where the catalog has none.
import type { Design } from '../catalog/catalog.ts';
import { CRITERIA } from '../criteria/criterion.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import type { Assessment, EvaluationOptions } from '../report/evaluate.ts';
import { problemsToSearch, referenceFrom } from '../report/reference.ts';
import { searchAsync, type Pool } from '../search/search.ts';
import { taskOf } from '../search/task.ts';

export interface ReferenceOptions {
  /** A multiple of the default work of each search. */
  readonly effort?: number;
  /** Aborting rejects: a search that was cut short would flatter the design. */
  readonly signal?: AbortSignal;
  /** Told the share of all the searches that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
  readonly pool?: Pool;
}

export type References = Pick<EvaluationOptions, 'reference' | 'otherReference'>;

/** What to add to the options of a second evaluation. Empty if the first needs no search. */
export async function referencesFor(
  { evaluation, problem }: Pick<Assessment, 'evaluation' | 'problem'>,
  { effort = 1, signal, onProgress, pool }: ReferenceOptions = {},
): Promise<References> {
  if (!(effort > 0 && Number.isFinite(effort))) {
    throw new Refusal(`The effort must be a positive number, not ${effort}.`);
  }
  const { own, other } = problemsToSearch(evaluation, problem);
  const searches = CRITERIA.length * [own, other].filter(Boolean).length;
  let done = 0;
  const searchAll = async (wanted: Problem): Promise<Design[]> => {
    const found: Design[] = [];
    for (const criterion of CRITERIA) {
      found.push(
        await searchAsync(
          taskOf({ problem: wanted, runs: evaluation.runs, criterion, budget: { effort } }),
          {
            signal,
            pool,
            onProgress: ({ share }) => onProgress?.((done + share) / searches),
          },
        ),
      );
      signal?.throwIfAborted();
      done++;
    }
    return referenceFrom(found);
  };
  return {
    ...(own && { reference: await searchAll(own) }),
    ...(other && { otherReference: await searchAll(other) }),
  };
}
