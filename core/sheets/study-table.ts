// A table's cells as a study keeps them: as they were typed, and yet sure to be read as before.
import type { Cell } from '../study/schema.ts';
import { textOf } from '../study/study.ts';
import { contentOf, isNumber, numberIn } from './parse/cells.ts';
import { readValues } from './parse/column-values.ts';
import { UNIT_IN_BRACKETS } from './read-columns.ts';
import type { Reading } from './reading.ts';
import type { Table, WrittenTable } from './table.ts';
import { guardFormula, guardText, unguardText } from './text-guard.ts';

const PLAIN_DECIMAL = /^(?:-|(\+))?(?=\.?\d)(\d*)(\.\d+)?$/;
/** A number with a decimal comma or marks for thousands, and whatever follows it. */
const MARKED_NUMBER = /^([-+−]?\d*(?:[.,'’\s]\d+)+)(.*)$/;
/** As many as a spreadsheet keeps. */
const MOST_DIGITS = 15;

/** The headings, and then the rows of the runs. `table` is the one that was read, as it was picked. */
export function studyTable({ columns, written }: Table, reading: Reading): Cell[][] {
  const runs = reading.repeatRows?.runs.flat().length ?? reading.rows.length;
  const kept = columns.map((column, i): Cell[] => {
    const { name, role } = reading.columns[i];
    const hasCategories = reading.nuisances.some((own) => own.name === name && own.categories);
    const isLabels = role === 'categorical' || role === 'group' || hasCategories;
    const values = Array.from(column.values.subarray(0, runs));
    // A category that was written once for its runs is filled in, so that further runs may follow.
    const typed = written.cells[i]
      .slice(0, runs)
      .map((cell, run) => (cell === '' && role === 'categorical' ? column.cells[run] : cell));
    const cells = typed.map((cell) => asTyped(cell, written.origin, isLabels));
    const asNumbers = (): Cell[] =>
      cells.map((cell, run) =>
        written.origin === 'text' ? asNumber(cell, values[run]) : withPoint(cell, values[run]),
      );

    const quantity = isLabels || role === 'repeat' ? undefined : quantityNamed(reading, name);
    if (!quantity) {
      const { heading, unit } = written.headings[i];
      const ownUnit = heading === name ? undefined : UNIT_IN_BRACKETS.exec(heading)?.[2];
      const isSafe = isLabels || readsBack(cells, values);
      return [headed(name, ownUnit ?? unit), ...(isSafe ? cells : asNumbers())];
    }
    const isFractions = 10 * sizeOf(quantity.values) < sizeOf(values);
    return [headed(name, quantity.unit), ...(isFractions ? cells.map(asFraction) : asNumbers())];

    function asFraction(cell: Cell, run: number): Cell {
      const value = Number((values[run] / 100).toPrecision(MOST_DIGITS));
      if (typeof cell === 'number' || Number.isNaN(value)) return cell;
      return typeof cell === 'object' && cell.format ? { ...cell, text: String(value) } : value;
    }
  });
  return kept[0].map((_, row) => kept.map((cells) => cells[row]));
}

/** Whether a column of these cells is read as these numbers, whatever stands beside it. */
export function readsBack(cells: readonly Cell[], values: readonly number[]): boolean {
  const isSame = (a: number, b: number): boolean =>
    Object.is(a, b) || Math.abs(a - b) <= 1e-14 * Math.abs(b);
  const texts = cells.map(contentOf);
  return ([undefined, '.'] as const).every((decimal) =>
    readValues(texts, { separator: 'none', decimal }).values.every((value, run) =>
      isSame(value, values[run]),
    ),
  );
}

/** A numeric factor or a response, as it was read. */
function quantityNamed(
  { factors, settings, responses }: Reading,
  name: string,
): { unit?: string; values: readonly number[] } | undefined {
  const axis = factors.findIndex((factor) => factor.name === name);
  if (axis < 0) return responses.find((response) => response.name === name);
  return { unit: factors[axis].unit, values: settings.map((run) => run[axis]) };
}

function headed(name: string, unit?: string): string {
  return unit?.trim() ? `${name} [${unit.trim()}]` : name;
}

function sizeOf(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value || 0)), 0);
}

/** A plain text is marked as text in a CSV where it needs to be. What was typed with no mark gets none. */
function asTyped(cell: Cell, origin: WrittenTable['origin'], isLabel: boolean): Cell {
  if (typeof cell !== 'string') return cell;
  const text = unguardText(cell);
  if (text !== cell || origin === 'study' || (origin === 'workbook' && isLabel)) return text;
  const trimmed = text.trim();
  if (origin === 'text' && isPlainNumber(trimmed)) return Number(trimmed);
  return guardFormula(text) !== guardText(text) || isNumber(trimmed) ? { text } : text;
}

function isPlainNumber(text: string): boolean {
  return PLAIN_DECIMAL.test(text) && String(Number(text)) === text && fits(text);
}

function fits(decimal: string): boolean {
  return decimal.replace(/\D/g, '').replace(/^0+/, '').length <= MOST_DIGITS;
}

/** With a decimal point and no marks for thousands, a number can be read in only one way. */
function withPoint(cell: Cell, value: number): Cell {
  if (typeof cell === 'object' && cell.value !== undefined) return cell;
  const [, number, rest] = MARKED_NUMBER.exec(textOf(cell).trim()) ?? [];
  if (!number) return cell;
  const pointed = number.replace(/[.,'’\s](?=.*\D)/g, '').replace(',', '.');
  const text = [pointed, number.replace(/[.,'’\s]/g, '')]
    .map((digits) => digits + rest)
    .find((own) => numberIn(own) === value);
  return text === undefined || text === number + rest ? cell : { text };
}

/** A decimal from a text file, as a workbook's number that shows the same digits. */
function asNumber(typed: Cell, value: number): Cell {
  const cell = withPoint(typed, value);
  const text = textOf(cell).trim();
  const [isDecimal, plus = '', whole, decimals = ''] = PLAIN_DECIMAL.exec(text) ?? [];
  if (!isDecimal) return cell;
  if (isPlainNumber(text)) return Number(text);
  if (!fits(text)) return decimals ? { text, value: Number(text) } : cell;
  const format = plus + (/^[1-9]/.test(whole) ? '0' : whole) + decimals;
  return { text, value: Number(text) + 0, format: format.replace(/\d/g, '0') };
}
