// The full report on a design, with all that its plots are drawn from.
export type { Diagnosis } from '../report/diagnosis.ts';
export { reportOn, type Report } from '../report/report.ts';
