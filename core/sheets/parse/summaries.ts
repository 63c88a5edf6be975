// Rows such as "Mean" and "Total", as against runs with a level of such a name.
import { commonest, isNumber, numberIn, type Row } from './cells.ts';

export const SUMMARY =
  /^(?:(?:grand )?totals?|sums?|summe|means?|average|avg|mittelwert|moyenne|median|min(?:imum)?|max(?:imum)?|s\.?d\.?|st(?:an)?d(?:ard)?\.? ?dev\w*|variance|count|range):?$/i;
/** These are labels of summaries only in a table whose runs start with a number. */
export const ASIDE =
  /^(?:effects?|contrasts?|coef\w*|low|high|levels?|step|control|optim(?:um|al)|m[eé]dia|promedio|som?ma|somme|suma|totale|gesamt|dev\.? ?st\w*\.?|stabw|[eé]cart.type|cv|rsd)(?: level)?:?$/i;

export function findSummaries(all: readonly Row[]): Set<Row> {
  const rows = all.filter(({ cells }) => cells.some(isNumber));
  const areNumbered = 2 * rows.filter((row) => isNumber(labelOf(row))).length > rows.length;
  const isLabelled = (row: Row): boolean =>
    SUMMARY.test(labelOf(row)) || (areNumbered && ASIDE.test(labelOf(row)));
  // A total may stand to the left of the header.
  const isHeader = ({ cells }: Row): boolean =>
    cells.slice(cells.findLastIndex(isNumber) + 1).filter(Boolean).length > 1;
  const labelled = new Set(rows.filter((row, i) => isLabelled(row) && !(i === 0 && isHeader(row))));
  const levels = findLevels(rows, labelled);
  const summaries = [...labelled].filter((row) => !levels.has(keyOf(row)));
  return new Set(endsInTotals(rows) ? [...summaries, ...rows.slice(-1)] : summaries);
}

function labelOf({ cells }: Row): string {
  return cells.find(Boolean) ?? '';
}

function keyOf(row: Row): string {
  return labelOf(row).toLowerCase();
}

/**
 * A label is a level if it comes again and again in rows that are filled like runs, as the other
 * labels of its column do, and those rows do not each sum up the runs above them.
 */
function findLevels(rows: readonly Row[], labelled: ReadonlySet<Row>): Set<string> {
  if (labelled.size === 0) return new Set();
  const others = rows.filter((row) => !labelled.has(row));
  if (others.length > labelled.size && new Set(others.map(keyOf)).size === others.length)
    return new Set();
  // The last cells may be results that are still to come, or remarks.
  const shapeOf = ({ cells }: Row): string => {
    const start = cells.findIndex(Boolean);
    return `${start} ${Boolean(cells[start + 1])}`;
  };
  const usual = commonest(rows.map(shapeOf));
  const subtotals = findSubtotals(rows, labelled);
  const keys = [...new Set([...labelled].map(keyOf))];
  return new Set(
    keys.filter((key) => {
      const own = [...labelled].filter((row) => keyOf(row) === key && shapeOf(row) === usual);
      return own.length > 1 && own.filter((row) => !subtotals.has(row)).length > own.length / 2;
    }),
  );
}

/** Each stretch of labelled rows in which one has the mean or the sum of the runs just above. */
function findSubtotals(rows: readonly Row[], labelled: ReadonlySet<Row>): Set<Row> {
  const stretches: Row[][] = [];
  rows.forEach((row, i) => {
    if (i === 0 || labelled.has(row) !== labelled.has(rows[i - 1])) stretches.push([]);
    stretches[stretches.length - 1].push(row);
  });
  const sumsUp = ({ cells }: Row, runs: readonly Row[]): boolean => {
    const last = runs[0].cells.findLastIndex(isNumber);
    const cell = cells.at(last) ?? '';
    const sum = sumOf(runs, last);
    const rounding = 0.501 * 10 ** -(/[.,](\d+)/.exec(cell)?.[1].length ?? 0);
    const isWritten = (value: number): boolean =>
      Math.abs(value - numberIn(cell)) <= Math.max(rounding, 1e-12 * Math.abs(value));
    const varies = runs.some((run) => run.cells[last] !== runs[0].cells[last]);
    return varies && (isWritten(sum) || isWritten(sum / runs.length));
  };
  return new Set(
    stretches
      .filter(
        (own, i) =>
          i > 0 && labelled.has(own[0]) && own.some((row) => sumsUp(row, stretches[i - 1])),
      )
      .flat(),
  );
}

/** Whether the last row has no run number, and holds the sums of the columns above it. */
function endsInTotals(rows: readonly Row[]): boolean {
  const last = rows.at(-1)?.cells.map((cell) => numberIn(cell)) ?? [];
  if (rows.length < 5 || !Number.isNaN(last[0])) return false;
  const runs = rows.slice(0, -1);
  // A coded column may sum to 1 by chance, but not to more than the runs.
  return last.some(
    (total, i) =>
      Math.abs(total) > runs.length && Math.abs(sumOf(runs, i) - total) < 1e-3 * Math.abs(total),
  );
}

function sumOf(runs: readonly Row[], column: number): number {
  return runs.reduce((sum, { cells }) => sum + (numberIn(cells.at(column) ?? '') || 0), 0);
}
