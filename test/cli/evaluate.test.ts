import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../core/criteria/values.ts';
import { designText } from '../support/design-text.ts';
import { axial, BOX_BEHNKEN, centres, grid, THREE, TWO } from '../core/report/designs.ts';
import { tempFolder } from '../functions/support.ts';
import { pipeToCli } from './support.ts';

const evaluate = (text, line = '') =>
  pipeToCli(text, 'evaluate', '-', ...line.split(' ').filter(Boolean));
async function json(text, line = '') {
  const { code, stdout, stderr } = await evaluate(text, `${line} --json`);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}
const inUnits = (points) => points.map(([a, b]) => [175 + 25 * a, 20 + 10 * b]);
const COMPOSITE = designText(
  ['Temp', 'Time'],
  inUnits([...grid(TWO, 2), ...axial(2, 1.414), ...centres(2, 3)]),
);
const SPLIT_PLOT = designText(
  ['Day', 'Oven', 'Flour', 'Rest'],
  [180, 220, 220, 180].flatMap((oven, day) =>
    ['rye', 'spelt', 'wheat'].flatMap((flour) =>
      [20, 40].map((rest) => [day + 1, oven, flour, rest]),
    ),
  ),
);

describe('a round design', () => {
  test('gets both verdicts, and keeps the values on the cube unless it is judged as run', async () => {
    const [usual, asRun] = [await json(COMPOSITE), await json(COMPOSITE, '--as-run')];
    expect([usual.region, asRun.region]).toEqual(['cube', 'ball']);
    expect(usual.summary.verdicts).toEqual(asRun.summary.verdicts);
    expect([usual.round.cube.values, asRun.round.ball.values]).toEqual([
      usual.values,
      asRun.values,
    ]);
    // An octagon with a third of the runs at its centre is all but I-optimal on the disc.
    expect(asRun.efficiency.I).toBeGreaterThan(99);
    expect(usual.summary.headline).toMatch(
      /^This composite design is good .* in the round region .*; over the whole cube, .* \d\d% as efficient/,
    );
    expect((await evaluate(COMPOSITE)).stdout).toMatch(
      /The round region asks whether .* The cube asks .*\nThe figures below are for the cube/,
    );
  });

  test.each([
    '--region cube',
    '--range Temp=100:250',
    '--constraint Temp+Time<=235',
    '--factorial-as-cube',
  ])('is judged only where its user says: %s', async (flags) => {
    const { round, region } = await json(COMPOSITE, `--as-run ${flags}`);
    expect([round, region === 'ball']).toEqual([null, false]);
  });

  test('a Box-Behnken design is judged on the ball through the middles of the edges', async () => {
    const { round, columns } = await json(designText(['A', 'B', 'C'], BOX_BEHNKEN), '--as-run');
    expect([round.kind, columns[0].high]).toEqual(['Box-Behnken', expect.closeTo(Math.SQRT2, 9)]);
    expect(round.cube.values.G).toBeCloseTo(47.76, 2);
  });
});

test('as run, a design is judged for the largest model that it can fit, and its refusal names the switch', async () => {
  const factorial = designText(['A', 'B', 'C'], [...grid(TWO, 3), ...centres(3, 2)]);
  expect((await evaluate(factorial)).stderr).toMatch(
    /cannot fit.*--as-run.*interactions model\. Read 10 runs/,
  );
  expect(await json(factorial, '--as-run')).toMatchObject({
    model: 'interactions',
    found: [
      expect.stringMatching(
        /^The interactions model .* cannot fit the quadratic one.* but not curvature/,
      ),
    ],
  });
  expect((await json(factorial, '--as-run --model linear')).model).toBe('linear');
});

test('each role can be given by a flag', async () => {
  const found = await json(SPLIT_PLOT, '--as-run');
  const roles = '--categorical Flour --group-column Day --hard-to-change Oven --model interactions';
  expect((await json(SPLIT_PLOT, roles)).values).toEqual(found.values);
  expect(found.grouping).toMatchObject({ kind: 'whole plots', column: 'Day', varianceRatio: 1 });
  expect((await json(SPLIT_PLOT, `${roles} --variance-ratio 0`)).values.D).toBeCloseTo(100, 9);

  const blends = designText(
    ['Wax', 'Oil'],
    [
      [50, 200],
      [100, 150],
      [150, 100],
    ],
  );
  const mixture = await json(blends, '--component Wax=0:250 --component Oil=0:250 --total 250');
  expect(mixture).toMatchObject({ total: 250, region: 'cube', terms: ['Wax', 'Oil', 'Wax*Oil'] });
});

test('the headline is for the chosen goal', async () => {
  const { summary } = await json(designText(['A', 'B'], grid(THREE, 2)), '--criterion d');
  expect(summary.headline).toBe(summary.verdicts.D);
  expect(summary.headline).toContain('(D)');
});

test('a saved design is judged for its own model, ranges and constraints, unless a flag overrules them', async () => {
  const columns = [
    { name: 'Temp', low: 100, high: 200 },
    { name: 'Time', low: 10, high: 30 },
  ];
  const settings = [
    [100, 10],
    [100, 30],
    [180, 10],
    [160, 30],
  ];
  const problem = { model: 'interactions', region: 'cube', constraints: ['Temp + Time <= 190'] };
  const saved = JSON.stringify({ columns, settings, problem, criterion: 'D' });
  expect(await json(saved)).toMatchObject({
    columns,
    model: 'interactions',
    region: 'cut',
    criterion: 'D',
  });
  expect(await json(saved, '--model linear')).toMatchObject({ model: 'linear', region: 'cut' });
});

test('designs over different ranges keep their own values, and the common ones are in the comparison', async () => {
  const narrow = join(tempFolder(), 'narrow.csv');
  writeFileSync(narrow, designText(['Temp', 'Time'], inUnits(grid([-0.5, 0, 0.5], 2))));
  const wide = designText(['Temp', 'Time'], inUnits(grid(THREE, 2)));
  const { designs, comparison } = JSON.parse(
    (await pipeToCli(wide, 'evaluate', '-', narrow, '--json')).stdout,
  );
  expect(designs[1].values).toEqual(designs[0].values);
  expect(designs[1].columns[0]).toMatchObject({ low: 162.5, high: 187.5 });
  expect(comparison).toMatchObject({ columns: designs[0].columns, leaders: { I: [0] } });
  expect(comparison.values[1].I).toBeCloseTo(valuesOf(grid([-0.5, 0, 0.5], 2)).I, 9);
});

test.each([
  ['--alpha 0', 'between 0 and 1, such as 0.05'],
  ['--alpha 1.5', 'between 0 and 1, such as 0.05'],
  ['--variance-ratio -1', 'from 0 up'],
  ['--variance-ratio 1', 'read without any'],
])('%s is refused', async (flags, cause) => {
  expect(await evaluate(COMPOSITE, flags)).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('--pair says which factor is which', async () => {
  const runs = grid([20, 40, 60], 2);
  const file = join(await tempFolder(), 'other.csv');
  writeFileSync(file, designText(['Hold', 'Temp'], runs));
  const compare = (...flags) =>
    pipeToCli(designText(['Temp (°C)', 'Time'], runs), 'evaluate', '-', file, ...flags);
  expect((await compare()).stdout).toMatch(/cannot be ranked[^]*"Hold"[^]*--pair/);
  expect((await compare('--pair', 'Hold=Time')).stdout).toContain('equally well');
  expect((await compare('--pair', 'Hold=Tmie')).stderr).toContain('"Hold=Tmie" was not used');
});

test('a catalog’s design is judged under its own criterion, unless another is given', async () => {
  const flags = ['--factors', '2', '--runs', '8', '--criterion', 'G', '--json'];
  const catalog = JSON.parse((await pipeToCli('', 'catalog', ...flags)).stdout);
  for (const saved of [catalog, catalog.designs, catalog.designs[0]]) {
    const goalOf = async (...more) =>
      JSON.parse(
        (await pipeToCli(JSON.stringify(saved), 'evaluate', '-', '--json', ...more)).stdout,
      ).criterion;
    expect([await goalOf(), await goalOf('--criterion', 'D')]).toEqual(['G', 'D']);
  }
});
