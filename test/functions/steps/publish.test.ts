import { describe, expect, test } from 'vitest';
import { CEILINGS, CREDITS, formatList } from '../../../core/catalog/annex.ts';
import { ANNEX_KEYS, CATALOG_KEY } from '../../../functions/keys.ts';
import { SITE_MARK } from '../../../functions/site-files.ts';
import { aggregate } from '../../../functions/steps/aggregate.ts';
import { publish } from '../../../functions/steps/publish.ts';
import { addToList } from '../../../functions/stored-annex.ts';
import { readCatalog } from '../../../functions/stored-catalog.ts';
import {
  interceptWrites,
  keysOf,
  planSmall,
  storeResult,
  tempStore,
  tinySite,
  tinySiteWithCatalog,
} from '../support.ts';

/** Gives a size its four champions, without the time of a search. */
async function rebuildByHand(store, id, { runs = 4 } = {}) {
  const [job] = await planSmall(store, id, { runs, seeds: 1 });
  await storeResult(store, job, [-1, ...Array(runs - 2).fill(0), 1]);
  await aggregate(store, id);
}

async function setUp() {
  const [data, site] = [tempStore(), tempStore()];
  await rebuildByHand(data, 'first');
  const events = [];
  const request = {
    data,
    site: interceptWrites(site, (method, key) => method === 'put' && events.push(key)),
    renderSite: tinySite(),
    url: 'https://example.org/',
    invalidate: async () => void events.push('invalidate'),
  };
  return { data, site, events, request };
}

test('assets go up first and the home page last, and then the CDN is invalidated', async () => {
  const { events, request } = await setUp();
  expect(await publish(request)).toEqual({ uploaded: 6, unchanged: 0, removed: 0 });
  expect(events).toEqual([
    SITE_MARK,
    'assets/a.css',
    '4/D.html',
    '4/A.html',
    '4/G.html',
    '4/I.html',
    'index.html',
    'invalidate',
  ]);
});

test('no page goes up if an asset cannot', async () => {
  const { site, request } = await setUp();
  const failing = interceptWrites(
    site,
    (_, key) => key.startsWith('assets/') && Promise.reject(new Error('down')),
  );
  await expect(publish({ ...request, site: failing })).rejects.toThrow('down');
  expect(await keysOf(site)).toEqual([SITE_MARK]);
});

test('only what changed or was damaged goes up again', async () => {
  const { site, events, request } = await setUp();
  await publish(request);
  await site.put('4/G.html', 'half a pa');
  events.length = 0;
  await publish(request);
  await publish(request);
  expect(events).toEqual(['4/G.html', 'invalidate', 'invalidate']);
});

test('old pages are removed, but old assets stay', async () => {
  const { data, site, request } = await setUp();
  await publish(request);
  await data.remove([CATALOG_KEY]);
  expect(await publish({ ...request, renderSite: tinySite('b') })).toMatchObject({ removed: 4 });
  expect(await keysOf(site)).toEqual([SITE_MARK, 'assets/a.css', 'assets/b.css', 'index.html']);
});

test("a folder that holds somebody's own site is refused and left as it is", async () => {
  const { site, request } = await setUp();
  for (const path of ['index.html', 'notes/thesis.md']) await site.put(path, 'mine');
  await expect(publish(request)).rejects.toThrow('holds files that exact-designs did not publish');
  expect(await keysOf(site)).toEqual(['index.html', 'notes/thesis.md']);
  expect((await site.get('index.html')).text).toBe('mine');
});

test('a renderer that fails leaves the site as it was', async () => {
  const { events, request } = await setUp();
  async function* renderSite(catalog) {
    yield* tinySite()(catalog);
    throw new Error('bad page');
  }
  await expect(publish({ ...request, renderSite })).rejects.toThrow('bad page');
  expect(events).toEqual([]);
});

test("a slow publish does not leave its older pages over a newer rebuild's", async () => {
  const { data, site, request } = await setUp();
  let rival;
  const slow = interceptWrites(
    site,
    () => (rival ??= rebuildByHand(data, 'second', { runs: 5 }).then(() => publish(request))),
  );
  await publish({ ...request, site: slow });
  expect((await site.get('index.html')).text).toBe('assets/a.css 8');
  expect(await keysOf(site, '5/')).toHaveLength(4);
});

describe('a catalog that is behind its site', () => {
  const lower = ([first, ...rest]) => [
    { ...first, values: { ...first.values, D: first.values.D * 0.99999 } },
    ...rest,
  ];

  test.each([
    ['is missing', null, '4 champions'],
    ['lacks a champion', (designs) => designs.slice(1), '1 champion'],
    ['has a lower one', lower, '1 champion'],
  ])('because it %s is published only when that is meant', async (_, change, loss) => {
    const { data, site, events, ...rest } = await setUp();
    const request = { ...rest.request, renderSite: tinySiteWithCatalog() };
    await publish(request);
    const { catalog } = await readCatalog(data);
    const designs = change?.(catalog.designs) ?? [];
    if (change) await data.put(CATALOG_KEY, JSON.stringify({ ...catalog, designs }));
    else await data.remove([CATALOG_KEY]);

    events.length = 0;
    await expect(publish(request)).rejects.toMatchObject({
      name: 'Refusal',
      message: expect.stringMatching(`lower ${loss} .* 1/4/d.* Restore the previous version`),
    });
    expect(events).toEqual([]);
    await publish({ ...request, allowLoss: true });
    expect(JSON.parse((await site.get('catalog.json')).text).designs).toEqual(designs);
  });

  test('is not suspected when another rebuild publishes in between', async () => {
    const { data, site, ...rest } = await setUp();
    const request = { ...rest.request, renderSite: tinySiteWithCatalog() };
    let rival;
    const slow = Object.create(site);
    slow.get = async (key) => {
      await (rival ??= rebuildByHand(data, 'second', { runs: 5 }).then(() => publish(request)));
      return site.get(key);
    };
    await publish({ ...request, site: slow });
    expect(await keysOf(site, '5/')).toHaveLength(4);
  });
});

describe('a site with credits and ceilings', () => {
  const CEILING = { factors: 5, runs: 21, criterion: 'D', ceiling: 46.4, command: 'prove' };
  const CREDIT = {
    factors: 1,
    runs: 4,
    criterion: 'D',
    by: 'A',
    date: '2026-01-01',
    points: [],
    value: 2,
    replaced: 1,
    rebuild: 'a',
  };

  async function published() {
    const { data, site, events, request } = await setUp();
    await addToList(data, CEILINGS, [CEILING]);
    await addToList(data, CREDITS, [CREDIT]);
    async function* renderSite(catalog, _, annex) {
      yield* tinySiteWithCatalog()(catalog);
      for (const list of [CEILINGS, CREDITS])
        yield { path: `${list.name}.json`, body: Buffer.from(formatList(list, annex[list.name])) };
    }
    await publish({ ...request, renderSite });
    events.length = 0;
    return { data, site, events, request: { ...request, renderSite } };
  }

  test.each(['ceiling', 'credit'])('loses a %s only when that is meant', async (kind) => {
    const { data, site, events, request } = await published();
    const [key, path] = [ANNEX_KEYS[`${kind}s`], `${kind}s.json`];
    await data.remove([key]);
    await expect(publish(request)).rejects.toThrow(
      new RegExp(`drop 1 ${kind} .* Restore .*${key}`),
    );
    expect(events).toEqual([]);

    await data.put(key, (await site.get(path)).text);
    expect(await publish(request)).toMatchObject({ uploaded: 0 });
    await data.remove([key]);
    expect(await publish({ ...request, allowLoss: true })).toMatchObject({ uploaded: 1 });
  });

  test('sheds a ceiling that release 1.1 stored for three levels, and says so', async () => {
    const { data, site, request } = await published();
    const wrong = formatList(CEILINGS, [
      { ...CEILING, ceiling: 40, command: 'prove --three-levels' },
    ]);
    await data.put(ANNEX_KEYS.ceilings, wrong);
    await site.put('ceilings.json', wrong);
    const warnings = [];
    await publish({ ...request, warn: (sentence) => warnings.push(sentence) });
    expect((await site.get('ceilings.json')).text).not.toContain('three-levels');
    expect(warnings).toEqual([expect.stringContaining('5/21/d')]);
  });

  test('can be deployed with fewer ceilings, which it reports, but not with fewer credits', async () => {
    const { data, request } = await published();
    const warnings = [];
    const { catalog: shipped } = await readCatalog(data);
    const deploy = () =>
      publish({ ...request, shipped, warn: (sentence) => warnings.push(sentence) });
    await data.remove([ANNEX_KEYS.ceilings]);
    await deploy();
    expect(warnings).toEqual([expect.stringContaining('loses the ceiling')]);
    await data.remove([ANNEX_KEYS.credits]);
    await expect(deploy()).rejects.toThrow('drop 1 credit');
  });
});

describe('a deployment', () => {
  async function upgrade() {
    const { data, site, events, request } = await setUp();
    const old = { ...request, renderSite: tinySiteWithCatalog() };
    await publish(old);
    const origin = tempStore();
    await rebuildByHand(origin, 'shipped', { runs: 5 });
    events.length = 0;
    const { catalog: shipped } = await readCatalog(origin);
    return { data, site, events, old, request: { ...old, shipped } };
  }

  test('writes the catalog after its pages', async () => {
    const { data, events, request } = await upgrade();
    const watched = interceptWrites(data, (_, key) => events.push(key));
    expect(await publish({ ...request, data: watched })).toMatchObject({ uploaded: 6 });
    expect(events).toEqual([
      ...['D', 'A', 'G', 'I'].map((criterion) => `5/${criterion}.html`),
      'invalidate',
      CATALOG_KEY,
      'catalog.json',
      'index.html',
      'invalidate',
    ]);
  });

  const fail = () => Promise.reject(new Error('down'));
  test.each([
    [
      'rendering',
      () => ({ renderSite: () => ({ [Symbol.asyncIterator]: () => ({ next: fail }) }) }),
    ],
    ['an upload', ({ site }) => ({ site: interceptWrites(site, fail) })],
    ['the invalidation', () => ({ invalidate: fail })],
    ['the write itself', ({ data }) => ({ data: interceptWrites(data, fail) })],
  ])('that fails at %s leaves the catalog, and can be rolled back', async (_, fault) => {
    const { data, site, old, request } = await upgrade();
    const [catalog, files] = [await data.get(CATALOG_KEY), await Array.fromAsync(site.list(''))];
    await expect(publish({ ...request, ...fault(request) })).rejects.toThrow('down');
    expect(await data.get(CATALOG_KEY)).toEqual(catalog);
    await publish(old);
    expect(await Array.fromAsync(site.list(''))).toEqual(files);
  });

  test.each([
    ['improves the catalog', (data) => rebuildByHand(data, 'second', { runs: 6 }), 12],
    ['only publishes', () => {}, 8],
  ])('loses nothing to a rebuild in flight that %s', async (_, rebuild, designs) => {
    const { data, site, old, request } = await upgrade();
    let rival;
    const late = interceptWrites(
      data,
      () => (rival ??= Promise.resolve(rebuild(data)).then(() => publish(old))),
    );
    await publish({ ...request, data: late });
    expect((await readCatalog(data)).catalog.designs).toHaveLength(designs);
    expect((await keysOf(site)).filter((key) => /^\d/.test(key))).toHaveLength(designs);
  });
});
