import { join } from 'node:path';
import { Refusal } from '../core/library/present/words.ts';
import { FolderStore } from '../functions/store/folder.ts';
import type { Store } from '../functions/store/store.ts';

export function isAddress(place: string): boolean {
  return /^\w+:\/\//.test(place);
}

/** The store that `--store` names, or the part of it under a prefix. */
export async function openStore(place: string, prefix = ''): Promise<Store> {
  if (place !== '' && !isAddress(place)) return new FolderStore(join(place, prefix));
  const [, bucket, folder] = /^s3:\/\/([^/]+)\/*(.*?)\/*$/.exec(place) ?? [];
  if (!bucket) throw new Refusal(`"${place}" is not a store. Give a folder, or s3://BUCKET.`);
  // The AWS SDK is slow to load, and most stores are folders.
  const { S3Store } = await import('../functions/store/s3.ts');
  return new S3Store(bucket, (folder && `${folder}/`) + prefix);
}
