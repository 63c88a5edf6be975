// In a worker: a page's input as tables, and what its columns panel shows of them.
import { Refusal } from '../../../core/refusal.ts';
import { pickTable } from '../../../core/sheets/choose.ts';
import { checkSize } from '../../../core/sheets/limits.ts';
import { findMixture } from '../../../core/sheets/mixture.ts';
import { wordVerdict } from '../../../core/sheets/set-aside.ts';
import { readTables } from '../../../core/sheets/read.ts';
import type { Choices, Reading, Role } from '../../../core/sheets/reading.ts';
import { assignRoles } from '../../../core/sheets/roles.ts';
import type { Column, Table } from '../../../core/sheets/table.ts';
import { isFactor } from './column-roles.ts';

export interface Read {
  table?: Pick<Reading, 'columns' | 'sheet' | 'sheets'>;
  reading?: Pick<Reading, 'factors' | 'composite' | 'groups' | 'warnings'> & { runs: number };
}

export async function tablesOf(input: string | File): ReturnType<typeof readTables> {
  if (typeof input === 'string') return readTables(input);
  checkSize(input.size);
  const bytes = await input.arrayBuffer().catch(() => {
    throw new Refusal(
      `"${input.name}" could not be opened. Choose a file, not a folder, that is still in its place.`,
    );
  });
  return readTables(new Uint8Array(bytes));
}

/** The columns as far as they are known before the design is read. */
export function tableOf(tables: readonly Table[], choices: Choices): Read['table'] {
  const table = pickTable(tables, choices.sheet);
  const roleOf = rolesIn(table, choices);
  return {
    sheet: table.sheet,
    sheets: tables.flatMap(({ sheet }) => sheet ?? []),
    columns: table.columns.map((column) => {
      const [role, used] = [roleOf(column), isFactor(roleOf(column))];
      const setAside = used ? null : column.setAside;
      const reason = setAside && wordVerdict(column);
      return { name: column.name, role, used, usable: true, repeats: true, setAside, reason };
    }),
  };
}

function rolesIn(table: Table, choices: Choices): (column: Column) => Role {
  try {
    const roles = assignRoles(table, { asRun: true, ...choices });
    const numeric = roles.factors.filter((column) => !roles.categorical.has(column));
    const components = roles.components ?? findMixture(numeric, table.rows.length)?.components;
    return (column) => {
      if (roles.categorical.has(column)) return 'categorical';
      if (components?.includes(column)) return 'component';
      if (numeric.includes(column)) return 'numeric';
      if (column === roles.group) return 'group';
      return roles.responses.includes(column) ? 'response' : 'other';
    };
  } catch (error) {
    // Reading the design will refuse the same choices, and say why.
    if (!(error instanceof Refusal)) throw error;
    return ({ setAside }) => (setAside === null ? 'numeric' : 'other');
  }
}

export function readOf(reading: Reading): Read {
  const { sheet, sheets, columns, factors, points, composite, groups, warnings } = reading;
  return {
    table: { sheet, sheets, columns },
    reading: { factors, composite, groups, warnings, runs: points.length },
  };
}
