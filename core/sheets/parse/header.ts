import type { Heading } from '../table.ts';
import { unguardText } from '../text-guard.ts';
import {
  commonest,
  countFilled,
  filledWidth,
  isMissing,
  isNumber,
  isUnit,
  type Row,
} from './cells.ts';

/** Design-Expert's "Factor 1" and "Response 1", or a merged cell over several columns. */
export const DECLARATION = /^(?:(factor|component|input)|response|output)s?(?: ?(\d+))?$/i;
/** A tibble's <dbl>, a polars frame's f64, or the C1 and C2-T over a Minitab worksheet. */
const TYPE_OR_PLACE = /^(?:<\w+>|[fiu](?:32|64)|str|C\d+(?:-[TD])?|↓)$/;
const BRACKETED = /^[([](.*)[)\]]$/;

/**
 * The headings of a table's columns, from the rows above it; none if they hold no header.
 * `split` gives a row's cells, column by column.
 */
export function readHeader(
  above: readonly Row[],
  body: readonly Row[],
  split: (row: Row) => readonly string[],
): Heading[] {
  const width = body.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  const used = body.reduce((least, { cells }) => Math.min(least, countFilled(cells)), width);
  const rows = adjoining(above)
    // MATLAB's "d =" and Julia's "15×3 Matrix{Float64}:" announce a table, and name no column.
    .filter(({ line = '' }) => !/(?: =|\}:)$/.test(line))
    .flatMap((row) => unstack(split(uncommented(row, width)).map(withoutBackticks)));

  const declarations = rows.find(
    (cells, i) => isDeclaration(cells) && rows.slice(i + 1).some((below) => !isUnits(below, cells)),
  );
  // Under numbered declarations come the names, then the units, whatever those look like.
  const next = declarations?.some((cell) => /\d$/.test(cell)) ? rows.indexOf(declarations) + 1 : 0;
  const names =
    next > 0
      ? rows[next]
      : pickNames(
          rows.filter((cells) => cells !== declarations),
          used,
        );
  if (!names || (countFilled(names) === 1 && used === 2 && !namesOneOfTwo(names, body))) return [];

  const at = rows.indexOf(names);
  const units = rows.slice(at + 1).find((cells) => next > 0 || isUnits(cells, names));
  const upper = at > 0 ? rows[at - 1] : [];
  const spare =
    countFilled(upper) > 1 && upper.length === names.length && !isPlaces(upper) ? upper : [];
  const headings = Array.from(
    { length: Math.max(names.length, units?.length ?? 0) },
    (_, i): Heading => {
      const name = names.at(i) ?? '';
      const below = units?.at(i) ?? '';
      return {
        heading: unguardText(name || below || (spare.at(i) ?? '')),
        unit: name && !isMissing(below) ? below.replace(BRACKETED, '$1') : undefined,
        declared: declarations && declaredAt(declarations, i),
      };
    },
  );
  // R's write.table and print give the row names no heading.
  const oneShort =
    names.length === commonest(body.map(({ cells }) => cells.length)) - 1 && names.length < width;
  return oneShort && hasRowNames(body) ? [{ heading: '' }, ...headings] : headings;
}

/** The lowest row that names most of the `used` columns, and holds neither units nor types. */
function pickNames(rows: readonly string[][], used: number): string[] | undefined {
  const candidates = rows.filter((cells) => {
    const filled = countFilled(cells);
    const numbers = cells.filter((cell) => isNumber(cell) && !cell.startsWith("'")).length;
    const covers = 2 * filled >= used && (filled > 1 || used <= 2);
    return covers && numbers < filled && 2 * numbers <= filled + 1;
  });
  const named = candidates.filter((cells) => !isPlaces(cells));
  const completes = (cells: readonly string[], upper: readonly string[]): boolean =>
    isUnits(cells, upper) ||
    isKinds(cells, upper) ||
    (countFilled(cells) === 1 && countFilled(upper) > 1);
  return (
    named.findLast((cells, i) => i === 0 || !completes(cells, named[i - 1])) ?? candidates.at(-1)
  );
}

/** A few words over and over, such as "data" or "number", under names that all differ. */
function isKinds(cells: readonly string[], names: readonly string[]): boolean {
  const distinct = (row: readonly string[]): number => new Set(row.filter(Boolean)).size;
  return 2 * distinct(cells) <= countFilled(cells) && distinct(names) >= countFilled(cells);
}

function isPlaces(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '' || TYPE_OR_PLACE.test(cell));
}

/** The last rows that neither a gap of two lines nor a row of figures parts from the runs. */
function adjoining(above: readonly Row[]): readonly Row[] {
  const first = above.findLastIndex(({ number }, i) => {
    if (i === 0) return false;
    const { number: previous, cells } = above[i - 1];
    return (
      number - previous > 2 ||
      (cells.some(isNumber) && !cells.some((cell) => DECLARATION.test(cell)))
    );
  });
  return above.slice(Math.max(first, 0));
}

/** Design-Expert may stack declaration, name and unit in one cell. */
function unstack(cells: string[]): string[][] {
  const stacks = cells.map((cell) => cell.split('\n').map((line) => line.trim()));
  if (!stacks.some(([top, name]) => name && DECLARATION.exec(top)?.[2])) return [cells];
  return [0, 1, 2].map((level) => stacks.map((stack) => stack.at(level) ?? ''));
}

/** NumPy and gnuplot put the header in a comment. A lone "#" may also head the run numbers. */
function uncommented(row: Row, width: number): Row {
  const [first, ...rest] = row.cells;
  if (row.line !== undefined) {
    return first === '#' && row.cells.length === width
      ? row
      : { ...row, line: row.line.replace(/^(\s*)#/, '$1 ') };
  }
  return { ...row, cells: [first.replace(/^# +/, ''), ...rest] };
}

function withoutBackticks(cell: string): string {
  return cell.replace(/^`(.*)`$/, '$1');
}

function isDeclaration(cells: readonly string[]): boolean {
  return cells.some((cell) => DECLARATION.exec(cell)?.[1] !== undefined);
}

function declaredAt(cells: readonly string[], column: number): Heading['declared'] {
  const nearest = cells.findLastIndex((cell, i) => i <= column && cell !== '');
  const match = DECLARATION.exec(cells[nearest] ?? '');
  // A merged cell is known to reach this far only if another follows it.
  const spans = !match?.[2] && (!match?.[1] || cells.slice(column).some(Boolean));
  if (!match || (nearest < column && !spans)) return undefined;
  return match[1] ? 'factor' : 'response';
}

function isUnits(cells: readonly string[], names: readonly string[]): boolean {
  const under = cells.filter((cell, i) => cell !== '' && names[i]);
  const known = under.filter(
    (cell) =>
      isUnit(cell) || BRACKETED.test(cell) || isMissing(cell) || /^(?:units?|coded)$/i.test(cell),
  );
  return (
    known.length > 0 &&
    2 * known.length >= under.length &&
    countFilled(names) >= Math.min(countFilled(cells), 2)
  );
}

/** One word over two columns is a title, unless the first column is row names. */
function namesOneOfTwo(names: readonly string[], body: readonly Row[]): boolean {
  return names[0] === '' || hasRowNames(body);
}

function hasRowNames(body: readonly Row[]): boolean {
  const names = body.map(({ cells }) => cells[0]);
  const isName = (name: string): boolean =>
    !isNumber(name) || (/^\d+$/.test(name) && Number(name) <= 10 * body.length);
  return new Set(names).size === names.length && names.every(isName);
}
