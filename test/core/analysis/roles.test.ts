// Repeats, nuisances and noise factors. The expected values are R's: see test/fixtures/analysis/roles/.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { diagnostics, evaluate, fit, readDesign, readStudy, search } from '../../../core/index.ts';
import { nextRound } from '../../../core/library/extend.ts';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { openStudy, tablesIn } from '../../../core/library/open.ts';
import { sheetXlsx } from '../../../core/library/sheet.ts';
import { withoutResults } from '../../../core/study/withheld.ts';

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8');
const own = (name) => fixture(`analysis/roles/${name}.csv`);
const sample = (name) => fixture(`sheets/results/${name}.csv`);
const EXPECTED = JSON.parse(fixture('analysis/roles/expected.json'));

const CASES = {
  latinSquare: [own('latin-square'), { nuisance: ['Oven', 'Baker', 'Humidity'] }],
  tasters: [own('tasters'), { nuisance: ['Taster'], model: 'linear' }],
  plotsInBlocks: [own('plots-in-blocks'), { hardToChange: ['Tillage'], nuisance: ['Moisture'] }],
  noise: [own('noise'), { noise: ['Room'], model: 'interactions' }],
  columns: [
    own('repeats-in-columns'),
    { repeats: { Height: ['Y1', 'Y2', 'Y3'] }, model: 'linear' },
  ],
  rows: [own('repeats-in-rows'), { repeatRows: 'Run', model: 'linear' }],
};

async function analysed(input, edits) {
  return fitStudy(openStudy(readResults(await tablesIn(input), edits)));
}

function expectNear(actual, expected, tolerance = 1e-8) {
  const [found, wanted] = [actual, expected].map((figures) => [figures].flat(2));
  const isNear = (value, i) =>
    Math.abs(found[i] - value) <= tolerance * Math.max(1e-3, Math.abs(value));
  expect(found).toEqual(wanted.map((value, i) => (isNear(value, i) ? found[i] : value)));
}

function expectAsInR({ fit, surfaces }, expected, point, tolerance) {
  const [{ sigma, anova }] = fit.responses;
  expectNear(sigma, expected.sigma, tolerance);
  for (const [term, figures] of Object.entries(expected.terms)) {
    const { df, f, p } = anova.find(({ name }) => name === term);
    expectNear([df, f, p], figures, tolerance);
  }
  const { predicted, meanInterval } = surfaces[0].predict(point);
  expectNear([predicted, meanInterval], expected.mean, tolerance);
}

describe('nuisances', () => {
  test('are the rows, columns and covariate of a Latin square', async () => {
    const analysis = await analysed(...CASES.latinSquare);
    const { columns, nuisance, responses, summary } = analysis.fit;
    expectAsInR(analysis, EXPECTED.latinSquare, [columns[0].categories.indexOf('C')]);
    expectNear(
      responses[0].residuals.map(({ studentised }) => studentised),
      EXPECTED.latinSquare.studentised,
    );
    expectNear(responses[0].predictedRSquared, EXPECTED.latinSquare.predictedRSquared);
    expect(columns.map(({ name }) => name)).toEqual(['Flour']);
    expect(nuisance).toEqual(['Oven', 'Baker', 'Humidity']);
    expect(summary).toContain('set Flour = C.');
  });

  test('cross fixed blocks, and take their share of the pure error', async () => {
    const analysis = await analysed(...CASES.tasters);
    expectAsInR(analysis, EXPECTED.tasters, [1]);
    const { f, df, errorDf } = analysis.fit.responses[0].lackOfFit;
    expectNear([f, df, errorDf], EXPECTED.tasters.lackOfFit);
  });

  test('hold whole plots, which need no column', async () => {
    const analysis = await analysed(...CASES.plotsInBlocks);
    expectAsInR(analysis, EXPECTED.plotsInBlocks, [1, 2], 1e-3);
    expectNear(analysis.fit.responses[0].groupSigma, EXPECTED.plotsInBlocks.groupSigma, 1e-4);
  });

  test('change nothing where the blocks are nested in them', async () => {
    const [header, ...rows] = own('tasters').trim().split('\n');
    const nested = [`Site,${header}`, ...rows.map((row) => `S${row.split(',')[2]},${row}`)];
    const { fit } = await analysed(nested.join('\n'), {
      ...CASES.tasters[1],
      nuisance: ['Site', 'Taster'],
    });
    expectNear(fit.responses[0].sigma, EXPECTED.tasters.sigma);
  });

  test('judge a design as the same fixed blocks would', async () => {
    const design = await readDesign(own('tasters'), { columns: ['Sugar'] });
    const [asBlocks, asNuisance] = [
      { groupColumn: 'Taster' },
      { groupColumn: '', nuisance: ['Taster'] },
    ];
    expectNear(
      Object.values(evaluate(design, asNuisance).values),
      Object.values(evaluate(design, asBlocks).values),
    );
    const [blocked, adjusted] = [asBlocks, asNuisance].map((options) =>
      diagnostics(design, options),
    );
    expectNear(adjusted.leverages, blocked.leverages);
    expect(adjusted.degreesOfFreedom).toEqual({ ...blocked.degreesOfFreedom, groups: 0 });
  });

  test('leave whole plots within blocks their own degrees of freedom, when judged', async () => {
    const design = await readDesign(sample('plots-within-blocks'), {
      hardToChange: ['Tillage'],
      asRun: true,
    });
    expectNear(
      diagnostics(design).terms.map(({ errorFreedom }) => errorFreedom),
      [6, 6, 18, 18],
    );
  });

  test('that hide a factor are named', async () => {
    const rows = [1, 2, 3, 4, 5, 6].map((i) => `${i > 3 ? 'Ann,150' : 'Bo,200'},${i * 1.1}`);
    await expect(
      fit(['Cook,Temp,Yield', ...rows].join('\n'), { nuisance: ['Cook'], columns: ['Temp'] }),
    ).rejects.toThrow(/Temp cannot be told from the other terms and "Cook"/);
  });
});

describe('a noise factor', () => {
  test('keeps its interactions, and is averaged over', async () => {
    const analysis = await analysed(...CASES.noise);
    expectAsInR(analysis, EXPECTED.noise, [1, 1]);
    expectNear(analysis.surfaces[0].noiseVariance([1, 1]), EXPECTED.noise.variance);
    const { columns, noise, best, sensitivities } = analysis.fit;
    expect([columns.map(({ name }) => name), noise]).toEqual([['Bake', 'Yeast'], ['Room']]);
    expect(best.rounded).toEqual([1, 1]);
    expect(sensitivities).toMatchObject([{ factors: ['Yeast'], settings: [0, -1] }]);
    const [low, high] = best.responses[0].interval;
    expect(high - low).toBeGreaterThan(3.9 * Math.sqrt(EXPECTED.noise.variance));
  });

  test('that only shifts the results leaves no setting steadier than another', async () => {
    const { sensitivities } = await fit(own('noise'), { noise: ['Bake'] });
    expect(sensitivities).toMatchObject([{ factors: [], settings: null }]);
  });

  test.each([
    [{ noise: ['Bake', 'Yeast', 'Room'] }, /nothing to set/],
    [{ noise: ['Bake'], constraints: ['Bake + Yeast <= 1'] }, /no constraint can hold it/],
    [{ noise: ['Room'], nuisance: ['Room'] }, /cannot be both/],
  ])('is refused with %j', async (options, message) => {
    await expect(fit(own('noise'), options)).rejects.toThrow(message);
  });
});

describe.each(['columns', 'rows'])('repeats in %s', (layout) => {
  const [input, options] = CASES[layout];

  test.each(Object.keys(EXPECTED.repeats))('give %s', async (name) => {
    const analysis = await analysed(input, { ...options, responses: [name] });
    expectAsInR(analysis, EXPECTED.repeats[name], [1, 1, 1]);
  });

  test('are one response of eight runs, and a lost one is named', async () => {
    const { runs, responses, warnings } = await fit(input, options);
    expect([runs, responses.map(({ name }) => name)]).toEqual([8, ['Height']]);
    expect(warnings.join()).toContain('The run in row 4 has fewer than 3 repeats');
  });
});

test('rows that share a number must share their settings', async () => {
  const slipped = own('repeats-in-rows').replace(/^1,-1/m, '1,1');
  await expect(fit(slipped, { repeatRows: 'Run' })).rejects.toThrow(
    /Rows 2 and 10 have the same "Run" but differ in "Angle"/,
  );
});

describe.each(Object.keys(CASES))('the next round of %s', (name) => {
  const [input, options] = CASES[name];
  const hasRepeats = name === 'columns' || name === 'rows';
  const aims = hasRepeats ? { maximise: ['Height'], minimise: ['Height SD'] } : {};

  test.each([undefined, 6])('is read again, with %s more runs', async (moreRuns) => {
    const before = await analysed(input, { ...options, ...aims });
    const sheet = await nextRound(before, { moreRuns });
    const [headings, ...rows] = sheet.study.table;
    expect(rows).toHaveLength(sheet.earlier + sheet.added.length * (name === 'rows' ? 3 : 1));
    expect(headings).not.toContain('Height SD');

    const unfilled = await fit(await sheetXlsx(sheet));
    const figures = ({ columns, noise, nuisance, responses }) => [
      ...[columns.map(({ name }) => name), noise, nuisance.toSorted()],
      responses.map(({ name, runs }) => [name, runs]),
    ];
    expect(figures(unfilled)).toEqual(figures(before.fit));
    expect((await readDesign(withoutResults(sheet.study))).rows).toHaveLength(unfilled.runs);

    const isResult = (heading) => /^(Volume|Score|Grain|Rise|Height|Y\d)$/.test(heading);
    const filled = rows.map((row, r) =>
      row.map((cell, at) =>
        r >= sheet.earlier && isResult(headings[at]) ? rows[r % 2][at] : cell,
      ),
    );
    const after = await fit({ ...sheet.study, table: [headings, ...filled] });
    expect(after.responses[0].runs).toBe(before.fit.responses[0].runs + sheet.added.length);
  });
});

const hasR = spawnSync('Rscript', ['-e', 'library(lmerTest)']).status === 0;

test.skipIf(!hasR)('the R code repeats the fits', async () => {
  const fits = await Promise.all(
    Object.values(CASES).map(([input, options]) => fit(input, options)),
  );
  const script = fits.map(
    ({ rCode, responses: [{ name }] }) =>
      `${rCode}cat("\\nFOUND", coef(summary(fit_${name}))[1, 1], sigma(fit_${name}), "\\n")`,
  );
  const { stdout } = spawnSync('Rscript', ['-'], { input: script.join('\n'), encoding: 'utf8' });
  expectNear(
    [...stdout.matchAll(/^FOUND (\S+) (\S+)/gm)].map(([, ...figures]) => figures.map(Number)),
    fits.map(({ responses: [{ coefficients, sigma }] }) => [coefficients[0].estimate, sigma]),
    1e-4,
  );
});

describe('the model that is chosen', () => {
  const wobble = (run) => 0.1 * Math.sin(7 * run * run);
  const table = (points, truth) =>
    [
      [...points[0].map((_, i) => `x${i + 1}`), 'Yield'],
      ...points.map((point, run) => [...point, (truth(point) + wobble(run)).toFixed(3)]),
    ].join('\n');
  const modelOf = async (input) => openStudy(readResults(await tablesIn(input), {})).written.model;
  const L9 = [0, 1, 2].flatMap((a) =>
    [0, 1, 2].map((b) => [a, b, (a + b) % 3, (a + 2 * b) % 3].map((level) => 10 * level + 10)),
  );
  const peaked = ([a, b, c]) => 50 - (a - 20) ** 2 / 20 + b / 5 + c / 10;

  test('keeps the squares beside a factor of two levels', async () => {
    expect(await modelOf(sample('one-two-level-factor'))).toBe('interactions + Heat^2 + Dwell^2');
  });

  test('is for the runs that have results', async () => {
    expect(await modelOf(sample('half-of-it-run'))).toBe('linear');
  });

  test('replaces a saved one only until the runs that it needs have results', async () => {
    const study = await readStudy(sample('half-of-it-run'), { model: 'interactions' });
    expect((await fit(study)).warnings.join()).toContain(
      '(interactions) needs runs that have no result yet',
    );
    await expect(fit(study, { model: 'interactions' })).rejects.toThrow('can fit the linear model');
  });

  test.each([
    'Heat (°C)',
    'Air + fuel',
    'a^2',
    'A*B',
    '2',
    'linear',
    'Noise: room',
    'Dwell time',
    '温度',
  ])('can have the square of a factor named %s', async (name) => {
    const input = sample('one-two-level-factor').replace('Heat', name);
    const { responses } = await fit(input, { responses: ['Bond'] });
    expect(responses[0].coefficients).toHaveLength(9);
  });

  test('gives a three-level array its squares', async () => {
    expect(
      await modelOf(
        table(
          L9.map((run) => run.slice(0, 3)),
          peaked,
        ),
      ),
    ).toBe('linear + x1^2 + x2^2 + x3^2');
    expect(await modelOf(table(L9, peaked))).toBe('linear + x1^2 + x2^2 + x3^2 + x4^2');
  });

  test.each(['definitive-13-runs', 'definitive-four-terms'])(
    'leaves %s to the screening',
    async (name) => {
      expect(await modelOf(sample(name))).toBe('linear');
    },
  );

  test('leaves a table with one result in each cell its interaction to judge by', async () => {
    const cells = ['Clay', 'Loam', 'Sand'].flatMap((soil, i) =>
      ['Oat', 'Rye', 'Pea'].map((crop, j) => [
        soil,
        crop,
        (9 + i + 2 * j + wobble(3 * i + j)).toFixed(2),
      ]),
    );
    expect(await modelOf(['Soil,Crop,Yield', ...cells].join('\n'))).toBe('linear');
  });
});

test('sixteen categories are fitted and judged, but not searched among', async () => {
  const { columns, runs, best } = await fit(sample('sixteen-lines'));
  expect([runs, columns.length, columns[0].categories.length, best.rounded.length]).toEqual([
    48, 1, 16, 1,
  ]);
  expect(evaluate(await readDesign(sample('sixteen-lines'))).coefficients).toBe(16);
  await expect(search({ factors: columns, runs: 32, criterion: 'D' })).rejects.toThrow(
    'A factor has 16 categories, and the limit for a search is 12',
  );
});
