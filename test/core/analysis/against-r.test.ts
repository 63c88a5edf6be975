// The expected values are R's: see test/fixtures/analysis/expected.R.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fit } from '../../../core/library/fit.ts';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { openStudy } from '../../../core/library/open.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { grid } from './support.ts';

const fixture = (name) =>
  readFileSync(new URL(`../../fixtures/analysis/${name}`, import.meta.url), 'utf8');
const EXPECTED = JSON.parse(fixture('expected.json'));
const SPLIT = { model: 'Temp + Oven + Time + Temp*Time + Time^2' };
const CASES = {
  categories: ['categories.csv', {}],
  blocks: ['blocks.csv', {}],
  mixture: ['mixture.csv', {}],
  randomBlocks: ['blocks.csv', { varianceRatio: 1 }],
  splitPlot: ['split-plot.csv', { ...SPLIT, responses: ['Strength'] }],
  noPlotEffect: ['split-plot.csv', { ...SPLIT, responses: ['Gloss'] }],
};

/** Each within `tolerance` of its own size, or of `floor` if that is larger. */
function expectNear(actual, expected, tolerance, floor = 1e-3) {
  const [found, wanted] = [actual, expected].map((figures) => [figures].flat(2));
  expect(found).toHaveLength(wanted.length);
  const off = wanted.flatMap((value, i) =>
    Math.abs(found[i] - value) <= tolerance * Math.max(floor, Math.abs(value))
      ? []
      : [[found[i], value]],
  );
  expect(off).toEqual([]);
}

async function fitted(name) {
  const [file, options] = CASES[name];
  const { fit, surfaces, design } = fitStudy(
    openStudy(readResults(await readTables(fixture(file)), options)),
  );
  const [response] = fit.responses;
  const terms = response.anova.filter(
    ({ name }) => !/^(Blocks|Model|Linear|Residual|Lack|Pure|Total)/.test(name),
  );
  return {
    response,
    terms,
    prediction: surfaces[0].predict(design.points[1]),
    expected: EXPECTED[name],
  };
}

test.each(['categories', 'blocks', 'mixture'])('%s agree with lm to 1e-6', async (name) => {
  const { response, terms, prediction, expected } = await fitted(name);
  const near = (actual, wanted) => expectNear(actual, wanted, 1e-6, 1e-30);
  const { f, df, errorDf, p } = response.lackOfFit;
  near([response.sigma, response.rSquared], [expected.sigma, expected.rSquared]);
  near(
    response.coefficients.map((c) => [c.estimate, c.standardError, c.p, ...c.interval]),
    expected.coefficients,
  );
  const tested = Object.entries(expected.terms).filter(([term]) => !/^[guvw]$/.test(term));
  // R lists the terms in an order of its own.
  const bySize = (lines) => lines.toSorted((a, b) => a[1] - b[1]);
  near(
    bySize(terms.map((t) => [t.df, t.sumOfSquares, t.f, t.p])),
    bySize(tested.map(([, figures]) => figures)),
  );
  near([f, df, errorDf, p], expected.lackOfFit);
  near(
    response.residuals.map(({ studentised }) => studentised),
    expected.studentised,
  );
  near([prediction.meanInterval, prediction.interval], [expected.meanInterval, expected.interval]);
  const squares = (source) =>
    response.anova.find((line) => line.name === source)?.sumOfSquares ?? 0;
  near((1 - response.predictedRSquared) * (squares('Total') - squares('Blocks')), expected.press);
  if (expected.natural)
    near(
      response.naturalCoefficients.map(({ estimate }) => estimate),
      expected.natural,
    );
});

test.each(['randomBlocks', 'splitPlot', 'noPlotEffect'])(
  '%s agree with lmerTest to 1e-4',
  async (name) => {
    const { response, terms, prediction, expected } = await fitted(name);
    expect(response.method).toBe('REML');
    expectNear([response.sigma, response.groupSigma], [expected.sigma, expected.groupSigma], 1e-4);
    expectNear(
      response.coefficients.map((c) => [c.estimate, c.standardError, c.p, ...c.interval, c.df]),
      expected.coefficients,
      1e-4,
    );
    expectNear(
      terms.map((t) => [t.df, t.errorDf, t.f, t.p]),
      Object.values(expected.terms),
      1e-4,
    );
    expectNear(prediction.meanInterval, expected.meanInterval, 1e-4);
  },
);

const hasR =
  spawnSync('Rscript', ['-e', 'quit(status = system.file(package = "lmerTest") == "")']).status ===
  0;

test.skipIf(!hasR)('the R code runs, and gives the same coefficients', async () => {
  const awkward = fixture('blocks.csv')
    .replace('Temp,Time,Yield', 'if,"Zeit ""ä"" (min)",2nd yield')
    .replace(/,[\d.]+\n/, ',\n');
  const [heading, ...blends] = fixture('mixture.csv').trim().split('\n');
  const baked = [
    `Oven,${heading}`,
    ...[150, 175, 200].flatMap((oven, i) =>
      blends.map(
        (row, run) => `${oven},${row.replace(/[\d.]+$/, (y) => Number(y) + ((i * run) % 5))}`,
      ),
    ),
  ].join('\n');
  const saturated = [
    'A,B,C,D,E,F,G,Yield',
    ...grid(3, [-1, 1]).map(([a, b, c], run) => [
      a,
      b,
      c,
      a * b,
      a * c,
      b * c,
      a * b * c,
      50 + run ** 2,
    ]),
  ].join('\n');
  const fits = await Promise.all([
    ...['categories', 'splitPlot', 'randomBlocks', 'noPlotEffect'].map((name) =>
      fit(fixture(CASES[name][0]), CASES[name][1]),
    ),
    fit(fixture('mixture.csv'), { model: 'cubic', simplify: true }),
    fit(awkward, { log: '2nd yield' }),
    fit(baked),
    fit(saturated),
  ]);
  const scripts = fits.map(({ rCode, responses: [{ coefficients }] }) => {
    const [name] = /^fit_\w+/m.exec(rCode);
    return `${rCode}\ncat("\\n@", format(coef(summary(${name}))[1:${coefficients.length}, 1], digits = 15), "\\n")`;
  });
  const { stdout, stderr, status } = spawnSync('Rscript', ['-'], {
    input: `${scripts.join('\n')}\n`,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  const printed = stdout
    .match(/^@.*/gm)
    .map((line) => line.slice(1).trim().split(/ +/).map(Number));
  expectNear(
    fits.map(({ responses }) => responses[0].coefficients.map(({ estimate }) => estimate)),
    printed,
    1e-5,
  );
});

/** Third parties' files, which are not part of the project. */
const FOLDER = new URL('../../../../shared/user-files/experiments/', import.meta.url);
const EXPERIMENTS = existsSync(FOLDER)
  ? JSON.parse(readFileSync(new URL('experiments.json', FOLDER), 'utf8'))
  : [];

describe.skipIf(!existsSync(FOLDER))('public experiments', () => {
  test('each has the standard deviations that an independent program found', async () => {
    for (const { file, request, fit: wanted } of EXPERIMENTS) {
      const { responses } = await fit(readFileSync(new URL(file, FOLDER)), {
        model: request.model,
      });
      const { sigma, groupSigma } = responses.find(({ name }) => name === wanted.response);
      expectNear([sigma, groupSigma ?? 0], [wanted.sigma, wanted.groupSigma ?? 0], 1e-5);
    }
  });
});
