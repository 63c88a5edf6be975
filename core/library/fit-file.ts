// From a file's tables and its user's choices to the analysis: one way for the library, the command and the page.
import { analyse, type Analysis } from '../analysis/analyse.ts';
import type { Fit } from '../analysis/answer.ts';
import { checkGoals, goalsOf, type Goals, type Names } from '../analysis/goals.ts';
import { keptWithin } from '../analysis/ends.ts';
import { onlyTwoOutcomes } from '../analysis/design.ts';
import type { Factor } from '../problem/factor.ts';
import { warnOfSteps } from '../problem/levels.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { accountOf } from '../sheets/account.ts';
import { findColumn, pickTable } from '../sheets/choose.ts';
import { isMissing } from '../sheets/parse/cells.ts';
import type { Reading, ResponseColumn } from '../sheets/reading.ts';
import { assignRoles } from '../sheets/roles.ts';
import type { Table } from '../sheets/table.ts';
import { paragraph, quote } from '../words.ts';
import { frameFile, type FileRequest, type FramedFile } from './as-run.ts';
import { problemOf } from './problem.ts';
import { isBall } from './saved.ts';
import { withSteps, type Steps } from './fit-steps.ts';

/** What to aim for, and how to fit. A response goes by its column's name, or its number from 1. */
export interface Aims extends Steps, Goals {
  /** The responses whose logarithm is fitted. */
  readonly log?: Names;
  /** Fit the simpler model that is otherwise only offered. */
  readonly simplify?: boolean;
}

export type FitOptions = Omit<FileRequest, 'asRun' | 'criterion'> & Aims;

export interface FileAnalysis extends Analysis {
  readonly framed: FramedFile;
}

function namedIn(aims: Aims): string[] {
  return [...goalsOf(aims).map(({ response }) => response), ...[aims.log ?? []].flat()];
}

/** The file as run. A column with a goal is a response, whatever it looks like. */
export function frameResults(tables: readonly Table[], options: FitOptions): FramedFile {
  const request = { ...options, asRun: true };
  const [named, table] = [namedIn(options), pickTable(tables, options.sheet)];
  if (named.length === 0 || table.refusal !== undefined) return frameFile(tables, request);
  const found = options.responses ?? assignRoles(table, request).responses.map(({ name }) => name);
  return frameFile(tables, { ...request, responses: [...found, ...named] });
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

/** A round design's ranges are its ball's, which nobody chose. The user gave the ranges or levels of those in `ranged`. */
function problemToAdviseIn(
  { reading, experiment: { points }, written }: FramedFile,
  factors: readonly Factor[],
  ranged: readonly string[],
): Problem {
  const problem = problemOf(factors, points.length, written);
  if (!reading.round && ![written.region, reading.saved?.region].some(isBall)) return problem;
  const widened = [...factors.keys()].filter((i) => ranged.includes(factors[i].name));
  return keptWithin(problem, points, widened);
}

export function analyseFile(
  tables: readonly Table[],
  options: FitOptions,
  framed = frameResults(tables, options),
): FileAnalysis {
  const [named, table] = [namedIn(options), pickTable(tables, options.sheet)];
  const nameOf = (name: string): string => findColumn(table.columns, name).name;
  const { reading, experiment, written } = framed;
  if (reading.responses.length === 0) throw lackOfResponses(reading);
  const goals = goalsOf(options).map((goal) => ({ ...goal, response: nameOf(goal.response) }));
  checkGoals(goals);
  const asked = [...named, ...(options.responses ?? [])].map(nameOf);
  const { factors, notes, listed } = withSteps(experiment, options);
  const ranged = (options.ranges ?? []).map(({ name }) => nameOf(name));
  const problem = problemToAdviseIn(framed, factors, [...ranged, ...listed]);
  const analysis = analyse(
    {
      factors,
      problem,
      points: experiment.points,
      rows: reading.rows,
      runNumbers: runNumbersOf(reading),
    },
    reading.responses.map((column) => ({
      ...column,
      scale: [options.log ?? []].flat().map(nameOf).includes(column.name) ? 'log' : 'plain',
      refusal: refusalOfText(column, reading),
    })),
    {
      goals,
      simplify: options.simplify ?? false,
      isModelGiven: Boolean(options.model?.trim()),
      optional: reading.responses.map(({ name }) => name).filter((name) => !asked.includes(name)),
    },
  );
  const { fit } = analysis;
  const texts = reading.responses.flatMap(({ name, text }) =>
    text && fit.responses.some((response) => response.name === name)
      ? [
          `Row ${text.row} has ${quote(text.text)} for ${quote(name)}. If that is a result, such as one below a limit, write a number for it: leaving it out biases the fit.`,
        ]
      : [],
  );
  const unaimed = named.length > 0 ? assignRoles(table, { ...options, asRun: true }).factors : [];
  const lostFactors = unaimed
    .filter(({ name }) => asked.includes(name))
    .map(
      ({ name }) =>
        `${quote(name)} looks like a factor, but was fitted as a response and left out of the model. To hold a factor back, give it no goal, and narrow its range.`,
    );
  // The reader's word on runs without a response is for judging a design. Here they are left out.
  const ofReading = (experiment.warnings ?? []).filter(
    (warning) => !warning.includes('without a response'),
  );
  return {
    ...analysis,
    framed,
    fit: {
      ...fit,
      largerModel: withMissingTerms(written.model, fit),
      notes: [
        ...(experiment.found ?? []),
        ...(problem.region.ends ? [STAYS_WITHIN_RUNS] : []),
        ...notes,
      ],
      warnings: [...lostFactors, ...ofReading, ...warnOfSteps(factors), ...fit.warnings, ...texts],
    },
  };
}
