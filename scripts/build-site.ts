// Builds the site into one module, `renderer.js`, that needs neither Astro nor any other file.
import { build as bundle } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { lock } from 'proper-lockfile';

const ROOT = resolve(import.meta.dirname, '..');
const CACHE = join(ROOT, '.cache');
const SOURCE_FOLDERS = ['site', 'core', 'data'];
const SOURCE_FILES = ['LICENSE', 'package.json', 'package-lock.json', 'scripts/build-site.ts'];
/** The catalog is handed to the renderer, not built into it. */
const NOT_SOURCE = /(^|\/)(\.[^/]+|node_modules)(\/|$)|^data\/catalog\.json$/;

/** Paths from `base`, with forward slashes, in a fixed order. */
async function listFiles(folder: string, base = folder): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(base, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .toSorted();
}

async function hashSources(): Promise<string> {
  const lists = await Promise.all(SOURCE_FOLDERS.map((name) => listFiles(join(ROOT, name), ROOT)));
  const hash = createHash('sha256');
  for (const path of [...lists.flat(), ...SOURCE_FILES].filter((path) => !NOT_SOURCE.test(path))) {
    hash.update(`${path}\0`).update(await readFile(join(ROOT, path)));
  }
  return hash.digest('hex');
}

async function buildAstro(work: string): Promise<void> {
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  // Vite reads this: a test runner's value would give a development build.
  process.env.NODE_ENV = 'production';
  const { build } = await import('astro');
  const { astroConfig } = await import('../site/build/config.ts');
  await build(astroConfig(join(ROOT, 'site'), work));
}

async function bundleRenderer(work: string, outfile: string, stamp: string): Promise<void> {
  const client = join(work, 'client');
  const assets: Record<string, string> = {};
  for (const path of await listFiles(client)) {
    assets[path] = await readFile(join(client, path), 'base64');
  }
  await bundle({
    stdin: {
      contents: `import { createRenderer } from './server/entry.mjs';
        export { renderReport } from './server/entry.mjs';
        export const renderSite = createRenderer(${JSON.stringify(assets)});`,
      resolveDir: work,
    },
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    // linkedom tries this optional package, and does without.
    external: ['canvas'],
    banner: {
      js: `${stamp}import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);`,
    },
    logLevel: 'error',
  });
}

/** Runs `task` once no other process holds the lock of that name. */
export async function inTurn<T>(name: string, task: () => Promise<T>): Promise<T> {
  await mkdir(CACHE, { recursive: true });
  const release = await lock(join(CACHE, name), {
    realpath: false,
    stale: 60_000,
    retries: { retries: 2000, factor: 1, minTimeout: 200 },
  });
  try {
    return await task();
  } finally {
    await release();
  }
}

/** Returns the renderer's path, having built it unless it is up to date. */
export async function buildSite(outDir = join(ROOT, 'dist', 'site')): Promise<string> {
  const renderer = resolve(outDir, 'renderer.js');
  await inTurn('site-build', async () => {
    const stamp = `// Built from sources ${await hashSources()}\n`;
    if ((await readFile(renderer, 'utf8').catch(() => '')).startsWith(stamp)) return;
    const work = await mkdtemp(join(CACHE, 'site-build-'));
    try {
      await buildAstro(work);
      await bundleRenderer(work, `${renderer}.new`, stamp);
      await rename(`${renderer}.new`, renderer);
    } finally {
      await rm(work, { recursive: true, force: true });
    }
  });
  return renderer;
}

if (import.meta.main) await buildSite(process.argv[2]);
