import { MAX_FACTORS, type Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { list, quote, rowsWere } from '../words.ts';
import { findColumn, pickTable } from './choose.ts';
import { code, type Coding, type CodingChoices } from './coding.ts';
import type { Range } from './range.ts';
import type { Column, Table } from './table.ts';

/** What the user has decided; the rest is inferred. */
export interface Choices extends CodingChoices {
  /** By name, or by number from 1. */
  readonly sheet?: string;
  /** The factors, by name or by number from 1. */
  readonly columns?: readonly string[];
  readonly ranges?: readonly Range[];
}

export interface ColumnUse {
  readonly name: string;
  readonly used: boolean;
  /** It has a number for every run, so it can be chosen. */
  readonly usable: boolean;
  /** Why it is not used. */
  readonly reason: string | null;
}

export interface Reading extends Coding {
  readonly sheet: string | null;
  readonly sheets: readonly string[];
  readonly columns: readonly ColumnUse[];
  /** Each run's row in the file. */
  readonly rows: readonly number[];
}

/** The design in a file's tables, coded. It need not fit any model, nor lie within its ranges. */
export function readDesign(tables: readonly Table[], choices: Choices = {}): Reading {
  const table = pickTable(tables, choices.sheet);
  if (table.refusal !== undefined)
    throw new Refusal(`Sheet ${quote(table.sheet ?? '')}: ${table.refusal}`);
  const chosen = chooseColumns(table, choices.columns);
  const settings = settingsOf(table, chosen);
  const coding = code(chosen, settings, matchRanges(table, chosen, choices.ranges ?? []), choices);
  const sheets = tables.flatMap(({ sheet }) => sheet ?? []);
  const rivals = tables.filter(
    (other) => other !== table && other.columns.some(({ setAside }) => setAside === null),
  );
  const unset = table.rows.slice(settings.length);
  return {
    ...coding,
    sheet: table.sheet,
    sheets,
    rows: table.rows.slice(0, settings.length),
    columns: table.columns.map((column) => ({
      name: column.name,
      used: chosen.includes(column),
      usable: !column.flaw || column.flaw.run >= settings.length,
      reason: chosen.includes(column) ? null : (column.setAside ?? 'not chosen'),
    })),
    warnings: [
      ...(rivals.length > 0 && choices.sheet === undefined
        ? [
            `The design was read from sheet ${quote(table.sheet ?? '')}, not from ${list(rivals.map(({ sheet }) => quote(sheet ?? '')))}.`,
          ]
        : []),
      ...table.warnings,
      ...(unset.length > 0
        ? [`${rowsWere(unset)} left out, having no setting of any factor.`]
        : []),
      ...warnOfUnnumbered(table, settings.length),
      ...warnOfUnmeasured(table, chosen, settings.length),
      ...warnOfColumns(table, chosen, choices.columns !== undefined),
      ...coding.warnings,
    ],
  };
}

function chooseColumns({ columns }: Table, wanted?: readonly string[]): Column[] {
  const chosen =
    wanted?.map((name) => findColumn(columns, name)) ??
    columns.filter(({ setAside }) => setAside === null);
  const twice = chosen.find((column, i) => chosen.indexOf(column) < i);
  if (twice) throw new Refusal(`Column ${quote(twice.name)} is chosen twice.`);
  if (chosen.length > MAX_FACTORS) {
    throw new Refusal(
      `The design has ${chosen.length} factors; the limit is ${MAX_FACTORS}. ` +
        'Choose the columns that are factors, and see that each run has a row.',
    );
  }
  if (chosen.length > 0) return chosen;
  if (wanted) throw new Refusal('Choose at least one column as a factor.');
  const reasons = columns.map(({ name, setAside }) => `${quote(name)} (${setAside})`);
  throw new Refusal(
    `No column looks like a factor: found ${list(reasons)}. Choose the columns that are factors.`,
  );
}

/** The runs in their own units. Rows at the end that set no factor belong to something beside the design. */
function settingsOf({ rows, columns }: Table, chosen: readonly Column[]): Points {
  const lastSet = rows.findLastIndex((_, run) =>
    chosen.some(({ values }) => !Number.isNaN(values[run])),
  );
  const beside = chosen.length > 1 && lastSet > 0 && chosen.every(({ words }) => words === 0);
  const runs = beside ? lastSet + 1 : rows.length;
  const [first] = chosen
    .flatMap((column) =>
      column.flaw && column.flaw.run < runs ? [{ column, ...column.flaw }] : [],
    )
    .sort((a, b) => a.run - b.run);
  if (first) {
    const { column, run, text } = first;
    const place = `Row ${rows[run]}, column ${columns.indexOf(column) + 1}${column.heading ? ` (${quote(column.name)})` : ''}`;
    const cause =
      text === ''
        ? 'the cell is empty'
        : `${quote(text)} is not a number${column.unit ? ` of ${column.unit}` : ''}`;
    throw new Refusal(
      `${place}: ${cause}. Give the setting, delete the row, or leave the column out.`,
    );
  }
  return Array.from({ length: runs }, (_, run) => chosen.map(({ values }) => values[run]));
}

function matchRanges(
  { columns }: Table,
  chosen: readonly Column[],
  ranges: readonly Range[],
): Map<Column, Range> {
  const matched = new Map<Column, Range>();
  for (const range of ranges) {
    const column = findColumn(columns, range.name);
    if (!chosen.includes(column)) {
      throw new Refusal(
        `${quote(column.name)} has a range, but is not among the factors, ` +
          `${list(chosen.map(({ name }) => quote(name)))}. Choose it as one, or drop its range.`,
      );
    }
    if (matched.has(column)) throw new Refusal(`${quote(column.name)} is given two ranges.`);
    matched.set(column, range);
  }
  return matched;
}

/** A row without a number among numbered runs may be a summary under a label that is not known. */
function warnOfUnnumbered({ columns, rows }: Table, runs: number): string[] {
  const numbering = columns.find(({ setAside }) => setAside === 'run numbers');
  if (!numbering?.flaw || /\d/.test(numbering.flaw.text)) return [];
  const unnumbered = rows.filter((_, run) => run < runs && Number.isNaN(numbering.values[run]));
  if (unnumbered.length === 0 || 4 * unnumbered.length > runs) return [];
  return [
    `${rowsWere(unnumbered)} read with the runs, though without a run number. Delete any row that is not a run.`,
  ];
}

/** A few runs without any response, among many with one, may have failed. */
function warnOfUnmeasured(
  { columns, rows }: Table,
  chosen: readonly Column[],
  runs: number,
): string[] {
  const responses = columns.filter(
    (column) => column.setAside === 'a response' && !chosen.includes(column),
  );
  const unmeasured = rows.filter(
    (_, run) => run < runs && responses.every(({ values }) => Number.isNaN(values[run])),
  );
  if (unmeasured.length === 0 || 5 * unmeasured.length > runs) return [];
  return [
    `${rowsWere(unmeasured)} counted, though without a response. Delete the row of any run that failed.`,
  ];
}

function warnOfColumns({ columns }: Table, chosen: readonly Column[], byUser: boolean): string[] {
  return columns.flatMap((column) => {
    const { name, note, warning, setAside } = column;
    const used = chosen.includes(column);
    // The user's own choice ends any doubt, but blocks and categories are still not modelled.
    const standing = !byUser || (!used && (setAside === 'blocks' || setAside === 'categorical'));
    return [
      ...(warning && standing ? [warning] : []),
      ...(note && used ? [`In ${quote(name)}, ${note}.`] : []),
    ];
  });
}
