// Tables of blends often leave the cell empty, or put a dash, where a component is not used.
import { findComponents } from '../columns/sums.ts';
import type { RawColumn } from '../table.ts';

const OMITTED = /^[-–—−]?$/;

/** The columns with such cells read as 0, where that makes every run sum to the same total. */
export function withOmittedZeros(columns: readonly RawColumn[]): readonly RawColumn[] {
  const hasOmissions = ({ flaw, numbers, cells, values }: RawColumn): boolean =>
    flaw !== undefined &&
    numbers > 0 &&
    cells.every((cell, run) => !Number.isNaN(values[run]) || OMITTED.test(cell));
  const gapped = columns.filter(hasOmissions);
  if (gapped.length === 0) return columns;
  const filled = columns.map((column) =>
    gapped.includes(column) ? column.values.map((value) => value || 0) : column.values,
  );
  const mixture = findComponents(filled);
  if (!mixture || mixture.strays.length > 0) return columns;
  const note = 'each cell without an amount was read as 0';
  return columns.map((column, i) =>
    mixture.members.includes(i) && gapped.includes(column)
      ? { ...column, values: filled[i], numbers: filled[i].length, flaw: undefined, note }
      : column,
  );
}
