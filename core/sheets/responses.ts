// The responses of a table: its measured columns, and the summaries of its repeats.
import { columnsNamed, findColumn } from './choose.ts';
import { meanColumn, rowsOfRuns, spreadsOf, type Repeats } from './repeats.ts';
import type { Column, Table } from './table.ts';

interface Found {
  /** The columns that look like responses. */
  readonly measured: readonly Column[];
  readonly repeats: Repeats;
  readonly group?: Column;
}

/** Those that are `named`, or else the saved ones and then all that were found. */
export function responsesOf(
  table: Table,
  { measured, repeats, group }: Found,
  named?: readonly string[],
): { responses: Column[]; offered: Column[] } {
  const runs =
    repeats.rows || repeats.columns.size > 0 ? rowsOfRuns(table, repeats.rows, group) : [];
  const means = [...repeats.columns].map(([name, columns]) => meanColumn(name, columns, runs));
  const isOwn = ({ name }: Column): boolean => !repeats.columns.has(name);
  const single = measured.filter(isOwn);
  const inRows = [...single, ...(named ?? []).flatMap((name) => columnsNamed(table.columns, name))];
  const sources = new Map<string, readonly Column[]>([
    ...(repeats.rows ? inRows.map((column) => [column.name, [column]] as const) : []),
    ...repeats.columns,
  ]);
  // A column of the table that has such a name is taken as it stands.
  const spreads = [...sources]
    .flatMap(([name, columns]) => spreadsOf(name, columns, runs))
    .filter(({ name }) => columnsNamed(table.columns, name).length === 0);
  const summaries = [...means, ...spreads];
  const find = (name: string): Column =>
    columnsNamed(means, name).find(() => !/^\d+$/.test(name)) ??
    findColumn([...table.columns, ...summaries], name);
  const known = [...summaries, ...single.filter(({ savedRole }) => savedRole === 'response')];
  const saved = (table.saved?.responses ?? []).flatMap(({ name }) => columnsNamed(known, name));
  const responses = [...new Set(named?.map(find) ?? [...saved, ...means, ...single])];
  return { responses, offered: spreads.filter((column) => !responses.includes(column)) };
}
