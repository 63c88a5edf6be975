// All that a report to be filed says, as plain data.
import type { TextTable } from '../analysis/tables.ts';
import { describeGoals } from '../analysis/words.ts';
import type { Factor } from '../problem/factor.ts';
import { unlessRefused } from '../refusal.ts';
import { describeFactor, describeRead } from '../report/words.ts';
import { unguardText } from '../sheets/text-guard.ts';
import { list, paragraph } from '../words.ts';
import { previewOf, ROLE_LABELS } from './columns.ts';
import type { StudyAnalysis } from './fit-study.ts';
import { readRuns, type Read } from './open.ts';
import { pictureFit, type PicturedFit } from './pictures.ts';

export interface Filing extends PicturedFit {
  /** The name of the file, if the table came from one. */
  readonly file?: string;
  readonly sheet: string | null;
  /** The goals, ranges, steps, constraints and model, and how the file was understood. */
  readonly premises: readonly string[];
  /** Each doubt about the table, and what its user made of it. */
  readonly questions: readonly { readonly text: string; readonly answer: string }[];
  /** Every cell as it was typed, after its row in the file. */
  readonly runs: TextTable;
  /** What each column of cells was read as. */
  readonly roles: readonly string[];
}

/** An answer ends its question, so those that were answered are found by reading without the edits. */
function questionsOf(read: Read): Filing['questions'] {
  const open = read.reading.questions;
  const first = unlessRefused(() => readRuns([read.table], { asRun: true }).reading.questions);
  const answered = previewOf(read).columns.flatMap(({ name, role }) => {
    const question = first?.find(({ column }) => column === name);
    if (!question || open.some(({ column }) => column === name)) return [];
    const given = question.answers.findIndex(({ edits }) => edits.roles?.[name] === role);
    const label = question.answers[given]?.label ?? ROLE_LABELS[role];
    const answer = `${given === 0 ? 'Confirmed' : 'Corrected before the fit'}: ${label}.`;
    return [{ text: question.text, answer }];
  });
  const assumed = open.map(({ text }) => ({
    text,
    answer: 'Not answered: the fit rests on that.',
  }));
  return [...assumed, ...answered];
}

function withSteps(factor: Factor): string {
  const { step, levels } = factor;
  const only = levels ? ` at ${list(levels)}` : step ? ` in steps of ${step}` : '';
  return describeFactor(factor) + only;
}

function premisesOf({ fit, opened }: StudyAnalysis): string[] {
  const { goals, goalAssumed, runs, setAside, notes } = fit;
  const { constraints = [], model } = opened.written;
  const aside = setAside.map(({ name, reason }) => `${name} (${reason})`);
  const weights = goals.flatMap(({ response, weight }) => (weight ? `${response} ${weight}` : []));
  return [
    paragraph([
      goals.length > 0 && `The goal is ${describeGoals(goals)}.`,
      goalAssumed && 'That is a guess, since none was given.',
      weights.length > 0 && `Weights other than 1: ${list(weights)}.`,
    ]),
    paragraph([
      describeRead(runs, opened.experiment.factors.map(withSteps), aside),
      Boolean(model) && `Model: ${model}.`,
      constraints.some(Boolean) && `Constraints: ${constraints.join('; ')}.`,
    ]),
    paragraph(notes),
  ];
}

function runsOf({ table: { columns, rows } }: Read): TextTable {
  const headings = columns.map(({ name, heading, unit }) => {
    const own = heading || name;
    return unit && !own.includes(unit) ? `${own} [${unit}]` : own;
  });
  return {
    headings: ['Row', ...headings],
    rows: rows.map((row, run) => [
      String(row),
      ...columns.map(({ cells }) => unguardText(cells[run])),
    ]),
  };
}

export function filingOf(analysis: StudyAnalysis, file?: string): Filing {
  const { opened } = analysis;
  return {
    ...pictureFit(analysis),
    file,
    sheet: opened.reading.sheet,
    premises: premisesOf(analysis),
    questions: questionsOf(opened),
    runs: runsOf(opened),
    roles: previewOf(opened).columns.map(({ role }) => ROLE_LABELS[role]),
  };
}
