import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Catalog } from '../core/catalog/catalog.ts';
import { parseCatalog } from '../core/catalog/format.ts';
import { Refusal } from '../core/library/present/words.ts';
import type { SiteRenderer } from '../functions/site-renderer.ts';
import { LOCATIONS } from './locations.ts';

export async function loadShippedCatalog(): Promise<Catalog> {
  const path = fileURLToPath(LOCATIONS.shippedCatalog);
  return parseCatalog(await readFile(path, 'utf8'), path);
}

export async function loadRenderer(): Promise<SiteRenderer> {
  if (!existsSync(LOCATIONS.renderer)) {
    throw new Refusal('The site has not been built. Run "npm run build" first.');
  }
  return ((await import(LOCATIONS.renderer.href)) as { renderSite: SiteRenderer }).renderSite;
}
