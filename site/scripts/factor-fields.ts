// A row of fields that describes one factor. An empty field means its placeholder.
import type { FactorFields } from '../../core/library/typed/amounts.ts';
import type { Factor } from '../../core/problem/factor.ts';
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

export function typedIn(row: Element): FactorFields {
  const [, unit, low, high, settable] = FIELDS.map((key) => fieldOf(row, key).value.trim());
  return { name: nameIn(row), unit, low, high, settable };
}
