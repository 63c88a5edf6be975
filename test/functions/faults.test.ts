import { afterAll, describe, expect, test } from 'vitest';
import { EMPTY_CATALOG } from '../../core/catalog/catalog.ts';
import { CATALOG_KEY } from '../../functions/keys.ts';
import { aggregate } from '../../functions/steps/aggregate.ts';
import { publish } from '../../functions/steps/publish.ts';
import { runJob } from '../../functions/steps/search.ts';
import { S3Store } from '../../functions/store/s3.ts';
import { adoptShipped, readCatalog } from '../../functions/stored-catalog.ts';
import { startS3 } from '../support/s3.ts';
import {
  championOf,
  interceptWrites,
  keysOf,
  planSmall,
  rebuildSmall,
  SMALL,
  storeResult,
  tempStore,
  tinySite,
} from './support.ts';

const s3 = await startS3();
afterAll(() => s3.close());

const publishTiny = (data, site, style) =>
  publish({ data, site, renderSite: tinySite(style), url: 'https://example.org/' });

describe.each([
  ['a folder', tempStore],
  ['S3', async () => new S3Store(await s3.createBucket())],
])('in %s', (_, open) => {
  test('two rebuilds at once both keep their improvements and their cold starts', async () => {
    const store = await open();
    for (const [id, best] of [
      ['a', 4],
      ['b', 5],
    ]) {
      for (const job of await planSmall(store, id, { runs: '4-5', seeds: 1 })) {
        const middle = Array(job.runs - 2).fill(job.runs === best ? 0 : 0.5);
        await storeResult(store, job, [-1, ...middle, 1]);
      }
    }
    // The second writes between the first's reading of the catalog and its writing.
    let rival;
    await aggregate(
      interceptWrites(store, () => (rival ??= aggregate(store, 'b'))),
      'a',
    );
    for (const [rebuild, runs] of [
      ['a', 4],
      ['b', 5],
    ]) {
      expect(await championOf(store, { ...SMALL, runs })).toMatchObject({
        found: { rebuild },
        coldStarts: { reached: 1, tried: 2 },
      });
    }
  });

  test.each([
    ['{"formatVersion":1,"designs":[{"fac', 'It was left as it is: restore its previous version.'],
    ['{"formatVersion":2,"designs":[]}', 'is of a newer format'],
  ])('the catalog %s stops every step, and is not overwritten', async (text, cause) => {
    const [store, site] = [await open(), tempStore()];
    for (const job of await planSmall(store, 'begun')) await runJob(store, job);
    await store.put(CATALOG_KEY, text);
    const refusal = { name: 'Refusal', message: expect.stringContaining(cause) };
    await expect(planSmall(store, 'new')).rejects.toMatchObject(refusal);
    await expect(aggregate(store, 'begun')).rejects.toMatchObject(refusal);
    await expect(adoptShipped(store, EMPTY_CATALOG)).rejects.toMatchObject(refusal);
    await expect(publishTiny(store, site)).rejects.toMatchObject(refusal);
    expect((await store.get(CATALOG_KEY)).text).toBe(text);
    expect(await keysOf(site)).toEqual([]);
  });
});

test.each([
  ['G', 4],
  ['D', 5],
])('a false %s in the catalog stops the plan for %i runs', async (criterion, runs) => {
  const store = tempStore();
  await rebuildSmall(store, 'first');
  const { catalog } = await readCatalog(store);
  catalog.designs[0].values[criterion] = 99;
  await store.put(CATALOG_KEY, JSON.stringify(catalog));
  await expect(planSmall(store, 'second', { runs })).rejects.toThrow(
    `is damaged (cell 1/4/d: it claims ${criterion} = 99`,
  );
});

test('killed before any one write, a rebuild leaves all whole and resumes to the same end', async () => {
  const origin = tempStore();
  await rebuildSmall(origin, 'first');
  const { catalog: shipped } = await readCatalog(origin);

  async function rebuild(data, site) {
    const report = await rebuildSmall(data, 'second', { runs: 5 }, { shipped });
    await publishTiny(data, site, 'new');
    return {
      improved: report.improved,
      catalog: await data.get(CATALOG_KEY),
      site: await keysOf(site),
    };
  }
  async function prepare() {
    const [data, site] = [tempStore(), tempStore()];
    await publishTiny(origin, site, 'old');
    return [data, site];
  }

  let writes = 0;
  const expected = await rebuild(
    ...(await prepare()).map((store) => interceptWrites(store, () => writes++)),
  );
  expect(writes).toBeGreaterThan(15);

  for (let allowed = 0; allowed < writes; allowed++) {
    const [data, site] = await prepare();
    let made = 0;
    const die = () => made++ >= allowed && Promise.reject(new Error('killed'));
    await expect(rebuild(interceptWrites(data, die), interceptWrites(site, die))).rejects.toThrow(
      'killed',
    );

    expect([0, 4, 8]).toContain((await readCatalog(data)).catalog.designs.length);
    const files = await keysOf(site);
    for (const page of files.filter((key) => key.endsWith('.html'))) {
      expect(files).toContain((await site.get(page)).text.split(' ')[0]);
    }
    expect(await rebuild(data, site)).toEqual(expected);
  }
});

test('equal plans give equal catalogs, in whatever order the jobs run', async () => {
  const catalogs = [];
  for (const order of ['slice', 'toReversed']) {
    const store = tempStore();
    const jobs = await planSmall(store, 'r', { runs: '4-5', criterion: 'D,G' });
    for (const job of jobs[order]()) await runJob(store, job);
    await aggregate(store, 'r');
    catalogs.push((await store.get(CATALOG_KEY)).text);
  }
  expect(catalogs[1]).toBe(catalogs[0]);
});
