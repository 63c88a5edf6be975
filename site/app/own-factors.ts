// The user's names, units and ranges follow them from page to page, in the tab's own storage.
import { checkFactors, type Factor } from '../../core/library/present/words.ts';
import { slot } from './storage.ts';

const remembered = slot<readonly Factor[]>('sessionStorage', 'factors');

export function isAnonymous({ name, low, high }: Factor, i: number): boolean {
  return name.toLowerCase() === `x${i + 1}` && low === -1 && high === 1;
}

/** Factors that are only x1, x2 and so on, in coded units, make the tab forget. */
export function rememberFactors(factors: readonly Factor[]): void {
  remembered.write(factors.every(isAnonymous) ? undefined : factors);
}

/** Those last described in this tab, or none. */
export function ownFactors(): readonly Factor[] {
  try {
    const factors = remembered.read() ?? [];
    checkFactors(factors);
    return factors;
  } catch {
    return [];
  }
}

/** The user's factors, if a catalog design of so many factors can be put in their terms. */
export function ownFactorsForCube(count: number): readonly Factor[] | undefined {
  const factors = ownFactors();
  const isPlain = factors.every((own) => !own.categories && !own.component && !own.hardToChange);
  return isPlain && factors.length === count ? factors : undefined;
}
