import type { Grid } from '../table.ts';
import { contentOf, isNumber } from './cells.ts';

/** Gives each run a row of its own, in a table that was laid out to fit a page. */
export function reshape(grid: Grid): Grid {
  return turned(grid) ?? unfolded(grid) ?? grid;
}

/** A table with a name at the start of each row, and a column for each run. */
function turned({ headings, cells, rows, warnings }: Grid): Grid | undefined {
  const [first, ...runs] = cells;
  const names = first.map(contentOf);
  const stems = new Set(headings.slice(1).map(({ heading }) => heading.replace(/\d+$/, '')));
  const isTurned =
    runs.length > Math.max(rows.length + 1, 5) &&
    stems.size === 1 &&
    // Columns x1, x2, ... are factors, however few the runs.
    /^(?:run|exp|trial|n|$)/i.test([...stems][0]) &&
    !names.some(isNumber) &&
    runs.every((run) => run.map(contentOf).every(isNumber));
  if (!isTurned) return undefined;
  return {
    headings: names.map((heading) => ({ heading })),
    cells: names.map((_, row) => runs.map((run) => run[row])),
    rows: runs.map(() => rows[0]),
    warnings: [...warnings, 'The table was read sideways: each column as a run.'],
  };
}

/** A table printed in two halves side by side, with run numbers that go on from one to the other. */
function unfolded({ headings, cells, rows, warnings }: Grid): Grid | undefined {
  const width = headings.length >> 1;
  const second = headings.length - width;
  const left = headings.slice(0, width);
  const repeated = left.every(
    ({ heading }, i) => heading && heading === headings[second + i].heading,
  );
  if (width < 2 || !repeated || Number(contentOf(cells[second][0])) !== rows.length + 1)
    return undefined;
  const more =
    rows.findLastIndex((_, run) => cells.slice(second).some((own) => contentOf(own[run]))) + 1;
  return {
    headings: left,
    cells: left.map((_, i) => [...cells[i], ...cells[second + i].slice(0, more)]),
    rows: [...rows, ...rows.slice(0, more)],
    warnings: [...warnings, 'The right half of the table was read as further runs.'],
  };
}
