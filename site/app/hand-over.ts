// A table with results goes from page to page in the tab's own storage, and never in an address.
import type { Source } from '../../core/study/edits.ts';
import { slot } from './storage.ts';

type Page = 'results' | 'search';

/** False if the table is too large, or the browser keeps nothing. */
export function handOver(page: Page, source: Source): boolean {
  return slot<Source>('sessionStorage', `for-${page}`).write(source);
}

/** Only once: the next visit may be for another experiment. */
export function handedOver(page: Page): Source | undefined {
  const held = slot<Source>('sessionStorage', `for-${page}`);
  const source = held.read();
  held.write(undefined);
  return source;
}
