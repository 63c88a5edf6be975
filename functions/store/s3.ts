import {
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  NoSuchKey,
  NotFound,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import type { Body, Headers, Listed, Store, Stored } from './store.ts';

const KEYS_PER_DELETE = 1000;
const MAX_ATTEMPTS = 6;

/** The ways a conditional write loses: to an earlier write, a simultaneous one, or a deletion. */
const LOST_RACE = ['PreconditionFailed', 'ConditionalRequestConflict', 'NoSuchKey'];

function unquote(etag = ''): string {
  return etag.replaceAll('"', '');
}

export class S3Store implements Store {
  private readonly client: S3Client;
  private readonly bucket: string;
  private readonly prefix: string;

  /** `prefix` is empty or ends in a slash. `region` is by default the environment's. */
  constructor(bucket: string, prefix = '', region?: string) {
    // The SDK retries a 503 or a stalled connection with exponential backoff and jitter.
    this.client = new S3Client({
      region,
      maxAttempts: MAX_ATTEMPTS,
      followRegionRedirects: true,
      requestHandler: { connectionTimeout: 5000, socketTimeout: 20_000 },
    });
    this.bucket = bucket;
    this.prefix = prefix;
  }

  private address(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.prefix + key };
  }

  locate(key: string): string {
    return `s3://${this.bucket}/${this.prefix}${key}`;
  }

  async get(key: string): Promise<Stored | null> {
    for (let attempt = 1; ; attempt++) {
      const answer = await this.client
        .send(new GetObjectCommand(this.address(key)))
        .catch((error: unknown) => {
          if (error instanceof NoSuchKey) return null;
          throw error;
        });
      if (!answer) return null;
      try {
        const text = (await answer.Body?.transformToString()) ?? '';
        return { text, version: unquote(answer.ETag) };
      } catch (error) {
        // The SDK's retries end with the headers, but a connection can also break in the body.
        if (attempt === MAX_ATTEMPTS) throw error;
      }
    }
  }

  async put(key: string, body: Body, headers?: Headers): Promise<void> {
    await this.client.send(
      new PutObjectCommand({
        ...this.address(key),
        Body: body,
        ContentType: headers?.contentType,
        CacheControl: headers?.cacheControl,
      }),
    );
  }

  async putIf(key: string, body: Body, version: string | null): Promise<boolean> {
    const condition = version === null ? { IfNoneMatch: '*' } : { IfMatch: `"${version}"` };
    try {
      await this.client.send(
        new PutObjectCommand({ ...this.address(key), Body: body, ...condition }),
      );
      return true;
    } catch (error) {
      if (error instanceof S3ServiceException && LOST_RACE.includes(error.name)) return false;
      throw error;
    }
  }

  async *list(prefix: string): AsyncIterable<Listed> {
    const request = { Bucket: this.bucket, Prefix: this.prefix + prefix };
    for await (const page of paginateListObjectsV2({ client: this.client }, request)) {
      for (const { Key = '', ETag } of page.Contents ?? []) {
        yield { key: Key.slice(this.prefix.length), version: unquote(ETag) };
      }
    }
  }

  async folders(prefix: string): Promise<string[]> {
    const request = { Bucket: this.bucket, Prefix: this.prefix + prefix, Delimiter: '/' };
    const names: string[] = [];
    for await (const page of paginateListObjectsV2({ client: this.client }, request)) {
      for (const { Prefix = '' } of page.CommonPrefixes ?? []) {
        names.push(Prefix.slice(request.Prefix.length, -1));
      }
    }
    return names;
  }

  async headers(key: string): Promise<Partial<Headers> | null> {
    try {
      const answer = await this.client.send(new HeadObjectCommand(this.address(key)));
      return { contentType: answer.ContentType, cacheControl: answer.CacheControl };
    } catch (error) {
      if (error instanceof NotFound) return null;
      throw error;
    }
  }

  async remove(keys: readonly string[]): Promise<void> {
    for (let from = 0; from < keys.length; from += KEYS_PER_DELETE) {
      const batch = keys.slice(from, from + KEYS_PER_DELETE);
      const { Errors: [failure] = [] } = await this.client.send(
        new DeleteObjectsCommand({
          Bucket: this.bucket,
          Delete: { Objects: batch.map((key) => ({ Key: this.prefix + key })), Quiet: true },
        }),
      );
      // S3 answers 200 even when single keys fail.
      if (failure) throw new Error(`Could not remove ${failure.Key}: ${failure.Message}`);
    }
  }
}
