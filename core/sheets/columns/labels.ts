import { unguardText } from '../text-guard.ts';
import type { RawColumn } from '../table.ts';

export interface Labelled {
  /** Numbers in rising order; texts as they first appear. */
  readonly labels: readonly string[];
  /** Each run's index among the labels; -1 where its cell is empty. */
  readonly of: readonly number[];
}

/** "None" and "-" may well be categories, but these are what programs write for a gap. */
const GAP = /^(?:<?NA>?|NaN|#N\/A|)$/;
/** Shorter labels may differ by case alone, as the levels a and A do. */
const SHORTEST_WORD = 3;

function keyOf(cell: string): string {
  const text = /^\w*$/.test(cell) ? cell : cell.normalize('NFKC').replace(/\s+/g, ' ');
  return text.length < SHORTEST_WORD ? text : text.toLowerCase();
}

/** A column's cells as labels. "Oak" and "oak" are one label, and so are 1 and 1.0 unless marked as text. */
export function labelsIn({ cells, values, asText }: RawColumn, runs = cells.length): Labelled {
  const firstRuns = new Map<string | number, number>();
  const firsts = cells.slice(0, runs).map((cell, run) => {
    if (Number.isNaN(values[run]) && GAP.test(cell)) return undefined;
    const isText = Number.isNaN(values[run]) || asText === 'marked';
    const key = isText ? keyOf(unguardText(cell)) : values[run];
    if (!firstRuns.has(key)) firstRuns.set(key, run);
    return firstRuns.get(key);
  });
  const order = [...firstRuns.values()];
  if (order.every((run) => !Number.isNaN(values[run]))) order.sort((a, b) => values[a] - values[b]);
  const indices = new Map<number | undefined, number>(order.map((run, i) => [run, i]));
  return {
    labels: order.map((run) => unguardText(cells[run])),
    of: firsts.map((run) => indices.get(run) ?? -1),
  };
}

/** The first run whose setting differs from an earlier one of its group; -1 if none does. */
export function firstChangeWithin(groups: ArrayLike<number>, settings: ArrayLike<number>): number {
  const held = new Map<number, number>();
  for (let run = 0; run < groups.length; run++) {
    if (!held.has(groups[run])) held.set(groups[run], settings[run]);
    if (held.get(groups[run]) !== settings[run]) return run;
  }
  return -1;
}

export function isHeldWithin(groups: ArrayLike<number>, settings: ArrayLike<number>): boolean {
  return firstChangeWithin(groups, settings) < 0;
}

/** Whether the column has two labels or more, and fewer than runs. */
export function repeats(column: RawColumn, runs = column.cells.length): boolean {
  const seen = new Set<string>();
  let filled = 0;
  for (let run = 0; run < runs; run++) {
    if (column.cells[run] === '') continue;
    filled++;
    seen.add(column.cells[run]);
    if (seen.size > 1 && seen.size < filled) return true;
  }
  return false;
}

/** A label may stand on its group's first run only. */
export function filledDown({ labels, of }: Labelled): Labelled {
  const filled = [...of];
  if (of.filter((group) => group >= 0).length === labels.length) {
    for (let run = 1; run < of.length; run++) if (filled[run] < 0) filled[run] = filled[run - 1];
  }
  return { labels, of: filled };
}

export function sizesOf({ labels, of }: Labelled): number[] {
  const sizes = labels.map(() => 0);
  for (const label of of) if (label >= 0) sizes[label]++;
  return sizes;
}

/** A column's settings as numbers, how many different ones it has, and the runs at each. */
export interface Levels {
  readonly column: RawColumn;
  readonly of: readonly number[];
  readonly count: number;
  readonly sizes: readonly number[];
}

export function levelsOf(column: RawColumn): Levels {
  const { labels, of } = labelsIn(column);
  return { column, of, count: labels.length, sizes: sizesOf({ labels, of }) };
}
