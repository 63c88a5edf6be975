import * as z from 'zod/mini';
import type { Fit } from '../analysis/answer.ts';
import { checkOptions, kind } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { AIM_FIELDS, READ_FIELDS, type Aims, type Choices } from '../study/edits.ts';
import { PROBLEM_FIELDS, type ProblemFields, type Study } from '../study/schema.ts';
import { fitStudy, readResults } from './fit-study.ts';
import { openStudy, studyOf, tablesIn, type Input, type Opened } from './open.ts';
import { editsOf, sourceOf, STUDY_OPTION, type Reading, type StudyOption } from './read.ts';

export interface FitOptions
  extends Omit<Choices, 'fitBall' | 'asRun'>, ProblemFields, Aims, StudyOption {
  /** Called now and then during a long fit, with the rough share that is done, from 0 to 1. */
  readonly onProgress?: (progress: { readonly share: number }) => void;
}

const OPTIONS = {
  ...READ_FIELDS,
  ...PROBLEM_FIELDS,
  ...AIM_FIELDS,
  ...STUDY_OPTION,
  onProgress: kind(z.function(), 'a function'),
};

export function checkFitOptions(options: FitOptions): FitOptions {
  return checkOptions(options, OPTIONS);
}

async function open(input: Input | Reading, options: FitOptions): Promise<Opened> {
  const edits = {
    ...(await editsOf(checkFitOptions(options))),
    fitBall: undefined,
    onProgress: undefined,
  };
  if (!('points' in Object(input)))
    return openStudy(readResults(await tablesIn(input as Input), edits));
  const source = sourceOf(input as Reading);
  if (!source)
    throw new Refusal('Give the table with the results, or what readDesign returned, unchanged.');
  const region = source.edits.fitBall ? 'ball' : undefined;
  return openStudy(readResults(source.tables, { region, ...source.edits, ...edits }));
}

/**
 * Fits the responses in a table, as it was run, and finds the best settings. Takes text, the bytes
 * of a text file or workbook, a study, or what `readDesign` returns.
 *
 * @throws {Refusal} If there is no response that can be fitted. The message says what would work.
 */
export async function fit(input: Input | Reading, options: FitOptions = {}): Promise<Fit> {
  return fitStudy(await open(input, options), (share) => options.onProgress?.({ share })).fit;
}

/** All that a table and these options say of an experiment, as plain data. Takes what `fit` does. */
export async function readStudy(input: Input | Reading, options: FitOptions = {}): Promise<Study> {
  return studyOf(await open(input, options));
}
