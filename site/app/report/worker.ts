import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Experiment } from '../../../core/report/experiment.ts';
import { reportOn, type Report } from '../../../core/report/report.ts';
import { withCatalog } from './with-catalog.ts';
import { serve } from '../workers.ts';

export interface ReportQuestion {
  readonly experiment: Experiment;
  readonly problem: Problem;
  /** The goal that the headline answers for. */
  readonly criterion?: Criterion;
}

const tasks = {
  async report(question: ReportQuestion): Promise<Report> {
    const { experiment, catalog } = await withCatalog(question.experiment, question.problem);
    return reportOn(experiment, { ...question, catalog });
  },
};

export type Tasks = typeof tasks;
serve(tasks);
