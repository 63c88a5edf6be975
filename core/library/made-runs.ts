// The runs in a study's table, as a new round builds on them.
import type { Points } from '../region/points.ts';
import { tableOfStudy } from '../sheets/read.ts';
import { readDesign } from '../sheets/reading.ts';
import type { Column } from '../sheets/table.ts';
import type { Notice } from '../study/notice.ts';
import type { Study } from '../study/schema.ts';
import { countRuns } from '../study/table.ts';
import { unmeasuredRuns } from '../study/withheld.ts';

export interface MadeRuns {
  /** They follow the columns of the study's table. */
  readonly columns: readonly Column[];
  /** Of every run, in the factors' own units. */
  readonly settings: Points;
  /** Each run's rows in the table, from 0: several, where those are its repeats. */
  readonly rows: readonly (readonly number[])[];
  /** The runs, from 0, that the new ones are chosen beside. */
  readonly counted: readonly number[];
  /** Of every run, if the table has a column of them. */
  readonly groups?: readonly number[];
}

export function madeRuns(study: Study): MadeRuns {
  if (countRuns(study) === 0) return { columns: [], settings: [], rows: [], counted: [] };
  const { factors, groupColumn = '', draft } = study;
  const table = tableOfStudy({ ...study, rangesFromRuns: undefined });
  const { settings, groups, repeatRows } = readDesign([table], {
    columns: factors.map(({ name }) => name.trim()),
    groupColumn,
    repeatRows: study.repeatRows ?? '',
    // Without a column, it is the plan that tells the whole plots.
    hardToChange: groupColumn ? undefined : [],
  });
  const unmeasured = new Set(draft?.countUnmeasured ? [] : unmeasuredRuns(study));
  const rows = repeatRows?.runs ?? settings.map((_, run) => [run]);
  const counted = [...rows.keys()].filter((run) => rows[run].some((row) => !unmeasured.has(row)));
  return { columns: table.columns, settings, rows, counted, groups: groups?.of };
}

/** What each run has, for each of its rows in the table. */
export function byRow<Value>({ rows }: Pick<MadeRuns, 'rows'>, ofRuns: readonly Value[]): Value[] {
  const values: Value[] = [];
  rows.forEach((own, run) => own.forEach((row) => (values[row] = ofRuns[run])));
  return values;
}

/** What must be said of the study's table before runs are added. `rows` are its runs' in their file. */
export function noticesOfMade(study: Study, rows?: readonly number[]): Notice[] {
  const { withheld, draft } = study;
  const made = !draft?.countUnmeasured && unmeasuredRuns(study).length > 0 ? madeRuns(study) : null;
  const counted = new Set(made?.counted);
  const unmeasured = (made?.rows ?? []).flatMap(([first], run) =>
    counted.has(run) ? [] : (rows?.[run] ?? first + 2),
  );
  const notices: Notice[] = withheld ? [{ kind: 'withheld', columns: withheld.columns }] : [];
  if (unmeasured.length === 0) return notices;
  return [...notices, { kind: 'not counted', rows: unmeasured }];
}
