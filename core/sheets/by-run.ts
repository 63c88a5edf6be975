// What a reading says of repeats, and its runs where their repeats have a row each.
import { meanOf } from '../lists.ts';
import type { Factor } from '../problem/factor.ts';
import type { Nuisance } from '../problem/problem.ts';
import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { SPREADS } from '../study/repeats.ts';
import { count, list, quote, quoted } from '../words.ts';
import type { RunGroups } from './groups.ts';
import { rowsOfRuns } from './repeats.ts';
import type { Roles } from './roles.ts';
import type { Column, Table } from './table.ts';

export interface Repeated {
  /** The further responses that repeats offer. They are read once they are named. */
  readonly offered: readonly string[];
  /** The columns of each response that was measured in several. */
  readonly repeats: Readonly<Record<string, readonly string[]>>;
  /** Where a run has several rows: the column that says so, and each run's rows in the table, from 0. */
  readonly repeatRows: { readonly column: string; readonly runs: readonly number[][] } | null;
}

/** What a reading has for each row. */
interface Rows extends Repeated {
  readonly factors: readonly Factor[];
  readonly rows: readonly number[];
  readonly points: Points;
  readonly settings: Points;
  readonly groups: RunGroups | null;
  readonly nuisances: readonly Nuisance[];
  readonly responses: readonly { readonly values: readonly number[] }[];
  readonly others: readonly { readonly cells: readonly unknown[] }[];
}

/** A run goes by its first row. Its responses and covariates are the means of its rows. */
export function byRun<Read extends Rows>(reading: Read): Read {
  if (!reading.repeatRows) return reading;
  const { factors, settings, nuisances, groups, rows, repeatRows } = reading;
  const { column, runs } = repeatRows;
  const held = [
    ...factors.map(({ name }, i) => ({ name, values: settings.map((run) => run[i]) })),
    ...nuisances.filter(({ categories }) => categories),
  ];
  for (const { name, values } of held) {
    for (const [first, ...others] of runs) {
      const other = others.find((row) => values[row] !== values[first]);
      if (other === undefined) continue;
      throw new Refusal(
        `Rows ${rows[first]} and ${rows[other]} have the same ${quote(column)} but differ in ${quote(name)}, so they are not repeats of one run. Correct them, or leave ${quote(name)} out.`,
      );
    }
  }
  const firsts = <Value>(all: readonly Value[]): Value[] => runs.map(([first]) => all[first]);
  const means = (values: readonly number[]): number[] =>
    runs.map((own) => meanOf(own.map((row) => values[row]).filter(Number.isFinite)));
  return {
    ...reading,
    rows: firsts(rows),
    points: firsts(reading.points),
    settings: firsts(settings),
    groups: groups && { ...groups, of: firsts(groups.of) },
    nuisances: nuisances.map((one) => ({
      ...one,
      values: (one.categories ? firsts : means)(one.values),
    })),
    responses: reading.responses.map((one) => ({ ...one, values: means(one.values) })),
    others: reading.others.map((one) => ({ ...one, cells: firsts(one.cells) })),
  };
}

/** The repeats in the table's first `rows` rows, with warnings of any that are missing. */
export function readRepeats(
  table: Table,
  { repeats, group, responses, offered }: Roles,
  rows: number,
): Repeated & { shortfalls: string[] } {
  const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);
  const inRows = repeats.rows ? responses.filter((column) => table.columns.includes(column)) : [];
  const sources = [...repeats.columns, ...inRows.map((column) => [column.name, [column]] as const)];
  const runs = (repeats.rows || sources.length > 0 ? rowsOfRuns(table, repeats.rows, group) : [])
    .map((own) => own.filter((row) => row < rows))
    .filter(({ length }) => length > 0);
  return {
    repeats: Object.fromEntries([...repeats.columns].map(([name, own]) => [name, namesOf(own)])),
    repeatRows: repeats.rows ? { column: repeats.rows.name, runs } : null,
    offered: namesOf(offered),
    shortfalls: warnOfFewRepeats(table, sources, runs),
  };
}

/** How the repeats were read, and what else they offer. */
export function describeRepeats({ repeats, repeatRows, offered }: Repeated): string[] {
  return [
    ...Object.entries(repeats).map(
      ([name, columns]) =>
        `${quote(name)} is the mean of each run's repeats in ${quoted(columns)}.`,
    ),
    ...(repeatRows
      ? [
          `Rows with the same ${quote(repeatRows.column)} are repeats of one run, so the ${repeatRows.runs.flat().length} rows are ${count(repeatRows.runs.length, 'run')}, whose means are used.`,
        ]
      : []),
    ...(offered.length > 0
      ? [
          `To fit the spread of the repeats, or a signal-to-noise ratio, give a goal to any of ${quoted(offered.slice(0, SPREADS.length))}.`,
        ]
      : []),
  ];
}

/** A mean of fewer repeats is less sure, but counts like the others. */
function warnOfFewRepeats(
  table: Table,
  sources: readonly (readonly [name: string, columns: readonly Column[]])[],
  runs: readonly number[][],
): string[] {
  return sources.flatMap(([name, columns]) => {
    const counts = runs.map(
      (rows) =>
        columns.flatMap(({ values }) => rows.filter((row) => Number.isFinite(values[row]))).length,
    );
    const most = counts.reduce((a, b) => Math.max(a, b), 0);
    const short = runs
      .filter((_, run) => counts[run] > 0 && counts[run] < most)
      .map(([row]) => table.rows[row]);
    if (short.length === 0) return [];
    const [subject, mean] =
      short.length > 1
        ? [`The runs in rows ${list(short)} have`, 'their means count']
        : [`The run in row ${short[0]} has`, 'its mean counts'];
    return `${subject} fewer than ${most} repeats of ${quote(name)}, but ${mean} like the others.`;
  });
}
