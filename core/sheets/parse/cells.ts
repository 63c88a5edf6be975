import type { Cell } from '../../study/schema.ts';
import { textOf } from '../../study/study.ts';
import { ambiguousMark, parseNumber, type DecimalMark } from '../number.ts';

/** A row that is not blank. */
export interface Row {
  /** Its line in a text or its row on a sheet, from 1. */
  readonly number: number;
  readonly cells: readonly string[];
  /** The line itself, where spaces alone set the cells apart. */
  readonly line?: string;
  /** The cells untrimmed and with their types, where the file tells more than `cells` do. */
  readonly typed?: readonly Cell[];
}

/** The rows of a text or a sheet. */
export interface Source {
  readonly rows: readonly Row[];
  /** What parts the cells of a text; 'none' in a workbook or JSON. */
  readonly separator?: string;
}

/** Stands for a formula whose value the workbook does not hold. */
export const UNCOMPUTED = '=(not computed)';
export const COMPUTE_FORMULAS = 'Open the workbook in a spreadsheet program and save it again.';

export const MISSING =
  /^(?:[-+–—−.*?•_]|--+|<?n\/?a>?|nan|null|none|missing|#n\/a|#[a-z/0]+[!?])?$/i;

const UNIT_SYMBOL =
  '(?:[°º˚] ?[CFK]?|℃|deg(?:rees?)?\\.? ?[CFK]?|(?:wt|vol|mol)?\\.? ?%|[mµμunckMG]?(?:g|m|[lL]|s|M|mol|Pa|bar|Hz|V|W|J|N)|' +
  '[mµμk]A|[CFK]|h|hrs?|hours?|min|mins|minutes?|secs?|seconds?|days?|rpm|RPM|psi|atm|[Tt]orr|ppm|eq|equiv|in|ft|lbs?|sccm|[vw])[23²³]?';
const UNIT = new RegExp(`^${UNIT_SYMBOL}(?:[/ ·]${UNIT_SYMBOL}){0,2}$`);
/** Nearly every cell is like this, and needs no parsing to be known for a number. */
const SHORT_DECIMAL = /^-?\d{1,20}(?:[.,]\d{1,20})?$/;
/** What articles print after a number: its other units, "150 (-1)", its error, or a mark. */
const REMARK =
  /^.{0,30}?\d( ?\((?:[-+−–]?[\d.,]{1,20}|C)\)| ?± ?[\d.,]{1,20} ?[a-z]{0,4}|[*†‡]{1,3})$/;
const MONEY =
  /^([-−]?)(?:((?:US|[ACR])?\p{Sc}) ?)?([-−]?[\d.][\d.,' \u00a0\u202f]{0,30}?)\s?(\p{Sc})?$/u;
const QUANTITY = /^(.{0,30}?\d)\s?([^\d\s.,].{0,11})$/;

/** What is read of a cell. A spreadsheet shows 15 digits, and keeps the noise of its arithmetic beyond them. */
export function contentOf(cell: Cell): string {
  return typeof cell === 'number' ? String(Number(cell.toPrecision(15))) : textOf(cell).trim();
}

/** 0.15 as 15%, without the noise that a spreadsheet keeps beyond 15 digits. */
export function percentageOf(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(15))}%`;
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** People retype a name in another case, and programs change its line breaks. */
export function isSameText(a: string, b: string): boolean {
  const bare = (text: string): string => text.trim().toLowerCase().replace(/\s+/g, ' ');
  return bare(a) === bare(b);
}

export function isUnit(text: string): boolean {
  return UNIT.test(text);
}

/** The unit in a cell such as "150 °C" or "80%". */
export function unitOf(cell: string): string | undefined {
  const [, , before, , after] = MONEY.exec(cell) ?? [];
  if (before ?? after) return before ?? after;
  const unit = QUANTITY.exec(cell)?.[2];
  return unit !== undefined && isUnit(unit) ? unit : undefined;
}

/** The number in a cell, with or without a unit after it; otherwise NaN. */
export function numberIn(cell: string, thousands?: DecimalMark): number {
  const value = parseNumber(cell, thousands);
  if (!Number.isNaN(value)) return value;
  const [, sign, before, amount, after] = MONEY.exec(cell) ?? [];
  // No price has three decimals.
  if (before ?? after) return parseNumber(sign + amount, ambiguousMark(amount));
  const suffix = unitOf(cell) ?? REMARK.exec(cell)?.[1];
  return suffix === undefined ? NaN : parseNumber(cell.slice(0, -suffix.length), thousands);
}

export function isNumber(cell: string): boolean {
  return SHORT_DECIMAL.test(cell) || (cell !== '' && !Number.isNaN(numberIn(cell)));
}

/** Several numbers in one cell: the sign of a wrong separator. */
export function isGlued(cell: string): boolean {
  if (!/\d[^\p{L}\d]*[\s,;|][^\p{L}\d]*\d/u.test(cell.slice(0, 100)) || isNumber(cell))
    return false;
  const parts = cell.split(/[\s,;|]+/, 20).filter(Boolean);
  return parts.filter(isNumber).length > parts.length / 2;
}

export function unquote(cell: string): string {
  return cell.length > 1 && cell.startsWith('"') && cell.endsWith('"') ? cell.slice(1, -1) : cell;
}

export function countFilled(cells: readonly string[]): number {
  return cells.reduce((count, cell) => count + (cell === '' ? 0 : 1), 0);
}

/** The number of cells up to the last that is filled. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** The item whose occurrences weigh most; of equals, the first. */
export function commonest<T>(items: readonly T[], weigh: (item: T) => number = () => 1): T {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  let [best, most] = [items[0], -1];
  for (const [item, count] of counts) {
    const weight = count * weigh(item);
    if (weight > most) [best, most] = [item, weight];
  }
  return best;
}
