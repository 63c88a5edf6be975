import { expect, test } from 'vitest';
import { search } from '../../../core/index.ts';

const free = (name) => ({ name, low: -1, high: 1 });

test.each([
  [{ levels: [0, 0.2, 0.7, 1] }, {}],
  [{ step: 0.2 }, {}],
  [{ step: 0.04 }, { criterion: 'G' }],
  [{ levels: [0, 0.2, 0.7, 1] }, { replicates: 2 }],
  [{ levels: [0, 0.2, 0.7, 1] }, { model: 'linear' }],
])('with %j and %j, new runs do not follow a kept one off the levels', async (own, others) => {
  const factors = [{ name: 'Gap', low: 0, high: 1, ...own }, free('T')];
  const request = { factors, runs: 10, criterion: 'D', keep: [[0.5, 0]], centreRuns: 2 };
  const { settings } = await search({ ...request, ...others, effort: 0.1 });
  const levels = own.levels ?? Array.from({ length: 26 }, (_, i) => +(i * own.step).toFixed(2));
  expect(settings[0]).toEqual([0.5, 0]);
  for (const [gap] of settings.slice(1)) expect(levels).toContain(gap);
});

const A = { name: 'A', low: -0.5, high: 0.5 };
const LEVELS = [-0.5, -0.3, 0.2, 0.5];

test.each([
  { factors: [{ ...A, levels: LEVELS }, free('B')], runs: 9 },
  { factors: [{ ...A, levels: LEVELS }, free('B'), free('C')], runs: 13 },
  { factors: [{ ...A, step: 0.1 }, free('B')], runs: 9 },
])('on the ball, with levels, G does no worse than the designs for D and I: %#', async (size) => {
  const worstCase = async (criterion) =>
    (await search({ ...size, region: 'ball', criterion, effort: 0.3 })).values.G;
  expect(await worstCase('G')).toBeGreaterThan(
    Math.max(await worstCase('D'), await worstCase('I')),
  );
});
