import type { Annex } from '../core/catalog/annex.ts';
import type { Catalog } from '../core/catalog/catalog.ts';

export interface SiteFile {
  /** From the site's root, without a leading slash: `catalog/3/index.html`. */
  readonly path: string;
  readonly body: Uint8Array;
}

/** Where to send a better design. */
export interface Contact {
  /** A `mailto:` or a web address. */
  readonly href: string;
  readonly text: string;
}

export interface SiteAddress {
  /** The public address of the home page. Without one, the site cites none and maps nothing. */
  readonly url?: string;
  readonly contact?: Contact;
}

/** Files under this prefix have a hash of their content in their name, and never change. */
export const ASSET_PREFIX = 'assets/';

/**
 * What the site's build exports as `renderSite`. It yields every asset before any page.
 * The annex is by default the shipped one.
 */
export type SiteRenderer = (
  catalog: Catalog,
  address: SiteAddress,
  annex?: Annex,
) => AsyncIterable<SiteFile>;
