// From a reading of rows to one of runs, where a run's repeats have a row each.
import { Refusal } from '../refusal.ts';
import { quote } from '../words.ts';
import type { Reading } from './reading.ts';
import { mean } from './repeats.ts';

type Rows = Omit<Reading, 'sheets' | 'warnings'>;

/** A run goes by its first row. Its responses and covariates are the means of its rows. */
export function byRun(reading: Rows): Rows {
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
    runs.map((own) => mean(own.map((row) => values[row]).filter(Number.isFinite)));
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
