// Several measurements of one run, in columns or in rows, and the responses that sum them up.
import { meanOf } from '../lists.ts';
import { Refusal } from '../refusal.ts';
import { SPREADS } from '../study/repeats.ts';
import { quote } from '../words.ts';
import { placeOf } from './account.ts';
import { filledDown, labelsIn } from './columns/labels.ts';
import { judgedAs } from './set-aside.ts';
import type { Column, RawColumn, Table } from './table.ts';

/** Where the measurements of each run are. */
export interface Repeats {
  /** Each response's columns. */
  readonly columns: ReadonlyMap<string, readonly Column[]>;
  /** Rows that share a cell of this column are one run. */
  readonly rows?: Column;
}

type Summary = (values: readonly number[]) => number;

function variance(values: readonly number[]): number {
  const shifted = values.map((value) => value - values[0]);
  const centre = meanOf(shifted);
  return (
    (meanOf(shifted.map((value) => (value - centre) ** 2)) * values.length) / (values.length - 1)
  );
}

const decibels = (ratio: number): number => 10 * Math.log10(ratio);

/** Taguchi's signal-to-noise ratios go by what is best of the response. Each is to be maximised. */
const SUMMARIES: Readonly<Record<(typeof SPREADS)[number], Summary>> = {
  SD: (values) => Math.sqrt(variance(values)),
  'SN larger': (values) => -decibels(meanOf(values.map((value) => value ** -2))),
  'SN smaller': (values) => -decibels(meanOf(values.map((value) => value ** 2))),
  'SN nominal': (values) => decibels(meanOf(values) ** 2 / variance(values)),
};

/** What people compute from each row's repeats. */
export function summariesOf(columns: readonly RawColumn[]): Float64Array[] {
  const summaries: Summary[] = [
    ...[meanOf, variance, ...Object.values(SUMMARIES)],
    (values) => Math.log(variance(values)),
    (values) => Math.sqrt(variance(values)) / meanOf(values),
    (values) => Math.max(...values) - Math.min(...values),
  ];
  const rows = Array.from(columns[0].values, (_, run) =>
    columns.map(({ values }) => values[run]).filter(Number.isFinite),
  );
  return summaries.map((summary) => Float64Array.from(rows, summary));
}

/** Where the column counts each run's repeats, a run is the rows that agree in all that was planned. */
function runLabelsIn({ columns }: Table, column: Column): readonly number[] {
  if (column.setAside !== 'replicate numbers') return labelsIn(column).of;
  const planned = columns.filter(judgedAs(null, 'categorical', 'blocks', 'whole plots'));
  const labels = planned.map((own) => filledDown(labelsIn(own)).of);
  const { of } = labelsIn(column);
  const [runs, counts] = [new Map<string, number>(), new Map<string, number>()];
  return of.map((repeat, row) => {
    const settings = String(labels.map((own) => own[row]));
    // The same repeat of the same settings again belongs to another run.
    const replicate = counts.get(`${settings} ${repeat}`) ?? 0;
    counts.set(`${settings} ${repeat}`, replicate + 1);
    const key = `${settings} ${replicate}`;
    return runs.get(key) ?? runs.set(key, runs.size).size - 1;
  });
}

/** The rows of each run, from 0. Run numbers may start again in each group. */
export function rowsOfRuns(table: Table, numbers?: Column, group?: Column): number[][] {
  if (!numbers) return table.rows.map((_, row) => [row]);
  const [labels, groups] = [runLabelsIn(table, numbers), group ? labelsIn(group).of : []];
  const runs = new Map<string, number[]>();
  let [label, within] = [-1, -1];
  labels.forEach((own, row) => {
    // A label may stand on its first row only.
    if (own >= 0) label = own;
    if (groups[row] >= 0) within = groups[row];
    if (label < 0)
      throw new Refusal(
        `${placeOf(table, numbers, row)}: the cell is empty. Give the run's number.`,
      );
    const key = `${label} ${within}`;
    if (!runs.get(key)?.push(row)) runs.set(key, [row]);
  });
  return [...runs.values()];
}

/** A column that the table lacks. Each row has its run's figure, from the repeats that are there. */
function summed(columns: readonly Column[], runs: readonly number[][], summary: Summary): Column {
  const values = new Float64Array(columns[0].values.length);
  for (const rows of runs) {
    const repeats = columns.flatMap((column) => rows.map((row) => column.values[row]));
    const value = summary(repeats.filter(Number.isFinite));
    for (const row of rows) values[row] = Number.isFinite(value) ? value : NaN;
  }
  const cells = Array.from(values, (value) => (Number.isNaN(value) ? '' : String(value)));
  return {
    ...columns[0],
    values,
    cells,
    setAside: 'a response',
    warning: undefined,
    note: undefined,
  };
}

export function meanColumn(
  name: string,
  columns: readonly Column[],
  runs: readonly number[][],
): Column {
  if (columns.length < 2)
    throw new Refusal(`${quote(name)} needs two columns of repeats or more, as in ${name}=Y1,Y2.`);
  return { ...summed(columns, runs, meanOf), name, heading: name };
}

/** The responses that repeats offer beside their mean: `Height SD`, `Height SN larger` and so on. */
export function spreadsOf(
  name: string,
  columns: readonly Column[],
  runs: readonly number[][],
): Column[] {
  return SPREADS.map((suffix) => ({
    ...summed(columns, runs, SUMMARIES[suffix]),
    name: `${name} ${suffix}`,
    heading: `${name} ${suffix}`,
    unit: suffix === 'SD' ? columns[0].unit : 'dB',
  }));
}
