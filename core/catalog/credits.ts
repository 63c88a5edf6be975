import shipped from '../../data/credits.json' with { type: 'json' };
import { CRITERIA, type Values } from '../criteria/criterion.ts';
import type { Points } from '../region/points.ts';
import { findChampion, type Design, type Designs } from './catalog.ts';
import { cellKey, type Cell, type Size } from './cells.ts';
import { beats } from './margins.ts';

/** That someone's design beat a cell's champion. It stays true, and is kept, whatever comes later. */
export interface Credit extends Cell {
  readonly by: string;
  /** YYYY-MM-DD, in UTC. */
  readonly date: string;
  /** The design as it was submitted, in coded units, and its value. */
  readonly points: Points;
  readonly value: number;
  /** The value of the champion that it beat. */
  readonly replaced: number;
  /** Names the job that started from it, as `found.rebuild` of the champions that came of that. */
  readonly rebuild: string;
}

export const SHIPPED_CREDITS = shipped.credits as readonly Credit[];

/** The champions that a design with these values beats, by more than a better polish would. */
export function championsBeaten<T extends Design>(
  catalog: { readonly designs: readonly T[] },
  { factors, runs, values }: Size & { readonly values: Values },
): T[] {
  return CRITERIA.flatMap(
    (criterion) => findChampion(catalog, { factors, runs, criterion }) ?? [],
  ).filter(({ criterion, values: held }) => beats(values[criterion], held[criterion], criterion));
}

/** Why a credit is not yet due; null if it is. */
export function faultOfCredit(credit: Credit, catalog: Designs): string | null {
  const held = findChampion(catalog, credit)?.values[credit.criterion] ?? 0;
  return beats(credit.value, held, credit.criterion) ? 'its design is not in the catalog' : null;
}

/** Of two credits for one design and cell, the first stands. */
export function distinctCredits(credits: readonly Credit[]): Credit[] {
  const keys = credits.map((credit) => `${credit.rebuild} ${cellKey(credit)}`);
  return credits.filter((_, i) => keys.indexOf(keys[i]) === i);
}
