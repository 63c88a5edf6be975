import { expect, test } from 'vitest';
import { adviseRuns, search } from '../../../core/index.ts';
import { prepare } from '../../../core/library/request/prepare.ts';
import { suggestRuns } from '../../../core/library/sizes/suggest.ts';
import { categoricalFactor } from '../../../core/problem/factor.ts';
import { runCli } from '../../cli/support.ts';

const numeric = (names, kind = {}) =>
  [...names].map((name) => ({ name, low: 0, high: 10, ...kind }));
const CUBE = { factors: numeric('abc'), criterion: 'I' };
const CORNERS = [0, 10].flatMap((a) => [0, 10].map((b) => [a, b]));

// Counted by hand: the coefficients, a run for each further group, and then four to spare.
test.each([
  ['three factors', {}, 10, 14],
  ['three equal blocks', { blocks: 3 }, 12, 18],
  ['blocks of given sizes', { blocks: [6, 7] }, 13, 13],
  ['a screening, in a multiple of four', { factors: numeric('abcdefgh'), model: 'linear' }, 9, 16],
  ['a definitive screening', { factors: numeric('abcdef'), definitiveScreening: true }, 13, 17],
  ['three categories', { factors: [...numeric('a'), categoricalFactor('c', [...'ABC'])] }, 7, 12],
  ['a mixture', { factors: numeric('abc', { component: true }), total: 10 }, 6, 10],
  [
    'a split plot',
    { factors: [...numeric('a', { hardToChange: true }), ...numeric('bc')] },
    10,
    18,
  ],
  ['six replicates', { replicates: 6 }, 16, 16],
  ['a second block', { factors: numeric('ab'), keep: CORNERS, groups: [0, 0, 0, 0] }, 7, 11],
])('suggests a size for %s', (_, changes, fewest, suggested) => {
  const request = { ...CUBE, ...changes };
  expect(suggestRuns(request)).toMatchObject({ fewest, suggested, alternatives: [] });
  expect(() => prepare({ ...request, runs: fewest - 1 })).toThrow();
});

test('eight runs for three factors lead to a smaller model, or to blocks of eight', async () => {
  const changes = suggestRuns({ ...CUBE, runs: 8 }).alternatives.map(({ change }) => change);
  expect(changes).toEqual([
    { runs: 8, model: 'interactions' },
    { runs: 8, model: 'linear' },
    { runs: 16, blocks: 2 },
  ]);
  for (const change of changes) {
    expect((await search({ ...CUBE, ...change, effort: 0.02 })).values.I).toBeGreaterThan(0);
  }
});

test('measures what each size buys', async () => {
  const { sizes } = await adviseRuns({ factors: 3, model: 'linear', criterion: 'D' });
  expect(sizes.map(({ runs }) => runs)).toEqual([4, 8, 12, 16]);
  expect(sizes[0]).toMatchObject({ power: null, errorRuns: 0 });
  // The 2^3 factorial: the mean variance is (1 + 3/3) / 8, and R gives the power as
  // 1 - pf(qf(0.95, 1, 4), 1, 4, ncp = 8).
  expect(sizes[1].standardError).toBeCloseTo(0.5, 6);
  expect(sizes[1].mainPower).toBeCloseTo(0.5716095, 5);
  expect(sizes[1].errorRuns).toBe(4);
});

test('a fault that no size mends is refused at its own field', async () => {
  await expect(adviseRuns({ ...CUBE, model: 'a + z' })).rejects.toMatchObject({ field: 'model' });
  await expect(adviseRuns({ ...CUBE, blokcs: 2 })).rejects.toThrow('Did you mean "blocks"?');
  await expect(adviseRuns()).rejects.toThrow('The options must be an object.');
});

test('the command gives the same advice', async () => {
  const { stdout } = await runCli('search', '--factors', '3', '--runs', '8', '--sizes');
  expect(stdout).toMatch(/^14 runs are suggested[^]*Make 2 blocks of 8 \(--runs 16 --blocks 2\)/);
  const { stderr } = await runCli('search', '--factors', '3', '--criterion', 'I');
  expect(stderr).toContain('14 runs are suggested');
});
