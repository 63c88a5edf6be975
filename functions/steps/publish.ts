import type { Annex } from '../../core/catalog/annex.ts';
import type { Catalog } from '../../core/catalog/catalog.ts';
import { mergeCatalogs } from '../../core/catalog/champions.ts';
import { CATALOG_KEY } from '../keys.ts';
import { readShown, refuseLoss } from '../shown.ts';
import { HOME_PAGE, SHOWN_ANNEX, SHOWN_CATALOG } from '../site-files.ts';
import type { SiteAddress, SiteFile, SiteRenderer } from '../site-renderer.ts';
import { listSite, removeObsolete, uploadChanged } from '../site-upload.ts';
import type { Store } from '../store/store.ts';
import { readAnnex, type Warn } from '../stored-annex.ts';
import { readCatalog, replaceCatalog } from '../stored-catalog.ts';

export interface PublishRequest extends SiteAddress {
  readonly data: Store;
  readonly site: Store;
  readonly renderSite: SiteRenderer;
  /** Merged into the stored catalog, but only once the pages that show it are in place. */
  readonly shipped?: Catalog;
  /** Whether champions, credits and ceilings that the site shows may be lost. */
  readonly allowLoss?: boolean;
  /** Is told of each ceiling and credit that is left out. */
  readonly warn?: Warn;
  /** Empties the CDN's cache. */
  readonly invalidate?: () => Promise<void>;
}

/** Counts of files. */
export interface Published {
  uploaded: number;
  unchanged: number;
  removed: number;
}

async function render(
  catalog: Catalog,
  annex: Annex,
  request: PublishRequest,
): Promise<SiteFile[]> {
  const { renderSite, url, contact } = request;
  const files: SiteFile[] = [];
  for await (const file of renderSite(catalog, { url, contact }, annex)) files.push(file);
  return files;
}

/** Null if the stored catalog changed meanwhile. */
async function attempt(request: PublishRequest): Promise<Published | null> {
  const { data, site, shipped, invalidate } = request;
  let present = await listSite(site);
  // In this order, another rebuild cannot put the site ahead of the catalog that was read.
  const shown = await readShown(site);
  const stored = await readCatalog(data);
  const catalog = shipped ? mergeCatalogs(stored.catalog, shipped) : stored.catalog;
  const annex = await readAnnex(data, catalog, request.warn);
  if (!request.allowLoss) refuseLoss(shown, catalog, annex, request);

  // All is rendered before anything is written, so a page that fails leaves the old site whole.
  const files = await render(catalog, annex, request);
  let { version } = stored;
  let early: string[] = [];
  if (shipped) {
    // Whatever can fail is tried before the catalog is written. The site's own copies wait, or a
    // rollback would count as a loss, and so does the page that marks the site as complete.
    const waiting = [SHOWN_CATALOG, ...Object.values(SHOWN_ANNEX), HOME_PAGE];
    const pages = files.filter(({ path }) => !waiting.includes(path));
    early = await uploadChanged(site, pages, present);
    await invalidate?.();
    version = await replaceCatalog(data, stored, catalog);
    if (version === null) return null;
    // A rebuild in flight may have published over those pages.
    present = await listSite(site);
  }
  const uploaded = new Set([...early, ...(await uploadChanged(site, files, present))]).size;
  const removed = (await removeObsolete(site, files, present)).length;

  // If the catalog has moved on, these pages may have overwritten another rebuild's newer ones.
  if (((await data.get(CATALOG_KEY))?.version ?? null) !== version) return null;
  // Even if nothing changed: this may be the retry of a publish that failed just here.
  await invalidate?.();
  return { uploaded, unchanged: files.length - uploaded, removed };
}

/** Brings the site up to date with the stored catalog. */
export async function publish(request: PublishRequest): Promise<Published> {
  for (;;) {
    const published = await attempt(request);
    if (published) return published;
  }
}
