// Columns that are adjusted for and never set: further kinds of block, operators, covariates.
import type { Nuisance } from '../problem/nuisance.ts';
import { Refusal } from '../refusal.ts';
import { count, quote } from '../words.ts';
import { placeOf } from './account.ts';
import { labelsIn } from './columns/labels.ts';
import { filledDown } from './labels.ts';
import { isMissing } from './parse/cells.ts';
import type { Column, Table } from './table.ts';

const MOST_LABELS = 200;

/** Words are labels, and so are whole numbers that come twice each, taken together. */
export function looksLikeCovariate(column: Column): boolean {
  if (column.words > column.numbers || column.asText === 'marked') return false;
  const numbers = column.values.filter(Number.isFinite);
  return !numbers.every(Number.isInteger) || 2 * new Set(numbers).size > numbers.length;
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
