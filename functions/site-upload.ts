import pMap, { pMapSkip } from 'p-map';
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../core/refusal.ts';
import { headersOf, HOME_PAGE, isAsset, SITE_MARK } from './site-files.ts';
import type { SiteFile } from './site-renderer.ts';
import { STORE_CONCURRENCY, versionOf, type Store } from './store/store.ts';

/** The version of each of the site's files, by path. Refuses a place that is somebody else's. */
export async function listSite(site: Store): Promise<Map<string, string>> {
  const present = new Map<string, string>();
  for await (const { key, version } of site.list('')) present.set(key, version);
  if (present.size === 0 || present.has(SITE_MARK)) return present;
  throw new Refusal(
    `${site.locate('')} holds files that exact-designs did not publish, and they were left as they are. Move them away, or choose another store.`,
  );
}

async function isUpToDate(site: Store, file: SiteFile, version?: string): Promise<boolean> {
  if (version !== versionOf(file.body)) return false;
  return !site.headers || isDeepStrictEqual(await site.headers(file.path), headersOf(file.path));
}

/** Writes the files whose body or headers differ, so that no page comes before what it needs. */
export async function uploadChanged(
  site: Store,
  files: readonly SiteFile[],
  present: ReadonlyMap<string, string>,
): Promise<string[]> {
  const limit = { concurrency: STORE_CONCURRENCY };
  const changed = await pMap(
    files,
    async (file) => ((await isUpToDate(site, file, present.get(file.path))) ? pMapSkip : file),
    limit,
  );
  if (!present.has(SITE_MARK)) {
    await site.put(SITE_MARK, 'exact-designs replaces the files in this folder.\n');
  }
  const assets = changed.filter(({ path }) => isAsset(path));
  const pages = changed.filter(({ path }) => !isAsset(path) && path !== HOME_PAGE);
  const home = changed.filter(({ path }) => path === HOME_PAGE);
  for (const batch of [assets, pages, home]) {
    await pMap(batch, ({ path, body }) => site.put(path, body, headersOf(path)), limit);
  }
  return changed.map(({ path }) => path);
}

/** Removes the pages that are not among `files`. Old assets stay, for cached pages and open tabs. */
export async function removeObsolete(
  site: Store,
  files: readonly SiteFile[],
  present: ReadonlyMap<string, string>,
): Promise<string[]> {
  const kept = new Set([SITE_MARK, ...files.map(({ path }) => path)]);
  const obsolete = [...present.keys()].filter((path) => !kept.has(path) && !isAsset(path));
  await site.remove(obsolete);
  return obsolete;
}
