import { headingOf } from '../../problem/factor.ts';
import { Refusal } from '../../refusal.ts';
import { list, rowsWere } from '../../words.ts';
import { judgeColumns } from '../columns/judge.ts';
import type { Description } from '../description.ts';
import { MAX_CELLS, MAX_COLUMNS, MAX_RUNS, tooManyRuns, tooWide } from '../limits.ts';
import { RUN_SHEET_NAME } from '../run-sheet-columns.ts';
import type { RawColumn, Table } from '../table.ts';
import { align } from './aligned.ts';
import { commonest, filledWidth, isNumber, unquote, type Row, type Source } from './cells.ts';
import { findDecimalMark, readValues } from './column-values.ts';
import { readHeader } from './header.ts';
import type { Located } from './locate.ts';
import { withOmittedZeros } from './omitted-zeros.ts';
import type { Hidden } from './open-document.ts';
import { reshape, type Grid } from './reshape.ts';
import { locateBesideTables } from './side-tables.ts';

const UNIT_IN_BRACKETS = /^([^]*\S) \[([^[\]]+)\]$/;

/** Finds the table among rows of cells, reads its numbers and judges its columns. */
export function tabulate(
  { rows, separator, hidden }: Source & { readonly hidden?: Hidden },
  sheet: string | null,
  description?: Description,
): Table {
  const located = locateBesideTables(rows);
  const grid = reshape(toGrid(located, hidden));
  const wrapped = located.wrapped
    .map((part) => toGrid(part))
    .filter(({ rows }) => rows.length === grid.rows.length);
  const headings = [...grid.headings, ...wrapped.flatMap((part) => part.headings.slice(1))];
  const cells = [...grid.cells, ...wrapped.flatMap((part) => part.cells.slice(1))];
  const decimal = findDecimalMark(cells);
  const taken = new Set<string>();
  const written = headings.map(({ heading, unit, asText, ...rest }, i): RawColumn => {
    const content = readValues(cells[i], { decimal, separator });
    const [, name = heading, ownUnit] = UNIT_IN_BRACKETS.exec(heading) ?? [];
    const unique = uniqueName([name, heading, `${heading} (column ${i + 1})`], i, taken);
    return {
      ...content,
      ...rest,
      heading,
      // Our own workbooks store only labels as text.
      asText: asText && sheet === RUN_SHEET_NAME ? 'marked' : asText,
      name: unique,
      unit: (unique === name ? ownUnit : undefined) ?? unit ?? content.unit,
    };
  });
  const read = withOmittedZeros(written);
  const described = description && withSavedFactors(read, description);
  const columns = described ?? read;
  const verdicts = judgeColumns(columns);
  return {
    sheet,
    columns: columns.map((column, i) => ({ ...column, ...verdicts[i] })),
    rows: grid.rows,
    warnings: [...located.warnings, ...grid.warnings],
    ...(described ? { saved: description } : {}),
  };
}

/** Undefined unless the table has a column for each factor of the description. */
function withSavedFactors(
  columns: readonly RawColumn[],
  { columns: factors }: Description,
): RawColumn[] | undefined {
  const isSame = (a = '', b = a): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();
  const places = factors.map((factor) => {
    const place = columns.findIndex(({ heading }) => heading === headingOf(factor));
    if (place >= 0) return place;
    // In another unit, its range would be wrong.
    return columns.findIndex(
      ({ name, unit }) => isSame(name, factor.name) && isSame(unit ?? factor.unit, factor.unit),
    );
  });
  if (places.includes(-1) || new Set(places).size < places.length) return undefined;
  return columns.map((column, i) => {
    if (!places.includes(i)) return column;
    const saved = factors[places.indexOf(i)];
    return { ...column, name: saved.name.trim(), unit: saved.unit, declared: 'factor', saved };
  });
}

function uniqueName(choices: readonly string[], column: number, taken: Set<string>): string {
  let name =
    choices[0] === ''
      ? `Column ${column + 1}`
      : (choices.find((choice) => !taken.has(choice)) ?? choices[0]);
  while (taken.has(name)) name += '′';
  taken.add(name);
  return name;
}

function toGrid({ above, body: found }: Pick<Located, 'above' | 'body'>, hidden?: Hidden): Grid {
  const numbered = isColumnNumbers(found);
  const runs = numbered ? found.slice(1) : found;
  if (runs.length > MAX_RUNS) throw tooManyRuns();
  const widest = runs.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  if (widest > MAX_COLUMNS || widest * runs.length > MAX_CELLS) throw tooWide();

  const aligned = runs[0].line === undefined ? undefined : align(runs, widest);
  const body = aligned?.body ?? runs;
  const header = readHeader(above, body, ({ cells, line = '' }) =>
    aligned ? aligned.splitHeader(line.replace(/ \\$/, '')).map(unquote) : cells,
  );
  const named = filledWidth(header.map(({ heading }) => heading));
  const width = body.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), named);
  if (width > MAX_COLUMNS || width * body.length > MAX_CELLS) throw tooWide();
  const unseen = body.map(({ number }) => number).filter((number) => hidden?.row(number - 1));
  return {
    headings: Array.from({ length: width }, (_, i) => ({
      ...(header.at(i) ?? { heading: '' }),
      asText: textKindOf(body, i),
      hidden: hidden?.column(i),
    })),
    cells: Array.from({ length: width }, (_, i) => body.map(({ cells }) => cells.at(i) ?? '')),
    rows: body.map(({ number }) => number),
    warnings: [
      ...(numbered
        ? [`Row ${found[0].number} was read as the columns' numbers, not as a run.`]
        : []),
      ...checkWidths(body, header.length),
      ...(unseen.length > 0
        ? [
            `${rowsWere(unseen)} read with the runs, though hidden or filtered out. Delete any row that should not count.`,
          ]
        : []),
    ],
  };
}

/** How most of a column's numbers were written as text, if they were. */
function textKindOf(body: readonly Row[], column: number): RawColumn['asText'] {
  const cellOf = ({ cells }: Row): string => cells.at(column) ?? '';
  const marked = body.filter((row) => cellOf(row).startsWith("'"));
  const stored = body.filter(({ texts }) => texts?.includes(column));
  const areMost = ({ length }: readonly Row[]): boolean =>
    length > 0 && 2 * length > body.filter((row) => isNumber(cellOf(row))).length;
  // Other programs mark negative numbers, lest they be taken for formulas.
  if (areMost(marked) && marked.some((row) => /^'\d/.test(cellOf(row)))) return 'marked';
  return areMost(stored) ? 'stored' : undefined;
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
