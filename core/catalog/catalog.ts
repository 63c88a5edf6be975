import { byCriterion, CRITERIA, parseCriterion, type Values } from '../criteria/criterion.ts';
import type { Points } from '../region/points.ts';
import type { Method } from '../search/task.ts';
import type { Cell } from './cells.ts';
import type { Ledger } from './ledger.ts';

export const FORMAT_VERSION = 1;

/** A design with the cell that it was made for, and its values computed from `points`. */
export interface Design extends Cell {
  readonly points: Points;
  readonly values: Values;
}

/** How a champion was found. */
export interface Provenance {
  readonly method: Method;
  readonly seed: number;
  readonly effort: number;
  /** The job's own cell, which may be that of another criterion. */
  readonly searchedFor: Cell;
  /** The cell whose champion the design descends from; null if from a random start. */
  readonly startedFrom: Cell | null;
  readonly rebuild: string;
  /** YYYY-MM-DD, in UTC. */
  readonly date: string;
}

/** A cell's best known design. */
export interface Champion extends Design {
  readonly found: Provenance;
  /** The cell's value before it last rose; null if it never has. */
  readonly replaced: number | null;
  /** Independent cold searches of this cell, and how many of them came to its value. */
  readonly coldStarts: { readonly reached: number; readonly tried: number };
}

/** Designs by cell: a catalog's, or any others. */
export interface Designs {
  readonly designs: readonly Design[];
}

export interface Catalog {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly designs: readonly Champion[];
  /** The jobs that `coldStarts` has already counted. */
  readonly rebuilds?: Ledger;
}

export const EMPTY_CATALOG: Catalog = { formatVersion: FORMAT_VERSION, designs: [] };

export function findChampion<T extends Cell>(
  catalog: { readonly designs: readonly T[] },
  { factors, runs, criterion }: Cell,
): T | undefined {
  return catalog.designs.find(
    (design) =>
      design.factors === factors && design.runs === runs && design.criterion === criterion,
  );
}

/** The best known value under each criterion, or null unless all four cells have a champion. */
export function bestKnownValues(
  catalog: { readonly designs: readonly (Cell & { readonly values: Values })[] },
  factors: number,
  runs: number,
): Values | null {
  const best = byCriterion(
    (criterion) => findChampion(catalog, { factors, runs, criterion })?.values[criterion] ?? 0,
  );
  return CRITERIA.every((criterion) => best[criterion] > 0) ? best : null;
}

export function matchChampions(
  { designs }: Catalog,
  { factors, runs, criterion }: Partial<Cell>,
): Champion[] {
  const wanted = criterion === undefined ? undefined : parseCriterion(criterion);
  return designs.filter(
    (design) =>
      design.factors === (factors ?? design.factors) &&
      design.runs === (runs ?? design.runs) &&
      design.criterion === (wanted ?? design.criterion),
  );
}
