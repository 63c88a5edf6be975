import type { CdkCustomResourceEvent } from 'aws-lambda';
import { renderSite } from '../../dist/site/renderer.js';
import { deployHandler } from '../../functions/lambda/deploy.ts';
import { shippedCatalog } from '../../functions/lambda/shipped.ts';

/** Deleting needs nothing done: the site's bucket empties itself, and the catalog stays. */
export async function handler({ RequestType }: CdkCustomResourceEvent): Promise<void> {
  if (RequestType !== 'Delete') await deployHandler(renderSite, shippedCatalog())();
}
