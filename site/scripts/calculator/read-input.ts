// In a worker: a page's input as tables, and what its columns panel shows of them.
import { Refusal } from '../../../core/refusal.ts';
import { pickTable } from '../../../core/sheets/choose.ts';
import { checkSize } from '../../../core/sheets/limits.ts';
import { readTables } from '../../../core/sheets/read.ts';
import type { Choices, Reading } from '../../../core/sheets/reading.ts';
import type { Table } from '../../../core/sheets/table.ts';

export interface Read {
  table?: Pick<Reading, 'columns' | 'sheet' | 'sheets'>;
  reading?: Pick<Reading, 'factors' | 'composite' | 'alreadyCoded' | 'warnings'> & { runs: number };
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
  const { sheet, columns } = pickTable(tables, choices.sheet);
  return {
    sheet,
    sheets: tables.flatMap((table) => table.sheet ?? []),
    columns: columns.map(({ name, setAside }, i) => ({
      name,
      role: setAside === null ? 'numeric' : 'other',
      repeats: false,
      used:
        choices.columns?.some((chosen) => chosen === name || chosen === String(i + 1)) ??
        setAside === null,
      usable: true,
      reason: setAside,
    })),
  };
}

export function readOf(reading: Reading): Read {
  const { sheet, sheets, columns, factors, points, composite, alreadyCoded, warnings } = reading;
  return {
    table: { sheet, sheets, columns },
    reading: { factors, composite, alreadyCoded, warnings, runs: points.length },
  };
}
