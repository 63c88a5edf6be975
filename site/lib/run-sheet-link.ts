import { fragmentOf } from '../../core/library/links/fragment.ts';
import { appendFactors, readFactors } from '../../core/library/links/search-link.ts';
import type { Factor } from '../../core/problem/factor.ts';

/** The fragment that opens a design page with its run sheet filled in. */
export function runSheetFragment(factors: readonly Factor[], seed?: number): string {
  const query = new URLSearchParams();
  appendFactors(query, factors);
  if (seed !== undefined) query.append('seed', String(seed));
  return fragmentOf(query);
}

/** Null if the fragment names no factor, as a plain anchor does not. */
export function parseRunSheetFragment(
  fragment: string,
): { factors: Factor[]; seed: string | null } | null {
  const query = new URLSearchParams(fragment.slice(1));
  const factors = readFactors(query);
  return factors.length > 0 ? { factors, seed: query.get('seed') } : null;
}
