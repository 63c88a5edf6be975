// The fields that describe one factor. An empty field means its placeholder.
import { Refusal, type Factor } from '../../../core/library/present/words.ts';
import type { FactorFields } from '../../../core/library/typed/amounts.ts';

export const BLANK: FactorFields = { name: '', unit: '', low: '', high: '', settable: '' };

export function fieldsOf({ name, unit = '', low, high, step, levels }: Factor): FactorFields {
  const settable = String(levels?.join(', ') ?? step ?? '');
  return { name, unit, low: String(low), high: String(high), settable };
}

/** Without stray spaces, and with the placeholder's name if it has none. */
export function tidied(fields: FactorFields, i: number): FactorFields {
  const [name, unit, low, high, settable] = Object.keys(BLANK).map((key) =>
    fields[key as keyof FactorFields].trim(),
  );
  return { name: name || `x${i + 1}`, unit, low, high, settable };
}

/** The name of the control that a refusal is about. */
export function fieldAtFault(error: unknown): string | undefined {
  return error instanceof Refusal
    ? error.field?.replace(/\.(step|levels)$/, '.settable')
    : undefined;
}
