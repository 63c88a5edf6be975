import { SITE_PREFIX } from '../functions/keys.ts';
import type { SiteRenderer } from '../functions/site-renderer.ts';
import { publish, type Published, type PublishRequest } from '../functions/steps/publish.ts';
import { warnOf } from './output.ts';
import { openStore } from './stores.ts';

/** Publishes a store's catalog into the same store. */
export async function publishLocally(
  place: string,
  renderSite: SiteRenderer,
  options: Pick<PublishRequest, 'url' | 'contact' | 'allowLoss'> = {},
): Promise<Published> {
  const [data, site] = await Promise.all([openStore(place), openStore(place, SITE_PREFIX)]);
  return publish({ data, site, renderSite, warn: warnOf, ...options });
}
