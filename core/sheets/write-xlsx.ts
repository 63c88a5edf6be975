import writeXlsxFile, { type CellObject } from 'write-excel-file/universal';
import { RUN_SHEET_NAME } from './run-sheet-columns.ts';
import { cellsOf, type RunSheet } from './run-sheet.ts';
import { guardText } from './text-guard.ts';

/** In characters. */
const NARROWEST_COLUMN = 12;
const ABOUT_COLUMNS = [{ width: 24 }, { width: 100 }];

/** A cell of type text, which is never taken for a formula. */
function textCell(text: string): CellObject {
  // The reader takes off a guarding apostrophe, so a text's own must be guarded.
  return { value: text.startsWith("'") ? guardText(text) : text, type: String };
}

/** A workbook with the runs, and with what is said `about` them on a second sheet. */
export function runSheetXlsx(sheet: RunSheet): Promise<Blob> {
  const cells = cellsOf(sheet);
  const { headings, about } = sheet;
  const inColumn = (text: string): CellObject => ({
    ...textCell(text),
    format: '@',
    align: 'right',
  });
  const runs = {
    sheet: RUN_SHEET_NAME,
    data: [
      headings.map((heading): CellObject => ({ ...inColumn(heading), fontWeight: 'bold' })),
      ...cells.map((row) =>
        row.map((cell) => (typeof cell === 'number' ? cell : cell === '' ? null : inColumn(cell))),
      ),
    ],
    stickyRowsCount: 1,
    columns: headings.map(({ length }) => ({ width: Math.max(NARROWEST_COLUMN, length + 2) })),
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
