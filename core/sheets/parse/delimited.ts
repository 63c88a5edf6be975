import Papa from 'papaparse';
import { Refusal } from '../../refusal.ts';
import { MAX_ROWS, tooManyRuns } from '../limits.ts';
import { isNumber, type Row } from './cells.ts';

const MOST_STRAY_QUOTES = 20;

/** The rows of CSV and its kin. A line with a stray quote is split as if it had none. */
export function splitDelimited(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let [start, line] = [0, 1];
  const add = (cells: readonly string[], end: number): void => {
    const trimmed = cells.map((cell) => cell.trim());
    if (trimmed.some(Boolean)) rows.push({ number: line, cells: trimmed, typed: cells });
    if (rows.length > MAX_ROWS) throw tooManyRuns();
    for (; start < end; start++) if (text[start] === '\n') line++;
  };

  for (let strays = 0; start < text.length; strays++) {
    if (strays > MOST_STRAY_QUOTES) {
      throw new Refusal(`Row ${line - 1} has a quotation mark that is not closed. Remove it.`);
    }
    const offset = start;
    Papa.parse<string[]>(text.slice(offset), {
      delimiter,
      newline: '\n',
      // The fast mode splits the whole text at once, before the limit on rows can stop it.
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        if (errors.length > 0 || data.some((cell) => swallowsRun(cell, delimiter))) parser.abort();
        else add(data, offset + meta.cursor);
      },
    });
    const end = text.indexOf('\n', start) + 1 || text.length;
    add(text.slice(start, end).split(delimiter), end);
  }
  return rows;
}

/** Two stray quotes, such as ditto marks, make one cell of the lines between them. */
function swallowsRun(cell: string, delimiter: string): boolean {
  const secondLine = cell.indexOf('\n') + 1;
  if (secondLine === 0) return false;
  const parts = cell.slice(secondLine).split(delimiter, 20);
  return parts.length > 2 && parts.filter(isNumber).length >= 2;
}
