import { csvOf } from '../../core/sheets/write-text.ts';

/** A table as CSV, with no mark before it and no line break after it. */
export function designText(names, rows) {
  return csvOf([names, ...rows]).replace(/^\ufeff|\n$/g, '');
}
