import type { Design } from '../core/catalog/catalog.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import type { Problem } from '../core/problem/problem.ts';
import { referenceFrom } from '../core/report/reference.ts';
import { search } from '../core/search/search.ts';
import { taskOf } from '../core/search/task.ts';
import { startProgress } from './progress.ts';

export function searchReference(problem: Problem, runs: number): Design[] {
  const bar = startProgress();
  try {
    const found = CRITERIA.map((criterion, done) =>
      search(taskOf({ problem, runs, criterion }), {
        onProgress: ({ share }) =>
          bar.update((done + share) / CRITERIA.length, `a reference for ${criterion}`),
      }),
    );
    return referenceFrom(found);
  } finally {
    bar.stop();
  }
}
