// Columns that are adjusted for and never set: further kinds of block, operators, covariates.
import type { Nuisance } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { count, quote, rowsWere } from '../words.ts';
import { placeOf } from './account.ts';
import { extremesOf } from './coding.ts';
import { filledDown, labelsIn } from './columns/labels.ts';
import { isMissing } from './parse/cells.ts';
import type { Column, Table } from './table.ts';

const MOST_LABELS = 200;
const FEW_LABELS = 6;

/** Words are labels, and so are whole numbers that repeat, if they are few or come about equally often. */
export function looksLikeCovariate(column: Column): boolean {
  if (column.words > column.numbers || column.asText === 'marked') return false;
  const numbers = column.values.filter(Number.isFinite);
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  if (!numbers.every(Number.isInteger) || 2 * counts.size > numbers.length) return true;
  const { low, high } = extremesOf([...counts.values()]);
  return counts.size > FEW_LABELS && high > 2 * low;
}

export function readNuisance(
  table: Table,
  column: Column,
  isCovariate: boolean,
  runs: number,
): Nuisance {
  const { name, cells } = column;
  if (isCovariate) {
    const values = Array.from(column.values.subarray(0, runs));
    const run = values.findIndex((value, i) => Number.isNaN(value) && !isMissing(cells[i]));
    if (run < 0) return { name, values };
    throw new Refusal(
      `${placeOf(table, column, run)}: ${quote(cells[run])} is not a number. Correct it, or name the column as categorical too.`,
    );
  }
  const { labels, of } = filledDown(labelsIn(column, runs));
  if (labels.length > MOST_LABELS || labels.length === runs) {
    throw new Refusal(
      `${quote(name)} has ${labels.length} labels in ${count(runs, 'run')}, too many to adjust for. Leave it out, or name it as a covariate if it is a quantity.`,
    );
  }
  return { name, categories: labels, values: of.map((label) => (label < 0 ? NaN : label)) };
}

export function describeNuisance({ name, categories }: Nuisance): string {
  const kind = categories
    ? `each of its ${count(categories.length, 'label')} may shift the results`
    : 'it is a covariate, and the results may follow it in a straight line';
  return `${quote(name)} is adjusted for and never set: ${kind}.`;
}

export function describeNoise({ name }: Column): string {
  return `${quote(name)} is a noise factor: it keeps its terms in the model, and a fit averages over its levels.`;
}

/** Runs that are still to be made need no cell yet. */
export function warnOfGaps(
  { rows }: Table,
  { name, categories, values }: Nuisance,
  responses: readonly Column[],
): string[] {
  const gaps = rows.filter(
    (_, run) =>
      Number.isNaN(values[run]) && responses.some((one) => !Number.isNaN(one.values[run])),
  );
  const treatment = categories ? 'given a label of their own' : 'taken to be at its mean';
  return gaps.length > 0
    ? [
        `${rowsWere(gaps)} read without ${quote(name)}. Fill it in if you know it: until then such runs are ${treatment}.`,
      ]
    : [];
}
