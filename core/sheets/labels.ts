// Columns read as labels: categories, blocks and whole plots.
import { misspeltName } from '../names.ts';
import { MAX_CATEGORIES } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import { quote, quoted } from '../words.ts';
import { placeOf } from './account.ts';
import { filledDown, labelsIn, type Labelled } from './columns/labels.ts';
import { parseNumber } from './number.ts';
import { isSameText } from './parse/cells.ts';
import type { Column, Table } from './table.ts';

/** Each run's category. `known` are the categories, if they have been given. */
export function readCategories(
  table: Table,
  column: Column,
  runs: number,
  known?: readonly string[],
): Labelled {
  const { labels, of } = labelsIn(column, runs);
  refuseEmpty(table, column, of, 'category');
  if (known) {
    const indices = labels.map((label, i) => {
      const index = indexAmong(known, label);
      if (index >= 0) return index;
      throw new Refusal(
        `${placeOf(table, column, of.indexOf(i))}: ${quote(label)} is not among its categories, ${quoted(known)}.`,
      );
    });
    return { labels: known, of: of.map((i) => indices[i]) };
  }
  if (labels.length < 2) {
    throw new Refusal(`${quote(column.name)} is ${quote(labels[0])} in every run. Leave it out.`);
  }
  if (labels.length > MAX_CATEGORIES) {
    throw new Refusal(
      `${quote(column.name)} has ${labels.length} categories; the limit is ${MAX_CATEGORIES}. ` +
        'Leave it out, or take it as the column of blocks.',
    );
  }
  return { labels, of };
}

/** A plan shares the runs evenly, so a label of one run beside others of this many is suspect. */
const MANY_RUNS = 4;

/** A slip in typing a label makes a category of its own, and so changes the model. */
export function warnOfLoneLabels(table: Table, column: Column, { labels, of }: Labelled): string[] {
  const counts = labels.map((_, label) => of.filter((own) => own === label).length);
  const bare = (label: string): string => label.toLowerCase().replace(/[^\p{L}\d+-]/gu, '');
  const usual = labels.filter((_, i) => counts[i] > 1);
  const isEven = counts.filter((runs) => runs < MANY_RUNS).length === 1;
  return labels.flatMap((label, i) => {
    if (counts[i] !== 1) return [];
    const meant =
      usual.find((other) => bare(other) === bare(label)) ??
      (/^\D{4,}$/.test(label) ? misspeltName(label, usual) : undefined);
    if (meant === undefined && !isEven) return [];
    return (
      `${placeOf(table, column, of.indexOf(i))}: ${quote(label)} is in no other run, and counts as a category of its own. ` +
      (meant === undefined ? 'Check its spelling.' : `If it is ${quote(meant)}, correct it.`)
    );
  });
}

function indexAmong(known: readonly string[], label: string): number {
  const matches: ((category: string) => boolean)[] = [
    (category) => category.trim() === label,
    (category) => isSameText(category, label),
    // A spreadsheet saves the category 1.0 as 1.
    (category) => parseNumber(category) === parseNumber(label),
  ];
  return matches.map((match) => known.findIndex(match)).find((index) => index >= 0) ?? -1;
}

/** Each run's group. */
export function readGroupLabels(table: Table, column: Column, runs: number): Labelled {
  const groups = filledDown(labelsIn(column, runs));
  refuseEmpty(table, column, groups.of, 'group');
  return groups;
}

function refuseEmpty(table: Table, column: Column, of: readonly number[], noun: string): void {
  const run = of.indexOf(-1);
  if (run < 0) return;
  throw new Refusal(
    `${placeOf(table, column, run)}: the cell is empty. Give the ${noun}, delete the row, or leave the column out.`,
  );
}
