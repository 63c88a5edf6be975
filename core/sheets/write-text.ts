import Papa from 'papaparse';
import { cellsOf, type RunSheet } from './run-sheet.ts';
import { guardText } from './text-guard.ts';

/** Excel reads "°C" rightly only after a byte-order mark, which plain ASCII is spared. */
export function runSheetCsv(sheet: RunSheet): string {
  const text = delimited(sheet, ',');
  return /\P{ASCII}/u.test(text) ? Papa.BYTE_ORDER_MARK + text : text;
}

/** For the clipboard: it pastes into a spreadsheet as cells. */
export function runSheetTsv(sheet: RunSheet): string {
  return delimited(sheet, '\t');
}

function delimited(sheet: RunSheet, delimiter: string): string {
  const cells = cellsOf(sheet);
  const rows = [sheet.headings, ...cells].map((row) =>
    row.map((cell) => (typeof cell === 'string' ? guardText(cell) : cell)),
  );
  // A spreadsheet in another locale splits at other separators, and could bare a formula.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[,;\t]/.test(cell);
  return `${Papa.unparse(rows, { delimiter, quotes, newline: '\n' })}\n`;
}
