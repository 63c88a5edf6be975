import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { definitiveScreening, plackettBurman } from '../../../bench/decisions/designs.ts';
import { tableOf } from '../../../bench/decisions/trials.ts';
import { fit, readStudy } from '../../../core/library/fit.ts';
import { describeComparison, describeSimpler } from '../../../core/library/present/fit.ts';
import { foldChecks } from '../../../core/library/present/fit.ts';
import { Random } from '../../../core/random.ts';
import { pipeToCli } from '../../cli/support.ts';
import { grid } from './support.ts';

const fixture = (path) =>
  readFileSync(new URL(`../../fixtures/${path}.csv`, import.meta.url), 'utf8');
const results = (name) => fixture(`sheets/results/${name}`);
const names = (some) => some.map(({ name }) => name);
const checkOf = ({ checks }, wanted) => checks.find(({ subject }) => subject === wanted);

/** The truth with a noise of 1, and any other columns. */
function experiment(points, truth, others = {}, seed = 1) {
  const random = new Random(seed);
  return tableOf(points, { ...others, Y: points.map((x, run) => truth(x, run) + random.normal()) });
}

describe('a screening', () => {
  // The terms are those from which the files were simulated.
  test.each([
    ['definitive-13-runs', ['x2', 'x4', 'x5'], ['x4*x5', 'x2^2']],
    [
      'definitive-four-terms',
      ['Temp', 'Time', 'Equiv'],
      ['Temp*Equiv', 'Time*Equiv', 'Temp^2', 'Time^2'],
    ],
  ])('in %s is answered with the terms that act', async (file, active, higher) => {
    const { best, columns, responses } = await fit(results(file));
    expect(responses[0].activeFactors).toEqual(active);
    expect(names(responses[0].coefficients)).toEqual(['Intercept', ...active, ...higher]);
    expect(best.idle).toEqual(names(columns).filter((name) => !active.includes(name)));
  });

  test('keeps a model that is given now, but not one that was saved with the plan', async () => {
    const text = results('definitive-13-runs');
    const given = await fit(text, { model: 'linear' });
    expect(given.responses[0].coefficients).toHaveLength(7);
    expect(given.responses[0].activeFactors).toEqual(['x2', 'x4', 'x5']);
    expect(given.largerModel).toBe('linear + x4*x5 + x2^2');
    const saved = await fit(await readStudy(text, { model: 'linear' }));
    expect(saved.responses[0].screening.used).toBe(true);
  });

  test('offers a larger model that a saturated design can fit', async () => {
    const text = experiment(plackettBurman(11, 12), ([a, b, c]) => 50 + 8 * (a + b - c + a * b));
    const { largerModel } = await fit(text, { model: 'linear' });
    expect(largerModel).toBe('x1 + x2 + x3 + x1*x2');
    expect((await fit(text, { model: largerModel })).responses[0].verdict).toBe('sound');
  });

  test('says when other terms fit as well', async () => {
    const half = grid(3, [-1, 1]).map(([a, b, c]) => [a, b, c, a * b * c]);
    const text = experiment([...half, ...half], ([a, b, c, d]) => 50 + 4 * (a + b + c + d + a * b));
    const { responses, best } = await fit(text);
    expect(checkOf(responses[0], 'rivals').text).toContain('x3*x4 in place of x1*x2');
    expect(best.cautions[0]).toMatch(/^Other terms explain Y about as well/);
  });

  test('finds every factor where all of them act, and blames no run', async () => {
    const truth = (x) => x.reduce((y, own, i) => y + (3 + i / 4) * own, 200 + 3 * x[0] * x[1]);
    const [response] = (await fit(experiment(definitiveScreening(12, 25), truth))).responses;
    expect([response.activeFactors.length, response.outliers]).toEqual([12, []]);
    expect(response.screening.terms).toContain('x1*x2');
  });

  test('of 30 factors finds the few that act', async () => {
    const text = experiment(plackettBurman(30, 32), (x) => 50 + 5 * x[3] - 4 * x[17] + 3 * x[29]);
    expect((await fit(text)).responses[0].activeFactors).toEqual(['x4', 'x18', 'x30']);
  });

  test('with centre runs has a term for the bend, which places no peak', async () => {
    const { best, responses } = await fit(results('screening-with-bend'), { maximise: 'Yield' });
    const { effects, activeFactors } = responses.at(-1);
    expect(activeFactors).toEqual(['Temp', 'Time', 'Equiv']);
    expect(names(effects.filter(({ p }) => p < 0.05))).toEqual([
      ...activeFactors,
      'Curvature',
      'Temp*Time',
    ]);
    expect(best.settings.slice(0, 3)).toEqual([80, 8, 1.6]);
  });

  test('leads the command to a closer study', async () => {
    const { stdout } = await pipeToCli(results('definitive-four-terms'), 'fit', '-');
    expect(stdout).toContain('pH, Stir and Water do not matter');
    expect(stdout).toMatch(
      /search --sizes --range \S*Temp=50:80\S* --range \S*Time=2:8\S* --range \S*Equiv=1:1.6\S*\n/,
    );
  });
});

describe('slips', () => {
  test('are not added to make rounded results fit exactly', async () => {
    expect((await fit(results('limit-on-purity'))).responses[1].outliers).not.toContain(4);
  });

  test('come first, and no terms are advised for them', async () => {
    const { summary, largerModel, responses } = await fit(results('slipped-decimal'));
    expect(summary).toMatch(/^A slip in run 7 \(row 8\)/);
    expect([responses[0].outliers, responses[0].checks[0].subject, largerModel]).toEqual([
      [8],
      'outliers',
      null,
    ]);
  });

  test.each([
    ['a screening', definitiveScreening(6, 13)],
    ['a whole quadratic', grid(3)],
  ])('do not mask each other in %s', async (_, points) => {
    const truth = ([a, b], run) => (50 + 4 * a - 3 * b) * (run === 2 || run === 9 ? 10 : 1);
    const [{ outliers, missingTerms }] = (await fit(experiment(points, truth))).responses;
    expect([outliers.toSorted((a, b) => a - b), missingTerms]).toEqual([[4, 11], []]);
  });
});

describe('drift', () => {
  test('puts the effects of a standard order in doubt', async () => {
    const { best, responses } = await fit(results('drift'));
    expect(checkOf(responses[0], 'drift')).toMatchObject({
      outcome: 'failed',
      text: expect.stringContaining('effects of Temp, Time and Conc'),
    });
    expect(best.cautions[0]).toMatch(/drift/);
  });

  test('follows the run numbers, and not the rows or a standard order', async () => {
    const points = grid(3);
    const order = points.map((_, run) => ((run * 11) % 28) + 1);
    const ranks = order.map((own) => order.filter((other) => other <= own).length);
    const drifting = (heading) =>
      fit(experiment(points, ([a], run) => 50 + 9 * a + 0.5 * ranks[run], { [heading]: ranks }));
    expect(checkOf((await drifting('RunOrder')).responses[0], 'drift').text).toMatch(
      /^Y drifts up by 1[1-4]/,
    );
    expect(checkOf((await drifting('StdOrder')).responses[0], 'drift')).toBeUndefined();
  });
});

describe('the words', () => {
  test('never call noise what their table shows as clear, and then offer a guess', async () => {
    const answers = await Promise.all(
      Array.from({ length: 30 }, (_, seed) => fit(experiment(grid(3), () => 50, {}, seed))),
    );
    const unanswered = answers.filter(({ best }) => best === null);
    const isWeak = ({ responses: [{ anova }] }) =>
      anova.some(({ name, p }) => name !== 'Lack of fit' && p !== null && p < 0.05);
    expect(unanswered.filter(isWeak).length).toBeGreaterThan(3);
    for (const answer of unanswered.filter(({ responses }) => responses[0].outliers.length === 0)) {
      expect(answer.summary.includes('nothing beyond noise')).toBe(!isWeak(answer));
      expect(answer.guess?.text.startsWith('Only a guess') ?? false).toBe(isWeak(answer));
    }
  });

  test('put warnings first, fold what passed, and name the terms that are kept', async () => {
    const [response] = (await fit(results('drift'))).responses;
    const { shown, passed } = foldChecks(response);
    expect([response.checks[0].subject, shown.length]).toEqual(['drift', 1]);
    expect(passed).toMatch(/^Passed: no run stands out, /);
    expect(describeSimpler(response)).toContain('would keep Temp, Time, Conc and Temp*Conc');
  });

  test('show a process factor that only adds to a mixture as one effect', async () => {
    const blends = grid(2, [0, 0.25, 0.5, 0.75, 1]).filter(([a, b]) => a + b <= 1);
    const points = [-1, 1].flatMap((z) => blends.map(([a, b]) => [a, b, 1 - a - b, z]));
    const effectsOf = async (truth) =>
      (await fit(experiment(points, truth))).responses[0].effects.filter(({ name }) =>
        name.includes('x4'),
      );
    expect(await effectsOf(([a, , , z]) => 50 + 9 * a + 5 * z)).toMatchObject([
      { name: 'x4', estimate: expect.closeTo(10, -0.5) },
    ]);
    expect(await effectsOf(([a, , , z]) => 50 + 9 * a * z)).toHaveLength(3);
  });
});

// The expected figures are from R's emmeans: see means.R beside them.
test.each(['categories', 'lines'])(
  'the adjusted means in %s.csv are compared by Tukey’s method',
  async (file) => {
    const rows = fixture('analysis/means')
      .split('\n')
      .map((line) => line.split(','));
    const expected = rows.filter(([own]) => own === file).sort((a, b) => b[2] - a[2]);
    const [comparison] = (await fit(fixture(`analysis/${file}`), { maximise: 'Yield' }))
      .responses[0].comparisons;
    const near = (text) => (text === 'NA' ? null : expect.closeTo(Number(text), 4));
    expect(comparison.means.toSorted((a, b) => a.category.localeCompare(b.category))).toEqual(
      expected
        .map(([, category, mean, low, high, p]) => ({
          category,
          mean: near(mean),
          interval: [near(low), near(high)],
          p: near(p),
        }))
        .sort((a, b) => a.category.localeCompare(b.category)),
    );
    expect(describeComparison(comparison)).toContain(`= ${expected[0][1]} is the highest`);
  },
);
