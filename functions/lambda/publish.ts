import { randomUUID } from 'node:crypto';
import { CloudFrontClient, CreateInvalidationCommand } from '@aws-sdk/client-cloudfront';
import { parseContact } from '../contact.ts';
import type { SiteRenderer } from '../site-renderer.ts';
import { publish, type Published, type PublishRequest } from '../steps/publish.ts';
import { bucketStore, readVariable } from './environment.ts';
import { parseInput } from './input.ts';
import { log } from './log.ts';

/** A wildcard is billed as one path, however many files it covers. */
async function invalidate(): Promise<void> {
  await new CloudFrontClient().send(
    new CreateInvalidationCommand({
      DistributionId: readVariable('DISTRIBUTION_ID'),
      InvalidationBatch: { CallerReference: randomUUID(), Paths: { Quantity: 1, Items: ['/*'] } },
    }),
  );
}

export async function publishSite(
  request: Pick<PublishRequest, 'renderSite' | 'shipped' | 'allowLoss'>,
): Promise<Published> {
  const contact = readVariable('CONTACT', '');
  const published = await publish({
    ...request,
    data: bucketStore('DATA_BUCKET'),
    site: bucketStore('SITE_BUCKET'),
    url: readVariable('SITE_URL'),
    contact: contact === '' ? undefined : parseContact(contact, 'CONTACT'),
    invalidate,
    warn: (reason) => log('warn', 'ignored', { reason }),
  });
  log('info', 'published', published);
  return published;
}

/** `input` is the execution's. One that began before an upgrade may not pass it on. */
export function publishHandler(
  renderSite: SiteRenderer,
): (event?: { readonly input?: unknown }) => Promise<Published> {
  return async (event) =>
    publishSite({ renderSite, allowLoss: parseInput(event?.input).allowLoss });
}
