// What the run sheet's form holds, and the study that it makes of a design.
import { refusalOf } from '../../../core/library/present/words.ts';
import { factorOfFields, type FactorFields } from '../../../core/library/typed/amounts.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import type { Draft, Study } from '../../../core/study/schema.ts';
import { slot } from '../storage.ts';
import { BLANK, fieldsOf, tidied } from './factor-fields.tsx';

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

export function withChoices(study: Study, choices: Choices): Study {
  const factors = choices.rows.map((row, i) => {
    const given = study.factors.at(i);
    return given?.categories ? given : { ...given, ...factorOfFields(tidied(row, i), i) };
  });
  const shuffle = readNumber(choices.shuffle);
  if (!Number.isSafeInteger(shuffle))
    throw refusalOf('shuffle', 'The shuffle number must be a whole number.');
  const fullPrecision = choices.fullPrecision || undefined;
  return { ...study, factors, draft: { ...study.draft, shuffle, fullPrecision } };
}
