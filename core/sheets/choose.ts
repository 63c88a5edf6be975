import { Refusal } from '../refusal.ts';
import { list, quote } from '../words.ts';
import { isResponse } from './set-aside.ts';
import type { Column, Table } from './table.ts';

/** More than any other sheet can have. */
const SAVED_LIKENESS = 10;

/** The sheet asked for, by name or by number from 1, or else the one most like a design; a hidden one last. */
export function pickTable(tables: readonly Table[], sheet?: string): Table {
  if (sheet === undefined) {
    const visible = tables.filter((table) => !table.hidden && likeness(table) > 0);
    return (visible.length > 0 ? visible : tables).reduce((best, table) =>
      likeness(table) > likeness(best) ? table : best,
    );
  }
  const names = tables.map((table) => table.sheet ?? '');
  const [index] = findByName(sheet, [names]);
  if (index !== undefined) return tables[index];
  throw new Refusal(
    tables[0].sheet === null
      ? `There is no sheet ${quote(sheet)}: the input is text, not a workbook.`
      : `There is no sheet ${quote(sheet)}. The sheets are ${list(names.map(quote))}.`,
  );
}

export function hasResults({ columns }: Table): boolean {
  return columns.some((c) => (isResponse(c) || c.setAside === 'a repeat') && c.numbers > 0);
}

/** Factors that raise no doubt count most, and results; between equals, the runs and the sheet's name decide. */
function likeness(table: Table): number {
  const { sheet, columns, rows, refusal, saved } = table;
  // Of the copies of a run sheet, the one that has been filled in.
  if (saved) return columns.reduce((sum, { numbers }) => sum + numbers, SAVED_LIKENESS);
  // A long sheet that is refused must not lose, unremarked, to a small table of notes.
  if (refusal !== undefined) return rows.length > 1000 ? 4 : -1;
  const factors = columns.filter(({ setAside }) => setAside === null);
  const sound = factors.filter(({ doubt, flaw }) => !doubt && !flaw).length;
  const categorical = columns.filter(({ setAside }) => setAside === 'categorical').length;
  const results = hasResults(table) ? 1 : 0;
  if (factors.length === 0) return categorical && Math.min(categorical, 3) + 3 * results;
  const named = /design|\bruns?\b|plan\b|\bdoe|matrix|versuch/i.test(
    sheet?.replaceAll('_', ' ') ?? '',
  )
    ? 0.3
    : 0;
  const tall = rows.length > factors.length + 3 ? 2 : 0;
  return (
    (sound > 0 ? 2 + results : 0) +
    Math.min(sound, 3) / 3 +
    tall +
    named +
    Math.min(rows.length, 100) / 200
  );
}

/** The columns with a name, or with a number from 1. Case, a unit and a prefix like "A:" may be left off. */
export function columnsNamed(columns: readonly Column[], wanted: string): Column[] {
  const names = columns.map(({ name }) => name);
  const bare = names.map((name) => name.replace(/^[A-Z]: ?| ?\([^()]*\)$/g, ''));
  const headings = columns.map(({ heading }) => heading);
  return findByName(wanted, [names, headings, bare]).map((i) => columns[i]);
}

/** The one such column. */
export function findColumn(columns: readonly Column[], wanted: string): Column {
  const found = columnsNamed(columns, wanted);
  if (found.length === 1) return found[0];
  throw new Refusal(
    found.length > 1
      ? `${quote(wanted)} could be column ${found.map((one) => columns.indexOf(one) + 1).join(' or ')}. Give its number.`
      : `There is no column ${quote(wanted)}. The columns are ${list(columns.map(({ name }) => quote(name)))}.`,
  );
}

function findByName(wanted: string, spellings: readonly (readonly string[])[]): number[] {
  for (const fold of [
    (text: string): string => text,
    (text: string): string => text.trim().normalize().toLowerCase(),
  ]) {
    for (const names of spellings) {
      const found = names.flatMap((name, i) =>
        name !== '' && fold(name) === fold(wanted) ? [i] : [],
      );
      if (found.length > 0) return found;
    }
  }
  const number = Number(wanted);
  return Number.isInteger(number) && number >= 1 && number <= spellings[0].length
    ? [number - 1]
    : [];
}
