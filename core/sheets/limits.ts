import { Refusal } from '../refusal.ts';
import { grouped } from '../words.ts';

const MEGABYTE = 2 ** 20;

export const MAX_BYTES = 20 * MEGABYTE;
const MAX_UNPACKED_BYTES = 100 * MEGABYTE;
export const MAX_RUNS = 100_000;
export const MAX_COLUMNS = 1000;
/** Room for titles and notes. */
export const SPARE_ROWS = 1000;
/** Each run may have a rule below it. */
export const MAX_ROWS = 2 * MAX_RUNS + SPARE_ROWS;
/** No file within the size limit has more, unless nearly all its cells are left out. */
export const MAX_CELLS = MAX_BYTES;

export function checkSize(bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  const size = Math.ceil((10 * bytes) / MEGABYTE) / 10;
  throw new Refusal(
    `The file is ${size} MB; the limit is ${MAX_BYTES / MEGABYTE} MB. Keep only the design.`,
  );
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= MAX_UNPACKED_BYTES) return;
  throw new Refusal(
    `The workbook unpacks to more than the limit of ${MAX_UNPACKED_BYTES / MEGABYTE} MB. ` +
      'Save the sheet with the design on its own.',
  );
}

/** `cells` counts the rectangles of all sheets so far, of which the last is `height` by `width`. */
export function checkExtent(cells: number, height: number, width: number): void {
  if (cells <= MAX_CELLS) return;
  throw new Refusal(
    `A sheet reaches to row ${height} and column ${width}, which is too large to read. Copy the design to a new workbook.`,
  );
}

export function tooManyRuns(): Refusal {
  return new Refusal(`The table has more than the limit of ${grouped(MAX_RUNS)} runs.`);
}

export function tooWide(): Refusal {
  return new Refusal(
    `The table is too wide: the limit is ${grouped(MAX_COLUMNS)} columns, ` +
      'and fewer in a very long table. Give each run a row and each factor a column.',
  );
}
