// The run sheet that the command and the pages hand over: a study, with its new round in its table.
import { percentOf, type Values } from '../criteria/criterion.ts';
import { valuesOf } from '../criteria/values.ts';
import { defined } from '../fields.ts';
import { toSettings } from '../problem/factor.ts';
import { codeRun, warnOfSteps } from '../problem/levels.ts';
import { RESOLUTION } from '../problem/settable.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import { USUAL_GOAL } from '../report/goals.ts';
import { appendRuns } from '../sheets/append-runs.ts';
import { orderRuns, type OrderedRuns } from '../sheets/run-order.ts';
import { groupNoun, problemOf } from '../study/problem.ts';
import type { Round, Study } from '../study/schema.ts';
import { leavesRanges } from '../study/study.ts';
import { paragraph, quoted } from '../words.ts';
import { aboutRows } from './about.ts';
import { byRow, madeRuns, type MadeRuns } from './made-runs.ts';
import { onRoundSteps } from './round-steps.ts';
import {
  BEYOND_RANGES,
  describeOwnSteps,
  describeRoundSteps,
  warnOfReach,
  warnOfRounding,
} from './sheet-words.ts';

export { instructionsFor } from './about.ts';
export { describeCsv } from './sheet-words.ts';

export interface SheetOptions extends Partial<Pick<Round, 'purpose' | 'predicted'>> {
  /** Sentences on where the design came from. */
  readonly origin?: string;
  /** Default true. */
  readonly shuffle?: boolean;
}

export interface Sheet {
  /** Its table is the sheet, and its last round the new runs. */
  readonly study: Study;
  /** How many of its rows come before the new ones. */
  readonly earlier: number;
  /** The new runs in their order, in the factors' own units. */
  readonly added: Points;
  /** The rows of a workbook's second sheet. */
  readonly about: readonly (readonly string[])[];
  /** The counted and the new runs, on the factors' own steps and levels, with nothing else rounded. */
  readonly exact: OrderedRuns;
  /** Those of `exact`, if the steps and levels moved any run. */
  readonly values: Values | null;
  /** Whether round steps were chosen. */
  readonly isRounded: boolean;
  /** On the order of any groups, and what rounding did. It may be empty. */
  readonly remark: string;
  readonly warnings: readonly string[];
}

/** The study, planning these coded points as its next round. */
export function withDesign(study: Study, points: Points, groups?: readonly number[]): Study {
  const design = defined({ settings: toSettings(study.factors, points), groups });
  return { ...study, draft: { ...study.draft, design } };
}

/** A run that was not counted is in the group of the nearest that was, and that it can share one with. */
function groupsOfMade({ factors }: Study, made: MadeRuns, counted: readonly number[]): number[] {
  const { settings, groups } = made;
  const held = [...factors.keys()].filter((i) => factors[i].hardToChange);
  const areTogether = (a: number, b: number): boolean =>
    groups ? groups[a] === groups[b] : held.every((i) => settings[a][i] === settings[b][i]);
  return settings.map((_, run) => {
    const [nearest] = made.counted
      .filter((other) => areTogether(run, other))
      .sort((a, b) => Math.abs(a - run) - Math.abs(b - run));
    return counted[made.counted.indexOf(nearest)] ?? -1 - (groups?.[run] ?? run);
  });
}

/** The number of rows of the middle run. */
function usualRepeats({ rows }: MadeRuns): number {
  return rows.map(({ length }) => length).sort((a, b) => a - b)[rows.length >> 1] ?? 1;
}

/** The study with the ordered runs, but for those that it has, as a new round in its table. */
function withRound(
  study: Study,
  made: MadeRuns,
  { order, settings, groups }: OrderedRuns,
  { purpose, predicted }: SheetOptions,
): ReturnType<typeof appendRuns> {
  const repeats = usualRepeats(made);
  const added = order
    .slice(made.counted.length)
    .flatMap((point) => Array<number>(repeats).fill(point));
  const appended = appendRuns(study, {
    columns: made.columns,
    repeats,
    settings: [...byRow(made, made.settings), ...added.map((point) => settings[point])],
    groups: groups && [
      ...byRow(made, groupsOfMade(study, made, groups)),
      ...added.map((point) => groups[point]),
    ],
  });
  const { table } = appended.study;
  const [firstRun, lastRun] = [-added.length, -1].map((row) => Number(table.at(row)?.[0]));
  const usual = made.settings.length > 0 ? 'more runs' : 'design';
  const round = defined<Round>({ purpose: purpose ?? usual, firstRun, lastRun, predicted });
  const closed = defined({
    ...appended.study,
    model: study.model ?? 'quadratic',
    rounds: [...study.rounds, round],
    ...{ draft: undefined, withheld: undefined, rangesFromRuns: undefined },
  });
  return { ...appended, study: closed };
}

/** Raises now what would keep a sheet from being laid out, so that no search is wasted. */
export function checkHeadings(study: Study, isGrouped: boolean): void {
  const made = madeRuns(study);
  const [columns, settings] = [made.columns, byRow(made, made.settings)];
  appendRuns(study, { columns, settings, groups: isGrouped ? settings.map(() => 0) : undefined });
}

/** The sheet of the design in a study's draft. Refuses steps or levels that ruin it. */
export function sheetOf(study: Study, options: SheetOptions = {}): Sheet {
  const { factors, criterion = USUAL_GOAL, draft = {} } = study;
  const { design, shuffle: seed, fullPrecision, numbersShuffled, start = [] } = draft;
  if (!design) throw new Refusal('The study has no design yet.');
  const made = madeRuns(study);
  const code = (runs: Points): Points => runs.map((run) => codeRun(factors, run));
  const keep = code(made.counted.map((run) => made.settings[run]));
  const [points, kept] = [[...keep, ...code(design.settings)], keep.length];
  const problem = problemOf(factors, points.length, { ...study, groups: design.groups });
  const { shuffle } = options;
  const ordered = (runs: Points): OrderedRuns =>
    orderRuns(runs, factors, { seed, kept, problem, shuffle, numbersShuffled });

  const exact = ordered(points);
  const moved = exact.points.filter((point, run) =>
    point.some((setting, i) => Math.abs(setting - points[run][i]) > 2 * RESOLUTION),
  );
  const values = moved.length > 0 ? valuesOf(exact.points, problem) : null;
  if (values?.D === 0) {
    throw new Refusal(
      'Rounded to those settings, the design cannot fit the model. Use a finer step, or search among the settings that you can set.',
    );
  }
  const retained = values && percentOf(values, valuesOf(points, problem));
  const rounded = fullPrecision
    ? null
    : onRoundSteps({ points: exact.points, factors, problem, criterion, kept });
  const runs = rounded ? ordered(rounded.points) : exact;

  const { study: closed, rewritten } = withRound(study, made, runs, options);
  const earlier = made.rows.flat().length;
  const isOnBall = problem.region.kind === 'ball';
  return {
    ...{ study: closed, earlier, exact, values, isRounded: rounded !== null },
    added: runs.order.slice(kept).map((point) => runs.settings[point]),
    about: aboutRows(closed, earlier, options.origin),
    remark: paragraph([
      new Set(design.groups?.slice(kept)).size > 1 &&
        shuffle !== false &&
        `Follow the rows: the runs are in random order within each ${groupNoun(factors)}.`,
      retained !== null && describeOwnSteps(moved.length, retained, criterion),
      rounded !== null && describeRoundSteps(rounded, criterion),
      rewritten.length > 0 &&
        `The earlier settings of ${quoted(rewritten)} are written as plain numbers, like the new ones.`,
    ]),
    warnings: [
      ...(leavesRanges(options) ? [BEYOND_RANGES] : []),
      ...(isOnBall ? warnOfReach(factors, [...keep, ...code(start)], runs.points) : []),
      ...warnOfSteps(factors),
      ...(retained ? warnOfRounding(problem, moved, retained[criterion], criterion) : []),
    ],
  };
}

/** Each writer is fetched when it is first wanted. */
export async function sheetCsv({ study }: Sheet): Promise<string> {
  return (await import('../sheets/write-text.ts')).csvOf(study.table);
}

export async function sheetXlsx({ study, about }: Sheet): Promise<Blob> {
  return (await import('../sheets/write-xlsx.ts')).xlsxOf(study.table, about);
}
