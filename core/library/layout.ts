// What can be said of a table's columns, even if its runs are refused.
import { unlessRefused } from '../refusal.ts';
import { columnsNamed, pickTable } from '../sheets/choose.ts';
import { findMixture } from '../sheets/mixture.ts';
import type { Reading, Role } from '../sheets/reading.ts';
import { assignRoles } from '../sheets/roles.ts';
import { wordVerdict } from '../sheets/set-aside.ts';
import type { Column, Table } from '../sheets/table.ts';
import type { Edits } from '../study/edits.ts';
import type { Description } from '../study/schema.ts';
import { parseDescription } from '../study/stored.ts';
import { isFactor } from './column-edits.ts';
import { pairedWith } from './open.ts';

export type Layout = Pick<Reading, 'columns' | 'sheet' | 'sheets' | 'saved'>;

function rolesIn(table: Table, edits: Edits): (column: Column) => Role {
  const roles = unlessRefused(() => assignRoles(table, edits));
  // Reading the runs will refuse the same edits, and say why.
  if (!roles) return ({ setAside }) => (setAside === null ? 'numeric' : 'other');
  const numeric = roles.factors.filter((column) => !roles.categorical.has(column));
  const components = roles.components ?? findMixture(numeric, table.rows.length)?.components;
  return (column) => {
    if (roles.categorical.has(column)) return 'categorical';
    if (components?.includes(column)) return 'component';
    if (numeric.includes(column)) return 'numeric';
    if (column === roles.group) return 'group';
    return roles.responses.includes(column) ? 'response' : 'other';
  };
}

/** The columns as far as they are known before the runs are read. */
export function layoutOf(tables: readonly Table[], edits: Edits): Layout {
  const table = pickTable(pairedWith(tables, edits.study), edits.sheet);
  const roleOf = rolesIn(table, edits);
  return {
    sheet: table.sheet,
    sheets: tables.flatMap(({ sheet }) => sheet ?? []),
    saved: table.saved ?? null,
    columns: table.columns.map((column) => {
      const [role, used] = [roleOf(column), isFactor(roleOf(column))];
      const setAside = used ? null : column.setAside;
      const reason = setAside && wordVerdict(column);
      return { name: column.name, role, used, usable: true, repeats: true, setAside, reason };
    }),
  };
}

export function hasColumn({ columns }: Table, name: string): boolean {
  return columnsNamed(columns, name).length > 0;
}

/** Whether a stored study is sound, and could describe a table that holds none of its own. */
export function suits(stored: Description, tables: readonly Table[], sheet?: string): boolean {
  const table = pickTable(tables, sheet);
  const study = unlessRefused(() => parseDescription(stored));
  if (table.saved || !study?.factors.every(({ name }) => hasColumn(table, name))) return false;
  return unlessRefused(() => pairedWith([table], study)) !== null;
}
