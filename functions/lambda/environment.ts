import { FULL_CPU_MEMORY } from '../memory.ts';
import { S3Store } from '../store/s3.ts';

export type Variable =
  'DATA_BUCKET' | 'SITE_BUCKET' | 'DISTRIBUTION_ID' | 'SITE_URL' | 'CONTACT' | 'DEFAULT_SCOPE';

export function readVariable(name: Variable, fallback?: string): string {
  const value = process.env[name] ?? fallback;
  if (value === undefined) throw new Error(`The environment variable ${name} is not set.`);
  return value;
}

/** In MB, as Lambda tells it. All the steps have the same. */
export function readMemory(): number {
  return Number(process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE ?? FULL_CPU_MEMORY);
}

const stores = new Map<string, S3Store>();

/** Kept between invocations, and its connections with it. */
export function bucketStore(name: 'DATA_BUCKET' | 'SITE_BUCKET'): S3Store {
  const bucket = readVariable(name);
  const store = stores.get(bucket) ?? new S3Store(bucket);
  stores.set(bucket, store);
  return store;
}
