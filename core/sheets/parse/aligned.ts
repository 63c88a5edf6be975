import { MAX_COLUMNS, MAX_ROWS, tooManyRuns } from '../limits.ts';
import { isGlued, isNumber, unquote, type Row } from './cells.ts';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The body of a table set out with spaces, and the way to split a header line to match it. */
export interface Aligned {
  readonly body: readonly Row[];
  readonly splitHeader: (line: string) => string[];
}

/** Quoted text, or a stretch without spaces. A no-break space inside a number groups digits. */
const WORD =
  /"[^"]{0,200}"(?!\S)|(?:\S|(?<=\d)[\u00a0\u202f](?=\d{3}(?!\d)))\S{0,999}(?:(?<=\d)[\u00a0\u202f]\d{3}(?!\d)\S{0,99}){0,4}/g;
const LONGEST_ALIGNED_LINE = 2000;

function wordsOf(line: string): string[] {
  return (
    line
      .slice(0, 100 * MAX_COLUMNS)
      .match(WORD)
      ?.map(unquote) ?? []
  );
}

function phrasesOf(line: string): string[] {
  return line.trim().split(/\s{2,}|\t/);
}

/** The rows of a text whose cells are set apart by spaces. */
export function splitWords(text: string): Row[] {
  const rows: Row[] = [];
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const line = text.slice(start, end).trimEnd();
    if (line !== '') rows.push({ number, cells: wordsOf(line), line });
    if (rows.length > MAX_ROWS) throw tooManyRuns();
    start = end;
  }
  return rows;
}

/** Uses the positions of words to place empty cells and to join texts that hold spaces. */
export function align(rows: readonly Row[], width: number): Aligned {
  const lines = rows.map(({ line = '' }) => line);
  const even = (all: readonly (readonly string[])[]): boolean =>
    all.every(({ length }) => length === all[0].length);
  const recut = (cells: readonly string[][], spans?: readonly Span[]): Aligned => ({
    body: rows.map(({ number }, i) => ({ number, cells: cells[i].map(unquote) })),
    splitHeader: (line) => splitHeader(line, cells[0].length, spans),
  });

  const spans = findSpans(lines);
  if (even(rows.map(({ cells }) => cells))) {
    const usable = spans.length === width ? spans : undefined;
    return { body: rows, splitHeader: (line) => splitHeader(line, width, usable) };
  }
  const joined = joinTexts(spans, lines);
  const sliced = lines.map((line) => joined.map(({ start, end }) => line.slice(start, end).trim()));
  if (joined.length > 1 && !sliced.flat().some(isGlued)) return recut(sliced, joined);
  const phrases = lines.map(phrasesOf);
  if (even(phrases) && phrases[0].length > 1 && !phrases.flat().some(isGlued))
    return recut(phrases);
  return { body: rows, splitHeader: (line) => splitHeader(line, width) };
}

/** The stretches of character positions that any line fills. */
function findSpans(lines: readonly string[]): Span[] {
  if (lines.some(({ length }) => length > LONGEST_ALIGNED_LINE)) return [];
  const filled = Array<string>(LONGEST_ALIGNED_LINE).fill(' ');
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) if (line[i] !== ' ') filled[i] = 'x';
  }
  return spansOf(filled.join(''));
}

/** Two stretches of words with one space between them are one column. */
function joinTexts(spans: readonly Span[], lines: readonly string[]): Span[] {
  const isText = ({ start, end }: Span): boolean =>
    !lines.some((line) => isNumber(line.slice(start, end).trim()));
  const joined: Span[] = [];
  spans.forEach((span, i) => {
    const joins =
      i > 0 && span.start - spans[i - 1].end === 1 && isText(span) && isText(spans[i - 1]);
    joined.push(joins ? { start: joined.pop()?.start ?? 0, end: span.end } : span);
  });
  return joined;
}

function spansOf(line: string): Span[] {
  return [...line.matchAll(WORD)].map(({ index, 0: word }) => ({
    start: index,
    end: index + word.length,
  }));
}

function splitHeader(line: string, width: number, spans?: readonly Span[]): string[] {
  const words = wordsOf(line);
  const phrases = phrasesOf(line);
  if (words.length > width && phrases.length === width) return phrases;
  const placed = spans && line.length <= LONGEST_ALIGNED_LINE ? placeOver(line, spans) : undefined;
  const whole = placed?.every((cell, i) => i === 0 || cell !== '');
  // Names that merely outgrow the numbers below them are no evidence of alignment.
  const isSpaced = /^\s|\s\s/.test(line);
  const isPadded = spans?.some(({ start }, i) => i > 0 && start - spans[i - 1].end > 1);
  if (placed && whole && (isSpaced || words.length < width || (words.length > width && isPadded)))
    return placed;
  const withUnits = line.match(/\S+(?: [([][^)\]]{0,30}[)\]])?/g) ?? [];
  const capitalised = line.trim().split(/ (?=\p{Lu}(?![^()]{0,30}\)))/u);
  const ways = [words, withUnits, phrases, ...(withUnits.length > width ? [capitalised] : [])];
  const fitting =
    ways.find(({ length }) => length === width) ?? ways.find(({ length }) => length === width - 1);
  if (fitting) return fitting;
  // The first name is the likeliest to have two words, as "Run Order" has.
  const spare = capitalised.length - width;
  if (spare > 0 && spare < width)
    return [capitalised.slice(0, spare + 1).join(' '), ...capitalised.slice(spare + 1)];
  return placed && words.length < width ? placed : withUnits;
}

/** Gives each word to the column below it, or else to the word that it follows or leads. */
function placeOver(line: string, spans: readonly Span[]): string[] {
  const words = spansOf(line);
  const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);
  const nearest = words.map((word) =>
    spans.reduce(
      (best, span, i) => (overlap(word, span) > overlap(word, spans[best]) ? i : best),
      0,
    ),
  );
  const owners = words.map((word, i) => (overlap(word, spans[nearest[i]]) > 0 ? nearest[i] : -1));
  const joined = (i: number): boolean => words[i + 1].start - words[i].end === 1;
  for (let i = 1; i < words.length; i++)
    if (owners[i] < 0 && joined(i - 1)) owners[i] = owners[i - 1];
  for (let i = words.length - 2; i >= 0; i--)
    if (owners[i] < 0 && joined(i)) owners[i] = owners[i + 1];

  const cells = spans.map(() => '');
  words.forEach(({ start, end }, i) => {
    const column = owners[i] < 0 ? nearest[i] : owners[i];
    const beyond = owners[i] < 0 && column === spans.length - 1 && cells[column] !== '';
    if (beyond) cells.push(line.slice(start, end));
    else cells[column] = `${cells[column]} ${line.slice(start, end)}`.trim();
  });
  return cells;
}
