import { expect, test } from 'vitest';
import { closerStudy } from '../../../core/library/closer.ts';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { openStudy } from '../../../core/library/open.ts';
import { nextRound } from '../../../core/library/extend.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { grid } from '../analysis/support.ts';

const wobble = (run) => 0.05 * Math.sin(run * run * 12.9898);

async function analysed(header, rows, at, options = {}) {
  const lines = rows.map((row, run) => [...row, (at(row) + wobble(run)).toFixed(3)]);
  const text = [[...header, 'Yield'], ...lines].join('\n');
  return fitStudy(
    openStudy(readResults(await readTables(text), { maximise: 'Yield', ...options })),
  );
}

const BLENDS = grid(2).map(([a, b]) => [20 + 10 * a, 5 + 3 * b, 75 - 10 * a - 3 * b]);
const blockedMixture = () =>
  analysed(
    ['Block', 'Oil', 'Wax', 'Water'],
    [1, 2].flatMap((block) => BLENDS.map((blend) => [block, ...blend])),
    ([block, oil, wax]) => 50 + block - 0.1 * (oil - 21) ** 2 - 0.2 * (wax - 5) ** 2,
  );
const screening = () =>
  analysed(['A', 'B', 'C', 'D'], grid(4, [10, 20]), ([a, , c]) => a - 2 * c, { model: 'linear' });

test('a blend’s effect is the bend within the ranges, however narrow they are', async () => {
  const { effects } = (await blockedMixture()).fit.responses[0];
  const sizeOf = (wanted) => effects.find(({ name }) => name === wanted).estimate;
  expect(sizeOf('Oil*Water')).toBeCloseTo(0.1 * 10 ** 2, 0);
  expect(sizeOf('Wax*Water')).toBeCloseTo(0.2 * 3 ** 2, 0);
  expect(sizeOf('Oil*Wax')).toBeCloseTo(0.3 * 3 ** 2, 0);
});

test('more runs in a block of their own are spread out', async () => {
  const { added } = await nextRound(await blockedMixture(), { moreRuns: 3 });
  expect(new Set(added.map(String)).size).toBe(3);
});

test('a screening leads to a closer study of what mattered, and a curved fit to none', async () => {
  expect(closerStudy(await screening()).factors.map(({ name }) => name)).toEqual(['A', 'C']);
  expect(closerStudy(await blockedMixture())).toBeNull();
});
