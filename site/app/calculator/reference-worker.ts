// Runs one reference search. Even its planning can take seconds, which the page must not wait for.
import { referencesFor, type References } from '../../../core/library/reference.ts';
import type { Report } from '../../../core/library/present/evaluation.ts';
import { workerPool } from '../search/pool.ts';
import { serve, type Hooks } from '../workers.ts';

const tasks = {
  async search(
    report: Pick<Report, 'evaluation' | 'problem'>,
    { onProgress }: Hooks<number>,
  ): Promise<References> {
    return referencesFor(report, { pool: workerPool(), onProgress });
  },
};

export type Tasks = typeof tasks;
serve(tasks);
