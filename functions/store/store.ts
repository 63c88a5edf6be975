import { createHash } from 'node:crypto';

export type Body = string | Uint8Array;

export interface Stored {
  readonly text: string;
  readonly version: string;
}

export interface Listed {
  readonly key: string;
  readonly version: string;
}

/** Files by key. A reader sees the whole of a write or none of it. */
export interface Store {
  /** The key's path or address, for messages. */
  locate(key: string): string;
  /** Null if there is no such key. */
  get(key: string): Promise<Stored | null>;
  put(key: string, body: Body, headers?: Headers): Promise<void>;
  /** Writes only if the key is still at `version`, or absent for null. False if it was not. */
  putIf(key: string, body: Body, version: string | null): Promise<boolean>;
  /** Everything under a prefix, which is empty or ends in a slash. */
  list(prefix: string): AsyncIterable<Listed>;
  /** The names of the folders directly under such a prefix. */
  folders(prefix: string): Promise<string[]>;
  /** A key's headers, in a store that keeps them. Null if there is no such key. */
  headers?(key: string): Promise<Partial<Headers> | null>;
  /** Keys that are absent are ignored. */
  remove(keys: readonly string[]): Promise<void>;
}

/** What a CDN in front of the store sends with a file. */
export interface Headers {
  readonly contentType: string;
  readonly cacheControl: string;
}

/** Requests that a step keeps in flight; the S3 client has 50 sockets. */
export const STORE_CONCURRENCY = 32;

/** The version that a store gives this content: its MD5, as in S3's ETag. */
export function versionOf(body: Body): string {
  return createHash('md5').update(body).digest('hex');
}
