// Columns that are settings, though not written as one plain number in each cell.
import { quote } from '../../words.ts';
import { parseNumber } from '../number.ts';
import { isMissing, isNumber } from './cells.ts';

/** A column's cells as plain numbers, and what to tell the user of the change. */
interface Rewritten {
  readonly cells: readonly string[];
  readonly note?: string;
  readonly times?: boolean;
  readonly unit?: string;
}

const RATIO = /^\d+(?:[.,]\d+)? ?[:/] ?\d+(?:[.,]\d+)?$/;
const DURATION = /^\d{1,4}:[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?$/;
const TWO_UNITS = /^([^()]{1,30}?) ?\(([^()]{1,20})\)$/;

export function rewrite(cells: readonly string[]): Rewritten | undefined {
  return fromMergedCells(cells) ?? fromRatios(cells) ?? fromDurations(cells) ?? fromTwoUnits(cells);
}

/** A setting written once for each of several equal groups of runs, as merged cells are saved. */
function fromMergedCells(cells: readonly string[]): Rewritten | undefined {
  const size = cells.findIndex((cell, i) => i > 0 && cell !== '');
  if (size < 2 || cells.length % size !== 0) return undefined;
  const isSetting = (cell: string): boolean =>
    !isMissing(cell) && isNumber(cell) === isNumber(cells[0]);
  if (!cells.every((cell, i) => (i % size === 0 ? isSetting(cell) : cell === ''))) return undefined;
  return {
    cells: cells.map((_, i) => cells[i - (i % size)]),
    note: 'each empty cell was read as the setting above it',
  };
}

/** Ratios such as 1:10 and 1:20, or 70:30 and 50:50, are read as the part that varies. */
function fromRatios(cells: readonly string[]): Rewritten | undefined {
  if (!cells.every((cell) => RATIO.test(cell)) || cells.every(isNumber)) return undefined;
  const ratios = cells.map((cell) => cell.split(/ ?[:/] ?/));
  const part = [
    ratios.every(([a, b]) => b === '1' || parseNumber(a) + parseNumber(b) === 100),
    ratios.every(([a]) => a === '1'),
  ].indexOf(true);
  if (part < 0) return undefined;
  return {
    cells: ratios.map((ratio) => ratio[part]),
    note: `${quote(cells[0])} was read as ${ratios[0][part]}, and the other ratios likewise`,
  };
}

/** Times such as 0:30 and 1:30, in the smaller unit; with hours, minutes and seconds, in the last that is used. */
function fromDurations(cells: readonly string[]): Rewritten | undefined {
  if (!cells.every((cell) => DURATION.test(cell) || isMissing(cell))) return undefined;
  const times = cells.filter((cell) => !isMissing(cell)).map((cell) => cell.split(':'));
  const parts = times.at(0)?.length;
  if (!parts || times.some(({ length }) => length !== parts)) return undefined;
  const isUsed = (part: number): boolean => times.some((time) => Number(time[part]) !== 0);
  const used = parts === 3 && isUsed(2) ? 3 : parts === 2 || isUsed(1) ? 2 : 1;
  const unit = parts === 3 ? ['h', 'min', 's'][used - 1] : undefined;
  const numberOf = (time: string): string =>
    String(time.split(':', used).reduce((sum, part) => 60 * sum + Number(part), 0));
  const example = times[0].join(':');
  return {
    cells: cells.map((cell) => (isMissing(cell) ? cell : numberOf(cell))),
    note: `${quote(example)} was read as ${numberOf(example)}${unit ? ` ${unit}` : ''}, and the other times likewise`,
    times: true,
    unit,
  };
}

/** Of `1:20 (0)` the ratio, and of `-1 (50)` the natural setting if it is just the coded one rescaled. */
function fromTwoUnits(cells: readonly string[]): Rewritten | undefined {
  if (!cells.every((cell) => TWO_UNITS.test(cell))) return undefined;
  const [outer, inner] = ['$1', '$2'].map((part) =>
    cells.map((cell) => cell.replace(TWO_UNITS, part)),
  );
  const [coded, natural] = [outer, inner].map((texts) => texts.map((text) => parseNumber(text)));
  const [low, high] = [-1, 1].map((end) => natural[coded.indexOf(end)]);
  const isRescaled = coded.every(
    (x, run) => Math.abs(low * (1 - x) + high * (1 + x) - 2 * natural[run]) < 1e-9 * (high - low),
  );
  return isRescaled ? { cells: inner } : fromRatios(outer);
}
