import { describe, expect, test } from 'vitest';
import { coefficientsTable } from '../../../core/analysis/tables.ts';
import { fit } from '../../../core/library/fit.ts';
import { readDesign } from '../../../core/library/read.ts';
import { Refusal } from '../../../core/refusal.ts';
import { Random } from '../../../core/random.ts';
import { grid } from './support.ts';

const SQUARE = [...grid(2), [0, 0], [0, 0], [0, 0]];
const dome = ([a, b]) => 80 - 6 * (a - 0.2) ** 2 - 4 * (b + 0.5) ** 2;

/** Temp from 150 to 200, Time from 10 to 30, and a column for each response. */
function table(responses, points = SQUARE) {
  const random = new Random(3);
  const cell = (value) => (typeof value === 'number' ? Number(value.toPrecision(6)) : value);
  const rows = points.map(([a, b], run) => [
    175 + 25 * a,
    20 + 10 * b,
    ...Object.values(responses).map((at) => cell(at([a, b], random.normal(), run))),
  ]);
  return [['Temp [°C]', 'Time', ...Object.keys(responses)], ...rows].join('\n');
}

const noisy = (point, noise) => dome(point) + 0.3 * noise;
const failed = ({ checks }) =>
  checks.filter(({ outcome }) => outcome === 'failed').map(({ subject }) => subject);

test('the R code numbers names in other scripts, and gives the key', async () => {
  const text = table({ Выход: noisy }).replace('Temp [°C],Time', '温度 (°C),Durée (µs)');
  const { rCode } = await fit(text, { maximise: 'Выход' });
  expect(rCode).toContain('# x1 is "温度 (°C)"\n# Duree_s is "Durée (µs)"\n# y1 is "Выход"\n');
  expect(rCode).toContain('y1 ~ x1 + Duree_s');
});

describe.each([1e13, -1e13])('a response offset by %d', (offset) => {
  // Eighths, which a double holds exactly at that size.
  const shifted = (by) =>
    table({ Yield: noisy }).replace(/[\d.]+$/gm, (y) => String(Math.round(8 * y) / 8 + by));

  test('has the same fit, but for its level', async () => {
    const [near, far] = await Promise.all(
      [0, offset].map((by) => fit(shifted(by), { target: { Yield: 75 + by } })),
    );
    const [a, b] = [near, far].map(({ responses }) => responses[0]);
    expect(b.sigma).toBeCloseTo(a.sigma, 10);
    expect(b.lackOfFit.p).toBeCloseTo(a.lackOfFit.p, 10);
    expect(coefficientsTable(b).rows.slice(1)).toEqual(coefficientsTable(a).rows.slice(1));
    expect(b.checks).toEqual(a.checks);
    for (const kind of ['coefficients', 'naturalCoefficients'])
      expect(b[kind].map(({ estimate }, j) => estimate - (j ? 0 : offset))).toEqual(
        a[kind].map(({ estimate }) => expect.closeTo(estimate, 2)),
      );
    expect(far.best.responses[0].predicted - offset).toBeCloseTo(75, 2);
  });
});

describe('the best settings', () => {
  test('are in the factors’ own units, for the first response unless a goal is given', async () => {
    const answer = await fit(table({ Yield: dome }));
    expect(answer).toMatchObject({
      goalAssumed: true,
      summary: 'For the highest Yield, set Temp = 180 °C, Time = 15.',
    });
    expect(answer.best.responses[0].predicted).toBeCloseTo(80, 6);
    const lowest = await fit(table({ Yield: dome }), { minimise: 'yield' });
    expect(lowest.best).toMatchObject({ settings: [150, 30], atEdge: ['Temp', 'Time'] });
  });

  test('come from what readDesign returns as well', async () => {
    const text = table({ Yield: noisy });
    expect((await fit(await readDesign(text), { maximise: 'Yield' })).best).toEqual(
      (await fit(text)).best,
    );
  });

  test('keep to steps, levels and constraints', async () => {
    const text = table({ Yield: dome });
    expect(
      (await fit(text, { steps: { Temp: 25 }, levels: { Time: [10, 17, 30] } })).best.settings,
    ).toEqual([175, 17]);
    expect((await fit(text, { constraints: ['Temp <= 170'] })).best.rounded).toEqual([170, 15]);
  });

  test('take multiples of a step where the lowest setting is an axial run’s', async () => {
    const axial = SQUARE.map(([a, b]) => (a * b === 0 ? [1.414 * a, 1.414 * b] : [a, b]));
    expect(
      (await fit(table({ Yield: dome }, axial), { steps: { Temp: 5, Time: 1 } })).best.settings,
    ).toEqual([180, 15]);
  });

  test('are not given for noise, which has no say beside a real response', async () => {
    const text = table({ Purity: (_, noise) => 50 + noise, Yield: noisy });
    const alone = await fit(text, { maximise: 'Purity' });
    expect(alone).toMatchObject({
      best: null,
      summary: expect.stringContaining('is weak, so no settings'),
    });
    const both = await fit(text, { maximise: ['Purity', 'Yield'] });
    expect(both.best.settings).toEqual((await fit(text, { maximise: 'Yield' })).best.settings);
    expect(both.best.notes[0]).toMatch(/^Purity showed only weak signs/);
    expect(both.summary).toContain('That leaves out Purity');
    expect(both.guess.text).toMatch(/^Only a guess.*balance of the highest Purity/);
  });

  test('are called a guess where no run is left to check them', async () => {
    const six = [
      [-1, -1],
      [1, -1],
      [-1, 1],
      [0, 0],
      [1, 0.4],
      [0.4, 1],
    ];
    const { best, responses } = await fit(table({ Yield: noisy }, six));
    expect(responses[0]).toMatchObject({ verdict: 'unchecked', sigma: null });
    expect(best.responses[0].interval).toBeNull();
    expect(best.notes[0]).toMatch(/only a guess/);
  });
});

describe('the checks', () => {
  const twice = [...SQUARE, ...SQUARE];

  test('all pass for a right model', async () => {
    const [response] = (await fit(table({ Yield: noisy }))).responses;
    expect([response.verdict, failed(response)]).toEqual(['sound', []]);
  });

  test('name a mistyped run by its row', async () => {
    const text = table(
      { Yield: (point, noise, run) => noisy(point, noise) + (run === 5 ? 9 : 0) },
      twice,
    );
    const { responses, advice } = await fit(text);
    expect(responses[0].outliers).toEqual([7]);
    expect(advice).toMatch(/^First check row 7\./);
    const numbered = text
      .trim()
      .split('\n')
      .map((line, i) => `${i || 'Run'},${line}`);
    expect(JSON.stringify(await fit(numbered.join('\n')))).toContain('Run 6 (row 7) stands out');
  });

  test('see a bend that the model lacks', async () => {
    const { responses } = await fit(table({ Yield: noisy }, twice), { model: 'linear' });
    expect(failed(responses[0])).toContain('lack of fit');
  });

  test('see a peak between the corners of a two-level design, and ask for a quadratic', async () => {
    const runs = [...grid(2, [-1, 1]), [0, 0], [0, 0], [0, 0]];
    const { responses, advice } = await fit(table({ Yield: noisy }, runs));
    expect(failed(responses[0])).toContain('curvature');
    expect(advice).toMatch(/^Add runs for a quadratic/);
  });

  test('blame a bend, and not a run, where the runs can fit it', async () => {
    const answer = await fit(table({ Yield: noisy }, twice), { model: 'linear' });
    expect(answer.responses[0]).toMatchObject({ missingTerms: ['Temp^2', 'Time^2'], outliers: [] });
    expect(answer.largerModel).toBe('linear + Temp^2 + Time^2');
  });

  test('offer a logarithm, whose predictions come back in the response’s units', async () => {
    const text = table({ Rate: ([a, b], noise) => Math.exp(3 + 2 * a + b + 0.05 * noise) }, twice);
    expect(failed((await fit(text)).responses[0])).toContain('logarithm');
    const { responses, best } = await fit(text, { log: 'Rate' });
    expect(failed(responses[0])).not.toContain('logarithm');
    const [low, high] = best.responses[0].interval;
    expect([low < Math.exp(6), Math.exp(6) < high, high / low < 1.5]).toEqual([true, true, true]);
  });

  test('give no test or interval that too few whole plots cannot support', async () => {
    const runs = grid(2, [-1, 1]).flatMap((point) => [point, point, point]);
    const text = table({ Yield: ([a, b], noise) => 50 + 5 * a + 3 * b + 0.3 * noise }, runs);
    const { responses, best } = await fit(text, { hardToChange: ['Temp'] });
    expect(responses[0].coefficients.map(({ p }) => p === null)).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(best.responses[0].interval).toBeNull();
  });
});

test('a simpler model keeps the terms that others depend on, and is used only on request', async () => {
  const text = table({ Yield: ([a], noise) => 80 - 6 * a * a + 0.1 * noise });
  const names = ({ coefficients }) => coefficients.map(({ name }) => name);
  const [whole] = (await fit(text)).responses;
  expect([names(whole).length, whole.simpler.used]).toEqual([6, false]);
  const [simple] = (await fit(text, { simplify: true })).responses;
  expect(names(simple)).toEqual(
    names(whole).filter((name) => !whole.simpler.without.includes(name)),
  );
  expect(names(simple)).toEqual(expect.arrayContaining(['Temp', 'Temp^2']));
  expect(names(simple)).not.toContain('Temp*Time');
});

describe('eight runs at two levels', () => {
  const results = (heading, toRow) => {
    const random = new Random(5);
    const rows = grid(3, [-1, 1]).map(([a, b, c]) => [
      ...toRow([a, b, c]),
      (50 + 8 * a + 5 * b + 6 * a * b + random.normal()).toFixed(1),
    ]);
    return [heading, ...rows].join('\n');
  };

  test('show large effects of three factors, with one run to spare', async () => {
    const { best } = await fit(results('A,B,C,Yield', (point) => point));
    expect(best.settings.slice(0, 2)).toEqual([1, 1]);
  });

  test('show an interaction that hides the effects of four, with its alias', async () => {
    const text = results('A [g],Rate (in),C,D,Yield', ([a, b, c]) => [a, b, c, a * b * c]);
    const { best, largerModel, responses } = await fit(text, { model: 'linear' });
    expect(best).toBeNull();
    expect((await fit(text)).best.settings.slice(0, 2)).toEqual([1, 1]);
    expect(responses[0].checks.at(-1).text).toMatch(/lacks A\*Rate.*cannot tell that from C\*D/);
    expect((await fit(text, { model: largerModel })).best.settings.slice(0, 2)).toEqual([1, 1]);
  });
});

test('a saturated two-level design gets Lenth’s method', async () => {
  // Effects of 20, 12, 1, -2, 3, -1 and 2 have a median size of 2. Those below 7.5 have too,
  // so the pseudo standard error is 3, and the margin is 3 times qt(0.975, 7 / 3) = 3.764123.
  const effects = [20, 12, 1, -2, 3, -1, 2];
  const rows = grid(3, [-1, 1])
    .map(([a, b, c]) => [a, b, c, a * b, a * c, b * c, a * b * c])
    .map((row) => [...row, row.reduce((sum, x, i) => sum + (x * effects[i]) / 2, 50)]);
  const [response] = (await fit(['A,B,C,D,E,F,G,Yield', ...rows].join('\n'))).responses;
  expect(response).toMatchObject({ method: 'Lenth', sigma: null, verdict: 'sound' });
  expect(response.effects[0].interval[1]).toBeCloseTo(20 + 3 * 3.764123, 4);
  expect(response.halfNormal.at(-1)).toMatchObject({ name: 'A', score: expect.closeTo(20 / 3, 9) });
});

describe('runs without a response', () => {
  const lacking = (runs, mark = '') =>
    table({ Yield: (point, noise, run) => (runs.includes(run) ? mark : noisy(point, noise)) });

  test.each(['', 'n/a', 'spilt'])('are left out and named, when marked "%s"', async (mark) => {
    const { responses, warnings } = await fit(lacking([3], mark));
    expect(responses[0]).toMatchObject({ runs: 11, leftOut: [5] });
    expect(warnings).toContain('Row 5 was left out, having no number for "Yield".');
  });

  test('can leave a category with none, which is named', async () => {
    const rows = [1, 2, 3].flatMap((t) => [`Pt,${t},${t + 4}.5`, `Pd,${t},`, `Ni,${t},${t * t}.1`]);
    await expect(fit(['Metal,Temp,Yield', ...rows].join('\n'))).rejects.toThrow(
      /^No run with Metal = Pd has a number for "Yield"/,
    );
  });

  test('can leave too few for a model that is given, and then what they can fit is said', async () => {
    const { notes } = await fit(lacking([1, 3, 5, 7]));
    expect(notes.join()).toContain('the runs with results cannot fit the quadratic one');
    await expect(fit(lacking([1, 3, 5, 7]), { model: 'quadratic' })).rejects.toThrow(
      /^Rows 3, 5, 7 and 9 have no "Yield".*Time\^2 cannot be told.*can fit the interactions model/,
    );
  });
});

test('a constant is refused as one, though nobody named it as the response', async () => {
  await expect(fit(table({ Yield: () => 100 }))).rejects.toThrow(/^"Yield" is 100 in every run/);
});

test.each([
  ['text', (_, __, run) => ['clear', 'hazy', 'milky'][run % 3], {}, /is text: row 2 has "clear"/],
  ['constant', () => 7, {}, /is 7 in every run/],
  ['yes and no', (_, noise) => (noise > 0 ? 'Yes' : 'no'), {}, /only ever .*logistic/],
  ['0 and 1', (_, noise) => Number(noise > 0), {}, /only ever 0 or 1/],
  ['empty', () => '', {}, /is empty/],
  ['not positive, for a logarithm', ([a, b]) => a + b, { log: 'Result' }, /no logarithm/],
  ['given two goals', noisy, { minimise: 'Result', target: { result: 1 } }, /two goals/],
  ['misnamed', noisy, { maximise: 'Yield' }, /no column "Yield"/],
  ['given a misspelt option', noisy, { maximize: 'Result' }, /Did you mean "maximise"/],
])('a response that is %s is refused', async (_, at, options, message) => {
  const answer = fit(table({ Result: at }), { responses: ['Result'], ...options });
  await expect(answer).rejects.toThrow(message);
  await expect(answer).rejects.toBeInstanceOf(Refusal);
});
