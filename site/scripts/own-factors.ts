// The user's names, units and ranges follow them from page to page, in the tab's own storage.
import { appendFactors, readFactors } from '../../core/library/links/search-link.ts';
import { checkFactors, type Factor } from '../../core/problem/factor.ts';

const KEY = 'factors';

export function isAnonymous({ name, low, high }: Factor, i: number): boolean {
  return name.toLowerCase() === `x${i + 1}` && low === -1 && high === 1;
}

/** Factors that are only x1, x2 and so on, in coded units, make the tab forget. */
export function rememberFactors(factors: readonly Factor[]): void {
  const query = new URLSearchParams();
  if (!factors.every(isAnonymous)) appendFactors(query, factors);
  try {
    sessionStorage.setItem(KEY, String(query));
  } catch {
    // A browser that keeps nothing only leaves the next form empty.
  }
}

/** Those last described in this tab, or none. */
export function ownFactors(): Factor[] {
  try {
    const factors = readFactors(new URLSearchParams(sessionStorage.getItem(KEY) ?? ''));
    checkFactors(factors);
    return factors;
  } catch {
    return [];
  }
}

/** The user's factors, if a catalog design of so many factors can be put in their terms. */
export function ownFactorsForCube(count: number): Factor[] | null {
  const factors = ownFactors();
  const isPlain = factors.every((own) => !own.categories && !own.component && !own.hardToChange);
  return isPlain && factors.length === count ? factors : null;
}
