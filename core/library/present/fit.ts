// A fit, with the words and tables that the command and the pages share for it.
export type * from '../../analysis/answer.ts';
export * from '../../analysis/tables.ts';
export * from '../../analysis/sentences.ts';
export * from '../../analysis/limit-tables.ts';
export * from '../../analysis/equation.ts';
export { isLocated } from '../../analysis/advice.ts';
export { describeGoals, formatChance, withInterval, withUnit } from '../../analysis/words.ts';
