declare namespace App {
  interface Locals {
    catalog: import('../core/catalog/catalog.ts').Catalog;
    ceilings: readonly import('../core/catalog/ceilings.ts').Ceiling[];
    credits: readonly import('../core/catalog/credits.ts').Credit[];
    /** The public address of the home page, ending in a slash. A local site may have none. */
    home: URL | null;
    contact: import('../functions/site-renderer.ts').Contact | null;
  }
}
