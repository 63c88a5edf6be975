import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Catalog } from '../core/catalog/catalog.ts';
import { parseCatalog } from '../core/catalog/format.ts';
import type { Filing } from '../core/library/filing.ts';
import { Refusal } from '../core/library/present/words.ts';
import type { SiteRenderer } from '../functions/site-renderer.ts';
import { LOCATIONS } from './locations.ts';

export async function loadShippedCatalog(): Promise<Catalog> {
  const path = fileURLToPath(LOCATIONS.shippedCatalog);
  return parseCatalog(await readFile(path, 'utf8'), path);
}

interface BuiltSite {
  readonly renderSite: SiteRenderer;
  readonly renderReport: (filing: Filing) => string;
}

export async function loadBuiltSite(): Promise<BuiltSite> {
  const { renderer } = LOCATIONS;
  const built = existsSync(renderer) && ((await import(renderer.href)) as BuiltSite);
  // A checkout may hold an older build.
  if (built && Object.hasOwn(built, 'renderReport')) return built;
  throw new Refusal('The site has not been built. Run "npm run build" first.');
}

export async function loadRenderer(): Promise<SiteRenderer> {
  return (await loadBuiltSite()).renderSite;
}
