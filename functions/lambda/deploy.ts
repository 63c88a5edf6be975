import type { Catalog } from '../../core/catalog/catalog.ts';
import type { SiteRenderer } from '../site-renderer.ts';
import type { Published } from '../steps/publish.ts';
import { publishSite } from './publish.ts';

/** Publishes at once, from the better of the stored and the shipped design in each cell. */
export function deployHandler(
  renderSite: SiteRenderer,
  shipped: Catalog,
): () => Promise<Published> {
  return () => publishSite({ renderSite, shipped });
}
