import { Refusal } from '../../refusal.ts';
import type { Cell } from '../../study/schema.ts';
import { textOf } from '../../study/study.ts';
import { list, quoted, rowsWere } from '../../words.ts';
import { MAX_CELLS, MAX_COLUMNS, MAX_RUNS, tooManyRuns, tooWide } from '../limits.ts';
import type { Grid, Heading, WrittenTable } from '../table.ts';
import { guardApostrophe } from '../text-guard.ts';
import { align } from './aligned.ts';
import {
  commonest,
  countFilled,
  filledWidth,
  isNumber,
  numberIn,
  unitOf,
  unquote,
  type Row,
  type Source,
} from './cells.ts';
import { readHeader } from './header.ts';
import type { Located } from './locate.ts';
import type { Hidden } from './open-document.ts';
import { reshape } from './reshape.ts';
import { locateBesideTables } from './side-tables.ts';

/** Finds the table among rows of cells. */
export function tabulate(
  { rows, separator, hidden }: Source & { readonly hidden?: Hidden },
  sheet: string | null,
): WrittenTable {
  const located = locateBesideTables(rows);
  const grid = reshape(toGrid(located, hidden));
  const wrapped = located.wrapped
    .map((part) => toGrid(part))
    .filter(({ rows }) => rows.length === grid.rows.length);
  return {
    origin: sheet === null ? 'text' : 'workbook',
    sheet,
    separator,
    headings: [...grid.headings, ...wrapped.flatMap((part) => part.headings.slice(1))],
    cells: [...grid.cells, ...wrapped.flatMap((part) => part.cells.slice(1))],
    rows: grid.rows,
    warnings: [...located.warnings, ...grid.warnings],
  };
}

/** A study's table needs no finding. */
export function writtenInStudy([
  headings = [],
  ...runs
]: readonly (readonly Cell[])[]): WrittenTable {
  if (runs.length === 0 || headings.length === 0)
    throw new Refusal('The study has no runs yet. Plan them, or give a table of runs.');
  checkShape(runs.length, headings.length);
  const asInFile = (cell: Cell = ''): Cell =>
    typeof cell === 'string' ? guardApostrophe(cell) : cell;
  return {
    origin: 'study',
    sheet: null,
    separator: 'none',
    headings: headings.map((cell) => ({ heading: textOf(cell).trim() })),
    cells: headings.map((_, i) => runs.map((run) => asInFile(run[i]))),
    rows: runs.map((_, run) => run + 2),
    warnings: [],
  };
}

function checkShape(runs: number, width: number): void {
  if (runs > MAX_RUNS) throw tooManyRuns();
  if (width > MAX_COLUMNS || width * runs > MAX_CELLS) throw tooWide();
}

function toGrid({ above, body: found }: Pick<Located, 'above' | 'body'>, hidden?: Hidden): Grid {
  const numbered = isColumnNumbers(found);
  const levels = !numbered && isGridHeader(found, above) ? found[0] : undefined;
  const runs = numbered || levels ? found.slice(1) : found;
  const widest = runs.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  checkShape(runs.length, widest);

  const aligned = runs[0].line === undefined ? undefined : align(runs, widest);
  const body = aligned?.body ?? runs;
  const header =
    levels?.cells.map((heading) => ({ heading })) ??
    readHeader(above, body, ({ cells, line = '' }) =>
      aligned ? aligned.splitHeader(line.replace(/ \\$/, '')).map(unquote) : cells,
    );
  const named = filledWidth(header.map(({ heading }) => heading));
  const width = body.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), named);
  checkShape(body.length, width);
  const unseen = body.map(({ number }) => number).filter((number) => hidden?.row(number - 1));
  return {
    headings: Array.from({ length: width }, (_, i) => ({
      ...(header.at(i) ?? { heading: '' }),
      hidden: hidden?.column(i),
    })),
    cells: Array.from({ length: width }, (_, i) =>
      body.map(({ cells, typed = cells }) => typed.at(i) ?? ''),
    ),
    rows: body.map(({ number }) => number),
    warnings: [
      ...(numbered
        ? [`Row ${found[0].number} was read as the columns' numbers, not as a run.`]
        : []),
      ...warnOfJoinedNames(above, header),
      ...checkWidths(body, header.length),
      ...(unseen.length > 0
        ? [
            `${rowsWere(unseen)} read with the runs, though hidden or filtered out. Delete any row that should not count.`,
          ]
        : []),
    ],
  };
}

/** pandas heads the columns of a frame that has no names 0, 1, 2. */
function isColumnNumbers([first, ...rest]: readonly Row[]): boolean {
  const numbers = first.cells[0] === '' ? first.cells.slice(1) : first.cells;
  if (rest.length < 3 || !numbers.every((cell, i) => cell === String(i))) return false;
  if (numbers.length < rest[0].cells.length) return rest[0].cells[0] === '0';
  return (
    numbers.length > 2 &&
    numbers.slice(2).every((cell, i) => rest.every(({ cells }) => cells[i + 2] !== cell))
  );
}

/** Over a two-way grid, one name or none is followed by levels that rise. */
function isGridHeader([first, ...rest]: readonly Row[], above: readonly Row[]): boolean {
  const [corner, ...cells] = first.cells.slice(0, filledWidth(first.cells));
  const levels = cells.map((cell) => numberIn(cell));
  if (rest.length < 2 || levels.length < 2 || isNumber(corner) || /\d/.test(corner)) return false;
  const isHeaded = above.some((row) => countFilled(row.cells) > levels.length);
  const rises = levels.every((level, i) => level > (levels[i - 1] ?? -Infinity));
  const standsOut =
    corner === '' ||
    rest.every((row) => isNumber(row.cells[0])) ||
    cells.every(unitOf) !== rest[0].cells.slice(1).every(unitOf);
  return !isHeaded && rises && standsOut && rest.every((row) => row.cells[0] !== '');
}

/** Single spaces part the names of such a header, and the words within them too. */
function warnOfJoinedNames(above: readonly Row[], header: readonly Heading[]): string[] {
  const names = header.map(({ heading }) => heading);
  const row = above.find(({ line }) => line === names.join(' '));
  if (!row || !names.some((name) => / \p{Lu}/u.test(name.replace(/[([].*/, '')))) return [];
  return [
    `The header in row ${row.number} has more words than there are columns, and was read as ${quoted(names)}. If that is wrong, put each name in quotes.`,
  ];
}

/** A separator too many or too few moves settings into the wrong columns. */
function checkWidths(body: readonly Row[], headerWidth: number): string[] {
  const usual = commonest(body.map(({ cells }) => cells.length));
  const allowed = Math.max(usual, headerWidth);
  const long = body.find(
    ({ cells }) => cells.slice(allowed).some(isNumber) && (headerWidth > 0 || body.length > 2),
  );
  if (long) {
    throw new Refusal(
      `Row ${long.number} has ${long.cells.length} cells, but the table has ${allowed} columns. ` +
        'Look for a stray separator, or a decimal comma that needs quotes.',
    );
  }
  const least = commonest(body.map(({ cells }) => filledWidth(cells)));
  const short = body.filter(({ cells }) => cells.length < least).map(({ number }) => number);
  if (short.length === 0) return [];
  const subject = short.length > 1 ? `Rows ${list(short)} have` : `Row ${short[0]} has`;
  return [`${subject} fewer cells than the others. The missing ones were taken to be the last.`];
}
