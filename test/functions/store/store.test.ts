import { execFile } from 'node:child_process';
import { mkdir, readdir, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pMap from 'p-map';
import { afterAll, describe, expect, test } from 'vitest';
import { FolderStore } from '../../../functions/store/folder.ts';
import { S3Store } from '../../../functions/store/s3.ts';
import { versionOf } from '../../../functions/store/store.ts';
import { startS3 } from '../../support/s3.ts';
import { keysOf, tempFolder, tempStore } from '../support.ts';

const s3 = await startS3();
afterAll(() => s3.close());
const bucketStore = async (prefix = '') => new S3Store(await s3.createBucket(), prefix);

describe.each([
  ['a folder', tempStore],
  ['S3', () => bucketStore('under/')],
])('a store in %s', (_, open) => {
  test('gives back the last write, and null for a key never written', async () => {
    const store = await open();
    await store.put('a/b.json', 'first');
    await store.put('a/b.json', Buffer.from('± second'));
    expect(await store.get('a/b.json')).toEqual({
      text: '± second',
      version: versionOf('± second'),
    });
    for (const key of ['a/c.json', 'a', 'a/b.json/c']) expect(await store.get(key)).toBeNull();
  });

  test('names the folders under a prefix', async () => {
    const store = await open();
    for (const key of ['a/b/1', 'a/b/2', 'a/c/d/3', 'a/4', 'e/f/5']) await store.put(key, key);
    expect((await store.folders('a/')).sort()).toEqual(['b', 'c']);
    expect(await store.folders('z/')).toEqual([]);
  });

  test('tells an empty file from a missing one', async () => {
    const store = await open();
    await store.put('empty', Buffer.alloc(0));
    expect((await store.get('empty')).text).toBe('');
    expect(await store.putIf('empty', 'x', null)).toBe(false);
  });

  test('writes on condition only at the version given', async () => {
    const store = await open();
    expect(await store.putIf('k', 'none', versionOf('gone'))).toBe(false);
    expect(await store.putIf('k', 'one', null)).toBe(true);
    expect(await store.putIf('k', 'two', null)).toBe(false);
    const { version } = await store.get('k');
    expect(await store.putIf('k', 'three', version)).toBe(true);
    expect(await store.putIf('k', 'four', version)).toBe(false);
    expect((await store.get('k')).text).toBe('three');
  });

  test('lets exactly one of many simultaneous conditional writes through', async () => {
    const store = await open();
    const won = await Promise.all([...'abcdefgh'].map((text) => store.putIf('k', text, null)));
    expect(won.filter(Boolean)).toHaveLength(1);
    expect((await store.get('k')).text).toBe('abcdefgh'[won.indexOf(true)]);
  });

  test('lists the keys under a prefix with their versions', async () => {
    const store = await open();
    for (const key of ['a/1', 'a/b/2', 'ab/3']) await store.put(key, key);
    expect(await keysOf(store, 'a/')).toEqual(['a/1', 'a/b/2']);
    expect(await keysOf(store, 'none/')).toEqual([]);
    expect(await Array.fromAsync(store.list('ab/'))).toEqual([
      { key: 'ab/3', version: versionOf('ab/3') },
    ]);
  });

  test('lists and removes more than 1,000 keys', async () => {
    const store = await open();
    const keys = Array.from({ length: 1003 }, (_, i) => `many/${i}`).sort();
    await pMap(keys, (key) => store.put(key, key), { concurrency: 16 });
    expect(await keysOf(store)).toEqual(keys);
    await store.remove([...keys.slice(1), 'never/there']);
    expect(await keysOf(store)).toEqual([keys[0]]);
  });
});

describe('S3 alone', () => {
  test('a 503 is retried', async () => {
    const store = await bucketStore();
    const before = s3.requests.length;
    s3.failNext(2);
    expect(await store.putIf('k', 'kept', null)).toBe(true);
    s3.failNext(1);
    expect((await store.get('k')).text).toBe('kept');
    expect(s3.requests.length - before).toBe(5);
  });

  test('a read that breaks off is made again', async () => {
    const store = await bucketStore();
    await store.put('k', 'whole');
    s3.breakNext(2);
    expect((await store.get('k')).text).toBe('whole');
  });

  test('a simultaneous write, which S3 answers with 409, is a lost race', async () => {
    const store = await bucketStore();
    s3.failNext(1, 409, 'ConditionalRequestConflict');
    expect(await store.putIf('k', 'x', null)).toBe(false);
  });

  test('a denied read or a missing bucket is not taken for a missing key', async () => {
    const store = await bucketStore();
    s3.failNext(1, 403, 'AccessDenied');
    await expect(store.get('k')).rejects.toMatchObject({ name: 'AccessDenied' });
    await expect(new S3Store('absent').get('k')).rejects.toMatchObject({ name: 'NoSuchBucket' });
  });
});

describe('a folder alone', () => {
  const longAgo = new Date(Date.now() - 3_600_000);

  test('no update is lost between processes', async () => {
    const folder = tempFolder();
    const script = `
      import { FolderStore } from '${new URL('../../../functions/store/folder.ts', import.meta.url)}';
      const store = new FolderStore(process.argv[1]);
      for (let added = 0; added < 40; ) {
        const now = await store.get('n');
        if (await store.putIf('n', String(Number(now?.text ?? 0) + 1), now?.version ?? null)) added++;
      }`;
    const add = () =>
      promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, folder]);
    await Promise.all([add(), add(), add()]);
    expect((await new FolderStore(folder).get('n')).text).toBe('120');
  });

  test('the lock of a killed process is taken over', async () => {
    const folder = tempFolder();
    await mkdir(join(folder, 'k.lock'));
    await utimes(join(folder, 'k.lock'), longAgo, longAgo);
    expect(await new FolderStore(folder).putIf('k', 'x', null)).toBe(true);
    expect(await readdir(folder)).toEqual(['k']);
  });

  test('drafts are never listed, and those of a killed process are cleared', async () => {
    const folder = tempFolder();
    for (const name of ['.old.draft', '.new.draft']) await writeFile(join(folder, name), '{"half');
    await utimes(join(folder, '.old.draft'), longAgo, longAgo);
    expect(await keysOf(new FolderStore(folder))).toEqual([]);
    expect(await readdir(folder)).toEqual(['.new.draft']);
  });
});
