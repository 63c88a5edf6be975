import type { Catalog } from '../../core/catalog/catalog.ts';
import { parseCatalog } from '../../core/catalog/format.ts';
import shipped from '../../data/catalog.json' with { type: 'json' };

/** The shipped catalog, which is built into each function that imports this. */
export function shippedCatalog(): Catalog {
  return parseCatalog(JSON.stringify(shipped), 'data/catalog.json');
}
