import {
  CEILINGS,
  CREDITS,
  formatList,
  type Annex,
  type AnnexList,
} from '../core/catalog/annex.ts';
import { readDocument } from '../core/catalog/format.ts';
import { Refusal } from '../core/refusal.ts';
import { ANNEX_KEYS } from './keys.ts';
import type { Store } from './store/store.ts';
import { untilWritten } from './stored-catalog.ts';

async function readStored<T>(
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

/** The shipped entries, which are true of any catalog, and the store's own. */
export async function readList<T>(store: Store, list: AnnexList<T>): Promise<T[]> {
  return list.tidy([...list.shipped, ...(await readStored(store, list)).entries]);
}

export async function readAnnex(store: Store): Promise<Annex> {
  return { ceilings: await readList(store, CEILINGS), credits: await readList(store, CREDITS) };
}

/** Adds to what the store holds, whoever else is adding. */
export function addToList<T>(store: Store, list: AnnexList<T>, added: readonly T[]): Promise<T[]> {
  return untilWritten(store, ANNEX_KEYS[list.name], async () => {
    const { entries, version } = await readStored(store, list);
    const all = list.tidy([...entries, ...added]);
    return (await store.putIf(ANNEX_KEYS[list.name], formatList(list, all), version)) ? all : null;
  });
}
