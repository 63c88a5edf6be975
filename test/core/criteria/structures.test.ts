import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsOf } from '../../../core/criteria/bounds.ts';
import { invertInformation } from '../../../core/criteria/information.ts';
import { highestOfAny } from '../../../core/criteria/maximum/general-maximum.ts';
import { momentMatrix } from '../../../core/criteria/moment-matrix.ts';
import { gOnGrid, scoreOf, valuesOf } from '../../../core/criteria/values.ts';
import { VarianceSurface } from '../../../core/criteria/variance.ts';
import { worstPrediction } from '../../../core/criteria/worst-prediction.ts';
import { basisOf } from '../../../core/problem/basis.ts';
import { categoricalFactor, toCoded } from '../../../core/problem/factor.ts';
import { makeGroups } from '../../../core/problem/groups.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { asQuadratic } from '../../../core/problem/problem.ts';
import { isInside, landmarksOf, runsOutside, spreadOver } from '../../../core/problem/space.ts';
import { Random } from '../../../core/random.ts';
import grouped from '../../fixtures/reference/grouped.json' with { type: 'json' };
import mixtures from '../../fixtures/reference/mixtures.json' with { type: 'json' };
import { relativeError } from '../../support/designs.ts';
import { codedFactors, componentsOf, problemOf } from '../../support/problems.ts';

const CATALYST = categoricalFactor('Catalyst', ['A', 'B', 'C']);

function expectSame(values, expected, tolerance) {
  for (const [criterion, value] of Object.entries(expected)) {
    expect(relativeError(values[criterion], value), criterion).toBeLessThan(tolerance);
  }
}

// The expected values are from an independent program, to eight figures.
test.each([...grouped, ...mixtures].filter(({ example }) => example))(
  'the example of $name has its values',
  ({ request, example }) => {
    const factors = request.factors.map((factor) =>
      factor.categories
        ? { ...factor, ...categoricalFactor(factor.name, factor.categories) }
        : factor,
    );
    const groups = example.groups
      ? makeGroups(factors, example.groups, request.varianceRatio)
      : null;
    const problem = { ...parseProblem(factors, request), groups };
    const points = example.settings.map((run) => run.map((x, i) => toCoded(factors[i], x)));
    expectSame(valuesOf(points, problem), example.values, 1e-6);
    expect(runsOutside(problem, points)).toEqual([]);
  },
);

describe('values', () => {
  const factors = [...codedFactors(2), CATALYST];
  const plain = parseProblem(factors);
  const inGroups = (labels, ratio) => ({ ...plain, groups: makeGroups(factors, labels, ratio) });
  const draw = (random) =>
    Array.from({ length: 30 }, (_, run) => ({
      point: [2 * random.uniform() - 1, 2 * random.uniform() - 1, run % 3],
      group: random.below(4),
    }));
  const score = (runs, ratio) =>
    valuesOf(
      runs.map(({ point }) => point),
      inGroups(
        runs.map(({ group }) => group),
        ratio,
      ),
    );

  test('do not depend on the order of categories, runs or groups', async () => {
    const property = fc.property(fc.nat(), fc.constantFrom(undefined, 0.3, 5), (seed, ratio) => {
      const random = new Random(seed);
      const runs = draw(random);
      const [categories, groups] = [random.shuffle([0, 1, 2]), random.shuffle([0, 1, 2, 3])];
      const others = random.shuffle([...runs]).map(({ point, group }) => ({
        point: point.with(2, categories[point[2]]),
        group: groups[group],
      }));
      expectSame(score(others, ratio), score(runs, ratio), 1e-8);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('with a variance ratio of 0 are those without groups', async () => {
    const property = fc.property(fc.nat(), (seed) => {
      const runs = draw(new Random(seed));
      expectSame(
        score(runs, 0),
        valuesOf(
          runs.map(({ point }) => point),
          plain,
        ),
        1e-8,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test('are 0 where fixed blocks absorb a factor', () => {
    const runs = draw(new Random(1)).map(({ point, group }) => ({
      point: point.with(0, [-1, -0.1, 0.3, 0.7][group]),
      group,
    }));
    expect(score(runs, undefined).D).toBe(0);
    expect(score(runs, 1).D).toBeGreaterThan(0);
  });

  test('refuse a category that does not exist', () => {
    expect(() => valuesOf([[0, 0, 3]], plain)).toThrow('numbered from 0 to 2');
  });
});

describe.each([
  ['categories', [...codedFactors(2), CATALYST], {}, true],
  ['categories on the ball', [CATALYST, ...codedFactors(2)], { region: 'ball' }, true],
  ['categories alone', [CATALYST, categoricalFactor('Oven', ['1', '2'])], {}, true],
  ['a mixture', componentsOf([0.1, 0.6], [0, 1], [0.2, 0.5], [0, 0.3]), {}, true],
  ['a mixture with a category', [...componentsOf([0, 1], [0, 1], [0, 0.5]), CATALYST], {}, true],
  [
    'a mixture and a process',
    [...componentsOf([0, 1], [0, 1], [0, 1]), ...codedFactors(1)],
    {},
    true,
  ],
  [
    'a cubic mixture',
    componentsOf([0, 1], [0.1, 1], [0, 0.6]),
    { model: 'cubic', constraints: ['a <= 2*b'] },
    false,
  ],
  ['a cubic', codedFactors(2), { model: 'cubic' }, false],
  ['products of three', codedFactors(4), { model: 'interactions + x1*x2*x3' }, true],
])('with %s', (_, factors, text, isCertified) => {
  const problem = parseProblem(factors, text);
  const basis = basisOf(problem);
  const sample = spreadOver(problem, 8000);

  test('the moments are the means over the region', () => {
    const { matrix } = momentMatrix(problem);
    const rows = sample.map((point) => basis.rowOf(point));
    matrix.forEach((row, a) =>
      row.forEach((moment, b) => {
        const mean = rows.reduce((sum, f) => sum + f[a] * f[b], 0) / rows.length;
        expect(Math.abs(mean - moment) / Math.sqrt(row[a] * matrix[b][b])).toBeLessThan(0.03);
      }),
    );
  });

  test('no point predicts worse than the worst', () => {
    const information = invertInformation(problem, [
      ...landmarksOf(problem, 2 * basis.p),
      ...sample.slice(0, basis.p + 5),
    ]);
    const surface = new VarianceSurface(information);
    const { point, variance, ceiling } = worstPrediction(information);
    const highest = Math.max(
      ...[...sample, ...landmarksOf(problem, 5000)].map((x) => surface.at(x)),
    );
    expect(isInside(problem, point, 1e-9)).toBe(true);
    expect(relativeError(surface.at(point), variance)).toBeLessThan(1e-8);
    expect(variance * (1 + 1e-8)).toBeGreaterThan(highest);
    expect(ceiling !== null).toBe(isCertified);
    expect(relativeError(highestOfAny(surface).variance, variance)).toBeLessThan(1e-6);
  });

  test('the slopes are those of the row', () => {
    const [point] = sample;
    const weights = Array.from({ length: basis.p }, (_, a) => Math.sin(a + 1));
    const sum = (x) => basis.rowOf(x).reduce((total, f, a) => total + weights[a] * f, 0);
    const slopes = new Float64Array(point.length);
    basis.addSlopes(point, 0, weights, slopes);
    point.forEach((x, i) => {
      const rise = factors[i].categories
        ? 0
        : sum(point.with(i, x + 1e-6)) - sum(point.with(i, x - 1e-6));
      expect(slopes[i]).toBeCloseTo(rise / 2e-6, 6);
    });
  });
});

test('a cubic term never reaches the proofs for a quadratic', () => {
  const problem = problemOf(1, { model: 'cubic' });
  expect(asQuadratic(problem)).toBeNull();
  // The D-optimal design is G-optimal too (Kiefer and Wolfowitz, 1960).
  const points = [-1, -(5 ** -0.5), 5 ** -0.5, 1].map((x) => [x]);
  const { values, certified } = scoreOf(points, problem);
  expect(values.G).toBeCloseTo(100, 8);
  expect(certified).toBe(false);
});

test('an orthogonal design in 30 factors meets the bound, with G certified', () => {
  const parity = (bits) =>
    [...bits.toString(2)].reduce((sign, bit) => (bit === '1' ? -sign : sign), 1);
  const points = Array.from({ length: 32 }, (_, run) =>
    Array.from({ length: 30 }, (_, i) => parity(run & (i + 1))),
  );
  const problem = problemOf(30, { model: 'linear' });
  const { values, certified } = scoreOf(points, problem);
  expectSame(values, boundsOf(problem), 1e-10);
  expect(certified).toBe(true);
  expect(scoreOf([...points, ...points.slice(3, 8)], problem).certified).toBe(false);
});

test('a grid that is too fine is refused', () => {
  expect(() => gOnGrid([[-1], [0], [1]], 1e9)).toThrow('too fine');
});
