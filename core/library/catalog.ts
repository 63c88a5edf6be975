import stored from '../../data/catalog.json' with { type: 'json' };
import { matchChampions, type Catalog, type Champion } from '../catalog/catalog.ts';
import type { Cell } from '../catalog/cells.ts';
import { checkKind, checkOptions, NUMBER, OBJECT, TEXT } from '../fields.ts';

/** Tests validate it, so that no caller need wait for that. */
export const SHIPPED_CATALOG = stored as unknown as Catalog;

/** The best known designs that match, by factors, runs and criterion. With no filter, all of them. */
export function listChampions(filter: Partial<Cell> = {}): Champion[] {
  checkOptions(filter, { factors: NUMBER, runs: NUMBER, criterion: TEXT });
  // Copies, so that a caller who sorts the points does not change the catalog.
  return structuredClone(matchChampions(SHIPPED_CATALOG, filter));
}

/** The best known design for the full quadratic on the cube, if the catalog has that size. */
export function findChampion(cell: Cell): Champion | undefined {
  checkKind('The cell', cell, OBJECT);
  const { factors, runs, criterion } = cell;
  const matches = listChampions({ factors, runs, criterion });
  return matches.length === 1 ? matches[0] : undefined;
}
