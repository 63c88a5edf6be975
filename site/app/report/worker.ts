import { judge } from '../../../core/library/judge.ts';
import { openStudy, readRuns, tablesIn } from '../../../core/library/open.ts';
import { reportOn, type Report } from '../../../core/library/report.ts';
import type { Study } from '../../../core/study/schema.ts';
import { serve } from '../workers.ts';
import { withCatalog } from './with-catalog.ts';

const tasks = {
  async report(study: Study): Promise<Report> {
    const opened = openStudy(readRuns(await tablesIn(study), { asRun: true }));
    const { experiment, catalog } = await withCatalog(opened.experiment, opened.problem);
    return judge({ ...opened, experiment }, { catalog }, reportOn);
  },
};

export type Tasks = typeof tasks;
serve(tasks);
