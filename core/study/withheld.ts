// A study as it may be passed around or remembered: its plan, without what was found.
import { defined } from '../fields.ts';
import { resultColumns } from './repeats.ts';
import type { Study } from './schema.ts';
import { textOf } from './study.ts';
import { NEW_HEADING, placeOf } from './table.ts';

/** The runs, from 0, that have no result while others have one. */
export function unmeasuredRuns(study: Study): readonly number[] {
  if (study.withheld) return study.withheld.unmeasured;
  const places = resultColumns(study)
    .map(({ name }) => placeOf(study, name))
    .filter((at) => at >= 0);
  const rows = study.table.slice(1);
  const unmeasured = [...rows.keys()].filter(
    (run) => !places.some((at) => /\d/.test(textOf(rows[run][at] ?? ''))),
  );
  return unmeasured.length < rows.length ? unmeasured : [];
}

/** Keeps the runs' numbers, groups and settings, and the responses' names and goals. */
export function withoutResults(study: Study): Study {
  const { factors, nuisance = [], runColumn, groupColumn, rounds } = study;
  const [headings = [], ...rows] = study.table;
  const placesOf = (names: readonly (string | undefined)[]): number[] =>
    names.flatMap((name) => (name === undefined ? [] : placeOf(study, name)));
  const plan = placesOf([
    ...factors.map(({ name }) => name),
    ...nuisance,
    runColumn,
    groupColumn,
    NEW_HEADING,
  ]);
  const emptied = placesOf(resultColumns(study).map(({ name }) => name));
  const places = [...headings.keys()].filter((at) => plan.includes(at) || emptied.includes(at));
  const columns = [...headings.keys()]
    .filter((at) => !plan.includes(at) && rows.some((row) => (row[at] ?? '') !== ''))
    .map((at) => textOf(headings[at]));
  const table = study.table.map((row, r) =>
    places.map((at) => (r === 0 || plan.includes(at) ? row[at] : '')),
  );
  return defined({
    ...study,
    table,
    rounds: rounds.map((round) => defined({ ...round, predicted: undefined })),
    withheld: columns.length > 0 ? { columns, unmeasured: unmeasuredRuns(study) } : study.withheld,
  });
}
