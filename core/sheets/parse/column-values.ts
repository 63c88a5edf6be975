import { quote } from '../../words.ts';
import { ambiguousMark, type DecimalMark } from '../number.ts';
import type { RawColumn } from '../table.ts';
import { commonest, isMissing, numberIn, percentageOf, unitOf } from './cells.ts';
import { rewrite } from './rewrite.ts';

type Content = Pick<
  RawColumn,
  | 'cells'
  | 'values'
  | 'numbers'
  | 'words'
  | 'labels'
  | 'signed'
  | 'times'
  | 'flaw'
  | 'note'
  | 'unit'
>;

/** How a whole table writes its numbers. */
export interface Style {
  /** What parts the cells of a text; 'none' in a workbook or JSON, whose numbers are not text. */
  readonly separator?: string;
  readonly decimal?: DecimalMark;
}

const SIGNS = new Map([
  ['+', 1],
  ['0', 0],
  ['-', -1],
  ['−', -1],
  ['–', -1],
]);

/** The decimal mark of the numbers that leave no doubt, if they agree. */
export function findDecimalMark(columns: readonly (readonly string[])[]): DecimalMark | undefined {
  const used = (['.', ','] as const).filter((mark) => {
    const decimal = new RegExp(`^[^${mark}]*[${mark}]\\d+%?$`);
    return columns.some((cells) =>
      cells.some(
        (cell) =>
          cell.includes(mark) &&
          decimal.test(cell) &&
          !markIn(cell) &&
          !Number.isNaN(numberIn(cell)),
      ),
    );
  });
  return used.length === 1 ? used[0] : undefined;
}

/** The numbers in one column's cells. */
export function readValues(written: readonly string[], style: Style): Content {
  const rewritten = rewrite(written);
  const cells = rewritten?.cells ?? written;
  const { thousands, note = rewritten?.note } = settleThousands(cells, style);
  const units = cells.map((cell) => (cell === '' || isBare(cell) ? undefined : unitOf(cell)));
  const unit = areGrades(cells, units) ? undefined : commonest(units.filter(Boolean));
  const signed = cells.includes('+') && cells.every((cell) => SIGNS.has(cell));
  const values = new Float64Array(cells.length).map((_, i) => {
    const cell = cells[i];
    if (signed) return SIGNS.get(cell) ?? NaN;
    // 90 s among minutes is not 90.
    return units[i] === undefined || units[i] === unit ? numberIn(cell, thousands) : NaN;
  });
  const fractions = unit === '%' ? findFractions(values, units) : [];
  for (const run of fractions) values[run] = numberIn(percentageOf(values[run]));
  const others = cells.filter((_, i) => Number.isNaN(values[i]));
  const words = others.filter((cell) => !isMissing(cell));
  const run = values.findIndex(Number.isNaN);
  return {
    // Labels are read from the cells, and numbers from the values.
    cells: words.length === cells.length ? cells : written,
    values,
    numbers: cells.length - others.length,
    words: words.length,
    labels: new Set(words).size,
    signed,
    times: rewritten?.times,
    flaw: run < 0 ? undefined : { run, text: cells[run] },
    note:
      fractions.length > 0
        ? `${quote(cells[fractions[0]])} was read as ${values[fractions[0]]}%, as it stands among percentages`
        : note,
    unit: unit ?? rewritten?.unit,
  };
}

/** The runs whose cells have lost their format: 0.45 among 40% and 50%. */
function findFractions(values: Float64Array, units: readonly (string | undefined)[]): number[] {
  const bare = [...values.keys()].filter((run) => !units[run] && Math.abs(values[run]) > 0);
  const least = values.reduce(
    (a, b, run) => (units[run] && b ? Math.min(a, Math.abs(b)) : a),
    Infinity,
  );
  return bare.every((run) => Math.abs(values[run]) <= Math.min(1, least / 10)) ? bare : [];
}

/** Among 304, 316L and 410, the letter is a part of one name and no unit of them all. */
function areGrades(cells: readonly string[], units: readonly (string | undefined)[]): boolean {
  const lettered = cells.filter((_, run) => units[run] !== undefined);
  if (lettered.length < 2 || !lettered.every((cell) => /\d[A-Z]$/.test(cell))) return false;
  const bare = new Set(cells.filter((_, run) => !units[run]).map((cell) => numberIn(cell)));
  return [...bare].some(Boolean) && !lettered.some((cell) => bare.has(numberIn(cell)));
}

function isBare(cell: string): boolean {
  return /^-?[\d.,]+$/.test(cell);
}

/**
 * 1,200 or 1.200 is read at the size nearer to the column's other numbers: a thousand and more beside
 * 800, and a little over one beside 0,8. The table's style tips the balance.
 */
function settleThousands(
  cells: readonly string[],
  style: Style,
): { thousands?: DecimalMark; note?: string } {
  const { decimal, separator } = style;
  const marks = cells.map((cell) => (/[.,]\d{3}/.test(cell) ? markIn(cell) : undefined));
  const doubtful = decimal === ',' || (!decimal && !marks.includes(',')) ? '.' : ',';
  const isExact = separator === 'none' || (separator === ',' && decimal === undefined);
  if (!marks.includes(doubtful) || (doubtful === '.' && isExact)) return {};
  const [unclear, clear] = [true, false].map((isDoubtful) =>
    cells
      .filter((_, run) => (marks[run] === doubtful) === isDoubtful)
      .map((cell) => Math.log10(Math.abs(numberIn(cell))))
      .filter(Number.isFinite),
  );
  const [least, most] = [Math.min, Math.max].map((pick) =>
    clear.reduce((a, b) => pick(a, b), clear[0]),
  );
  const distance = (shift: number): number =>
    unclear.reduce((sum, size) => sum + Math.max(least - size - shift, size + shift - most, 0), 0) /
    unclear.length;
  const bySize = clear.length > 0 ? distance(0) - distance(3) : 0;
  const byStyle = leaningOf(doubtful, style);
  const thousands = bySize + byStyle > 0 && (clear.length > 0 || decimal) ? doubtful : undefined;
  // A decimal point is what anyone would expect, unless the table has decimal commas.
  const isExpected = thousands ? decimal !== undefined : doubtful === '.' && decimal === undefined;
  const certain = thousands ? isExpected : (isExpected && bySize <= 0) || (!decimal && bySize < -2);
  const example = cells[marks.indexOf(doubtful)];
  return {
    thousands,
    note: certain ? undefined : `${quote(example)} was read as ${numberIn(example, thousands)}`,
  };
}

function markIn(cell: string): DecimalMark | undefined {
  return ambiguousMark(cell.slice(0, cell.length - (unitOf(cell)?.length ?? 0)));
}

/** How far the table speaks for a mark that sets off thousands, in powers of ten. */
function leaningOf(mark: DecimalMark, { decimal, separator }: Style): number {
  if (decimal !== undefined) return 1;
  return mark === '.' || separator === ';' ? -1 : 0.1;
}
