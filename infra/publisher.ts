import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { ANNEX_KEYS, CATALOG_KEY } from '../functions/keys.ts';
import { Handler, type HandlerProps } from './handler.ts';
import type { Website } from './website.ts';

/** What every function that publishes needs. */
export interface SiteProps extends Pick<HandlerProps, 'memorySize'> {
  /** The bucket that holds the catalog. */
  readonly data: IBucket;
  /** Where the pages go. */
  readonly website: Website;
}

type PublisherProps = SiteProps & Omit<HandlerProps, 'environment'>;

/** A function that may read the catalog, replace the site's files and empty the CDN's cache. */
export class Publisher extends Handler {
  constructor(scope: Construct, id: string, { data, website, ...props }: PublisherProps) {
    super(scope, id, {
      ...props,
      environment: {
        DATA_BUCKET: data.bucketName,
        SITE_BUCKET: website.bucket.bucketName,
        DISTRIBUTION_ID: website.distribution.distributionId,
        SITE_URL: website.url,
        ...(website.contact && { CONTACT: website.contact }),
      },
    });
    this.allowKeys(data, { read: [CATALOG_KEY, ...Object.values(ANNEX_KEYS)], list: true });
    // It reads the champions that the site shows, and every file's headers.
    this.allowKeys(website.bucket, { read: ['*'], write: ['*'], remove: ['*'], list: true });
    this.allow(['cloudfront:CreateInvalidation'], website.distribution.distributionArn);
  }
}
