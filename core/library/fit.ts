import * as z from 'zod/mini';
import type { Fit } from '../analysis/answer.ts';
import { Refusal } from '../refusal.ts';
import { readTables } from '../sheets/read.ts';
import type { Reading } from '../sheets/reading.ts';
import { analyseFile, type FitOptions } from './fit-file.ts';
import { contentOf, READ_OPTIONS, type Input } from './read.ts';
import { checkOptions, kind, NUMBER, SWITCH, TEXT, TEXTS, type Shape } from './schema.ts';
import { sourceOf } from './sources.ts';

const NAMES = kind(z.union([TEXT, TEXTS]), 'a name, or a list of names');

const OPTIONS: Shape<FitOptions> = {
  ...READ_OPTIONS,
  model: TEXT,
  region: TEXT,
  constraints: TEXTS,
  varianceRatio: NUMBER,
  maximise: NAMES,
  minimise: NAMES,
  target: kind(z.record(TEXT, NUMBER), 'a number by name, as in { pH: 7 }'),
  log: NAMES,
  simplify: SWITCH,
  steps: kind(z.record(TEXT, NUMBER), 'a number by name, as in { Temp: 5 }'),
  levels: kind(
    z.record(TEXT, z.array(NUMBER)),
    'a list of numbers by name, as in { Temp: [150, 200] }',
  ),
};

export function checkFitOptions(options: FitOptions): void {
  checkOptions(options, OPTIONS);
}

/**
 * Fits the responses in a table, as it was run, and finds the best settings. Takes text, the bytes
 * of a text file or workbook, or what `readDesign` returns.
 *
 * @throws {Refusal} If there is no response that can be fitted. The message says what would work.
 */
export async function fit(input: Input | Reading, options: FitOptions = {}): Promise<Fit> {
  checkFitOptions(options);
  if (!('points' in Object(input)))
    return analyseFile(await readTables(await contentOf(input as Input)), options).fit;
  const source = sourceOf(input as Reading);
  if (!source)
    throw new Refusal(
      'Give the table with the results, or the very object that readDesign returned.',
    );
  const region = source.choices.fitBall ? 'ball' : undefined;
  return analyseFile(source.tables, { region, ...source.choices, ...options }).fit;
}
