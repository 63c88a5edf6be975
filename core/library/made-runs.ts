// The runs in a study's table, as a new round builds on them.
import type { Points } from '../region/points.ts';
import { tableOfStudy } from '../sheets/read.ts';
import { readDesign } from '../sheets/reading.ts';
import type { Column } from '../sheets/table.ts';
import { remarks, type Notice } from '../study/notice.ts';
import type { Study } from '../study/schema.ts';
import { leavesRanges } from '../study/study.ts';
import { countRuns } from '../study/table.ts';
import { unmeasuredRuns } from '../study/withheld.ts';
import { count } from '../words.ts';
import { stagesOf } from './rounds.ts';

export interface MadeRuns {
  /** They follow the columns of the study's table. */
  readonly columns: readonly Column[];
  /** Of every run, in the factors' own units. */
  readonly settings: Points;
  /** Each run's rows in the table, from 0: several, where those are its repeats. */
  readonly rows: readonly (readonly number[])[];
  /** The runs, from 0, that the new ones are chosen beside. */
  readonly counted: readonly number[];
  /** Those that a fit leaves out, for lying off the present ranges. They are not counted. */
  readonly unfitted: readonly number[];
  /** Of every run, if the table has a column of them. */
  readonly groups?: readonly number[];
}

export function madeRuns(study: Study): MadeRuns {
  if (countRuns(study) === 0)
    return { columns: [], settings: [], rows: [], counted: [], unfitted: [] };
  const { factors, groupColumn = '', draft } = study;
  const table = tableOfStudy({ ...study, rangesFromRuns: undefined });
  const reading = readDesign([table], {
    columns: factors.map(({ name }) => name.trim()),
    groupColumn,
    repeatRows: study.repeatRows ?? '',
    // Without a column, it is the plan that tells the whole plots.
    hardToChange: groupColumn ? undefined : [],
  });
  const { settings, groups, repeatRows } = reading;
  const unmeasured = new Set(draft?.countUnmeasured ? [] : unmeasuredRuns(study));
  const rows = repeatRows?.runs ?? settings.map((_, run) => [run]);
  const { former, path, fitted } = stagesOf(reading, draft?.countUnmeasured ? [] : study.rounds);
  const counted = fitted.filter((run) => rows[run].some((row) => !unmeasured.has(row)));
  const unfitted = [...former, ...path];
  return { columns: table.columns, settings, rows, counted, unfitted, groups: groups?.of };
}

/** What each run has, for each of its rows in the table. */
export function byRow<Value>({ rows }: Pick<MadeRuns, 'rows'>, ofRuns: readonly Value[]): Value[] {
  const values: Value[] = [];
  rows.forEach((own, run) => own.forEach((row) => (values[row] = ofRuns[run])));
  return values;
}

/** What must be said of the study's table before runs are added. `rows` are its runs' in their file. */
export function noticesOfMade(study: Study, rows?: readonly number[]): Notice[] {
  const { withheld, rounds } = study;
  const notices: Notice[] = withheld ? [{ kind: 'withheld', columns: withheld.columns }] : [];
  if (unmeasuredRuns(study).length === 0 && !rounds.some(leavesRanges)) return notices;
  const made = madeRuns(study);
  const others = new Set([...made.counted, ...made.unfitted]);
  const unmeasured = made.rows.flatMap(([first], run) =>
    others.has(run) ? [] : (rows?.[run] ?? first + 2),
  );
  if (unmeasured.length > 0) notices.push({ kind: 'not counted', rows: unmeasured });
  const unfitted =
    made.unfitted.length > 0 &&
    `A fit leaves out the ${count(made.unfitted.length, 'run')} from earlier ranges or the path of steepest ascent. So does the search, and its number of runs.`;
  return [...notices, ...remarks([unfitted])];
}
