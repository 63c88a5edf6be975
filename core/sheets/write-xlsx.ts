import writeXlsxFile, { type CellObject } from 'write-excel-file/universal';
import type { Cell } from '../study/schema.ts';
import { textOf } from '../study/study.ts';
import { RUN_SHEET_NAME } from '../study/table.ts';
import { guardApostrophe } from './text-guard.ts';

/** In characters. */
const NARROWEST_COLUMN = 12;
const ABOUT_COLUMNS = [{ width: 24 }, { width: 100 }];

/** What XML cannot hold or would change, and an underscore that would be read as the escape for such. */
const UNWRITABLE = /[^\P{Cc}\t\n]|[\ufdd0-\ufdef\ufffd-\uffff]|_(?=x[\da-f]{1,4}_)/giu;

function escaped(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

/** A cell of type text, which is never taken for a formula. */
function textCell(text: string): CellObject {
  const value = guardApostrophe(text.replace(/\r+\n/g, '\n')).replace(UNWRITABLE, escaped);
  // The library would find "constructor" among its texts. The null, which it drops, tells them apart.
  return { value: value in {} ? `${value}\0` : value, type: String };
}

function inColumn(text: string): CellObject {
  return { ...textCell(text), format: '@', align: 'right' };
}

function cellFor(cell: Cell): CellObject | null {
  if (typeof cell === 'number') return { value: cell };
  if (typeof cell === 'string' || cell.value === undefined)
    return cell === '' ? null : inColumn(textOf(cell));
  return { value: cell.value, format: typeof cell.value === 'number' ? cell.format : undefined };
}

/** A workbook with the runs, and with what is said `about` them on a second sheet. */
export function xlsxOf(
  table: readonly (readonly Cell[])[],
  about?: readonly (readonly string[])[],
): Promise<Blob> {
  const [headings = [], ...rows] = table;
  // A number or a date that is wider than its column shows as ###.
  const widthOf = (column: number): number =>
    rows.reduce((most, row) => {
      const cell = row.at(column);
      return typeof cell === 'object' ? Math.max(most, cell.text.length) : most;
    }, textOf(headings[column]).length);
  const runs = {
    sheet: RUN_SHEET_NAME,
    data: [
      headings.map((cell): CellObject => ({ ...inColumn(textOf(cell)), fontWeight: 'bold' })),
      ...rows.map((row) => row.map(cellFor)),
    ],
    stickyRowsCount: 1,
    columns: headings.map((_, i) => ({ width: Math.max(NARROWEST_COLUMN, widthOf(i) + 2) })),
  };
  const data = about?.map((row) =>
    row.map((text, i): CellObject => ({
      ...textCell(text),
      alignVertical: 'top',
      ...(i === 0 ? { fontWeight: 'bold' } : { wrap: true }),
    })),
  );
  const second = data ? [{ sheet: 'About this design', data, columns: ABOUT_COLUMNS }] : [];
  return writeXlsxFile([runs, ...second]).toBlob();
}
