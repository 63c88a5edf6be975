// The factors and runs in the file of --keep or --start, with what the flags say of them.
import type { Points } from '../core/region/points.ts';
import { Refusal } from '../core/refusal.ts';
import { describeRead } from '../core/report/words.ts';
import { findColumn } from '../core/sheets/choose.ts';
import { isCoded } from '../core/sheets/columns/shape.ts';
import { toSettings, type Factor } from '../core/problem/factor.ts';
import { readDesign } from '../core/sheets/reading.ts';
import type { Column, Table } from '../core/sheets/table.ts';
import { count, figure, list, quoted } from '../core/words.ts';
import { parseFactor, withLevels, type FactorFlags } from './factors.ts';

export interface FileFlags extends FactorFlags {
  readonly columns?: readonly string[];
  readonly sheet?: string;
  readonly region?: string;
}

export interface FileRuns {
  readonly factors: readonly Factor[];
  /** The factors' columns in the file. */
  readonly headings: readonly string[];
  /** In the factors' own units. */
  readonly settings: Points;
  /** Whether the file's settings were coded, and have been put in the units of the ranges. */
  readonly decoded: boolean;
  /** Which columns were used as which factors, and which were not. */
  readonly account: string;
  readonly warnings: readonly string[];
}

interface Span {
  readonly low: number;
  readonly high: number;
}

function columnNamed({ columns }: Table, name: string): Column | undefined {
  try {
    return findColumn(columns, name);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** A few runs may hold a factor at one value, so a range or --factors can overrule the reader. */
function chooseColumns(table: Table, flags: FileFlags, ranges: readonly Factor[]): Column[] {
  if (flags.columns) return flags.columns.map((name) => findColumn(table.columns, name));
  const named = ranges.flatMap(({ name }) => columnNamed(table, name) ?? []);
  const numeric = table.columns.filter(({ flaw }) => !flaw);
  const constant = numeric.filter(({ values }) => values.every((value) => value === values[0]));
  const found = table.columns.filter(({ setAside }) => setAside === null);
  const union = (...lists: Column[][]): Column[] =>
    table.columns.filter((column) => lists.some((some) => some.includes(column)));
  // Ranges for another full set of columns choose it: the natural copy of coded ones, say.
  const overruled =
    named.length >= found.length &&
    named.some((column) => !union(found, constant).includes(column));
  const usual = overruled ? union(named) : union(found, named);
  const total = flags.factors ?? (named.length === 0 ? ranges.length : 0);
  const candidates = [usual, union(named), union(usual, constant), numeric];
  return (total > 0 && candidates.find(({ length }) => length === total)) || usual;
}

/** By name; or in order, if there is one range for each column and none has a column's name. */
function matchRanges(
  table: Table,
  columns: readonly Column[],
  ranges: readonly Factor[],
): (Factor | undefined)[] {
  if (ranges.length === columns.length && !ranges.some(({ name }) => columnNamed(table, name))) {
    return [...ranges];
  }
  const matched = new Map<Column, Factor>();
  for (const range of ranges) {
    const column = findColumn(columns, range.name);
    if (matched.has(column)) throw new Refusal(`"${column.name}" is given two ranges.`);
    matched.set(column, { ...range, name: column.name });
  }
  return columns.map((column) => matched.get(column));
}

/** Kept runs need not span the cube, so for them a name like x1 is sign enough of coded units. */
function looksCoded(columns: readonly Column[], spans: readonly Span[], partial: boolean): boolean {
  return spans.every(({ low, high }, i) => {
    const unnamed = /^(x\d+)?$/i.test(columns[i].heading);
    return isCoded(low, high) || (partial && unnamed && Math.max(-low, high) <= 1);
  });
}

function accountOf(
  table: Table,
  columns: readonly Column[],
  factors: readonly Factor[],
  runs: number,
): string {
  const used = columns.map(({ name }, i) =>
    name === factors[i].name ? name : `${name} as ${factors[i].name}`,
  );
  const aside = table.columns
    .filter((column) => !columns.includes(column))
    .map(({ name, setAside }) => `${name} (${setAside ?? 'not chosen'})`);
  return describeRead(runs, used, aside);
}

/** `partial` is for runs that are only a part of the design. */
export function readGivenRuns(table: Table, flags: FileFlags, partial: boolean): FileRuns {
  const ranges = (flags.range ?? []).map(parseFactor);
  const columns = chooseColumns(table, flags, ranges);
  const headings = columns.map(({ name }) => name);
  const found = table.columns.filter(({ setAside }) => setAside === null);
  const asFound = found.length === columns.length && found.every((one, i) => one === columns[i]);
  const choices = { columns: asFound && !flags.columns ? undefined : headings };
  // With these ranges the reader returns the settings as they are written.
  const asWritten = headings.map((name) => ({ name, low: -1, high: 1 }));
  const { points: written, warnings } = readDesign([table], { ...choices, ranges: asWritten });
  if (columns.length !== (flags.factors ?? columns.length)) {
    throw new Refusal(
      `The table has ${count(columns.length, 'factor')}, ${quoted(headings)}, but --factors is ` +
        `${flags.factors}. Choose its columns with --columns.`,
    );
  }

  const given = matchRanges(table, columns, ranges);
  const spans = columns.map((_, i) => ({
    low: written.reduce((least, run) => Math.min(least, run[i]), Infinity),
    high: written.reduce((most, run) => Math.max(most, run[i]), -Infinity),
  }));
  const coded = looksCoded(columns, spans, partial);
  const fixed = spans.findIndex(({ low, high }, i) => low === high && !given[i]);
  if (fixed >= 0 && !coded) {
    throw new Refusal(
      `"${headings[fixed]}" is ${spans[fixed].low} in every run. Give its range, as in --range "${headings[fixed]}=LOW:HIGH".`,
    );
  }
  const fitBall = flags.region === 'ball' && !coded && ranges.length === 0;
  const inferred = fitBall ? readDesign([table], { ...choices, fitBall }).factors : spans;
  const factors = columns.map(({ name, unit }, i): Factor => {
    const { low, high } = coded ? { low: -1, high: 1 } : inferred[i];
    return { name, low, high, ...(unit ? { unit } : {}), ...given[i] };
  });

  const beyond = ({ low, high }: Span, i: number): boolean =>
    spans[i].low < low || spans[i].high > high;
  const decoded =
    coded && ranges.length > 0 && given.every((range, i) => !range || beyond(range, i));
  const open = factors.filter((_, i) => !given[i]);
  const plainlyCoded = spans.every(({ low, high }) => low === -1 && high === 1);
  return {
    factors: withLevels(factors, flags),
    headings,
    settings: decoded ? toSettings(factors, written) : written,
    decoded,
    account: accountOf(table, columns, factors, written.length),
    warnings: [
      ...warnings,
      decoded && 'The runs in the file were read as coded, and put in the units of the ranges.',
      open.length > 0 &&
        !plainlyCoded &&
        `The search stays within ${list(open.map(({ name, low, high }) => `${name}=${figure(low, 8)}:${figure(high, 8)}`))}, ` +
          `${coded ? "since the file's runs look coded" : "as the file's runs suggest"}. Give --range to set other limits.`,
    ].filter((warning) => warning !== false),
  };
}
