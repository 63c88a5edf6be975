import { readFileSync } from 'node:fs';
import {
  FORMAT_VERSION,
  type Catalog,
  type Champion,
  type Designs,
} from '../core/catalog/catalog.ts';
import { SHIPPED_CEILINGS, type Ceiling } from '../core/catalog/ceilings.ts';
import { Refusal } from '../core/library/present/words.ts';
import { LOCATIONS } from './locations.ts';
import { warnOf } from './output.ts';

/**
 * The shipped champions, or only those of so many factors. The file has one on each line, and tests
 * validate it, so no command need wait for the others to be parsed.
 */
export function shippedChampions(factors?: number): Catalog {
  const opening = `{"factors":${factors === undefined ? '' : `${factors},`}`;
  const designs = readFileSync(LOCATIONS.shippedCatalog, 'utf8')
    .split('\n')
    .filter((line) => line.startsWith(opening))
    .map((line) => JSON.parse(line.slice(0, line.lastIndexOf('}') + 1)) as Champion);
  return { formatVersion: FORMAT_VERSION, designs };
}

/** The catalog in the store that `--store` names, or else the shipped one. */
export async function chosenCatalog(place: string | undefined, factors?: number): Promise<Catalog> {
  if (place === undefined) return shippedChampions(factors);
  const { openStore } = await import('./stores.ts');
  const { readCatalog } = await import('../functions/stored-catalog.ts');
  const { catalog, version } = await readCatalog(await openStore(place));
  if (version !== null) return catalog;
  throw new Refusal(`${place} holds no catalog. Run a rebuild there, or leave out --store.`);
}

/** The shipped ceilings, with those of the store that `--store` names. */
export async function chosenCeilings(
  place: string | undefined,
  catalog?: Designs,
): Promise<readonly Ceiling[]> {
  if (place === undefined) return SHIPPED_CEILINGS;
  const { openStore } = await import('./stores.ts');
  const { CEILINGS } = await import('../core/catalog/annex.ts');
  const { readList } = await import('../functions/stored-annex.ts');
  return readList(await openStore(place), CEILINGS, catalog, warnOf);
}
