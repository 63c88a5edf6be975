// A row of fields that describes one factor. An empty field means its placeholder.
import { refusalOf } from '../../core/refusal.ts';
import type { Factor } from '../../core/problem/factor.ts';
import { parseTyped } from '../../core/sheets/number.ts';
import { find } from './dom.ts';

const FIELDS = ['name', 'unit', 'low', 'high', 'settable'] as const;

export function fieldOf(row: Element, name: string): HTMLInputElement {
  return find(row, `[name=${name}]`, HTMLInputElement);
}

/** The field of these rows that a refusal names, as `factors.0.high`. */
export function refusedIn(list: Element, field = ''): HTMLElement | null {
  const [, row, key] = /^factors\.(\d+)\.(\w+)$/.exec(field) ?? [];
  const name = key === 'step' || key === 'levels' ? 'settable' : key;
  return row
    ? list.querySelectorAll('fieldset')[Number(row)]?.querySelector(`[name=${name}]`)
    : null;
}

export function nameIn(row: Element): string {
  const { value, placeholder } = fieldOf(row, 'name');
  return value.trim() || placeholder;
}

export function fillFactor(row: Element, factor: Factor): void {
  const values = { ...factor, settable: factor.levels?.join(', ') ?? factor.step };
  for (const name of FIELDS) fieldOf(row, name).value = String(values[name] ?? '');
}

/**
 * The range is unchecked: an end that is not a number comes back as NaN. A component's empty ends
 * are those of `whole`.
 */
export function readFactor(row: Element, index: number, whole?: readonly number[]): Factor {
  const name = nameIn(row);
  const [, unit, low, high, settable] = FIELDS.map((key) => fieldOf(row, key).value.trim());
  // A comma with no space after it is part of a number, unless that makes no number.
  const separator =
    /[\s;]/.test(settable) || !Number.isNaN(parseTyped(settable)) ? /,?[\s;]+/ : ',';
  const listed = settable.split(separator).filter(Boolean).map(parseTyped);
  if (listed.some(Number.isNaN)) {
    throw refusalOf(
      `factors.${index}.step`,
      `"${name}" needs one number as its step, or several as its levels, not "${settable}".`,
    );
  }
  const levels = listed.length > 1 ? listed : undefined;
  const span = levels ?? whole ?? [-1, 1];
  // Half a range is an oversight, not a range that ends at ±1.
  const isHalf = !whole && low + high !== '';
  return {
    name,
    unit: unit || undefined,
    low: low || isHalf ? parseTyped(low) : Math.min(...span),
    high: high || isHalf ? parseTyped(high) : Math.max(...span),
    step: listed.length === 1 ? listed[0] : undefined,
    levels,
  };
}
