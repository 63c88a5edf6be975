import { findChampion, type Catalog, type Champion } from '../core/catalog/catalog.ts';
import { isProvedOptimal, type Ceiling } from '../core/catalog/ceilings.ts';
import { cellKey, sizeKey, listCells, type Cell, type Size } from '../core/catalog/cells.ts';
import { beats } from '../core/catalog/margins.ts';
import { cellsInScope, SCOPE_DEFAULTS, type Scope } from './scope.ts';

/** A cell with its number of jobs, and how it stood when they were planned. */
export interface PlannedCell extends Cell {
  readonly jobs: number;
  /** Whether there are champions for its jobs to start from. */
  readonly hasStarts: boolean;
  readonly value: number | null;
  readonly coldStartsTried: number;
}

const SEEDS = { inDoubt: 6, confirmed: 3, agreed: 1 };
const COLD_STARTS_TO = { confirm: 2, agree: 5 };

/** The champions that a job of this size may start from: its own size's, and one run each way. */
export function neighbours(catalog: Catalog, { factors, runs }: Size): Champion[] {
  return catalog.designs.filter(
    (design) => design.factors === factors && Math.abs(design.runs - runs) <= 1,
  );
}

/** Adding a run never lowers runs × value, so a champion below that line can surely be beaten. */
function trailsSmaller(catalog: Catalog, champion: Champion): boolean {
  const { runs, criterion, values } = champion;
  const smaller = findChampion(catalog, { ...champion, runs: runs - 1 })?.values[criterion] ?? 0;
  return beats((runs - 1) * smaller, runs * values[criterion], criterion);
}

function seedsByDoubt(catalog: Catalog, champion: Champion | undefined): number {
  if (!champion || trailsSmaller(catalog, champion)) return SEEDS.inDoubt;
  const { reached } = champion.coldStarts;
  if (reached >= COLD_STARTS_TO.agree) return SEEDS.agreed;
  return reached >= COLD_STARTS_TO.confirm ? SEEDS.confirmed : SEEDS.inDoubt;
}

/** All four cells of each size in scope, since any job may improve any of the four. */
export function allocate(
  catalog: Catalog,
  scope: Scope,
  ceilings?: readonly Ceiling[],
): PlannedCell[] {
  const inScope = cellsInScope(scope);
  const named = new Set(inScope.map(cellKey));
  const sizes = new Set(inScope.map(sizeKey));
  const mayStartWarm = (scope.starts ?? SCOPE_DEFAULTS.starts) !== 'cold';
  return listCells()
    .filter((cell) => sizes.has(sizeKey(cell)))
    .map((cell) => {
      const champion = findChampion(catalog, cell);
      const value = champion?.values[cell.criterion] ?? null;
      const isProved = value !== null && isProvedOptimal(cell, value, ceilings);
      const isOpen = named.has(cellKey(cell)) && !isProved;
      return {
        ...cell,
        jobs: isOpen ? (scope.seeds ?? seedsByDoubt(catalog, champion)) : 0,
        hasStarts: mayStartWarm && neighbours(catalog, cell).length > 0,
        value,
        coldStartsTried: champion?.coldStarts.tried ?? 0,
      };
    });
}
