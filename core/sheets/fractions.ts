// A workbook shows 0.15 as 15%. It is read as it shows, unless its user speaks of 0.15.
import { quote } from '../words.ts';
import type { Choices } from '../study/edits.ts';
import type { Cell } from '../study/schema.ts';
import { columnsNamed } from './choose.ts';
import { extremesOf } from './coding.ts';
import { findMixture } from './mixture.ts';
import { parseNumber } from './number.ts';
import type { Column, Table } from './table.ts';

/** The numbers that a user gives in the units of a column, by its name. */
export interface Amounts extends Pick<Choices, 'components' | 'total'> {
  readonly ranges?: readonly { name: string; low?: number; high?: number }[];
  readonly levels?: Readonly<Record<string, readonly number[]>>;
  readonly target?: Readonly<Record<string, number>>;
  readonly steps?: Readonly<Record<string, number>>;
  readonly constraints?: readonly string[];
}

/** The table with fractions in each column of percentages whose given amounts fit only those. */
export function withFractions(table: Table, amounts: Amounts): Table {
  const percentages = table.columns.filter(({ cells }) => cells.some((cell) => cell.endsWith('%')));
  if (!isFromWorkbook(table) || percentages.length === 0) return table;
  const meant = percentages.filter((column) => isMeantAsFractions(column, table, amounts));
  const factors = percentages.filter(({ setAside }) => setAside === null);
  const mixture = findMixture(factors, table.rows.length);
  const total = amounts.total ?? table.saved?.total ?? Infinity;
  if (mixture && (total < mixture.total / 10 || mixture.components.some((c) => meant.includes(c))))
    meant.push(...mixture.components);
  const notes = [...new Set(meant)].map(
    ({ name }) =>
      `${quote(name)} shows percentages, but the numbers given for it fit only fractions, so it was read as fractions: 0.5 is 50%.`,
  );
  // Beside other factors, a constraint's numbers cannot show which of the two its user means.
  const constrained = percentages
    .filter((column) => !meant.includes(column) && !column.saved)
    .filter((column) => constraintsOn(column, amounts.constraints).length > 0)
    .map(({ name }) => `In a constraint, ${quote(name)} counts as its cells show: 15 for 15%.`);
  return {
    ...table,
    columns: table.columns.map((column) => (meant.includes(column) ? asFractions(column) : column)),
    warnings: [...table.warnings, ...notes, ...constrained],
  };
}

/** A study keeps the formats of a workbook's cells. */
function isFromWorkbook({ written: { origin, cells } }: Table): boolean {
  const isPercentage = (cell: Cell): boolean =>
    typeof cell === 'object' && /%/.test(cell.format ?? '');
  return origin === 'workbook' || cells.some((column) => column.some(isPercentage));
}

/** The surest of the amounts decides: a range or levels, then a target or a constraint, then a step. */
function isMeantAsFractions(column: Column, { columns }: Table, amounts: Amounts): boolean {
  const isOwn = (name: string): boolean => columnsNamed(columns, name).includes(column);
  const ownIn = <Value>(byName: Readonly<Record<string, Value>> = {}): Value | undefined =>
    Object.entries(byName).find(([name]) => isOwn(name))?.[1];
  const components = amounts.components?.filter((one) => typeof one !== 'string') ?? [];
  const range =
    [...(amounts.ranges ?? []), ...components].find(({ name }) => isOwn(name)) ?? column.saved;
  const ends = [range?.low, range?.high, ...(ownIn(amounts.levels) ?? [])];
  const reach = Math.max(...ends.map((end) => Math.abs(end ?? 0)));
  const shown = column.values.filter(Number.isFinite);
  const { low: least, high: most } = extremesOf(shown.map(Math.abs).filter(Boolean));
  if (column.saved?.categories || most < least) return false;
  if (reach > 0) return reach < Math.max(least, most / 10) && reach <= Math.max(1, most / 50);

  const bounds = [ownIn(amounts.target) ?? 0, ...boundsOn(column, amounts.constraints)];
  const bound = Math.max(...bounds.map(Math.abs));
  if (bound > 0) return bound < least && bound >= least / 200 && bound <= most / 25;

  // Hundreds of steps between the settings are less likely than a few that meet them all.
  const step = 100 * (ownIn(amounts.steps) ?? NaN);
  const { low, high } = extremesOf(shown);
  const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) < 1e-6;
  return step < high - low && shown.every((value) => isWhole((value - low) / step));
}

function constraintsOn(column: Column, constraints: readonly string[] = []): string[] {
  const wordsOf = (text: string): string =>
    ` ${text
      .toLowerCase()
      .match(/[\p{L}\d_]+/gu)
      ?.join(' ')} `;
  return constraints.filter((text) => wordsOf(text).includes(wordsOf(column.name)));
}

/** The numbers that stand alone on a side of the constraints that name the column. */
function boundsOn(column: Column, constraints?: readonly string[]): number[] {
  return constraintsOn(column, constraints)
    .flatMap((text) => text.split(/[<>≤≥=]+/).map((side) => parseNumber(side.trim())))
    .filter(Number.isFinite);
}

function asFractions(column: Column): Column {
  const values = column.values.map((value) => Number((value / 100).toPrecision(15)));
  const cells = column.cells.map((cell, run) =>
    Number.isNaN(values[run]) ? cell : String(values[run]),
  );
  return { ...column, values, cells, unit: column.saved?.unit };
}
