import { Refusal } from '../../refusal.ts';
import { rowsWere } from '../../words.ts';
import { commonest, countFilled, filledWidth, isMissing, isNumber, type Row } from './cells.ts';
import { count, findRuns, maskOf, repeats, resembles } from './find-runs.ts';
import { findSummaries } from './summaries.ts';

export interface Located {
  /** The rows just above the runs, among which is any header. */
  readonly above: readonly Row[];
  readonly body: readonly Row[];
  /** Further columns of the same runs, which a console has wrapped below. */
  readonly wrapped: readonly Pick<Located, 'above' | 'body'>[];
  readonly warnings: readonly string[];
}

/** The rows from `start` up to, but not including, `end`. */
interface Block {
  start: number;
  end: number;
}

const HEADER_ROWS = 5;
const RULE = /^(?=.*[-=_─━═┄╌~*]{3}|.*:-|.*-:)[-=_~*+:\s\u2500-\u257f]+$/;
export const COMMENT = /^(?:#(?!\d)|\/\/|%|```)/;
const ELLIPSIS = /^(?:\.{2,}|…|⋮)$/;
const OMISSION =
  /^#.{0,12}\d more (?:rows?|variables?)|^\[ reached .{0,40}omitted|^\[\d+ rows x \d+ columns\]/;

/** Finds the runs among titles, prose, rules and comments, and accounts for all rows between. */
export function locate(all: readonly Row[]): Located {
  const unruled = all.filter(
    ({ cells }) => cells.some(isNumber) || !RULE.test(cells.join(' ').slice(0, 200)),
  );
  const summaries = findSummaries(unruled);
  const rows = unruled.filter((row) => !isComment(row) && !summaries.has(row));
  const masks = rows.map(maskOf);
  const typical = commonest(masks, (mask) => count(mask, 'n') ** 2 / (mask.length || 1));
  if (isTableOfLabels(rows) && !typical.includes('n')) {
    return { above: rows.slice(0, 1), body: rows.slice(1), wrapped: [], warnings: [] };
  }
  if (rows.length === 0 || !typical.includes('n') || isLoneProse(masks, typical)) {
    throw new Refusal(
      'No table of numbers was found. Give each run a row and each factor a column.',
    );
  }
  const isRun = findRuns(rows, masks, typical);
  const blocks = findBlocks(isRun);
  const bodyOf = ({ start, end }: Block): Row[] =>
    rows.slice(start, end).filter((_, i) => isRun[start + i]);
  const mayBeHeader = (row: Row): boolean =>
    !summaries.has(row) && !(isComment(row) && resembles(maskOf(row), typical, row));
  const aboveOf = ({ start }: Block): Row[] => {
    const before = unruled.slice(0, unruled.indexOf(rows[start]));
    return before.filter(mayBeHeader).slice(-HEADER_ROWS);
  };

  const tables = joinBlocks(blocks, rows, masks);
  const numbersIn = ({ start, end }: Block): number =>
    masks.slice(start, end).reduce((sum, mask) => sum + count(mask, 'n'), 0);
  const sizes = tables.map(numbersIn);
  const largest = tables[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))];
  const parts = tables.filter(
    (table) => table === largest || hasSameRowNames(table, largest, rows),
  );
  const [main, ...wrapped] = parts
    .slice(0, HEADER_ROWS)
    .map((part) => ({ above: aboveOf(part), body: bodyOf(part) }));
  checkWhole(all, main.body);
  return { ...main, wrapped, warnings: describeUnread(unruled, [main, ...wrapped], typical) };
}

/** A header over columns of labels that repeat: a design with no numeric factor, and no results yet. */
function isTableOfLabels(rows: readonly Row[]): boolean {
  const width = filledWidth(rows.at(1)?.cells ?? []);
  if (rows.length < 5 || width < 2 || rows.some(({ cells }) => countFilled(cells) < width))
    return false;
  return rows[1].cells.slice(0, width).every((_, i) => {
    const [heading, ...labels] = rows.map(({ cells }) => cells[i]);
    const different = new Set(labels);
    return !different.has(heading) && different.size > 1 && 2 * different.size <= labels.length;
  });
}

/** A header or a sentence may hold a number, but it is no table. */
function isLoneProse(masks: readonly string[], typical: string): boolean {
  return (
    count(typical, 'w') > count(typical, 'n') &&
    masks.filter((mask) => mask.includes('n')).length === 1
  );
}

function isComment({ cells }: Row): boolean {
  return COMMENT.test(cells[0]) && !isMissing(cells[0]);
}

function findBlocks(isRun: readonly boolean[]): Block[] {
  const blocks: Block[] = [];
  isRun.forEach((run, i) => {
    const last = blocks.at(-1);
    if (run && last?.end === i) last.end++;
    else if (run) blocks.push({ start: i, end: i + 1 });
  });
  return blocks;
}

/** Blocks are one table if only labels, such as "Axial runs", or its header again, part them. */
function joinBlocks(
  blocks: readonly Block[],
  rows: readonly Row[],
  masks: readonly string[],
): Block[] {
  const tables: Block[] = [];
  for (const block of blocks) {
    const last = tables.at(-1);
    const width = masks[block.start].length;
    const header = last ? rows.slice(Math.max(last.start - HEADER_ROWS, 0), last.start) : [];
    const isLabel = (row: Row): boolean =>
      header.some((other) => repeats(row, other)) ||
      (row.line === undefined
        ? countFilled(row.cells) === 1 && width > 1
        : !namesColumns(row, width));
    const alike = last && [last.start, last.end - 1].some((i) => masks[i] === masks[block.start]);
    if (last && alike && rows.slice(last.end, block.start).every(isLabel)) last.end = block.end;
    else tables.push({ ...block });
  }
  return tables;
}

/** In aligned text a header has a word for each column, but perhaps for the row names. */
function namesColumns({ cells, line = '' }: Row, width: number): boolean {
  if (cells.some(isNumber) || line.endsWith(':')) return false;
  return cells.length === width || (cells.length === width - 1 && /^\s/.test(line));
}

/** R and pandas wrap a wide table, and repeat its row names in each part. */
function hasSameRowNames(part: Block, other: Block, rows: readonly Row[]): boolean {
  if (rows[part.start].line === undefined || part.end - part.start !== other.end - other.start)
    return false;
  const names = rows.slice(part.start, part.end).map(({ cells }) => cells[0]);
  return (
    names.length > 2 &&
    new Set(names).size === names.length &&
    names.every((name, i) => name === rows[other.start + i].cells[0])
  );
}

/** Refuses a console's print of a table from which it has left rows or columns out. */
function checkWhole(all: readonly Row[], body: readonly Row[]): void {
  const cut = all.find(({ number, cells }) => {
    if (number < body[0].number) return false;
    const dots = cells.filter((cell) => ELLIPSIS.test(cell)).length;
    if (dots > 0)
      return cells.length === 1 || !cells.some((cell) => /\p{L}{4}/u.test(cell)) || dots > 1;
    if (!/^[#[]/.test(cells[0])) return false;
    const text = cells.join(' ');
    const stated = /^\[(\d+) rows x/.exec(text);
    return OMISSION.test(text) && Number(stated?.[1]) !== body.length;
  });
  if (cut) {
    throw new Refusal(
      `Row ${cut.number} shows that part of the table was left out when it was printed. ` +
        'Print all of it, or save it with to_csv() in pandas or write.csv() in R.',
    );
  }
}

/** The rows with numbers where the runs have them that go on from the runs, upwards and downwards. */
function findTouching(rows: readonly Row[], body: readonly Row[], typical: string): Set<Row> {
  const touching = new Set<Row>();
  const hasFigure = (row: Row): boolean =>
    [...maskOf(row)].some((letter, i) => letter === 'n' && typical[i] === 'n');
  const goesOn = (i: number, step: number): boolean =>
    rows[i + step]?.number === rows[i].number + step && hasFigure(rows[i + step]);
  for (let i = rows.indexOf(body[body.length - 1]); goesOn(i, 1); i++) touching.add(rows[i + 1]);
  // A header may hold numbers too, but has no other header over it.
  let top = rows.indexOf(body[0]);
  while (goesOn(top, -1)) top--;
  const isHeaded = top > 0 && countFilled(rows[top - 1].cells) >= countFilled(body[0].cells);
  if (isHeaded) for (const row of rows.slice(top, rows.indexOf(body[0]))) touching.add(row);
  return touching;
}

/** Names every row that is not read but might be a run: all from the first run on, and before it those like runs. */
function describeUnread(
  rows: readonly Row[],
  parts: readonly Pick<Located, 'above' | 'body'>[],
  typical: string,
): string[] {
  const read = new Set(parts.flatMap(({ above, body }, i) => (i > 0 ? [...above, ...body] : body)));
  const { body } = parts[0];
  const [first, last] = [body[0].number, body[body.length - 1].number];
  const touching = findTouching(rows, body, typical);
  const unread = rows
    .filter((row) => {
      if (read.has(row)) return false;
      if (touching.has(row) || (row.number > first && row.number < last)) return true;
      const mask = maskOf(row);
      const likeRun =
        count(mask, 'n') >= Math.min(count(typical, 'n'), 2) &&
        count(mask, 'n') >= count(mask, 'w');
      return (
        likeRun || mask === typical || (row.number === last + 1 && mask.length === typical.length)
      );
    })
    .map(({ number }) => number);
  if (unread.length === 0) return [];
  return [
    `${rowsWere(unread)} not read as ${unread.length > 1 ? 'runs' : 'a run'}. The runs are in rows ${first} to ${last}.`,
  ];
}
