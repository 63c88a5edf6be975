import Papa from 'papaparse';
import type { Cell } from '../study/schema.ts';
import { guardFormula, guardText } from './text-guard.ts';

/** Excel reads "°C" rightly only after a byte-order mark, which plain ASCII is spared. */
export function csvOf(table: readonly (readonly Cell[])[]): string {
  const text = delimited(table, ',');
  return /\P{ASCII}/u.test(text) ? Papa.BYTE_ORDER_MARK + text : text;
}

/** For the clipboard: it pastes into a spreadsheet as cells. */
export function tsvOf(table: readonly (readonly Cell[])[]): string {
  return delimited(table, '\t');
}

function delimited(table: readonly (readonly Cell[])[], delimiter: string): string {
  const rows = table.map((row) =>
    row.map((cell) => {
      if (typeof cell === 'number') return cell;
      return typeof cell === 'string' ? guardText(cell) : guardFormula(cell.text);
    }),
  );
  // A spreadsheet in another locale splits at other separators, and could bare a formula.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[,;\t]/.test(cell);
  return `${Papa.unparse(rows, { delimiter, quotes, newline: '\n' })}\n`;
}
