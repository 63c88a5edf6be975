import { read, set_cptable, utils, type CellObject, type WorkSheet } from '@e965/xlsx';
import { Refusal } from '../../refusal.ts';
import type { Cell } from '../../study/schema.ts';
import { checkExtent } from '../limits.ts';
import { measuredArchive } from './archive.ts';
import { contentOf, filledWidth, percentageOf, UNCOMPUTED, type Row } from './cells.ts';
import { startsWith, ZIP } from './decode.ts';
import type { Hidden } from './open-document.ts';

export interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
  readonly hidden: Hidden;
}

const SECONDS_A_DAY = 86_400;
/** Spreadsheets count days from the end of 1899, or on old Macs from 1904. */
const DAYS_TO_1970 = { usual: 25_569, mac: 24_107 };

/** The cells of each sheet of an xlsx, xls or ods workbook. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const isArchive = startsWith(bytes, ZIP);
  // Excel 95 wrote its text in a code page, and the tables of those are large.
  if (!isArchive) set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs'));
  try {
    const { archive, hidden } = isArchive ? measuredArchive(bytes) : { archive: bytes };
    const book = read(archive, {
      dense: true,
      cellNF: true,
      // Only with the styles does it say which rows and columns are hidden.
      cellStyles: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
    });
    const epoch = DAYS_TO_1970[book.Workbook?.WBProps?.date1904 ? 'mac' : 'usual'];
    // The library passes over a sheet that it cannot read, which may be the design.
    if (book.SheetNames.some((name) => !Object.hasOwn(book.Sheets, name)))
      throw new Error('A sheet is missing.');
    return book.SheetNames.map((name, i) => {
      const sheet = book.Sheets[name];
      const own: Hidden = hidden?.at(i) ?? {
        sheet: Boolean(book.Workbook?.Sheets?.at(i)?.Hidden),
        row: (index) => Boolean(sheet['!rows']?.at(index)?.hidden),
        column: (index) => Boolean(sheet['!cols']?.at(index)?.hidden),
      };
      return { name, rows: rowsOf(sheet, epoch), hidden: own };
    });
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    const message = /password|encrypt/i.test(String(cause))
      ? 'The workbook has a password. Save it without one, as .xlsx or as CSV.'
      : 'The workbook is damaged or incomplete. Save it again, as .xlsx or as CSV.';
    throw new Refusal(message, { cause });
  }
}

function rowsOf(sheet: WorkSheet, epoch: number): Row[] {
  const rows: Row[] = [];
  // A chart on its own tab holds a copy of the numbers that it shows.
  if (sheet['!type'] === 'chart') return rows;
  sheet['!data']?.forEach((row, i) => {
    const typed = Array.from(row, (cell?: CellObject) => (cell ? cellOf(cell, epoch) : ''));
    const texts = typed.map(contentOf);
    const cells = texts.slice(0, filledWidth(texts));
    if (cells.length > 0) rows.push({ number: i + 1, cells, typed });
  });
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkExtent(rows.length * width, rows.at(-1)?.number ?? 0, width);
  return rows.map(({ cells, ...row }) => ({
    ...row,
    cells: cells.concat(new Array<string>(width - cells.length).fill('')),
  }));
}

/** The codes that a workbook stores for its errors. */
const ERRORS: Readonly<Partial<Record<number, string>>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
};

function cellOf({ t: type, v: value, f: formula, z: format }: CellObject, epoch: number): Cell {
  if (type === 'e') return ERRORS[Number(value)] ?? '#N/A';
  if (type === 'z' || value === undefined || Number.isNaN(value)) return formula ? UNCOMPUTED : '';
  if (value instanceof Date) return dateOf(value.getTime() / 1000, false);
  if (typeof value === 'boolean') return { text: String(value), value };
  if (typeof value === 'string' || typeof format !== 'string' || /^General$/i.test(format))
    return value;
  // What is left of a format without its literal text, colours and conditions.
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, '');
  const hasTime = /[hs]|\[m/i.test(codes);
  if (/[dy]|mmm/i.test(codes)) {
    const text = dateOf(Math.round(SECONDS_A_DAY * (value - epoch)), hasTime);
    return { text, value: value + (DAYS_TO_1970.usual - epoch), format };
  }
  if (hasTime && value >= 0)
    return { text: timeOf(Math.round(1000 * SECONDS_A_DAY * value) / 1000), value, format };
  if (codes.includes('%')) return { text: percentageOf(value), value, format };
  // The zeros that a format adds are kept, but no digit that it hides is lost.
  const plain = contentOf(value);
  const padded = /^0*\.?0+$/.test(format)
    ? utils.format_cell({ t: 'n', v: value, z: format })
    : plain;
  return { text: Number(padded) === Number(plain) ? padded : plain, value, format };
}

/** 2026-03-01, or 2026-03-01 14:30 with any seconds. */
function dateOf(seconds: number, hasTime: boolean): string {
  const date = new Date(1000 * seconds);
  if (Number.isNaN(date.getTime())) return '';
  const [day, time] = date.toISOString().split(/[T.]/);
  return hasTime ? `${day} ${time.replace(/:00$/, '')}` : day;
}

/** h:mm:ss */
function timeOf(seconds: number): string {
  const [minutes, rest] = [Math.floor(seconds / 60), Number((seconds % 60).toFixed(3))];
  const twoDigits = (part: number): string => `${part < 10 ? '0' : ''}${part}`;
  return `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}:${twoDigits(rest)}`;
}
