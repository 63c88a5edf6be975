import { expect, test } from 'vitest';
import { CEILINGS, CREDITS } from '../../../core/catalog/annex.ts';
import { EMPTY_CATALOG, findChampion } from '../../../core/catalog/catalog.ts';
import { cellOf } from '../../../core/catalog/cells.ts';
import { storedValues } from '../../../core/catalog/rescore.ts';
import shipped from '../../../data/catalog.json' with { type: 'json' };
import { ANNEX_KEYS, CATALOG_KEY } from '../../../functions/keys.ts';
import { aggregate } from '../../../functions/steps/aggregate.ts';
import { submit } from '../../../functions/steps/submit.ts';
import { addToList, readList } from '../../../functions/stored-annex.ts';
import { readCatalog } from '../../../functions/stored-catalog.ts';
import {
  championOf,
  interceptWrites,
  keysOf,
  planSmall,
  rebuildSmall,
  SMALL,
  storeResult,
  tempStore,
} from '../support.ts';

const POOR = [-1, -0.9, 0.9, 1];
const BETTER = [-1, -0.6, 0.3, 1];

const offer = (store, settings, by = 'A') =>
  submit(store, { points: settings.map((x) => [x].flat()), by, shipped });

async function storeHolding(settings) {
  const store = tempStore();
  for (const job of await planSmall(store, 'first')) await storeResult(store, job, settings);
  await aggregate(store, 'first');
  return store;
}

test('a better design enters through a job, and later rebuilds keep its credit', async () => {
  const store = await storeHolding(POOR);
  const { cells } = await offer(store, BETTER, ' A & B ');
  const { D } = storedValues(BETTER.map((x) => [x]));
  const before = storedValues(POOR.map((x) => [x])).D;
  const champion = await championOf(store);
  expect(cells[0]).toEqual({
    criterion: 'D',
    value: D,
    entered: true,
    before,
    after: champion.values.D,
  });
  expect(champion.values.D).toBeGreaterThanOrEqual(D);
  expect(champion.values).toEqual(storedValues(champion.points));

  const credits = await readList(store, CREDITS);
  expect(credits[0]).toMatchObject({ criterion: 'D', by: 'A & B', value: D, replaced: before });
  expect(champion.found.rebuild).toBe(credits[0].rebuild);
  await rebuildSmall(store, 'second', {}, { shipped });
  expect(await readList(store, CREDITS)).toEqual(credits);
});

test('a design is credited only where it wins', async () => {
  // Doubling the centre is best for A and I, and as good as doubling an end for D.
  const store = await storeHolding([-1, -1, 0, 1]);
  await offer(store, [-1, 0, 0, 1]);
  const credited = (await readList(store, CREDITS)).map(({ criterion }) => criterion);
  expect(credited).toEqual(['A', 'I']);
});

test('a design that only ties the shipped catalog writes nothing', async () => {
  const store = tempStore();
  const { cells } = await offer(store, findChampion(shipped, SMALL).points);
  expect(cells.map(({ entered }) => entered)).toEqual([false, false, false, false]);
  expect(await keysOf(store)).toEqual([]);
});

test('a submission that was cut off can be made again, and is credited once', async () => {
  const store = await storeHolding(POOR);
  const failing = interceptWrites(store, (_, key) => {
    if (key === CATALOG_KEY) throw new Error('cut off');
  });
  await expect(offer(failing, BETTER)).rejects.toThrow('cut off');
  await offer(store, BETTER);
  await offer(store, BETTER, 'A copier');
  expect((await readList(store, CREDITS)).map(({ by }) => by)).toEqual(Array(4).fill('A'));
});

test('the next rebuild finishes a submission that was cut off, whose credit waits till then', async () => {
  const store = await storeHolding(POOR);
  const failing = interceptWrites(store, (_, key) => {
    if (key !== ANNEX_KEYS.credits) throw new Error('cut off');
  });
  await expect(offer(failing, BETTER)).rejects.toThrow('cut off');
  expect(await readList(store, CREDITS)).toEqual([]);

  await rebuildSmall(store, 'of-another-size', { runs: 5 });
  const credits = await readList(store, CREDITS);
  expect(credits).toHaveLength(4);
  const champion = await championOf(store);
  expect(champion.found.rebuild).toBe(credits[0].rebuild);
  expect(champion.values.D).toBeGreaterThanOrEqual(credits[0].value);
});

test('a credit that its own design does not earn is neither entered nor shown', async () => {
  const store = await storeHolding(POOR);
  const before = await championOf(store);
  const credit = { ...cellOf(SMALL), by: 'A', date: '2026-01-01', value: 99, replaced: 1 };
  await addToList(store, CREDITS, [{ ...credit, points: [[0]], rebuild: 'edited' }]);
  await rebuildSmall(store, 'of-another-size', { runs: 5 });
  expect(await championOf(store)).toEqual(before);
  expect(await readList(store, CREDITS)).toEqual([]);
});

test('two writers at once lose no credit', async () => {
  const store = await storeHolding(POOR);
  const credit = {
    ...cellOf(SMALL),
    points: [],
    by: 'A',
    date: '2026-01-01',
    value: 2,
    replaced: 1,
  };
  await Promise.all(
    ['a', 'b', 'c'].map((rebuild) => addToList(store, CREDITS, [{ ...credit, rebuild }])),
  );
  expect(await readList(store, CREDITS)).toHaveLength(3);
});

test.each([
  [[-1, 0, 1.2, 1], 'A', 'Run 3 lies outside'],
  [[-1, -1, 1, 1], 'A', 'cannot fit the full quadratic'],
  [Array(13).fill(0), 'A', 'for 1 factor it has 3 to 12 runs'],
  [BETTER, ' ', 'Give the name'],
  [BETTER, 'A\nB', 'on one line'],
])('%j by %j is refused: %s', async (settings, by, cause) => {
  const store = tempStore();
  await expect(offer(store, settings, by)).rejects.toThrow(cause);
  expect((await readCatalog(store)).catalog).toEqual(EMPTY_CATALOG);
});

test('damaged credits are left as they are, and so is the catalog', async () => {
  const store = await storeHolding(POOR);
  const before = await championOf(store);
  await store.put(ANNEX_KEYS.credits, '{"formatVersion":1,"cre');
  await expect(offer(store, BETTER)).rejects.toThrow('credits.json cannot be read');
  expect((await store.get(ANNEX_KEYS.credits)).text).toBe('{"formatVersion":1,"cre');
  expect(await championOf(store)).toEqual(before);
});

test('plan skips a cell once the champion in that store meets its ceiling', async () => {
  const store = await storeHolding(POOR);
  const jobs = async (id) => (await planSmall(store, id, {}, { ceilings: undefined })).length;
  expect(await jobs('poor')).toBe(SMALL.seeds);
  await offer(store, BETTER);
  expect(await jobs('best')).toBe(0);
});

test('plan heeds a ceiling that only the store has', async () => {
  const store = await storeHolding(POOR);
  const { factors, runs, criterion, values } = await championOf(store);
  await addToList(store, CEILINGS, [{ factors, runs, criterion, ceiling: values.D, command: '' }]);
  expect(await planSmall(store, 'next', {}, { ceilings: undefined })).toEqual([]);
});
