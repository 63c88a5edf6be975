// Which rows are runs, by the kinds of their cells.
import { countFilled, filledWidth, isMissing, isNumber, type Row } from './cells.ts';

/** A letter for each cell: n for a number, w for a word, _ for neither. */
export function maskOf({ cells }: Row): string {
  return cells
    .slice(0, filledWidth(cells))
    .map((cell) => (isNumber(cell) ? 'n' : isMissing(cell) ? '_' : 'w'))
    .join('');
}

export function count(mask: string, letter: string): number {
  let found = 0;
  for (const own of mask) if (own === letter) found++;
  return found;
}

export function resembles(mask: string, typical: string, { line }: Row): boolean {
  if (mask === typical) return true;
  if (line !== undefined) {
    // A run may have a remark after it.
    if (typical.length > 2 && mask.startsWith(`${typical}w`)) return true;
    const strayWords = count(mask, 'w') - count(typical, 'w');
    const numbers = count(mask, 'n');
    return (
      numbers > Math.max(strayWords, 0) && (strayWords <= 0 || numbers >= count(typical, 'n') - 1)
    );
  }
  const expected = [...mask].filter((_, i) => typical[i] === 'n').join('');
  return count(expected, 'n') > count(expected, 'w');
}

/** For each row, whether it is a run. `typical` is the mask of most runs. */
export function findRuns(
  rows: readonly Row[],
  masks: readonly string[],
  typical: string,
): boolean[] {
  const isRun = rows.map((row, i) => resembles(masks[i], typical, row));
  if (rows[0].line === undefined) {
    extendRuns(rows, isRun, hasTheirNumbers(masks, isRun));
    extendRuns(rows, isRun, hasTheirSettings(rows, isRun, typical));
  }
  markBrokenRuns(rows, masks, isRun, typical);
  return isRun;
}

/** Takes in the rows that go on from the runs, downwards and upwards, while they pass the test. */
function extendRuns(rows: readonly Row[], isRun: boolean[], test: (row: number) => boolean): void {
  const extend = (i: number, from: number): void => {
    isRun[i] ||= isRun[from] && Math.abs(rows[from].number - rows[i].number) === 1 && test(i);
  };
  for (let i = 1; i < rows.length; i++) extend(i, i - 1);
  for (let i = rows.length - 2; i >= 0; i--) extend(i, i + 1);
}

/** A run beside the headings of another table still has numbers wherever all the runs do. */
function hasTheirNumbers(
  masks: readonly string[],
  isRun: readonly boolean[],
): (row: number) => boolean {
  const kinds = [...new Set(masks.filter((_, i) => isRun[i]))];
  const shared = [...(kinds.at(0) ?? '')].flatMap((_, i) =>
    kinds.every((mask) => mask[i] === 'n') ? i : [],
  );
  return (row) => shared.length > 1 && shared.every((column) => masks[row][column] === 'n');
}

/** A run that has no result shares a setting with the runs, or with the row next to it. */
function hasTheirSettings(
  rows: readonly Row[],
  isRun: readonly boolean[],
  typical: string,
): (row: number) => boolean {
  const leading = [...typical.slice(0, typical.lastIndexOf('n'))].flatMap((letter, i) =>
    letter === '_' ? [] : i,
  );
  const runs = rows.filter((_, i) => isRun[i]);
  const settings = leading.map((column) => new Set(runs.map(({ cells }) => cells[column])));
  return (row) => {
    const { cells } = rows[row];
    const isShared = (column: number, i: number): boolean =>
      settings[i].has(cells[column]) ||
      [row - 1, row + 1].some((next) => rows[next]?.cells[column] === cells[column]);
    // A word such as "Control" may be a level among numbers, if it comes again with a result.
    const isLevel = [row - 1, row + 1].some(
      (next) => rows[next]?.cells[0] === cells[0] && isNumber(cells[typical.length - 1] ?? ''),
    );
    const startsAlike = !typical.startsWith('n') || isNumber(cells[0]) || isLevel;
    return startsAlike && leading.every((column) => cells[column]) && leading.some(isShared);
  };
}

/** A full row that touches the runs is a run, however little of it can be read. */
function markBrokenRuns(
  rows: readonly Row[],
  masks: readonly string[],
  isRun: boolean[],
  typical: string,
): void {
  const touches = (i: number): boolean => rows[i + 1]?.number === rows[i]?.number + 1;
  const firstTypical = masks.indexOf(typical);
  const header = rows.findLast((_, i) => i < firstTypical && !masks[i].includes('n'));
  rows.forEach((row, i) => {
    const mask = masks[i];
    if (isRun[i] || repeats(row, header)) return;
    const sameWidth = Math.abs(mask.length - typical.length) <= (row.line === undefined ? 1 : 0);
    if (!sameWidth || 2 * countFilled(row.cells) <= typical.length) return;
    const follows = i > firstTypical && isRun[i - 1] && touches(i - 1);
    const leads = isRun[i + 1] && touches(i);
    const underHeader = rows[i - 1] === header && header?.cells.length === row.cells.length;
    const wraps =
      /^\s/.test(row.line ?? '') && rows[i + 1]?.cells[0] === rows[firstTypical].cells[0];
    const readable = mask.includes('n') || !/w/.test(mask);
    if (follows) isRun[i] = readable || (leads && !wraps) || typical.length === 1;
    else
      isRun[i] =
        leads &&
        underHeader &&
        !namesMore(row, header) &&
        mask.includes('n') &&
        mask.length === typical.length;
  });
}

/** Under headings that each span several columns come the columns' own, of which some may be numbers. */
function namesMore({ cells }: Row, header?: Row): boolean {
  const unheaded = cells.filter(
    (cell, i) => !header?.cells[i] && !isMissing(cell) && !isNumber(cell),
  );
  return unheaded.length > 1;
}

export function repeats(row: Row, other?: Row): boolean {
  return (
    row.cells.length === other?.cells.length &&
    row.cells.every((cell, i) => cell === other.cells[i])
  );
}
