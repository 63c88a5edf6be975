import { unlessRefused } from '../../refusal.ts';
import { MAX_COLUMNS, MAX_RUNS, SPARE_ROWS, tooManyRuns, tooWide } from '../limits.ts';
import { splitWords } from './aligned.ts';
import { commonest, countFilled, isGlued, isNumber, type Row, type Source } from './cells.ts';
import { clean, closeUp, SAMPLE_LENGTH } from './clean.ts';
import { splitDelimited } from './delimited.ts';

/** In order of preference: a comma is the likeliest to be something else. */
const DELIMITERS = ['\t', ';', '|', ','];

/** The rows of a text, split at whichever separator makes the best sense of its numbers. */
export function splitText(raw: string): Source {
  checkLength(raw);
  const text = clean(raw);
  const separator = findDelimiter(closeUp(sampleOf(text)));
  return { rows: splitAt(text, separator), separator };
}

function splitAt(text: string, delimiter?: string): Row[] {
  if (delimiter === undefined) return splitWords(withoutGroupLabels(closeUp(text)));
  const rows = splitDelimited(text, delimiter);
  if (delimiter === '|') return withoutBorders(rows);
  return delimiter === '\t' && isPaddedWithTabs(rows) ? rows.map(withoutEmptyCells) : rows;
}

/** Counts the lines with figures, to refuse a table that is far too long before splitting it. */
function checkLength(text: string): void {
  const lineWithFigures = /\d.*/g;
  for (let lines = 0; lineWithFigures.test(text); lines++) {
    if (lines > MAX_RUNS + SPARE_ROWS) throw tooManyRuns();
  }
}

/** An article names each group of runs at the start of its first line only, which shifts that line. */
function withoutGroupLabels(text: string): string {
  const label =
    /^(?:factorial|cube|axial|star|cent(?:er|re|ral))(?: (?:points?|runs?))?(?= +[-+−–]?\d)/gim;
  const labels = text.match(label) ?? [];
  if (labels.length < 2 || new Set(labels).size < labels.length) return text;
  return text.replace(label, ({ length }) => ' '.repeat(length));
}

/** Whole lines from the start and, in a long text, from the middle, past any preamble. */
function sampleOf(text: string): string {
  if (text.length <= 2 * SAMPLE_LENGTH) return text;
  const middle = text.slice(text.length >> 1, (text.length >> 1) + SAMPLE_LENGTH);
  return text.slice(0, SAMPLE_LENGTH) + middle.slice(Math.max(middle.indexOf('\n'), 0));
}

/** Undefined where spaces separate the cells, or there is only one column. */
function findDelimiter(sample: string): string | undefined {
  // Spaces also split numbers out of labels and prose, so they must do twice as well.
  let [best, highest]: [string | undefined, number] = [undefined, merit(splitWords(sample)) / 2];
  for (const delimiter of DELIMITERS.filter((mark) => sample.includes(mark))) {
    const rows = trySplitting(sample, delimiter);
    if (
      rows.some(({ cells }) => cells.slice(10 * MAX_COLUMNS).some(isNumber) && !cells.some(isGlued))
    )
      throw tooWide();
    if (delimiter === ',' && isOneColumnOfDecimals(rows, sample)) continue;
    const score = merit(rows.filter(({ cells }) => cells.length > 1));
    if (score > highest || (score === highest && best === undefined)) {
      [best, highest] = [delimiter, score];
    }
  }
  return best;
}

/** Quotes that are sound around one separator are stray around another. */
function trySplitting(sample: string, delimiter: string): Row[] {
  return (
    unlessRefused(() => splitDelimited(sample, delimiter)) ??
    splitDelimited(sample.replaceAll('"', ''), delimiter)
  );
}

function merit(rows: readonly Row[]): number {
  let score = 0;
  for (const { cells } of rows) {
    for (const cell of cells) score += isNumber(cell) ? 1 : isGlued(cell) ? -2 : 0;
  }
  return score;
}

/** Lines such as 0,5 are single numbers if the header, or some other run, has just one cell. */
function isOneColumnOfDecimals(rows: readonly Row[], sample: string): boolean {
  const first = rows.findIndex(({ cells }) => isNumber(cells[0]));
  const runs = rows.slice(first).map(({ cells }) => cells);
  if (first < 0 || /\d, /.test(sample)) return false;
  const decimal = ([whole, fraction = '0', ...rest]: readonly string[]): boolean =>
    !whole.includes('.') && /^\d+$/.test(fraction) && rest.length === 0;
  if (!runs.every(decimal)) return false;
  return first > 0 ? rows[first - 1].cells.length === 1 : runs.some(({ length }) => length === 1);
}

/** The outer bars of a Markdown table, and its emphasis, are not content. */
function withoutBorders(rows: readonly Row[]): Row[] {
  const barred = rows.filter(({ cells }) => cells.length > 1);
  const bordered = commonest(barred.map(({ cells }) => cells[0] === ''));
  return rows.map(({ number, cells }) => ({
    number,
    cells: (bordered && cells[0] === ''
      ? cells.slice(1, cells.at(-1) ? undefined : -1)
      : cells
    ).map((cell) => cell.replace(/^(\*\*|`)(.+)\1$/, '$2')),
  }));
}

/** Typed tables line their columns up with as many tabs as it takes. */
function isPaddedWithTabs(rows: readonly Row[]): boolean {
  const runs = rows.filter(({ cells }) => cells.length > 1 && cells.some(isNumber));
  const vary = (count: (row: Row) => number): boolean =>
    runs.some((row) => count(row) !== count(runs[0]));
  const lastFilled = ({ cells }: Row): number => cells.findLastIndex(Boolean);
  const { cells: names } = rows.at(0) ?? { cells: [] };
  const outrunsNames = runs.every(
    (row) => countFilled(row.cells) === names.length && lastFilled(row) > names.length,
  );
  const isRagged = vary(({ cells }) => cells.length) && vary(lastFilled);
  return (
    (isRagged || (outrunsNames && names.length > 2)) && !vary(({ cells }) => countFilled(cells))
  );
}

function withoutEmptyCells({ number, cells }: Row): Row {
  return { number, cells: cells.filter(Boolean) };
}
