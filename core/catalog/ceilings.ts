import shipped from '../../data/ceilings.json' with { type: 'json' };
import { standardBounds } from '../criteria/standard-bounds.ts';
import { findChampion, type Designs } from './catalog.ts';
import { cellKey, compareCells, type Cell } from './cells.ts';
import { ties } from './margins.ts';

/** A proved upper bound on the value of one cell's designs. It holds for any catalog. */
export interface Ceiling extends Cell {
  readonly ceiling: number;
  /** Proves it again. Its flags say whether all the designs competed, or those on three levels. */
  readonly command: string;
}

/** A value is proved optimal if its ceiling is within one of these shares of it. */
export const TOLERANCES = [1e-6, 1e-4] as const;

/** How far a proof can be trusted: it is not done in exact or interval arithmetic. */
export const ARITHMETIC = 'in double-precision arithmetic with an allowance for rounding';

export const SHIPPED_CEILINGS = shipped.ceilings as readonly Ceiling[];

/** Why a ceiling cannot be that of its whole cell; null if it can. */
export function faultOfCeiling(entry: Ceiling, catalog: Designs): string | null {
  const { ceiling, command, criterion } = entry;
  // Release 1.1 stored these among the others.
  if (command.split(' ').includes('--three-levels')) return 'it holds only on three levels';
  const value = findChampion(catalog, entry)?.values[criterion] ?? 0;
  return ties(ceiling, value, criterion) ? null : `${ceiling} is below the champion's ${value}`;
}

/** How near a value is known to be to the best possible in its cell. */
export interface Optimality {
  /** No design of the cell scores more. */
  readonly ceiling: number;
  /** What proved it; null if it is the bound from approximate theory. */
  readonly command: string | null;
  /** The tolerance to which the value is proved optimal; null if it is not. */
  readonly tolerance: number | null;
}

export function optimalityOf(
  cell: Cell,
  value: number,
  ceilings: readonly Ceiling[] = SHIPPED_CEILINGS,
): Optimality {
  const proved = findChampion({ designs: ceilings }, cell);
  // A ceiling that a real design passes can only come from a damaged file, and proves nothing.
  const holds = proved && ties(proved.ceiling, value, cell.criterion);
  const { ceiling, command } = holds
    ? proved
    : { ceiling: standardBounds(cell.factors)[cell.criterion], command: null };
  const tolerance = TOLERANCES.find((share) => ceiling <= value * (1 + share)) ?? null;
  return { ceiling, command, tolerance };
}

/** Whether no design of the cell, for the full quadratic on the cube, can beat this value. */
export function isProvedOptimal(cell: Cell, value: number, ceilings?: readonly Ceiling[]): boolean {
  return optimalityOf(cell, value, ceilings).tolerance !== null;
}

/** `to 1 part in 10,000`. */
export function toleranceWords(tolerance: number): string {
  return `to 1 part in ${Math.round(1 / tolerance).toLocaleString('en-GB')}`;
}

/** The lowest ceiling of each cell, leaving out those that say no more than the bound. */
export function lowestCeilings(ceilings: readonly Ceiling[]): Ceiling[] {
  const lowest = new Map<string, Ceiling>();
  for (const each of ceilings) {
    const held = lowest.get(cellKey(each))?.ceiling;
    const bound = standardBounds(each.factors)[each.criterion];
    if (each.ceiling < (held ?? bound)) lowest.set(cellKey(each), each);
  }
  return [...lowest.values()].sort(compareCells);
}
