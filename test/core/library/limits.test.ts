import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fit, readStudy } from '../../../core/index.ts';
import { nextRound } from '../../../core/library/extend.ts';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { openStudy, tablesIn } from '../../../core/library/open.ts';
import * as present from '../../../core/library/present/predictor.ts';
import { sheetXlsx } from '../../../core/library/sheet.ts';
import { editsOfFlags } from '../../../core/library/typed/edits.ts';
import { runCli } from '../../cli/support.ts';

const pathOf = (name) => `${import.meta.dirname}/../../fixtures/sheets/results/${name}.csv`;
const [PURITY, CORNER, ROOMS] = ['limit-on-purity', 'untried-corner', 'noise-factor'].map((name) =>
  readFileSync(pathOf(name), 'utf8'),
);
const withColumn = (name, valueOf) =>
  PURITY.trim()
    .split('\n')
    .map((line, row) => `${line},${row ? valueOf(line.split(',').map(Number), row) : name}`)
    .join('\n');
const analysisOf = async (input, edits) =>
  fitStudy(openStudy(readResults(await tablesIn(input), edits)));
const TIGHT = { maximise: 'Yield', specs: { Purity: { low: 99.65 } } };

describe('limits', () => {
  test('one that is easily met costs nothing', async () => {
    const { best, window } = await fit(PURITY, { ...TIGHT, specs: { Purity: { low: 99.4 } } });
    expect(best).toMatchObject({ rounded: [80, 6], heldBackBy: null, alone: [] });
    expect(best.responses.map(({ chance }) => chance)).toEqual([null, best.chance]);
    expect(window).toEqual([
      { name: 'Temp', low: 40, high: 80 },
      { name: 'Time', low: 2, high: 6 },
    ]);
  });

  test.each([0.8, 0.99])('one that binds is met with just the chance of %d', async (chance) => {
    const { best } = await fit(PURITY, { ...TIGHT, chance });
    expect(best.chance).toBeGreaterThanOrEqual(chance);
    expect(best.chance).toBeCloseTo(chance, 2);
    expect(best).toMatchObject({ heldBackBy: 'Purity', alone: [{ settings: [80, 6] }] });
  });

  test('a limit at the end of the 95% interval has a chance of 97.5%', async () => {
    const at = [[70, 3]];
    const [low] = (await fit(PURITY, { at })).predictions[0].responses[0].interval;
    const { predictions } = await fit(PURITY, { at, specs: { Yield: { low } } });
    expect(predictions[0].chance).toBeCloseTo(0.975, 4);
  });

  test('with no goal, none is assumed and the settings are the safest', async () => {
    const answer = await fit(PURITY, { specs: { Purity: { low: 99.76 } } });
    expect(answer).toMatchObject({ goals: [], goalAssumed: false });
    expect(answer.best.rounded[0]).toBe(40);
  });

  test.each([
    [{ low: 63.7, high: 68.3 }, true],
    [{ low: 65.5, high: 66.5 }, false],
  ])('out of reach, %o is named, and more runs help: %s', async (Yield, moreRunsHelp) => {
    const { best, window } = await fit(PURITY, { specs: { Yield, Purity: { low: 99 } } });
    expect(best.shortfall).toMatchObject({ response: 'Yield', moreRunsHelp });
    expect(best.chance).toBeLessThan(0.95);
    expect(window).toBeNull();
  });

  test('a response that shows only noise counts', async () => {
    const table = withColumn('Haze', (_, row) => [0.41, 0.48, 0.44, 0.52, 0.39][row % 5]);
    const { best, responses } = await fit(table, { ...TIGHT, specs: { Haze: { high: 0.5 } } });
    expect(responses.find(({ name }) => name === 'Haze').verdict).toBe('noise');
    expect(best.shortfall.response).toBe('Haze');
  });

  test('on a logarithm they are in the response’s own units', async () => {
    const { best } = await fit(PURITY, { ...TIGHT, log: 'Purity' });
    expect(best.chance).toBeCloseTo(0.95, 2);
    expect(best.responses[1].expected).toBeCloseTo(99.66, 2);
    await expect(fit(PURITY, { log: 'Yield', specs: { Yield: { high: 0 } } })).rejects.toThrow(
      'no result can meet',
    );
  });

  test('where nothing measures the noise, no chance is claimed', async () => {
    const table = 'A,Yield,Haze\n1,10.5,0.1\n2,21.5,0.35\n3,30.5,0.7';
    const options = { maximise: 'Yield', specs: { Haze: { high: 0.5 } }, model: 'quadratic' };
    const { best, window } = await fit(table, options);
    expect([best.chance, window]).toEqual([null, null]);
    expect(best.responses[1].predicted).toBeCloseTo(0.5, 3);
  });

  test('the chance is the mean over the conditions of a noise factor', async () => {
    const noise = ['Noise: room'];
    const { responses, predictions } = await fit(ROOMS, { noise, at: [{ Bake: 200, Yeast: 1 }] });
    const [{ name, sigma }, { expected }] = [responses[0], predictions[0].responses[0]];
    const specs = { [name]: { low: expected - 3 * sigma } };
    const spread = await fit(ROOMS, { noise, specs, at: [predictions[0].settings] });
    expect(spread.predictions[0].chance).toBeCloseTo(0.5, 1);
  });

  test('they outlast the workbook, and are changed one by one', async () => {
    const specs = { ...TIGHT.specs, Yield: { low: 50 } };
    const analysis = await analysisOf(PURITY, { specs, chance: 0.9 });
    const workbook = await sheetXlsx(await nextRound(analysis, {}));
    const { window, predictions } = await fit(workbook);
    expect(window).toEqual(analysis.fit.window);
    expect(predictions.map(({ row }) => row)).toEqual([14, 15, 16]);
    const limitsWith = async (given) =>
      (await readStudy(workbook, { specs: given })).responses.map(({ limits }) => limits);
    expect(await limitsWith({ Yield: { high: 70 } })).toEqual([{ high: 70 }, { low: 99.65 }]);
    expect(await limitsWith({ Yield: {} })).toEqual([undefined, { low: 99.65 }]);
    expect(await limitsWith({})).toEqual([undefined, undefined]);
  });
});

describe('trade-offs', () => {
  test('a weight draws the compromise towards its goal', async () => {
    const maximise = ['Yield', 'Purity'];
    const [even, weighted] = await Promise.all(
      [{}, { Yield: 3 }].map(async (weights) => (await fit(PURITY, { maximise, weights })).best),
    );
    expect(weighted.responses[0].predicted).toBeGreaterThan(even.responses[0].predicted + 5);
    expect(even.alone.map(({ settings }) => settings[0])).toEqual([80, 40]);
  });

  test('a cost that follows from the factors is exact, and its limit is met exactly', async () => {
    const table = withColumn('Cost', ([temp, time]) => 2 * temp + 5 * time);
    const options = { maximise: 'Yield', specs: { Cost: { high: 160 } } };
    const { best, exact, columns } = await fit(table, options);
    expect([exact, columns.length, best.chance]).toEqual([['Cost'], 2, 1]);
    const cost = best.responses.find(({ name }) => name === 'Cost');
    expect(cost.interval).toBeNull();
    expect(cost.expected).toBeCloseTo(160, 1);
    const stepped = await fit(table, { ...options, steps: { Temp: 5, Time: 2 } });
    expect(stepped.best.rounded).toEqual([70, 4]);
  });
});

describe('predictions', () => {
  test('at the best settings they are those of the answer', async () => {
    const { best } = await fit(PURITY, TIGHT);
    const [own] = (await fit(PURITY, { ...TIGHT, at: [best.settings] })).predictions;
    expect(own.chance).toBeCloseTo(best.chance, 8);
    expect(own.responses[0].predicted).toBeCloseTo(best.responses[0].predicted, 8);
  });

  test('settings unlike the runs are flagged, within a category too', async () => {
    const at = [
      [195, 20, 'A'],
      [170, 20, 'C'],
      [195, 20, 'C'],
      [201, 20, 'A'],
    ];
    const { predictions } = await fit(CORNER, { at });
    expect(predictions.map(({ outside, row }) => [outside, row])).toEqual([
      ...[false, false, true, true].map((outside) => [outside, undefined]),
      [true, 23],
      [true, 26],
    ]);
  });

  test('so is a window that reaches such settings', async () => {
    expect((await fit(CORNER, { specs: { Yield: { low: 66 } } })).windowUnlikeRuns).toBe(true);
    expect((await fit(PURITY, TIGHT)).windowUnlikeRuns).toBe(false);
  });

  test('a predictor survives being posted, and agrees with itself', async () => {
    const analysis = await analysisOf(PURITY, TIGHT);
    const predictor = structuredClone(analysis.predictor);
    const { chance, responses } = present.predictAt(analysis.predictor, [70, 4]);
    expect(present.withSetting(predictor, [60, 4], 0, 70)).toEqual([70, 4]);
    expect(present.profilesThrough(predictor, [60, 4])[0][18]).toEqual({
      ...{ setting: 70, chance, responses },
    });
    const map = present.chancesOver(predictor, [[0.5, 0]]);
    expect([map.chances[0], map.responses[0].expected[0]]).toEqual([chance, responses[1].expected]);
  });
});

test.each([
  [{ specs: { Purity: { low: 2, high: 1 } } }, 'must be below'],
  [{ specs: { Purity: { min: 2 } } }, 'limits by name'],
  [{ specs: { Purity: { low: NaN } } }, 'not a number'],
  [{ specs: { Colour: { low: 2 } } }, 'no column "Colour"'],
  [{ ...TIGHT, chance: 95 }, 'between 0 and 1'],
  [{ ...TIGHT, weights: { Purity: 2 } }, 'a weight but no goal'],
  [{ ...TIGHT, weights: { Yield: 0 } }, 'above 0'],
  [{ at: [{ Temp: 60 }] }, 'a setting of "Time"'],
  [{ at: [{ Temp: 60, Time: 'long' }] }, 'needs a number'],
  [{ at: [{ Temp: 60, Time: 2, Yield: 3 }] }, 'no factor'],
])('%j is refused', async (options, words) => {
  await expect(fit(PURITY, options)).rejects.toThrow(words);
});

test('the flags are read', () => {
  const flags = { spec: ['A=-1:2,5', 'B=:0.5'], chance: '99%', at: ['T=6,5,Kind=a,b'] };
  expect(editsOfFlags({ ...flags, weight: ['A=2'] })).toEqual({
    specs: { A: { low: -1, high: 2.5 }, B: { high: 0.5 } },
    chance: 0.99,
    at: [{ T: '6,5', Kind: 'a,b' }],
    weights: { A: 2 },
  });
  expect(() => editsOfFlags({ spec: ['A=5'] })).toThrow('--spec cannot read');
});

test('the command prints the window and the predictions', async () => {
  const flags = '--maximise Yield --spec Purity=99.65: --at Temp=90,Time=4'.split(' ');
  const { stdout } = await runCli('fit', pathOf('limit-on-purity'), ...flags);
  expect(stdout).toMatch(/Purity .* at least 99.65 +95/);
  expect(stdout).toMatch(/Temp +40 to 6\d/);
  expect(stdout).toMatch(/^90 +4 .*\*$/m);
});
