import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Experiment } from '../../../core/report/experiment.ts';
import { reportOn } from '../../../core/report/report.ts';
import { answerQuestions } from '../worker-channel.ts';
import { withCatalog } from './with-catalog.ts';

export interface ReportQuestion {
  readonly experiment: Experiment;
  readonly problem: Problem;
  /** The goal that the headline answers for. */
  readonly criterion?: Criterion;
}

answerQuestions(async (question: ReportQuestion) => {
  const { experiment, catalog } = await withCatalog(question.experiment, question.problem);
  return reportOn(experiment, { ...question, catalog });
});
