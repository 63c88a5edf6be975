// Evaluations of designs with categories, groups, mixtures, cubic terms and many factors.
import { describe, expect, test } from 'vitest';
import { CannotFit, diagnostics, evaluate, findChampion, readDesign } from '../../../core/index.ts';
import { frame } from '../../../core/library/frame.ts';
import { toFactors } from '../../../core/study/factors.ts';
import { toCoded } from '../../../core/problem/factor.ts';
import { reportOn } from '../../../core/report/report.ts';
import grouped from '../../fixtures/reference/grouped.json' with { type: 'json' };
import mixtures from '../../fixtures/reference/mixtures.json' with { type: 'json' };
import { axial, centres, coded, grid, THREE, TWO } from './designs.ts';

const inUnits = (written, settings) => {
  const factors = toFactors(written);
  return { factors, points: settings.map((run) => run.map((x, i) => toCoded(factors[i], x))) };
};
const GLUE = { name: 'Glue', categories: ['hide', 'epoxy', 'casein'] };
const WOOD = { name: 'Wood', categories: ['oak', 'pine'] };
const BLEND = ['Wax', 'Oil', 'Resin'].map((name) => ({ name, low: 0, high: 1, component: true }));

// Values from an independent program.
test.each([...grouped, ...mixtures].filter(({ example }) => example))(
  'the example of $name has its values',
  ({ request, example }) => {
    const { model, constraints, varianceRatio } = request;
    const design = { ...inUnits(request.factors, example.settings), groups: example.groups };
    const { values, runsOutside, warnings } = evaluate(design, {
      model,
      constraints,
      varianceRatio,
    });
    for (const criterion of 'DAI')
      expect(values[criterion] / example.values[criterion]).toBeCloseTo(1, 5);
    expect([runsOutside, warnings.filter((warning) => warning.includes('barely'))]).toEqual([
      0,
      [],
    ]);
  },
);

describe('a design that cannot fit is told why, and the runs to add mend it', () => {
  const lattice = grid([0, 0.5, 1], 3).filter(([a, b, c]) => a + b + c === 1);
  const corners = grid(TWO, 2);
  test.each([
    [
      'an unused category',
      inUnits([GLUE], [[0], [0], [1], [1]]),
      {},
      /^No run has Glue = casein, so Glue cannot/,
    ],
    [
      'an empty cell',
      inUnits(
        [GLUE, WOOD],
        Array(2)
          .fill([
            [0, 0],
            [0, 1],
            [1, 0],
            [1, 1],
            [2, 0],
          ])
          .flat(),
      ),
      {},
      /^No run has Glue = casein with Wood = pine, so Glue\*Wood cannot/,
    ],
    [
      'components that never meet',
      inUnits(BLEND, [...lattice.filter(([a, b]) => a * b === 0), [0.2, 0, 0.8]]),
      {},
      /^Wax\*Oil cannot be estimated: no run blends/,
    ],
    [
      'a cubic on three levels',
      coded(grid(THREE, 2)),
      { model: 'quadratic + A^3' },
      /^A has only three levels, so A\^3 .* a fourth level/,
    ],
    [
      'a term that the blocks absorb',
      { ...coded([...corners, ...corners]), groups: [0, 1, 1, 0, 0, 1, 1, 0] },
      { model: 'interactions' },
      /^The effect of A\*B cannot be told from the differences between the blocks/,
    ],
  ])('%s', (_, design, options, cause) => {
    let diagnosis;
    try {
      evaluate(design, options);
    } catch (error) {
      if (!(error instanceof CannotFit)) throw error;
      ({ diagnosis } = error);
    }
    expect(diagnosis.causes.at(-1)).toMatch(cause);
    const added = inUnits(design.factors, diagnosis.runsToAdd).points;
    expect(added).toHaveLength(design.groups ? 2 : 1);
    const groups = design.groups && [...design.groups, 2, 2];
    expect(
      evaluate({ ...design, points: [...design.points, ...added], groups }, options).values.D,
    ).toBeGreaterThan(0);
  });

  test('a hard-to-change factor that moves within a whole plot', () => {
    const factors = [{ name: 'Oven', low: -1, high: 1, hardToChange: true }];
    expect(() =>
      evaluate({ factors, points: [[-1], [-1], [1], [0]], groups: [0, 0, 1, 1] }),
    ).toThrow('"Oven" is hard to change, but differs between runs 3 and 4');
  });
});

describe('aliases', () => {
  const aliasingOf = (points) => evaluate(coded(points), { asRun: true }).aliasing;

  test('resolution III: C = -AB', () => {
    const { resolution, effects } = aliasingOf(grid(TWO, 2).map(([a, b]) => [a, b, -a * b]));
    expect([resolution, effects[0]]).toEqual([
      3,
      { name: 'A', aliases: [{ name: 'B*C', weight: -1 }] },
    ]);
  });

  test('resolution IV, with centre runs: D = ABC', () => {
    const half = grid(TWO, 3).map(([a, b, c]) => [a, b, c, a * b * c]);
    const { effects, chains, summary } = aliasingOf([...half, ...centres(4, 2)]);
    expect(effects[0].aliases).toEqual([{ name: 'B*C*D', weight: 1 }]);
    expect(chains).toEqual([
      ['A*B', 'C*D'],
      ['A*C', 'B*D'],
      ['A*D', 'B*C'],
    ]);
    expect(summary).toContain('resolution IV');
  });

  test('Plackett and Burman’s 12 runs: a third of each interaction of two other factors', () => {
    const first = [1, 1, -1, 1, 1, 1, -1, -1, -1, 1, -1];
    const runs = [
      ...first.map((_, shift) => first.map((_, i) => first[(i + shift) % 11])),
      Array(11).fill(-1),
    ];
    const { resolution, effects } = aliasingOf(runs.map((run) => run.slice(0, 6)));
    expect(resolution).toBeNull();
    expect(effects[0].aliases.map(({ weight }) => Math.abs(weight))).toEqual(
      Array(10).fill(0.333333),
    );
  });

  test('a model with every interaction has none', () => {
    expect(aliasingOf(grid(THREE, 2))).toBeNull();
  });
});

test('thirty factors in 32 runs get a whole report, and a refusal for the quadratic', () => {
  const parity = (bits) => (bits === 0 ? 1 : -parity(bits & (bits - 1)));
  const points = Array.from({ length: 32 }, (_, run) =>
    Array.from({ length: 30 }, (_, i) => parity(run & (i + 1))),
  );
  const framed = frame({ factors: toFactors(30), points }, { asRun: true });
  const { evaluation, diagnostics } = reportOn(framed.experiment, framed);
  expect(evaluation).toMatchObject({
    model: 'linear',
    aliasing: { resolution: 3 },
    values: { D: expect.closeTo(100) },
  });
  expect(diagnostics.degreesOfFreedom.residual).toBe(1);
  expect(() => evaluate(points)).toThrow(
    /at least 464 more runs\. As it is, the design can fit the linear model/,
  );
});

describe('a lost run', () => {
  const runs = [...grid(TWO, 2), ...axial(2, 0.8), [0.1, -0.2], [1, 0.4], [-0.6, 1], [1, 1]];
  const groups = [0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 1];
  test.each([
    ['without groups', {}],
    ['in fixed blocks', { groups }],
    ['in random blocks', { groups, varianceRatio: 2 }],
  ])('costs at worst what the design scores without it, %s', (_, options) => {
    const errors = runs.map((_, run) => {
      const { worst } = evaluate(runs.toSpliced(run, 1), {
        ...options,
        groups: options.groups?.toSpliced(run, 1),
      });
      return Math.sqrt(worst.variance / 11);
    });
    const most = Math.max(...errors);
    const { worstLoss, notes } = diagnostics(runs, options);
    expect(worstLoss).toMatchObject({
      run: errors.indexOf(most),
      standardError: expect.closeTo(most, 5),
    });
    expect(notes[1]).toContain(`Losing run ${worstLoss.run + 1} would cost the most`);
  });
});

test('a design that can only just spare a run is told what its loss costs', async () => {
  const runs =
    'Temp,Time,pH 166.8,30,8 176.3,20,6.5 150,21.4,5 200,20,6.5 150,10,6.7 191.5,30,5 176.3,20,6.5 176.3,20,6.5 150,30,6.3 150,18.6,8 200,30,8 166.8,10,5 200,10,5 191.5,10,8';
  const { notes } = diagnostics(await readDesign(runs.replaceAll(' ', '\n')));
  expect(notes[1]).toMatch(/Losing run 6 would cost the most: .* from 1\.17 to 44\.1\.$/);
});

test('a champion’s runs that differ only by round-off are replicates', () => {
  const { points } = findChampion({ factors: 5, runs: 26, criterion: 'I' });
  const distinct = new Set(points.map((point) => String(point.map((x) => Math.round(100 * x)))));
  expect(diagnostics(points).degreesOfFreedom.pureError).toBe(26 - distinct.size);
});

test('runs that differ only by round-off are replicates', () => {
  const points = [...grid(THREE, 2), [1e-6, -1e-6], [0.999999, 1], [0.01, 0]];
  expect(diagnostics(points).degreesOfFreedom.pureError).toBe(2);
});

test('a smaller design is offered with what it gives up', () => {
  const { summary, standings } = evaluate([...grid([-0.5, 0, 0.5], 2), [0, 0]]);
  expect(standings.D).toMatchObject({ fewerRuns: 6, spareOfSmaller: { residual: 0 } });
  expect(summary.meanings.D).toContain(
    'but it has no run to spare, so it gives no estimate of error',
  );
});

test('a champion is judged for its own goal, and called the best possible where that is proved', () => {
  expect(evaluate(findChampion({ factors: 1, runs: 3, criterion: 'D' })).summary.headline).toBe(
    'This design is good for learning which factors matter (D): it is as good as the best possible design of 3 runs.',
  );
});

test('the plots have the variance in each category, and each run’s group', () => {
  const design = inUnits([GLUE], [[0], [1], [1], [2], [2], [2]]);
  const framed = frame(design, {});
  // The variance of a category's mean, times the six runs.
  expect(reportOn(framed.experiment, framed).picture.categories).toEqual([
    { factor: 0, means: [6, 3, 2].map((mean) => expect.closeTo(mean, 9)) },
  ]);
  const blocked = frame(design, { groups: [5, 5, 7, 7, 5, 7] });
  expect(reportOn(blocked.experiment, blocked).picture.groups).toEqual([0, 0, 1, 1, 0, 1]);
});

test('a reading is read again when it is judged as run', async () => {
  const reading = await readDesign('Glue,Coats\nhide,1\nhide,2\nepoxy,1\nepoxy,2');
  expect(reading.factors).toHaveLength(1);
  expect(evaluate(reading, { asRun: true }).terms).toEqual([
    'Intercept',
    'Glue',
    'Coats',
    'Glue*Coats',
  ]);
});
