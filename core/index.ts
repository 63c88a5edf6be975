// The package's public interface. Whatever is exported here must keep working in later versions.

export { findChampion, listChampions } from './library/catalog.ts';
export { diagnostics, evaluate, evaluateWithReference } from './library/evaluate.ts';
export { fit, readStudy } from './library/fit.ts';
export { readDesign } from './library/read.ts';
export { makeRunSheet, runSheetCsv, runSheetXlsx } from './library/run-sheet.ts';
export { bounds, score } from './library/score.ts';
export { search } from './library/search.ts';
export { adviseRuns } from './library/sizes/advise.ts';
export { gOnGrid } from './criteria/values.ts';
export { Refusal } from './refusal.ts';
export { CannotFit } from './report/diagnosis.ts';

export type { Fit } from './analysis/answer.ts';
export type { FitOptions } from './library/fit.ts';
export type { Champion, Design } from './catalog/catalog.ts';
export type { Cell } from './catalog/cells.ts';
export type { Criterion, Values } from './criteria/criterion.ts';
export type { FoundDesign } from './library/request/finish.ts';
export type { SearchOptions } from './library/request/request.ts';
export type { AdviceOptions, RunAdvice } from './library/sizes/advise.ts';
export type { RunSheet, RunSheetOptions } from './library/run-sheet.ts';
export type { Points } from './region/points.ts';
export type { EvaluateOptions } from './library/evaluate.ts';
export type { Details as Diagnostics } from './report/details.ts';
export type { Diagnosis } from './report/diagnosis.ts';
export type { Evaluation } from './report/evaluate.ts';
export type { FactorOption } from './study/factors.ts';
export type { ProblemOptions } from './study/problem.ts';
export type { Progress } from './search/search.ts';
export type { Factor } from './problem/factor.ts';
export type { Reading, ReadOptions } from './library/read.ts';
export type { Study } from './study/schema.ts';
