import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { count, list, quote, quoted } from '../words.ts';
import { placeOf } from './account.ts';
import {
  filledDown,
  firstChangeWithin,
  isHeldWithin,
  labelsIn,
  type Labelled,
} from './columns/labels.ts';
import { isNamed } from './columns/names.ts';
import { readGroupLabels } from './labels.ts';
import type { Roles } from './roles.ts';
import type { Column, Table } from './table.ts';

/** The runs that were made together. `of` is each run's group, as an index into `labels`. */
export interface RunGroups extends Labelled {
  /** Null where whole plots were told from the order of the runs, or from their blocks. */
  readonly column: string | null;
  readonly kind: 'blocks' | 'whole plots';
}

export interface Grouping {
  readonly groups: RunGroups;
  readonly hardToChange: readonly Column[];
  /** The blocks that hold the whole plots, which are a nuisance. */
  readonly blocks?: Column;
}

/** Groups are whole plots if some factor stays put within every one, and otherwise blocks. */
export function readGroups(table: Table, roles: Roles, settings: Points): Grouping | undefined {
  const { factors, group, hardToChange: given } = roles;
  const settingsOf = (column: Column): number[] =>
    settings.map((run) => run[factors.indexOf(column)]);
  if (given?.length) {
    const held = given.map(settingsOf);
    const plots = withinBlocks(roles, held);
    if (plots) return { ...plots, hardToChange: given };
    if (!group) return fromRunOrder(given, held);
  }
  if (!group) return undefined;

  const { labels, of } = readGroupLabels(table, group, settings.length);
  if (labels.length === settings.length && labels.length > 1) {
    throw new Refusal(
      `${quote(group.name)} is different in every run, so it cannot be the column of blocks or whole plots.`,
    );
  }
  if (labels.length < 2) return undefined;
  for (const column of given ?? []) {
    const run = firstChangeWithin(of, settingsOf(column));
    if (run < 0) continue;
    throw new Refusal(
      `${placeOf(table, column, run)}: the setting changes within whole plot ${quote(labels[of[run]])} ` +
        `of ${quote(group.name)}, which that of a hard-to-change factor cannot. ` +
        'Write one setting for all its runs: if it drifted, the average.',
    );
  }
  const hardToChange = given ?? factors.filter((column) => isHeldWithin(of, settingsOf(column)));
  const kind = hardToChange.length > 0 ? 'whole plots' : 'blocks';
  return { groups: { column: group.name, kind, of, labels }, hardToChange };
}

/** Where most blocks have several settings of what is hard to change, each of those is a whole plot. */
function withinBlocks(
  { group, nuisances }: Roles,
  held: readonly number[][],
): Omit<Grouping, 'hardToChange'> | undefined {
  const isBlocks = (column: Column): boolean =>
    !nuisances.get(column) &&
    (column.setAside === 'blocks' ||
      column.setAside === 'replicate numbers' ||
      isNamed('group', column));
  const blocks = group ?? [...nuisances.keys()].find(isBlocks);
  if (!blocks || isNamed('whole plot', blocks)) return undefined;
  const block = filledDown(labelsIn(blocks, held[0].length)).of;
  const keys = block.map((own, run) => String([own, ...held.map((settings) => settings[run])]));
  const plots = new Map([...new Set(keys)].map((key, plot) => [key, plot]));
  // A setting that drifted, or a slip, splits only some whole plots, or splits them into single runs.
  if (plots.size < 2 * new Set(block).size || 2 * plots.size > keys.length) return undefined;
  const labels = [...plots.values()].map((plot) => String(plot + 1));
  const of = keys.map((key) => plots.get(key) ?? 0);
  return { groups: { column: null, kind: 'whole plots', of, labels }, blocks };
}

/** With no column to say, a whole plot lasts until a hard-to-change factor is reset. */
function fromRunOrder(hardToChange: readonly Column[], held: readonly number[][]): Grouping {
  let plot = 0;
  const of = held[0].map((_, run) =>
    run > 0 && held.some((settings) => settings[run] !== settings[run - 1]) ? ++plot : plot,
  );
  if (plot + 1 === of.length) {
    throw new Refusal(
      `Every run resets ${quoted(hardToChange.map(({ name }) => name))}, so the rows show no whole plots. ` +
        'Put the runs in the order in which they were made, or name the column of whole plots.',
    );
  }
  const labels = Array.from({ length: plot + 1 }, (_, i) => String(i + 1));
  return { groups: { column: null, kind: 'whole plots', of, labels }, hardToChange };
}

export function describeGroups({ groups, hardToChange, blocks }: Grouping): string {
  const { column, of, labels } = groups;
  const sizes = labels.map(() => 0);
  for (const group of of) sizes[group]++;
  const runs = new Set(sizes).size === 1 ? count(sizes[0], 'run') : `${list(sizes)} runs`;
  const unnamed = blocks
    ? `Dividing each ${quote(blocks.name)} by its settings`
    : 'The order of the rows';
  const source = column === null ? unnamed : quote(column);
  if (hardToChange.length === 0) return `${source} gives ${labels.length} blocks, of ${runs}.`;
  const names = quoted(hardToChange.map(({ name }) => name));
  return `${source} gives ${labels.length} whole plots, of ${runs}, in each of which ${names} ${hardToChange.length > 1 ? 'stay' : 'stays'} put.`;
}
