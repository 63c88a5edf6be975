import { setTimeout as sleep } from 'node:timers/promises';
import { EMPTY_CATALOG, type Catalog } from '../core/catalog/catalog.ts';
import { mergeCatalogs } from '../core/catalog/champions.ts';
import { formatCatalog, parseCatalog } from '../core/catalog/format.ts';
import { CATALOG_KEY } from './keys.ts';
import { versionOf, type Store } from './store/store.ts';

const MAX_ATTEMPTS = 30;

interface StoredCatalog {
  readonly catalog: Catalog;
  readonly version: string | null;
}

/** An empty catalog with a null version if the store has none. */
export async function readCatalog(store: Store): Promise<StoredCatalog> {
  const stored = await store.get(CATALOG_KEY);
  if (!stored) return { catalog: EMPTY_CATALOG, version: null };
  return { catalog: parseCatalog(stored.text, store.locate(CATALOG_KEY)), version: stored.version };
}

/** The only way that the catalog is written. Gives its version, or null if another writer got in first. */
export async function replaceCatalog(
  store: Store,
  { catalog, version }: StoredCatalog,
  changed: Catalog,
): Promise<string | null> {
  const text = formatCatalog(changed);
  if (version !== null && text === formatCatalog(catalog)) return version;
  return (await store.putIf(CATALOG_KEY, text, version)) ? versionOf(text) : null;
}

/** Repeats a conditional write, which gives null if another writer got in first. */
export async function untilWritten<T>(
  store: Store,
  key: string,
  write: () => Promise<T | null>,
): Promise<T> {
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const written = await write();
    if (written !== null) return written;
    await sleep(Math.random() * 20 * attempt);
  }
  throw new Error(`${store.locate(key)} changed during each of ${MAX_ATTEMPTS} updates.`);
}

/** `change` runs again if another writer got in first. */
export function updateCatalog(
  store: Store,
  change: (catalog: Catalog) => Catalog | Promise<Catalog>,
): Promise<Catalog> {
  return untilWritten(store, CATALOG_KEY, async () => {
    const stored = await readCatalog(store);
    const changed = await change(stored.catalog);
    return (await replaceCatalog(store, stored, changed)) === null ? null : changed;
  });
}

/** Leaves the store with the better of its own and the shipped design in each cell. */
export function adoptShipped(store: Store, shipped: Catalog): Promise<Catalog> {
  return updateCatalog(store, (stored) => mergeCatalogs(stored, shipped));
}
