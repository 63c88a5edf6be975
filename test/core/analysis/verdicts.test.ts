import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { faceCentred, grid, ownPlan, withCentres } from '../../../bench/decisions/designs.ts';
import { truthOf } from '../../../bench/decisions/surfaces.ts';
import { observe, repeat, tableOf } from '../../../bench/decisions/trials.ts';
import { describeResults } from '../../../cli/fit-summary.ts';
import { fit, readStudy } from '../../../core/index.ts';
import { nextRound } from '../../../core/library/extend.ts';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { openStudy, tablesIn } from '../../../core/library/open.ts';
import { sheetCsv } from '../../../core/library/sheet.ts';
import { meanOf } from '../../../core/lists.ts';
import { Random } from '../../../core/random.ts';
import { textOf } from '../../../core/study/study.ts';

const file = (name) =>
  readFileSync(new URL(`../../fixtures/sheets/results/${name}.csv`, import.meta.url), 'utf8');
const checkOf = ({ responses }, wanted) =>
  responses[0].checks.find(({ subject }) => subject === wanted);
const dome = ([a, b]) => 80 - 9 * (a - 0.4) ** 2 - 7 * (b + 0.5) ** 2;
const results = (points, truth, others = {}, seed = 1) =>
  tableOf(points, { ...others, Y: observe(points, truth, new Random(seed)) });

describe('what to expect', () => {
  test('is less hopeful than the fitted peak, and its interval covers', async () => {
    const points = ownPlan(3, 16);
    const trials = await repeat({ count: 40, offset: 5000 }, async (random) => {
      const truth = truthOf('dense', 3, 6, random);
      const { best } = await fit(tableOf(points, { Y: observe(points, truth.at, random) }));
      return best ? [{ ...best.responses[0], mean: truth.at(best.settings) }] : [];
    });
    const over = (figure) => meanOf(trials.flat().map(figure));
    const optimism = over(({ predicted, mean }) => predicted - mean);
    expect(Math.abs(over(({ expected, mean }) => expected - mean))).toBeLessThan(optimism / 2);
    expect(
      over(({ interval: [low, high], mean }) => Number(low < mean - 1 && mean + 1 < high)),
    ).toBeGreaterThan(0.85);
  });

  test('is the fitted peak where the noise is slight', async () => {
    const { best } = await fit(results(faceCentred(2), (point) => 1e4 * dome(point)));
    const [{ predicted, expected }] = best.responses;
    // In units of the noise.
    expect(Math.abs(predicted - expected)).toBeLessThan(0.05);
  });

  test('does not depend on the order of the rows', async () => {
    const [headings, ...rows] = results(ownPlan(3, 14), dome).split('\n');
    const [forward, backward] = await Promise.all(
      [rows, rows.toReversed()].map((own) => fit([headings, ...own].join('\n'))),
    );
    expect(backward.best.responses[0].expected).toBeCloseTo(forward.best.responses[0].expected, 4);
  });
});

describe('prediction', () => {
  test('passes on a plan that has no run to spare', async () => {
    const answer = await fit(file('high-leverage-plan'));
    expect(answer.responses[0].predictedRSquared).toBeLessThan(0);
    expect(checkOf(answer, 'prediction').outcome).toBe('passed');
  });

  test('fails where a real effect is small beside the noise', async () => {
    const answer = await fit(results(grid(4, [-1, 0, 1]), ([a]) => 50 + 0.8 * a));
    expect(checkOf(answer, 'prediction').outcome).toBe('failed');
  });
});

test('four whole plots leave one degree of freedom, even if they look alike', async () => {
  const [{ effects, groupSigma }] = (
    await fit(file('four-whole-plots'), { model: 'interactions + x1^2' })
  ).responses;
  const { df, p } = effects.find(({ name }) => name === 'x1');
  expect(groupSigma).toBe(0);
  expect(df).toBeCloseTo(1, 6);
  expect(p).toBeGreaterThan(0.09);
  expect(p).toBeLessThan(0.145);
});

describe('confirmation', () => {
  const square = grid(2, [-1, 0, 1]);
  const plots = [-1, 0, 1, 1, 0, -1, -1, 1];
  const blends = grid(3, [0, 0.25, 0.5, 0.75, 1]).filter(([a, b, c]) => a + b + c === 1);
  const inPlots = plots.flatMap((a) => [-1, 0, 1].map((b) => [a, b]));
  const PLANS = {
    plain: results(faceCentred(2), dome),
    blocked: results([...square, ...square], dome, {
      Block: [1, 2].flatMap((b) => square.map(() => b)),
    }),
    'split-plot': results(inPlots, dome, {
      'Whole plot': plots.flatMap((_, i) => [i + 1, i + 1, i + 1]),
    }),
    mixture: results(blends, ([a, b, c]) => 60 * a + 70 * b + 50 * c + 60 * a * b),
  };

  /** The next sheet, with results at these shares of the way through the promised interval. */
  async function confirmed(text, shares, round = {}) {
    const analysis = fitStudy(openStudy(readResults(await tablesIn(text), {})));
    const sheet = await nextRound(analysis, round);
    const [low, high] = analysis.fit.best.responses[0].interval;
    const { table } = sheet.study;
    const column = table[0].map(textOf).indexOf('Y');
    const filled = table.map((row, i) => {
      const share = shares[i - table.length + shares.length];
      return share === undefined ? row : row.with(column, +(low + share * (high - low)).toFixed(2));
    });
    const study = { ...sheet.study, table: filled };
    return { study, csv: await sheetCsv({ study }) };
  }
  const outcomeOf = async (input) => checkOf(await fit(input), 'confirmation')?.outcome;

  describe.each(Object.entries(PLANS))('of a %s plan', (_, text) => {
    test.each([
      ['passed', [0.3, 0.5, 0.7]],
      ['failed', [-2, -2.1, -1.9]],
      ['failed', [-0.5, 0.5, 1.5]],
    ])('has %s at %j, from the study and from its CSV', async (outcome, shares) => {
      const { study, csv } = await confirmed(text, shares);
      expect([await outcomeOf(study), await outcomeOf(csv)]).toEqual([outcome, outcome]);
    });
  });

  test('decides the advice, however the rows are sorted', async () => {
    const { study } = await confirmed(PLANS.plain, [0.4, 0.5, 0.6]);
    const [headings, ...rows] = study.table;
    const kept = await fit({ ...study, table: [headings, ...rows.toReversed()] });
    expect(kept.best.confirmed).toBe(true);
    expect(kept.advice).toMatch(/^Use these settings/);
    const lost = await fit((await confirmed(PLANS.plain, [-0.6, -0.5, -0.7])).csv);
    expect(lost.best.confirmed).toBe(false);
    expect(lost.best.notes[0]).toMatch(/^The last runs did not confirm/);
  });

  test('is left open by one narrow miss, and by a shift that the blocks have shown before', async () => {
    expect(await outcomeOf((await confirmed(PLANS.plain, [0.5, 0.6, 1.05])).study)).toBe('unknown');
    const twice = [...square, ...square];
    const Block = twice.map((_, run) => 1 + Math.floor(run / square.length));
    const Y = observe(twice, dome, new Random(1)).map((y, run) => y + 12 * Block[run]);
    const { study } = await confirmed(tableOf(twice, { Block, Y }), [1.5, 1.6, 1.7]);
    expect(await outcomeOf(study)).toBe('unknown');
  });

  test('is not read into repeats, or into more runs', async () => {
    const repeated = [...faceCentred(2), ...[1, 2, 3].map(() => [0.4, -0.5])];
    expect(await outcomeOf(results(repeated, dome))).toBeUndefined();
    const { study, csv } = await confirmed(PLANS.plain, [0.3, 0.2, 0.4, 0.1], { moreRuns: 4 });
    expect([await outcomeOf(study), await outcomeOf(csv)]).toEqual([undefined, undefined]);
  });
});

test.each([
  ['an optimal plan', ownPlan(3, 14)],
  ['a composite design', faceCentred(3)],
  ['two levels and a centre', withCentres(grid(3, [-1, 1]), 3)],
])('a wider range changes no check of %s', async (_, points) => {
  const ranges = [
    { name: 'x1', low: -1, high: 5 },
    { name: 'x2', low: -4, high: 2 },
  ];
  for (let seed = 1; seed <= 8; seed++) {
    const text = results(points, (point) => (dome(point) * seed) / 16, {}, seed);
    const [narrow, wide] = [await fit(text), await fit(text, { ranges })];
    // Of noise, the words name what its own table of effects shows as clear.
    const [before, after] = [narrow, wide].map(({ responses: [{ checks, verdict }] }) =>
      checks.map((check) => (verdict === 'noise' ? { ...check, text: '' } : check)),
    );
    expect(after).toEqual(before);
  }
});

describe('bounds', () => {
  const aims = { minimise: 'Defects' };
  const points = faceCentred(2);
  const purity = tableOf(points, {
    'Purity [%]': observe(points, dome, new Random(1)).map((y) => Math.min(100, y + 22)),
  });

  test('keep a count from going below 0, and offer its square root', async () => {
    const answer = await fit(file('defects'), aims);
    const [{ predicted, expected, interval, meanInterval }] = answer.best.responses;
    expect(predicted).toBeLessThan(0);
    expect(Math.min(expected, ...interval, ...meanInterval)).toBe(0);
    expect(answer.best.offeredScales).toEqual([{ name: 'Defects', scale: 'sqrt' }]);
    const said = describeResults(answer).join('\n');
    expect(said).not.toMatch(/Defects +(of )?[-−]\d/);
    expect(said).toContain('--sqrt Defects');
  });

  test('keep a percentage within 100, and offer its logit, which takes 100 itself', async () => {
    const { best } = await fit(purity);
    expect(best.responses[0].interval[1]).toBe(100);
    expect(best.offeredScales).toEqual([{ name: 'Purity', scale: 'logit' }]);
    const scaled = await fit(purity, { logit: 'Purity' });
    expect(scaled.responses[0]).toMatchObject({ scale: 'logit', logarithm: false });
    expect(scaled.best.responses[0].predicted).toBeLessThanOrEqual(100);
    expect(scaled.best.offeredScales).toEqual([]);
  });

  test('leave other measurements free', async () => {
    const { best } = await fit(
      results(points, (point) => 81.5 - dome(point)),
      { minimise: 'Y' },
    );
    expect(best.responses[0].interval[0]).toBeLessThan(0);
  });

  test('a square root is fitted like a column of square roots, and is saved with the study', async () => {
    const study = await readStudy(file('defects'), { ...aims, sqrt: 'Defects' });
    const rooted = file('defects').replace(/(\d+),50$/gm, (_, y) => `${Math.sqrt(y)},50`);
    const [own, byHand] = [await fit(study), await fit(rooted, aims)];
    expect(own.responses[0].sigma).toBeCloseTo(byHand.responses[0].sigma, 10);
    expect(own.rCode).toContain('sqrt(Defects) ~');
    expect((await fit(study, { sqrt: [] })).responses[0].scale).toBe('plain');
    await expect(fit(study, { sqrt: 'Defects', log: 'Defects' })).rejects.toThrow(/two scales/);
    await expect(
      fit(
        results(points, (point) => -dome(point)),
        { sqrt: 'Y' },
      ),
    ).rejects.toThrow(/no square root/);
  });
});

test('a fit of many rows tells its progress', async () => {
  const shares = [];
  const points = grid(3, [-1, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 1]);
  await fit(results(points, dome), { onProgress: ({ share }) => shares.push(share) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares[0]).toBeLessThan(0.2);
  expect(shares.at(-1)).toBeGreaterThan(0.6);
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});
