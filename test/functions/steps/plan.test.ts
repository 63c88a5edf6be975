import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EMPTY_CATALOG } from '../../../core/catalog/catalog.ts';
import { cellKey } from '../../../core/catalog/cells.ts';
import { allocate } from '../../../functions/allocate.ts';
import { estimateCost, refuseSlowAggregate } from '../../../functions/cost.ts';
import { CATALOG_KEY, rebuildKeys } from '../../../functions/keys.ts';
import { resultKey } from '../../../functions/results.ts';
import { cellsInScope, parseScope } from '../../../functions/scope.ts';
import { plan } from '../../../functions/steps/plan.ts';
import { readCatalog } from '../../../functions/stored-catalog.ts';
import { keysOf, planSmall, rebuildSmall, storeResult, tempStore } from '../support.ts';

const shipped = JSON.parse(
  readFileSync(new URL('../../fixtures/format-1/catalog/catalog.json', import.meta.url), 'utf8'),
);

describe('a scope', () => {
  test.each([
    [{}, 540],
    [{ paperCells: 'true' }, 84],
    [{ factors: '1-3', runs: '6-12' }, 4 * (7 + 7 + 3)],
    [{ factors: [2, 4], runs: '15, 19-21', criterion: 'g,iv' }, 2 * (3 + 4)],
  ])('%j names %i cells', (input, count) => {
    expect(cellsInScope(parseScope(input))).toHaveLength(count);
  });

  test.each([
    [{ factors: '3-1' }, 'The setting factors must be a number, a rising range or a list'],
    [{ runs: '' }, 'The setting runs must be'],
    [{ seeds: '2.5' }, 'The setting seeds must be a whole number from 1 to 10000, not "2.5".'],
    [{ effort: 'Infinity' }, 'The setting effort must be a number above 0'],
    [{ criterion: 'D,E' }, 'There is no criterion "E".'],
    [{ seed: 4 }, 'A rebuild has no setting "seed".'],
    [[], 'A scope is an object'],
    [{ factors: 3, runs: 9 }, 'The catalog has no cell with those factors and runs.'],
  ])('%j is refused', (input, sentence) => {
    expect(() => cellsInScope(parseScope(input))).toThrow(sentence);
  });
});

describe('spending', () => {
  const champion = (runs, D, reached) => ({
    factors: 1,
    runs,
    criterion: 'D',
    values: { D },
    coldStarts: { reached, tried: 9 },
  });
  // The bound for D in one factor is 100 (4/27)^(1/3) = 52.913. As 10 × 45 < 9 × 52, 45 can be beaten.
  const designs = [
    champion(3, 100 * Math.cbrt(4 / 27), 0),
    champion(4, 50, 1),
    champion(5, 50, 2),
    champion(6, 50, 5),
    champion(9, 52, 5),
    champion(10, 45, 9),
  ];
  const jobs = (scope) =>
    allocate({ designs }, parseScope({ factors: 1, runs: '3-7,10', criterion: 'D', ...scope }), [])
      .filter((cell) => cell.criterion === 'D')
      .map((cell) => cell.jobs);

  test('seeds go by doubt, and none to a cell at the bound', () => {
    expect(jobs({})).toEqual([0, 6, 3, 1, 6, 6]);
  });

  test('a number of seeds goes to every cell that is not at the bound', () => {
    expect(jobs({ seeds: 4 })).toEqual([0, 4, 4, 4, 4, 4]);
  });

  test('the default rebuild costs under a dollar even with every cell in doubt', () => {
    const { jobs, dollars } = estimateCost(allocate(EMPTY_CATALOG, {}), {});
    expect(jobs).toBe(540 * 6);
    expect(dollars).toBeLessThan(1);
  });

  test("the paper's method is estimated by its own times, and refused for the whole catalog", async () => {
    const scope = { method: 'paper' };
    await expect(plan(tempStore(), { id: 'r', scope })).rejects.toThrow('over the limit');
    const small = { ...scope, paperCells: true };
    expect(estimateCost(allocate(EMPTY_CATALOG, small), small).dollars).toBeLessThan(1);
  });

  test('a costly scope is refused, with nothing written, until the limit is raised', async () => {
    const store = tempStore();
    await expect(planSmall(store, 'r', { effort: 1e9 }, { shipped })).rejects.toThrow(
      /over the limit of \$5\b/,
    );
    expect(await keysOf(store)).toEqual([]);
    expect(await planSmall(store, 'r', { effort: 1e9, maxCost: 1e9 })).toHaveLength(2);
  });

  test('less memory costs the same for the work, and more than a vCPU needs costs more', () => {
    const cells = allocate(EMPTY_CATALOG, {});
    const [small, full, double] = [512, 1769, 3538].map((mb) => estimateCost(cells, {}, mb));
    // Only the 0.15 s of waiting in each job is billed for less.
    expect(full.gbSeconds - small.gbSeconds).toBeCloseTo((full.jobs * 0.15 * (1769 - 512)) / 1024);
    expect(double.gbSeconds).toBeCloseTo(2 * full.gbSeconds);
  });

  test('more results than one Lambda can aggregate are refused', () => {
    expect(() => refuseSlowAggregate(allocate(EMPTY_CATALOG, { seeds: 30 }))).not.toThrow();
    expect(() => refuseSlowAggregate(allocate(EMPTY_CATALOG, { seeds: 300 }))).toThrow(
      'Split the scope',
    );
  });
});

describe('jobs', () => {
  test('their seeds follow from the id, and differ between ids', async () => {
    const seeds = async (id) =>
      (await planSmall(tempStore(), id, { runs: '4-5', seeds: 8 })).map((job) => job.seed);
    const [first, again, other] = [await seeds('a'), await seeds('a'), await seeds('b')];
    expect(again).toEqual(first);
    expect(new Set([...first, ...other]).size).toBe(32);
  });

  test.each([
    ['mixed', shipped, 2],
    ['cold', shipped, 0],
    ['warm', shipped, 4],
    ['warm', undefined, 0],
  ])('with %s starts (case %#) the right number are warm', async (starts, catalog, count) => {
    const jobs = await planSmall(tempStore(), 'r', { seeds: 4, starts }, { shipped: catalog });
    expect(jobs.filter((job) => job.warm)).toHaveLength(count);
  });

  test('two processes that plan one id get the same plan', async () => {
    const store = tempStore();
    const begin = (seeds) => plan(store, { id: 'r', scope: { factors: '1' }, defaults: { seeds } });
    const [first, second] = await Promise.all([begin(1), begin(2)]);
    expect(second).toEqual(first);
  });

  test.each(['', '..', '../up', 'a/b', 'a b'])('the id "%s" is refused', async (id) => {
    await expect(planSmall(tempStore(), id)).rejects.toThrow('cannot name a rebuild');
  });
});

describe('resuming', () => {
  async function halfDone() {
    const store = tempStore();
    const jobs = await planSmall(store, 'r', { seeds: 4 });
    await storeResult(store, jobs[0], [-1, 0, 0, 1]);
    await storeResult(store, jobs[2], [-1, 0, 0, 1]);
    await store.put(resultKey(jobs[3]), '{"formatVersion":1,"jo');
    return { store, left: [jobs[1], jobs[3]] };
  }

  test('leaves only the jobs whose results are missing or damaged', async () => {
    const { store, left } = await halfDone();
    expect(await plan(store, { id: 'r', scope: {} })).toEqual(left);
    expect(JSON.parse((await store.get(rebuildKeys('r').jobs)).text)).toEqual(left);
  });

  test('with another scope is refused', async () => {
    const { store } = await halfDone();
    await expect(planSmall(store, 'r', { seeds: 5 })).rejects.toThrow(
      'was planned with seeds 4, not 5',
    );
  });

  test('makes a damaged plan again from its scope, and keeps the results', async () => {
    const { store, left } = await halfDone();
    await store.put(rebuildKeys('r').plan, '{"formatV');
    await expect(plan(store, { id: 'r', scope: {} })).rejects.toThrow('Give its scope again');
    expect(await planSmall(store, 'r', { seeds: 4 })).toEqual(left);
  });

  test('leaves a plan of a newer format alone', async () => {
    const store = tempStore();
    await store.put(rebuildKeys('r').plan, '{"formatVersion":2}');
    await expect(planSmall(store, 'r')).rejects.toThrow('Upgrade exact-designs');
  });

  test('in AWS builds on the shipped catalog, whatever the plan says', async () => {
    const { store } = await halfDone();
    await plan(store, { id: 'r', scope: {}, shipped, inLambda: true });
    expect((await readCatalog(store)).catalog.designs).toEqual(shipped.designs);
  });

  test('a rebuild begun from scratch stays so', async () => {
    const { store } = await halfDone();
    await plan(store, { id: 'r', scope: {}, shipped });
    expect(await store.get(CATALOG_KEY)).toBeNull();
  });
});

test('the shipped catalog joins what the store holds', async () => {
  const store = tempStore();
  await rebuildSmall(store, 'own', { runs: 11 });
  await planSmall(store, 'next', {}, { shipped });
  const cells = (await readCatalog(store)).catalog.designs.map(cellKey);
  expect(cells).toEqual(expect.arrayContaining(['1/11/d', ...shipped.designs.map(cellKey)]));
});
