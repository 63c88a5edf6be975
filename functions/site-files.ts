import { lookup } from 'mrmime';
import { ASSET_PREFIX } from './site-renderer.ts';
import type { Headers } from './store/store.ts';

/** Written last, so a site that has it is complete. */
export const HOME_PAGE = 'index.html';

/** The site's copy of the champions that it shows. */
export const SHOWN_CATALOG = 'catalog.json';

/** The site's copies of its ceilings and credits. */
export const SHOWN_ANNEX = { ceilings: 'ceilings.json', credits: 'credits.json' };

/** Written first. Publish replaces and removes files only where it finds this, or nothing at all. */
export const SITE_MARK = '.exact-designs';

export function isAsset(path: string): boolean {
  return path.replace(/^\//, '').startsWith(ASSET_PREFIX);
}

export function headersOf(path: string): Headers {
  const type = lookup(path) ?? 'application/octet-stream';
  return {
    contentType: type.startsWith('text/') ? `${type}; charset=utf-8` : type,
    // Browsers ask for a page again each time; the CDN keeps it until publish invalidates it.
    cacheControl: isAsset(path)
      ? 'public, max-age=31536000, immutable'
      : 'public, max-age=0, s-maxage=86400, must-revalidate',
  };
}
