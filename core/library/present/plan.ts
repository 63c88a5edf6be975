// Advice on the number of runs, with the words that the command and the pages share for it.
export { totalOf } from '../../problem/mixture.ts';
export { modelNameOf } from '../../problem/parse-model.ts';
export { USUAL_POWER_OPTIONS } from '../../report/power.ts';
export type { OpenRequest } from '../request/request.ts';
export type { RunAdvice, RunSize } from '../sizes/advise.ts';
export type { Suggestion } from '../sizes/suggest.ts';
export * from '../sizes/words.ts';
