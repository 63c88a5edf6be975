import { fragmentOf } from '../../core/library/links/fragment.ts';
import { appendFactors, readFactors } from '../../core/library/links/search-link.ts';
import type { Factor } from '../../core/problem/factor.ts';

/** What was chosen in the run sheet's form. */
export interface SheetLink {
  /** None where they are the design's own. */
  readonly factors: readonly Factor[];
  readonly seed: string | null;
  readonly fullPrecision: boolean;
}

/** The fragment that opens a design page with its run sheet filled in. */
export function runSheetFragment(
  factors: readonly Factor[],
  seed?: number | string | null,
  fullPrecision = false,
): string {
  const query = new URLSearchParams();
  appendFactors(query, factors);
  if (seed !== undefined && seed !== null) query.append('seed', String(seed));
  if (fullPrecision) query.append('full-precision', 'yes');
  return fragmentOf(query);
}

/** Null if the fragment holds no choice, as a plain anchor does not. */
export function parseRunSheetFragment(fragment: string): SheetLink | null {
  const query = new URLSearchParams(fragment.slice(1));
  const [factors, seed] = [readFactors(query), query.get('seed')];
  if (factors.length === 0 && seed === null) return null;
  return { factors, seed, fullPrecision: query.has('full-precision') };
}
