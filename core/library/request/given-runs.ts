import type { Points } from '../../region/points.ts';
import { Refusal } from '../../refusal.ts';
import { MAX_SEARCH_RUNS } from '../../search/task.ts';
import { pickTable } from '../../sheets/choose.ts';
import { toSetting, type Factor } from '../../problem/factor.ts';
import { readDesign } from '../../sheets/reading.ts';
import type { Table } from '../../sheets/table.ts';
import { count, quoted } from '../../words.ts';
import { matchingName } from '../../names.ts';

/** Runs to keep or to improve, from a user's table. */
export interface GivenRuns {
  /** The columns that were taken as factors, with the ranges that the runs span. */
  readonly factors: readonly Factor[];
  /** In natural units. */
  readonly settings: Points;
  readonly setAside: readonly string[];
  readonly warnings: readonly string[];
}

/**
 * Reads runs for factors that are known already, or finds the factors too. Columns are matched by
 * name, or else in order.
 */
export function readRuns(tables: readonly Table[], names: readonly string[] | null): GivenRuns {
  const present = pickTable(tables).columns.map(({ name }) => name);
  const headingFor = (name: string): string | undefined => matchingName(name, present);
  const headings = names?.flatMap((name) => headingFor(name) ?? []);
  const byName = headings?.length === names?.length ? headings : undefined;
  // With a range, a column may hold one value. Any range gives the same settings back.
  const ranges = byName?.map((name) => ({ name, low: -1, high: 1 }));
  const reading = readDesign(tables, { columns: byName, ranges });

  const found = reading.factors.map(({ name }) => name);
  const misplaced = names?.some((name, i) => ![undefined, found[i]].includes(headingFor(name)));
  if (names && (found.length !== names.length || misplaced)) {
    throw new Refusal(
      `The table has the factors ${quoted(found)}, but the search is for ` +
        `${quoted(names)}. Give each factor the name of its column.`,
    );
  }
  if (reading.points.length > MAX_SEARCH_RUNS) {
    throw new Refusal(
      `The table has ${count(reading.points.length, 'run')}; a search is limited to ${MAX_SEARCH_RUNS}.`,
    );
  }
  return {
    factors: reading.factors,
    settings: reading.points.map((point) =>
      point.map((x, i) => (byName ? x : toSetting(reading.factors[i], x))),
    ),
    setAside: reading.columns.filter(({ used }) => !used).map(({ name }) => name),
    warnings: reading.warnings.filter((warning) => warning !== reading.composite?.explanation),
  };
}
