// A row of fields that describes one factor. An empty field means its placeholder.
import { Refusal } from '../../core/refusal.ts';
import type { Factor } from '../../core/problem/factor.ts';
import { parseTyped } from '../../core/sheets/number.ts';
import { find } from './dom.ts';

const FIELDS = ['name', 'unit', 'low', 'high', 'settable'] as const;

export function fieldOf(row: Element, name: (typeof FIELDS)[number]): HTMLInputElement {
  return find(row, `[name=${name}]`, HTMLInputElement);
}

export function nameIn(row: Element): string {
  const { value, placeholder } = fieldOf(row, 'name');
  return value.trim() || placeholder;
}

export function fillFactor(row: Element, factor: Factor): void {
  const values = { ...factor, settable: factor.levels?.join(', ') ?? factor.step };
  for (const name of FIELDS) fieldOf(row, name).value = String(values[name] ?? '');
}

/** The range is unchecked: an end that is not a number comes back as NaN. */
export function readFactor(row: Element): Factor {
  const name = nameIn(row);
  const [, unit, low, high, settable] = FIELDS.map((key) => fieldOf(row, key).value.trim());
  // A comma with no space after it is part of a number, unless that makes no number.
  const separator =
    /[\s;]/.test(settable) || !Number.isNaN(parseTyped(settable)) ? /,?[\s;]+/ : ',';
  const listed = settable.split(separator).filter(Boolean).map(parseTyped);
  if (listed.some(Number.isNaN)) {
    throw new Refusal(
      `"${name}" needs one number as its step, or several as its levels, not "${settable}".`,
    );
  }
  const levels = listed.length > 1 ? listed : undefined;
  const span = levels ?? [-1, 1];
  return {
    name,
    unit: unit || undefined,
    // Half a range is an oversight, not a range that ends at ±1.
    low: low || high ? parseTyped(low) : Math.min(...span),
    high: low || high ? parseTyped(high) : Math.max(...span),
    step: listed.length === 1 ? listed[0] : undefined,
    levels,
  };
}
