import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { lock } from 'proper-lockfile';
import { namingFile } from './file-error.ts';
import { versionOf, type Body, type Listed, type Store, type Stored } from './store.ts';

const DRAFT_SUFFIX = '.draft';
const ABANDONED_DRAFT_MS = 60_000;

/** A lock is held for milliseconds, so one this old was left by a process that was killed. */
const STALE_LOCK_MS = 5000;

/** As in S3, neither a prefix nor a path through a file is a key. */
const NO_SUCH_FILE = ['ENOENT', 'EISDIR', 'ENOTDIR'];

async function unlessMissing<T>(reading: Promise<T>): Promise<T | null> {
  try {
    return await reading;
  } catch (error) {
    if (NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return null;
    throw error;
  }
}

/** Whether a draft's writer was killed: a live one renames it within moments. */
async function isAbandoned(draft: string): Promise<boolean> {
  const stats = await unlessMissing(stat(draft));
  return stats !== null && Date.now() - stats.mtimeMs > ABANDONED_DRAFT_MS;
}

/** Writes beside the path, then renames. It is synchronous so that Ctrl-C leaves no draft. */
function writeWhole(path: string, body: Body, flush: boolean): void {
  const draft = join(dirname(path), `.${randomUUID()}${DRAFT_SUFFIX}`);
  try {
    writeFileSync(draft, body, { flush });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw namingFile(error, path);
  }
}

export class FolderStore implements Store {
  private readonly root: string;

  constructor(root: string) {
    this.root = resolve(root);
  }

  locate(key: string): string {
    return join(this.root, key);
  }

  async get(key: string): Promise<Stored | null> {
    const body = await unlessMissing(readFile(this.locate(key)));
    return body && { text: body.toString(), version: versionOf(body) };
  }

  async put(key: string, body: Body): Promise<void> {
    const path = this.locate(key);
    await mkdir(dirname(path), { recursive: true });
    writeWhole(path, body, false);
  }

  /** Flushed to the disk, as what is worth a conditional write cannot be made again. */
  async putIf(key: string, body: Body, version: string | null): Promise<boolean> {
    const path = this.locate(key);
    await mkdir(dirname(path), { recursive: true });
    let isHeld = true;
    const release = await lock(path, {
      realpath: false,
      stale: STALE_LOCK_MS,
      retries: { retries: 200, minTimeout: 5, maxTimeout: 100, randomize: true },
      onCompromised: () => (isHeld = false),
    });
    try {
      const current = await this.get(key);
      if (!isHeld || (current?.version ?? null) !== version) return false;
      writeWhole(path, body, true);
      return true;
    } finally {
      if (isHeld) await release();
    }
  }

  async *list(prefix: string): AsyncIterable<Listed> {
    const entries = await unlessMissing(readdir(this.locate(prefix), { withFileTypes: true }));
    for (const entry of entries ?? []) {
      const key = prefix + entry.name;
      const path = this.locate(key);
      if (entry.isDirectory()) {
        yield* this.list(`${key}/`);
      } else if (key.endsWith(DRAFT_SUFFIX)) {
        if (await isAbandoned(path)) await rm(path, { force: true });
      } else {
        const body = await unlessMissing(readFile(path));
        if (body) yield { key, version: versionOf(body) };
      }
    }
  }

  async folders(prefix: string): Promise<string[]> {
    const entries = await unlessMissing(readdir(this.locate(prefix), { withFileTypes: true }));
    return (entries ?? []).filter((entry) => entry.isDirectory()).map(({ name }) => name);
  }

  async remove(keys: readonly string[]): Promise<void> {
    for (const key of keys) await rm(this.locate(key), { force: true });
  }
}
