import { describe, expect, test } from 'vitest';
import { threadPool } from '../../../cli/search-pool.ts';
import { valuesOf } from '../../../core/criteria/values.ts';
import { Refusal } from '../../../core/refusal.ts';
import { roundsOf } from '../../../core/search/rounds.ts';
import { search, searchAsync, searchPart } from '../../../core/search/search.ts';
import { linearModel } from '../../support/problems.ts';
import { numericTask } from './support.ts';

/** Runs parts on this thread, cut down to be quick, and answers the later ones first. */
function poolOf(size) {
  const pool = { size, busy: 0, busiest: 0, parts: 0 };
  pool.run = async (part, { onProgress }) => {
    const delay = 8 - (pool.parts++ % 8);
    pool.busiest = Math.max(pool.busiest, ++pool.busy);
    for (let turn = 0; turn < delay; turn++) await Promise.resolve();
    pool.busy--;
    const task = { ...part.task, budget: { effort: part.task.budget.effort / 2000 } };
    return searchPart(structuredClone({ ...part, task, polish: part.polish && 0.01 }), {
      onProgress,
    });
  };
  return pool;
}

const long = numericTask({ factors: 5, runs: 33, criterion: 'I', effort: 12 });

test('a long search is split, a short one is not, and the cores do not matter', () => {
  expect(roundsOf(long, 1)[0].tasks).toHaveLength(8);
  expect(roundsOf(long, 3)).toEqual(roundsOf(long, 1));
  expect(roundsOf({ ...long, budget: { effort: 0.5 } }, 8)).toHaveLength(1);
});

test('pools of any size give one design, and progress that never falls', async () => {
  const pools = [poolOf(1), poolOf(3)];
  const seen = [];
  const alone = await searchAsync(long, { pool: pools[0] });
  const onProgress = (progress) => seen.push(progress);
  expect(await searchAsync(long, { pool: pools[1], onProgress })).toEqual(alone);
  expect(pools.map(({ busiest }) => busiest)).toEqual([1, 3]);
  expect(alone.values).toEqual(valuesOf(alone.points));
  expect(alone.values.I).toBeGreaterThan(seen.at(-1).value * (1 - 1e-6));
  for (const name of ['share', 'value']) {
    const figures = seen.map((progress) => progress[name]);
    expect(figures).toEqual(figures.toSorted((a, b) => a - b));
  }
});

test.each([12, 0.1])(
  'a pool that is ended gives the best that it had reported, at effort %d',
  async (effort) => {
    const abort = new AbortController();
    let reported;
    const run = async (part, { signal, onProgress }) => {
      if (!signal) return searchPart(part);
      searchPart(part, {
        shouldStop: () => reported !== undefined,
        onProgress: (progress) => onProgress((reported = progress)),
      });
      abort.abort();
      throw signal.reason;
    };
    const hooks = { pool: { size: 1, run }, signal: abort.signal };
    const result = await searchAsync({ ...long, budget: { effort } }, hooks);
    expect(result).toMatchObject({ cutShort: true, start: null });
    expect(result.values.I).toBeGreaterThan(reported.value * (1 - 1e-6));
  },
);

describe('a search ends at the bound', () => {
  test.each(['D', 'A', 'G', 'I'])('under %s, however large its budget', (criterion) => {
    // A kept run leaves no constructed design to start from.
    const options = { factors: 5, runs: 8, model: linearModel(5), keep: [[1, 1, 1, 1, -1]] };
    const result = search(numericTask({ ...options, criterion, effort: 1e6 }));
    expect(result.cutShort).toBe(false);
    expect(result.values.D).toBeCloseTo(100, 4);
  });

  test('and does not begin if a constructed design meets it', async () => {
    const pool = poolOf(1);
    const task = numericTask({ factors: 10, runs: 12, criterion: 'D', model: linearModel(10) });
    expect((await searchAsync(task, { pool })).values.D).toBeCloseTo(100, 9);
    expect(pool.parts).toBe(0);
  });
});

test('threads give the design of one thread, stop when asked, and pass refusals on', async () => {
  const pool = threadPool(2);
  try {
    const task = numericTask({ factors: 3, runs: 12, criterion: 'A', effort: 0.05 });
    expect(await searchAsync(task, { pool })).toEqual(search(task));

    const abort = new AbortController();
    const hooks = { pool, signal: abort.signal, onProgress: () => abort.abort() };
    const endless = { ...task, budget: { effort: Infinity } };
    expect((await searchAsync(endless, hooks)).cutShort).toBe(true);

    const singular = { ...task, keep: Array(6).fill([0, 0, 0]) };
    await expect(searchAsync(singular, { pool })).rejects.toThrow(Refusal);
  } finally {
    await pool.close();
  }
});
