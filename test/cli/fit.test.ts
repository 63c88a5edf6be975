import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readDesign } from '../../core/index.ts';
import { tempFolder } from '../functions/support.ts';
import { pipeToCli, runCli } from './support.ts';

const fixture = (name) =>
  fileURLToPath(new URL(`../fixtures/analysis/${name}.csv`, import.meta.url));
const json = async (...args) => JSON.parse((await runCli('fit', ...args, '--json')).stdout);

test('the answer leads with the best settings, and has the details on request', async () => {
  const { stdout } = await runCli('fit', fixture('categories'), '--step', 'Temp=5', '--details');
  expect(stdout).toMatch(/^For the highest Yield, set Temp = 185, Time = [\d.]+, Catalyst = Pt\./);
  expect(stdout).toMatch(
    /No goal was given[^]*be trusted\?[^]*What matters[^]*Analysis of variance[^]*What next/,
  );
});

test('goals and the flags of evaluate reach the fit', async () => {
  const flags = ['--maximise', 'Strength', '--target', 'Gloss=21', '--constraint', 'Temp <= 190'];
  const { columns, best, responses } = await json(fixture('split-plot'), ...flags);
  expect(columns.map(({ name }) => name)).toEqual(['Temp', 'Oven', 'Time']);
  expect(best.settings[0]).toBeLessThanOrEqual(190 + 1e-6);
  expect(best.responses.map(({ name }) => name)).toEqual(['Strength', 'Gloss']);
  expect(responses[0].groupSigma).toBeGreaterThan(0);
  expect((await json(fixture('blocks'))).responses[0].groupSigma).toBeNull();
  expect((await json(fixture('blocks'), '--variance-ratio', '1')).responses[0].method).toBe('REML');
});

test.each([
  ['blocks', ['--confirm'], 3, 1],
  ['split-plot', [], 3, 3],
  ['blocks', ['--more-runs', '4'], 4, 1],
  ['mixture', ['--more-runs', '2'], 2, 0],
])(
  'the next sheet of %s %j keeps the runs and results, and fits as before',
  async (name, flags, added, groups) => {
    const path = join(tempFolder(), 'next.xlsx');
    const first = await json(fixture(name), ...flags, '-o', path);
    const [before, after] = await Promise.all(
      [fixture(name), path].map((file) => readDesign(readFileSync(file), { asRun: true })),
    );
    expect(after.settings).toEqual([...before.settings, ...first.next]);
    expect(first.next).toHaveLength(added);
    expect((after.groups?.labels.length ?? 0) - (before.groups?.labels.length ?? 0)).toBe(groups);
    for (const run of first.next) {
      const reach = flags.includes('--more-runs') ? 0.51 : 0.01;
      first.columns.forEach(({ low, high }, i) =>
        expect(Math.abs(run[i] - first.best.settings[i])).toBeLessThanOrEqual(reach * (high - low)),
      );
    }
    const again = await json(path);
    expect(again.responses[0].leftOut).toHaveLength(added);
    expect(again.responses[0].sigma).toBeCloseTo(first.responses[0].sigma, 6);
  },
);

test.each([
  [['--target', 'Yield'], /--target cannot read "Yield"/],
  [['--step', 'Tmp=5'], /no factor "Tmp". Did you mean "Temp"/],
  [['--response', 'Mass'], /no column "Mass"/],
])('%j is refused', async (flags, message) => {
  expect(await runCli('fit', fixture('blocks'), ...flags)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a design without results is told what is missing', async () => {
  const { stderr } = await pipeToCli('Temp,Time\n1,1\n1,2\n2,1\n2,2\n', 'fit', '-');
  expect(stderr).toMatch(/No column looks like a response.*Read 4 runs of "Temp" and "Time"/);
});
