// What a saved design or a workbook's run sheet says of its own problem.
import type { Factor } from '../problem/factor.ts';

/** The problem that a design was made for, apart from its factors. */
export interface SavedProblem {
  readonly model?: string;
  readonly region?: string;
  readonly constraints?: readonly string[];
  readonly varianceRatio?: number;
  readonly criterion?: string;
}

export interface Description extends SavedProblem {
  readonly columns: readonly Factor[];
  readonly total?: number;
  readonly groupColumn?: string;
}

export const ROW_LABEL = 'Problem (JSON)';
/** Excel holds 32,767 characters in a cell. */
const CELL_LENGTH = 30_000;

/** The cells of the row, on any sheet but the runs' own, from which the problem is read back. */
export function descriptionRow(description: Description): string[] {
  // Cells are trimmed when they are read, so a long text must not be parted at a space.
  const json = JSON.stringify(description);
  const text = json.length > CELL_LENGTH ? json.replaceAll(' ', '\\u0020') : json;
  return [ROW_LABEL, ...(text.match(new RegExp(`[^]{1,${CELL_LENGTH}}`, 'gu')) ?? [])];
}
