// The row of a workbook, on any sheet but the runs' own, from which its study is read back.
import type { Cell, Description } from '../study/schema.ts';
import { descriptionOf, textOf } from '../study/study.ts';

const LABEL = 'Study (JSON)';
const LABEL_IN_1_1 = 'Problem (JSON)';
/** Excel holds 32,767 characters in a cell. */
const CELL_LENGTH = 30_000;
/** What some spreadsheet program would take for an escape, drop, or close up. */
const FRAGILE = /[^ -~]|'|_(?=x)| (?= )/gi;

export function descriptionRow(description: Description): string[] {
  const json = JSON.stringify(descriptionOf(description)).replace(
    FRAGILE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  // A space at either end of a cell may be lost.
  const text = json.length > CELL_LENGTH ? json.replaceAll(' ', '\\u0020') : json;
  return [LABEL, ...(text.match(new RegExp(`.{1,${CELL_LENGTH}}`, 'g')) ?? [])];
}

export function isDescriptionRow([label]: readonly Cell[]): boolean {
  return label === LABEL || label === LABEL_IN_1_1;
}

/** The data in such a row. Undefined if that is no longer JSON. */
export function dataInRow(cells: readonly Cell[]): unknown {
  try {
    return JSON.parse(cells.slice(1).map(textOf).join(''));
  } catch {
    return undefined;
  }
}
