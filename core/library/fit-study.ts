// From a study to its analysis.
import { analyse, type Analysis } from '../analysis/analyse.ts';
import type { Fit, Goal } from '../analysis/answer.ts';
import { limitedTo } from '../analysis/limits.ts';
import { onlyTwoOutcomes } from '../analysis/design.ts';
import { describeGoals } from '../analysis/words.ts';
import { warnOfSteps } from '../problem/levels.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { accountOf } from '../sheets/account.ts';
import { findColumn } from '../sheets/choose.ts';
import { isMissing } from '../sheets/parse/cells.ts';
import type { Reading, ResponseColumn } from '../sheets/reading.ts';
import { assignRoles } from '../sheets/roles.ts';
import { hasGoals, isBall, type Edits } from '../study/edits.ts';
import { wordNotice } from '../study/notice.ts';
import type { Response } from '../study/schema.ts';
import { paragraph, quote } from '../words.ts';
import { aimedAt, readRuns, type Opened, type Read, type Table } from './open.ts';

export { TooFewResults } from '../analysis/cannot-fit.ts';

export interface StudyAnalysis extends Analysis {
  readonly opened: Opened;
}

/** Results are always read as run. */
export function readResults(tables: readonly Table[], edits: Edits): Read {
  return readRuns(tables, { ...edits, asRun: true });
}

function goalsOf(responses: readonly Response[]): Goal[] {
  return responses.flatMap(({ name: response, goal }): Goal[] => {
    if (typeof goal === 'number') return [{ response, aim: 'target', target: goal }];
    return goal ? [{ response, aim: goal }] : [];
  });
}

/** Null if the column is mostly numbers. */
function refusalOfText(
  { name, values, text }: ResponseColumn,
  { others }: Reading,
): Refusal | null {
  const cells = others.find((other) => other.name === name)?.cells ?? [];
  const words = cells
    .map(String)
    .filter((cell, run) => Number.isNaN(values[run]) && !isMissing(cell));
  if (!text || words.length < values.filter(Number.isFinite).length) return null;
  const outcomes = [...new Set(words.map((word) => word.toLowerCase()))];
  return outcomes.length === 2 && values.every(Number.isNaN)
    ? onlyTwoOutcomes(name, outcomes.map(quote))
    : new Refusal(
        `The response ${quote(name)} is text: row ${text.row} has ${quote(text.text)}. Give a number for each run, such as a score.`,
      );
}

function withMissingTerms(model: string | undefined, { responses }: Fit): string | null {
  const terms = new Set(responses.flatMap(({ missingTerms }) => missingTerms));
  return terms.size > 0 ? [model ?? 'quadratic', ...terms].join(' + ') : null;
}

/** Empty unless one column numbers the runs: of a standard order and a run order, either may be meant. */
function runNumbersOf({ others, rows }: Reading): Map<number, number> {
  const columns = others.filter(({ role }) => role === 'run number');
  const cells = columns.length === 1 ? columns[0].cells : [];
  return new Map(
    cells.flatMap((cell, run) => (typeof cell === 'number' ? [[rows[run], cell]] : [])),
  );
}

function lackOfResponses(reading: Reading): Refusal {
  const last = reading.others.find(({ name }) => name === reading.columns.at(-1)?.name);
  const [value, ...others] = new Set(last?.cells);
  const constant =
    last &&
    typeof value === 'number' &&
    others.length === 0 &&
    `${quote(last.name)} is ${value} in every run, so by that no setting is better than another.`;
  return new Refusal(
    paragraph([
      constant,
      'No column looks like a response. Add one with each run’s result, or name a column as the response.',
      accountOf(reading),
    ]),
  );
}

const STAYS_WITHIN_RUNS =
  'The best settings and any new runs stay within the settings that were run. To go beyond them, give wider ranges.';

/** A round design's ranges are its ball's, which nobody chose. */
function problemToAdviseIn({
  reading,
  experiment,
  written,
  problem,
  description,
}: Opened): Problem {
  if (!reading.round && ![written.region, reading.saved?.region].some(isBall)) return problem;
  const { factors, points } = experiment;
  const widened = [...factors.keys()].filter((i) => description.widened?.includes(factors[i].name));
  return limitedTo(problem, points, widened);
}

/** What became of the goals and scales that were saved. */
function describeSavedAims({ table, description, edits }: Opened): Pick<Fit, 'notes' | 'warnings'> {
  const saved = table.saved?.responses ?? [];
  const [before, now] = [saved, description.responses].map(goalsOf);
  const lost = saved.filter(
    ({ name, goal, scale }) =>
      (goal ?? scale) !== undefined && !description.responses.some((own) => own.name === name),
  );
  const isReplaced = before.length > 0 && JSON.stringify(before) !== JSON.stringify(now);
  return {
    notes: before.length > 0 && !isReplaced ? ['The goals are those saved with the study.'] : [],
    warnings:
      isReplaced && hasGoals(edits)
        ? [`The study was saved for ${describeGoals(before)}. The goals given now replace that.`]
        : lost.map(
            ({ name }) =>
              `The study has a goal or a scale for ${quote(name)}, but no response has that name now, so it was not used.`,
          ),
  };
}

/** A goal for a factor takes it out of the model, which its user can hardly have meant. */
function warnOfLostFactors({ table, edits }: Opened, asked: readonly string[]): string[] {
  const unaimed = aimedAt(edits).length > 0 ? assignRoles(table, edits).factors : [];
  return unaimed
    .filter(({ name }) => asked.includes(name))
    .map(
      ({ name }) =>
        `${quote(name)} looks like a factor, but was fitted as a response and left out of the model. To hold a factor back, give it no goal, and narrow its range.`,
    );
}

function warnOfTexts({ responses }: Reading, fit: Fit): string[] {
  return responses.flatMap(({ name, text }) =>
    text && fit.responses.some((response) => response.name === name)
      ? `Row ${text.row} has ${quote(text.text)} for ${quote(name)}. If that is a result, such as one below a limit, write a number for it: leaving it out biases the fit.`
      : [],
  );
}

export function fitStudy(opened: Opened): StudyAnalysis {
  const { table, reading, edits, experiment, written, description } = opened;
  const { withheld, responses, simplify = false } = description;
  if (withheld) throw new Refusal(wordNotice({ kind: 'withheld', columns: withheld.columns }));
  if (responses.length === 0) throw lackOfResponses(reading);
  const namesOf = (some: readonly { name: string }[]): string[] => some.map(({ name }) => name);
  const asked = namesOf([
    ...responses.filter(({ goal, scale }) => (goal ?? scale) !== undefined),
    ...(edits.responses ?? []).map((name) => findColumn(table.columns, name)),
  ]);
  const { factors, points, found = [] } = experiment;
  const problem = problemToAdviseIn(opened);
  const analysis = analyse(
    { factors, problem, points, rows: reading.rows, runNumbers: runNumbersOf(reading) },
    reading.responses.map((column) => ({ ...column, refusal: refusalOfText(column, reading) })),
    {
      goals: goalsOf(responses),
      logarithms: namesOf(responses.filter(({ scale }) => scale === 'log')),
      simplify,
      optional: namesOf(responses).filter((name) => !asked.includes(name)),
    },
  );
  const { fit } = analysis;
  const aims = describeSavedAims(opened);
  const warnings = [
    ...warnOfLostFactors(opened, asked),
    ...aims.warnings,
    // A design is judged with its runs that have no result, but a fit leaves them out.
    ...opened.notices.filter(({ kind }) => kind !== 'unmeasured').map(wordNotice),
    ...warnOfSteps(factors),
    ...fit.warnings,
    ...warnOfTexts(reading, fit),
  ];
  const notes = [...found, ...aims.notes, ...(problem.region.limits ? [STAYS_WITHIN_RUNS] : [])];
  const largerModel = withMissingTerms(written.model, fit);
  return { ...analysis, opened, fit: { ...fit, largerModel, notes, warnings } };
}
