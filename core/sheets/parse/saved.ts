// Reads a description back from a saved design or from a workbook's row.
import * as z from 'zod/mini';
import { ROW_LABEL, type Description } from '../description.ts';
import type { Row } from './cells.ts';

const text = z.optional(z.string());
const number = z.optional(z.number());
const mark = z.optional(z.boolean());

const FACTOR = z.object({
  name: z.string(),
  low: z.number(),
  high: z.number(),
  unit: text,
  step: number,
  levels: z.optional(z.array(z.number())),
  categories: z.optional(z.array(z.string())),
  component: mark,
  hardToChange: mark,
});

const DESCRIPTION = z.object({
  columns: z.array(FACTOR).check(z.minLength(1)),
  model: text,
  region: text,
  constraints: z.optional(z.array(z.string())),
  total: number,
  varianceRatio: number,
  criterion: text,
  groupColumn: text,
});

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined if a field is not of its kind. A null is as good as no field. */
export function toDescription(saved: unknown): Description | undefined {
  if (!isRecord(saved) || !Array.isArray(saved.columns)) return undefined;
  const columns = saved.columns.map(withoutNulls);
  const fields = { ...saved, ...(isRecord(saved.problem) ? saved.problem : {}), columns };
  return z.safeParse(DESCRIPTION, withoutNulls(fields)).data;
}

function withoutNulls(value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null));
}

export function isDescriptionRow({ cells }: Row): boolean {
  return cells[0] === ROW_LABEL;
}

/** Undefined if the row has been damaged. */
export function readDescriptionRow({ cells }: Row): Description | undefined {
  try {
    return toDescription(JSON.parse(cells.slice(1).join('')));
  } catch {
    return undefined;
  }
}
