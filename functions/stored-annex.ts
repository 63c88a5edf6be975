import {
  CEILINGS,
  CREDITS,
  formatList,
  type Annex,
  type AnnexList,
} from '../core/catalog/annex.ts';
import { type Designs } from '../core/catalog/catalog.ts';
import { cellKey, type Cell } from '../core/catalog/cells.ts';
import { readDocument } from '../core/catalog/format.ts';
import { Refusal } from '../core/refusal.ts';
import { ANNEX_KEYS } from './keys.ts';
import type { Store } from './store/store.ts';
import { readCatalog, untilWritten } from './stored-catalog.ts';

export type Warn = (sentence: string) => void;

/** The store's own entries, whether or not they are to be believed. */
export async function readStored<T>(
  store: Store,
  list: AnnexList<T>,
): Promise<{ entries: T[]; version: string | null }> {
  const stored = await store.get(ANNEX_KEYS[list.name]);
  if (!stored) return { entries: [], version: null };
  const { value, fault, isNewer } = readDocument(stored.text, list.schema);
  if (value) return { entries: value, version: stored.version };
  const remedy = isNewer ? 'upgrade exact-designs' : 'restore its previous version';
  throw new Refusal(
    `${store.locate(ANNEX_KEYS[list.name])} cannot be read (${fault}). It was left as it is: ${remedy}.`,
  );
}

/**
 * The shipped entries and the store's own, but for those that a catalog does not bear out.
 * That is the store's, unless one is given.
 */
export async function readList<T extends Cell>(
  store: Store,
  list: AnnexList<T>,
  given?: Designs,
  warn?: Warn,
): Promise<T[]> {
  const catalog = given ?? (await readCatalog(store)).catalog;
  const { entries } = await readStored(store, list);
  const believed = [...list.shipped, ...entries].filter((entry) => {
    const fault = list.faultOf(entry, catalog);
    const place = entries.includes(entry)
      ? store.locate(ANNEX_KEYS[list.name])
      : `the shipped ${list.name}`;
    if (fault) warn?.(`The entry for ${cellKey(entry)} in ${place} is ignored: ${fault}.`);
    return !fault;
  });
  return list.tidy(believed);
}

export async function readAnnex(store: Store, catalog?: Designs, warn?: Warn): Promise<Annex> {
  return {
    ceilings: await readList(store, CEILINGS, catalog, warn),
    credits: await readList(store, CREDITS, catalog, warn),
  };
}

/** Adds to what the store holds, whoever else is adding. Entries that fail `isKept` make way. */
export function addToList<T>(
  store: Store,
  list: AnnexList<T>,
  added: readonly T[],
  isKept: (entry: T) => boolean = () => true,
): Promise<T[]> {
  return untilWritten(store, ANNEX_KEYS[list.name], async () => {
    const { entries, version } = await readStored(store, list);
    const all = list.tidy([...entries, ...added].filter(isKept));
    return (await store.putIf(ANNEX_KEYS[list.name], formatList(list, all), version)) ? all : null;
  });
}
