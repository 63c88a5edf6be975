import type { Problem } from '../../../core/problem/problem.ts';
import type { Experiment } from '../../../core/report/experiment.ts';
import { answerQuestions } from '../worker-channel.ts';
import { reportWithCatalog } from './with-catalog.ts';

export interface ReportQuestion {
  readonly experiment: Experiment;
  readonly problem: Problem;
}

answerQuestions(({ experiment, problem }: ReportQuestion) =>
  reportWithCatalog(experiment, { problem }),
);
