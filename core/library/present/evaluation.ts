// An evaluation and a comparison, with the words that the command and the pages share for them.
export type { Details } from '../../report/details.ts';

export type { Experiment } from '../../report/experiment.ts';
export type { Picture, Report } from '../../report/report.ts';
export type { Grouping } from '../../report/verdict/grouping.ts';
export { AS_GOOD } from '../../report/verdict/comparison.ts';
export type { Evaluation } from '../../report/evaluate.ts';
export type { PowerOptions } from '../../report/power.ts';
export type { SideBySide } from '../../report/side-by-side.ts';
export { isInDoubt, lacksRivals } from '../../report/reference.ts';
export { columnsAsRead, describeScope } from '../../report/scope.ts';
export { aliasRows } from '../../report/verdict/aliases.ts';
export { best } from '../../report/verdict/summary.ts';
