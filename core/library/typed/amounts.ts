// The numbers typed for one factor, which are read together.
import type { Factor } from '../../problem/factor.ts';
import { refusalOf } from '../../refusal.ts';
import { list, quote } from '../../words.ts';
import { areNumbers, splitNumbers } from './lists.ts';
import { hasDecimalComma, notesOnNumbers, readerFor, readNumber, type Typed } from './numbers.ts';

/** A step is a list of one, and a range a list of its two ends. */
export type Amounts<Item> = Record<'range' | 'step' | 'levels', readonly Item[]>;

/** What is not a number comes back as NaN. */
export function readAmounts(typed: Partial<Amounts<string>>): Typed<Amounts<number>> {
  const { range = [], step = [], levels = [] } = typed;
  const texts = [...range, ...step, ...levels];
  const read = readerFor(texts, (read) => {
    const [low, high] = range.map(read);
    const isOutside = levels.map(read).some((level) => level < low || level > high);
    return !(low >= high || step.map(read)[0] > high - low || isOutside);
  });
  return {
    value: { range: range.map(read), step: step.map(read), levels: levels.map(read) },
    notes: notesOnNumbers(texts, read),
  };
}

/** A form's fields for one factor. `settable` holds a step or levels. */
export type FactorFields = Readonly<Record<'name' | 'unit' | 'low' | 'high' | 'settable', string>>;

/** Whether `10,20` or `2,5` is two levels of this range, and not one step. */
function areTwoLevels(text: string, range: readonly string[]): boolean {
  const [low, high] = readAmounts({ range }).value.range;
  const [first, second] = text.split(',').map(readNumber);
  if (first >= second || first < low || second > high) return false;
  const step = readNumber(text);
  // A step of 10.2 is not written 10,20.
  if (text.endsWith('0') && !Number.isInteger(step)) return true;
  const steps = (high - low) / step;
  const dividesRange = Math.abs(steps - Math.round(steps)) < 1e-9;
  return !(first === 0 || dividesRange || range.some(hasDecimalComma));
}

function splitSettable(text: string, range: readonly string[]): string[] {
  const items = splitNumbers(text);
  if (/[\s;]/.test(text) || Number.isNaN(readNumber(text))) return items;
  return areNumbers(items) && (items.length !== 2 || areTwoLevels(text, range)) ? items : [text];
}

export function noteOnSettable(text: string, { step, levels }: Amounts<number>): string {
  const meaning = step.length > 0 ? `a step of ${step[0]}` : `the levels ${list(levels)}`;
  return `${quote(text)} was read as ${meaning}.`;
}

export function readFields({ low, high, settable }: FactorFields): Typed<Amounts<number>> {
  const range = [low, high];
  const items = splitSettable(settable, range);
  const isList = items.length > 1;
  const { value, notes } = readAmounts({ range, [isList ? 'levels' : 'step']: items });
  if (!/\d,\d/.test(settable) || [...value.step, ...value.levels].some(Number.isNaN)) {
    return { value, notes };
  }
  const ofRange = notes.slice(0, notesOnNumbers(range).length);
  return { value, notes: [...ofRange, noteOnSettable(settable, value)] };
}

/**
 * The range is unchecked: an end that is not a number comes back as NaN. A component's empty ends
 * are those of `whole`.
 */
export function factorOfFields(
  fields: FactorFields,
  index: number,
  whole?: readonly number[],
): Factor {
  const { name, unit, low, high, settable } = fields;
  const { range, step, levels } = readFields(fields).value;
  if ([...step, ...levels].some(Number.isNaN)) {
    throw refusalOf(
      `factors.${index}.step`,
      `"${name}" needs one number as its step, or several as its levels, not "${settable}".`,
    );
  }
  const span = levels.length > 0 ? levels : (whole ?? [-1, 1]);
  // Half a range is an oversight, not a range that ends at ±1.
  const isHalf = !whole && low + high !== '';
  return {
    name,
    unit: unit || undefined,
    low: low || isHalf ? range[0] : Math.min(...span),
    high: high || isHalf ? range[1] : Math.max(...span),
    step: step.at(0),
    levels: levels.length > 0 ? levels : undefined,
  };
}
