// A two-way grid has one factor down its side, another across its top, and a result in each cell.
import { Refusal } from '../refusal.ts';
import type { Choices } from '../study/edits.ts';
import type { Question } from '../study/question.ts';
import { quoted } from '../words.ts';
import { areAlike } from './columns/measurements.ts';
import { nameEvidence } from './columns/names.ts';
import { MAX_RUNS, tooManyRuns } from './limits.ts';
import { isNumber } from './parse/cells.ts';
import { tableFrom } from './read-columns.ts';
import { isResponse, judgedAs } from './set-aside.ts';
import type { Column, Table } from './table.ts';

const isFactor = judgedAs(null, 'categorical');

/** The last columns, as far as they may hold results. In a fit, so may unsorted ones that hardly repeat. */
function acrossIn({ columns }: Table, isFit: boolean): Column[] {
  if (columns.slice(1).every(({ heading }) => isNumber(heading))) return columns.slice(1);
  const mayBeResults = (column: Column): boolean => {
    const isScattered =
      column.setAside === null &&
      column.values.some((value, row) => value < column.values[row - 1]) &&
      3 * new Set(column.cells).size > 2 * column.numbers;
    return (
      column.words === 0 &&
      column.numbers > 1 &&
      (isResponse(column) ||
        (column.setAside === 'a repeat' && !columns.some(isFactor)) ||
        (isFit && isScattered && column.heading !== ''))
    );
  };
  return columns.slice(columns.findLastIndex((column) => !mayBeResults(column)) + 1);
}

function stacked(table: Table, across: readonly Column[]): Table {
  const { written } = table;
  const side = table.columns.length - across.length;
  if (written.rows.length * across.length > MAX_RUNS) throw tooManyRuns();
  const places = written.rows.flatMap((_, row) => across.map((_, i) => ({ row, i })));
  return tableFrom({
    ...written,
    isStacked: true,
    headings: [
      ...written.headings.slice(0, side).map((own) => ({ ...own, heading: own.heading || 'Down' })),
      { heading: 'Across' },
      { heading: 'Result', unit: across[0].unit },
    ],
    cells: [
      ...written.cells.slice(0, side).map((cells) => places.map(({ row }) => cells[row])),
      places.map(({ i }) => across[i].heading || across[i].name),
      places.map(({ row, i }) => written.cells[side + i][row]),
    ],
    rows: places.map(({ row }) => written.rows[row]),
  });
}

function askOfGrid(across: readonly Column[], isGrid: boolean): Question {
  const answers = [
    { label: 'The levels of a factor', edits: { grid: true } },
    { label: 'Different results', edits: { grid: false } },
  ];
  const taken = isGrid ? 'the levels of a factor, "Across"' : 'different results';
  return {
    column: null,
    text: `Are ${quoted(across.map(({ name }) => name))} the levels of a factor, or different results? They were taken for ${taken}.`,
    answers: isGrid ? answers : answers.toReversed(),
  };
}

/** With a row for each result, if it is a grid. Its headings show that if they are numbers. */
export function laidOut(
  table: Table,
  { grid, columns, responses }: Choices,
  isFit: boolean,
): Table {
  const isSaid = grid === undefined ? (table.saved ?? columns ?? responses) : !grid;
  const isAsSaved = table.saved?.questions?.some(({ answers }) =>
    answers.some(({ edits }) => grid && edits.grid),
  );
  if (isSaid || isAsSaved || table.written.isStacked || table.refusal !== undefined) return table;
  const across = acrossIn(table, isFit || grid === true);
  if (grid && across.length > 1) return stacked(table, across);
  if (grid)
    throw new Refusal('A grid needs two columns of results or more, at the end of the table.');
  const side = table.columns.slice(0, -across.length);
  const factors = side.filter(isFactor);
  const areLevels = across.every(({ heading }) => isNumber(heading));
  const isPlausible =
    areLevels ||
    (across.every((column) => nameEvidence(column) > -4 || column.repeatOf !== undefined) &&
      areAlike(across, factors.length > 0 ? 1 : 3) &&
      factors.length < 2 &&
      across.length > (factors.length > 0 ? 2 : 1));
  if (across.length < 2 || !isPlausible) return table;
  const isGrid = areLevels || factors.length === 0;
  return { ...(isGrid ? stacked(table, across) : table), questions: [askOfGrid(across, isGrid)] };
}
