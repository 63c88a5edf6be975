import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findChampion } from '../../core/catalog/catalog.ts';
import { cellOf } from '../../core/catalog/cells.ts';
import { valuesOf } from '../../core/criteria/values.ts';
import { resultKey } from '../../functions/results.ts';
import { parseScope } from '../../functions/scope.ts';
import { aggregate } from '../../functions/steps/aggregate.ts';
import { plan } from '../../functions/steps/plan.ts';
import { runJob } from '../../functions/steps/search.ts';
import { FolderStore } from '../../functions/store/folder.ts';
import { readCatalog } from '../../functions/stored-catalog.ts';

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'exact-designs-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const tempStore = () => new FolderStore(tempFolder());

/** One cell that cannot meet its bound, and is searched in milliseconds. */
export const SMALL = { factors: 1, runs: 4, criterion: 'D', seeds: 2, effort: 0.01 };

/** Without ceilings, or the cell would get no job once it had its optimum. */
export function planSmall(store, id, scope = {}, request = {}) {
  return plan(store, { id, scope: parseScope({ ...SMALL, ...scope }), ceilings: [], ...request });
}

export async function rebuildSmall(store, id, scope = {}, request = {}) {
  for (const job of await planSmall(store, id, scope, request)) await runJob(store, job);
  return aggregate(store, id);
}

/** A true result for a one-factor job, with these settings in place of a search's. */
export function resultOf(job, settings) {
  const points = settings.map((x) => [x]);
  const design = { ...cellOf(job), points, values: valuesOf(points) };
  return { formatVersion: 1, job, design, startedFrom: null, cutShort: false, seconds: 2 };
}

export function storeResult(store, job, settings) {
  return store.put(resultKey(job), JSON.stringify(resultOf(job, settings)));
}

export async function championOf(store, cell = SMALL) {
  return findChampion((await readCatalog(store)).catalog, cell);
}

export async function keysOf(store, prefix = '') {
  return (await Array.fromAsync(store.list(prefix))).map(({ key }) => key).sort();
}

/** The store, with `before(method, key)` awaited ahead of each write. */
export function interceptWrites(store, before) {
  const intercepted = Object.create(store);
  for (const method of ['put', 'putIf', 'remove']) {
    intercepted[method] = async (...given) => {
      await before(method, given[0]);
      return store[method](...given);
    };
  }
  return intercepted;
}

/** `tinySite`, with the copy of its champions that the real site has. */
export function tinySiteWithCatalog() {
  return async function* renderSite(catalog) {
    yield* tinySite()(catalog);
    yield { path: 'catalog.json', body: Buffer.from(JSON.stringify(catalog)) };
  };
}

/** A site of one asset, named after `style`, and a page for each champion. */
export function tinySite(style = 'a') {
  const file = (path, text) => ({ path, body: Buffer.from(text) });
  return async function* renderSite({ designs }) {
    yield file(`assets/${style}.css`, style);
    yield file('index.html', `assets/${style}.css ${designs.length}`);
    for (const { runs, criterion, values } of designs) {
      yield file(`${runs}/${criterion}.html`, `assets/${style}.css ${values[criterion]}`);
    }
  };
}
