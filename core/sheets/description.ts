// What a saved design or a workbook's run sheet says of its own problem.
import type { Factor } from '../problem/factor.ts';
import type { Row } from './parse/cells.ts';

/** The problem that a design was made for, apart from its factors. */
export interface SavedProblem {
  readonly model?: string;
  readonly region?: string;
  readonly constraints?: readonly string[];
  readonly varianceRatio?: number;
  readonly criterion?: string;
}

export interface Description {
  readonly columns: readonly Factor[];
  readonly problem: Pick<SavedProblem, 'model' | 'region' | 'constraints'> & {
    readonly total?: number;
  };
  readonly varianceRatio?: number;
  readonly criterion?: string;
  readonly groupColumn?: string;
}

type Fields = Readonly<Record<string, unknown>>;

const ROW_LABEL = 'Problem (JSON)';
/** Excel holds 32,767 characters in a cell. */
const CELL_LENGTH = 30_000;

/** The cells of the row, on any sheet but the runs' own, from which the problem is read back. */
export function descriptionRow(description: Description): string[] {
  // Cells are trimmed when they are read, so a long text must not be parted at a space.
  const json = JSON.stringify(description);
  const text = json.length > CELL_LENGTH ? json.replaceAll(' ', '\\u0020') : json;
  return [ROW_LABEL, ...(text.match(new RegExp(`[^]{1,${CELL_LENGTH}}`, 'gu')) ?? [])];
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

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isNumber = (value: unknown): value is number => typeof value === 'number';
const isTrue = (value: unknown): value is true => value === true;

function listOf<T>(isItem: (item: unknown) => item is T): (value: unknown) => value is T[] {
  return (value): value is T[] => Array.isArray(value) && value.every(isItem);
}

/** The field, to be spread, if it is there and of its kind. */
function field<Key extends string, T>(
  fields: Fields,
  key: Key,
  isKind: (value: unknown) => value is T,
): Partial<Record<Key, T>> {
  const value = fields[key];
  return isKind(value) ? ({ [key]: value } as Record<Key, T>) : {};
}

/** The description among the fields of a saved design; undefined unless each factor has a range. */
export function toDescription(fields: unknown): Description | undefined {
  if (!isRecord(fields) || !listOf(isRecord)(fields.columns)) return undefined;
  const columns = fields.columns.flatMap(toFactor);
  if (columns.length === 0 || columns.length < fields.columns.length) return undefined;
  const all = { ...fields, ...(isRecord(fields.problem) ? fields.problem : {}) };
  return {
    columns,
    problem: {
      ...field(all, 'model', isText),
      ...field(all, 'region', isText),
      ...field(all, 'constraints', listOf(isText)),
      ...field(all, 'total', isNumber),
    },
    ...field(all, 'varianceRatio', isNumber),
    ...field(all, 'criterion', isText),
    ...field(all, 'groupColumn', isText),
  };
}

function toFactor(fields: Fields): Factor[] {
  const { name, low, high } = fields;
  if (!isText(name) || !isNumber(low) || !isNumber(high)) return [];
  return [
    {
      name,
      low,
      high,
      ...field(fields, 'unit', isText),
      ...field(fields, 'step', isNumber),
      ...field(fields, 'levels', listOf(isNumber)),
      ...field(fields, 'categories', listOf(isText)),
      ...field(fields, 'component', isTrue),
      ...field(fields, 'hardToChange', isTrue),
    },
  ];
}

export function savedProblemOf({ problem, varianceRatio, criterion }: Description): SavedProblem {
  const all = { ...problem, varianceRatio, criterion };
  return {
    ...field(all, 'model', isText),
    ...field(all, 'region', isText),
    ...field(all, 'constraints', listOf(isText)),
    ...field(all, 'varianceRatio', isNumber),
    ...field(all, 'criterion', isText),
  };
}
