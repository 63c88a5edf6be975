// What the run sheet's form holds.
import type { FactorFields } from '../../../core/library/typed/amounts.ts';
import type { Draft, Study } from '../../../core/study/schema.ts';
import { slot } from '../storage.ts';
import { BLANK, fieldsOf, tidied } from './factor-fields.ts';

export interface Choices {
  readonly rows: readonly FactorFields[];
  readonly shuffle: string;
  readonly fullPrecision: boolean;
}

type Order = Pick<Draft, 'shuffle' | 'fullPrecision'>;

/** By the factors' names, so that whoever comes back to a sheet finds it as it was. */
const orders = slot<Record<string, Order>>('sessionStorage', 'orders');

function keyOf(rows: readonly FactorFields[]): string {
  return JSON.stringify(rows.map((row, i) => tidied(row, i).name));
}

export function rememberOrder({ factors, draft: { shuffle, fullPrecision } = {} }: Study): void {
  orders.write({ ...orders.read(), [keyOf(factors.map(fieldsOf))]: { shuffle, fullPrecision } });
}

export function randomShuffle(): string {
  return String(1 + Math.floor(Math.random() * 9999));
}

/** A study without factors gives so many blank rows. */
export function choicesOf({ factors, draft = {} }: Study, blank = 0): Choices {
  const rows = factors.length > 0 ? factors.map(fieldsOf) : Array<FactorFields>(blank).fill(BLANK);
  const order = draft.shuffle === undefined ? { ...orders.read()?.[keyOf(rows)], ...draft } : draft;
  const { shuffle = randomShuffle(), fullPrecision = false } = order;
  return { rows, shuffle: String(shuffle), fullPrecision };
}
