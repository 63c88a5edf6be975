// Tables that stand beside the runs, beyond an empty column: a program's output, or a few totals.
import { unlessRefused } from '../../refusal.ts';
import { countFilled, isMissing, isNumber, type Row } from './cells.ts';
import { locate, type Located } from './locate.ts';
import { SUMMARY } from './summaries.ts';

/** The columns from `start` up to, but not including, `end`, and their rows that are not blank. */
interface Section {
  readonly start: number;
  readonly end: number;
  readonly rows: readonly Row[];
}

/** A sheet with more is laid out with an empty column after each filled one. */
const MOST_SECTIONS = 10;

/** Finds the runs as if the tables beside them were not there, and names those. */
export function locateBesideTables(rows: readonly Row[]): Located {
  const sides = findSideTables(rows);
  if (sides.length === 0) return locate(rows);
  const isBeside = (column: number): boolean =>
    sides.some(({ start, end }) => start <= column && column < end);
  const located = locate(
    withCells(rows, (cells) => cells.map((cell, i) => (isBeside(i) ? '' : cell))),
  );
  const warnings = sides.map(
    ({ start, end }) =>
      `Columns ${start + 1} to ${end} were not read, as they hold another table beside the runs.`,
  );
  return { ...located, warnings: [...warnings, ...located.warnings] };
}

function findSideTables(rows: readonly Row[]): Section[] {
  const sections = sectionsOf(rows);
  const lengths = sections.map(
    ({ rows }) => rows.filter(({ cells }) => cells.some(isNumber)).length,
  );
  if (lengths.filter(Boolean).length < 2) return [];
  // The runs are on the left, unless what stands there is far shorter.
  const main = sections[lengths.findIndex((length) => 2 * length > Math.max(...lengths))];
  const runs = unlessRefused(() => locate(main.rows));
  if (!runs) return [];
  return sections.filter((own, i) => own !== main && lengths[i] > 0 && standsApart(own, runs));
}

/** Further columns of the runs have their headings in line with the others, or fill just those rows. */
function standsApart({ start, end, rows }: Section, { above, body }: Located): boolean {
  const [headers, runs] = [above, body].map((some) => new Set(some.map(({ number }) => number)));
  const beside = rows.filter(({ number }) => runs.has(number));
  const isWord = (cell: string): boolean => !isNumber(cell) && !isMissing(cell);
  const fillsRuns = beside.filter(({ cells }) => cells.some(isNumber)).length === body.length;
  if (end - start < 2 || fillsRuns || !rows.some(({ cells }) => cells.some(isWord))) return false;
  const isHeaded = rows.some(
    ({ number, cells }) => headers.has(number) && 2 * countFilled(cells) > end - start,
  );
  const hasTotals = beside.some(({ cells }) => SUMMARY.test(cells[0]));
  return !isHeaded || (hasTotals && beside.length < body.length);
}

function sectionsOf(rows: readonly Row[]): Section[] {
  const isFilled: boolean[] = [];
  for (const { cells } of rows) cells.forEach((cell, i) => (isFilled[i] ||= cell !== ''));
  const starts = [...isFilled.keys()].filter((i) => isFilled[i] && !isFilled[i - 1]);
  if (starts.length < 2 || starts.length > MOST_SECTIONS) return [];
  return starts.map((start) => {
    const end = [...isFilled, false].indexOf(false, start);
    return { start, end, rows: withCells(rows, (cells) => cells.slice(start, end)) };
  });
}

function withCells(
  rows: readonly Row[],
  change: <Own>(cells: readonly Own[]) => (Own | '')[],
): Row[] {
  return rows
    .map((row) => ({ ...row, cells: change(row.cells), typed: row.typed && change(row.typed) }))
    .filter(({ cells }) => cells.some(Boolean));
}
