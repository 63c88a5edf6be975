// Where in a file something stands, and what was made of the file.
import { count, list, quote } from '../words.ts';
import { isStructure, type Verdict } from './set-aside.ts';
import type { Column, Table } from './table.ts';

/** How every warning and refusal names the switch that would lift it. */
export const AS_RUN = 'as run (--as-run, asRun)';

interface Read {
  readonly sheet: string | null;
  readonly rows: readonly number[];
  readonly columns: readonly (Verdict & {
    readonly name: string;
    readonly used: boolean;
    readonly reason: string | null;
    readonly role?: string;
  })[];
}

/** `Row 4, column 2 ("Temp")` */
export function placeOf({ rows, columns }: Table, column: Column, run: number): string {
  const name = column.heading ? ` (${quote(column.name)})` : '';
  return `Row ${rows[run]}, column ${columns.indexOf(column) + 1}${name}`;
}

/** What was read and set aside, and from which sheet: the end of any refusal of a file. */
export function accountOf({ sheet, rows, columns }: Read): string {
  const used = columns.filter(({ used }) => used).map(({ name }) => quote(name));
  const group = columns.find(({ role }) => role === 'group');
  const aside = columns.filter((column) => !column.used && column !== group);
  const lifted = aside.some(isStructure);
  return [
    `Read ${count(rows.length, 'run')}`,
    used.length > 0 ? ` of ${list(used)}` : '',
    group ? `, grouped by ${quote(group.name)}` : '',
    sheet === null ? '.' : `, from sheet ${quote(sheet)}.`,
    aside.length > 0
      ? ` Set aside: ${list(aside.map(({ name, reason }) => `${quote(name)} (${reason})`))}.`
      : '',
    lifted && !group ? ` Categories and groups count when a design is judged ${AS_RUN}.` : '',
  ].join('');
}
