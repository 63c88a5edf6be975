import { describe, expect, test } from 'vitest';
import { chanceOf } from '../../../core/analysis/predictor/chance.ts';
import { jointOdds, normaliser } from '../../../core/analysis/predictor/joint.ts';
import { levelsOf } from '../../../core/problem/axes.ts';
import { basisOf } from '../../../core/problem/basis.ts';
import { categoricalFactor, toSetting } from '../../../core/problem/factor.ts';
import { codeRun, isOffLevels } from '../../../core/problem/levels.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { fromFree, isInside, spreadOver, toFree } from '../../../core/problem/space.ts';
import { Random } from '../../../core/random.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { tCritical } from '../../../core/report/distributions.ts';
import { analysisOf, coded, designOf, grid } from './support.ts';

const SEEDS = [1, 2];
const blend = (more = {}) =>
  [0, 1, 2].map((i) => ({ name: `m${i}`, low: 0.05 * i, high: 0.7, component: true, ...more }));
const kinds = categoricalFactor('k', [...'PQR']);
const stepped = (count, step) => coded(count).map((factor) => ({ ...factor, step }));

const PROBLEMS = {
  'a cube': [coded(4), {}],
  'a ball': [coded(3), { region: 'ball' }],
  'a cut cube': [coded(3), { constraints: ['a + b <= 0.5', 'b - 2*c >= -1'] }],
  categories: [[...coded(2), kinds], {}],
  'a mixture': [blend(), { constraints: ['m0 + m1 <= 0.8'] }],
  'a mixture in steps, with another factor': [[...blend({ step: 0.05 }), ...coded(1)], {}],
  'steps everywhere': [stepped(3, 0.25), { constraints: ['a + b + c <= 0.7'] }],
  'too many steps to list': [stepped(4, 0.1), {}],
  'some steps, and categories': [[...stepped(2, 0.2), coded(3)[2], kinds], {}],
};

/** Random settable points between these coded ends, many of them on the walls. */
function denseSample(problem, random, ends = problem.axes.map(() => [-1, 1])) {
  const snap = (axis, x) =>
    levelsOf(axis)?.reduce((a, b) => (Math.abs(b - x) < Math.abs(a - x) ? b : a)) ?? x;
  return Array.from({ length: 8000 }, () => {
    const point = problem.axes.map((axis, i) => {
      if (axis.kind === 'categorical') return random.below(axis.count);
      const share = Math.max(0, Math.min(1, 1.5 * random.uniform() - 0.25));
      return snap(axis, ends[i][0] + share * (ends[i][1] - ends[i][0]));
    });
    return fromFree(problem, toFree(problem, point), point);
  });
}

function randomExperiment(factors, text, random) {
  const problem = parseProblem(factors, text);
  const basis = basisOf(problem);
  const design = designOf(factors, spreadOver(problem, 3 * basis.p), text);
  const [y, u, v] = [0, 1, 2].map(() => {
    const coefficients = Array.from({ length: basis.p }, () => random.normal());
    const values = design.points.map((point) =>
      basis.rowOf(point).reduce((sum, x, j) => sum + x * coefficients[j], 0),
    );
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => (value - low) / (high - low));
  });
  const shared = y.map(() => random.normal());
  const measured = (values) => (_, run) => values[run] + 0.01 * (shared[run] + random.normal());
  const worst = y.indexOf(y.toSorted()[Math.floor(y.length / 3)]);
  return analysisOf(
    design,
    { y: measured(y), u: measured(u), v: measured(v) },
    {
      goals: [{ response: 'y', aim: 'maximise' }],
      specs: [
        { response: 'u', low: u[worst] - 0.15, high: u[worst] + 0.15 },
        { response: 'v', low: null, high: v[worst] + 0.15 },
      ],
    },
  );
}

describe.each(Object.entries(PROBLEMS))('with limits, over %s', (_, [factors, text]) => {
  test.each(SEEDS)('no point beats the settings, or fails in the window (seed %i)', (seed) => {
    const random = new Random(seed);
    const { fit, point, predictor, surfaces } = randomExperiment(factors, text, random);
    const { problem, limits } = predictor;
    const isSettable = (own) =>
      isInside(problem, own, 1e-9) &&
      factors.every((factor, i) => !isOffLevels(factor, toSetting(factor, own[i])));
    const passes = (own) => chanceOf(limits, own) >= 0.95;
    for (const own of [point, codeRun(factors, fit.best.rounded)])
      expect([isSettable(own), passes(own)]).toEqual([true, true]);
    const rivals = denseSample(problem, random).filter((own) => isSettable(own) && passes(own));
    expect(rivals.length).toBeGreaterThan(5);
    const highest = Math.max(...rivals.map((own) => surfaces[0].at(own)));
    expect(surfaces[0].at(point)).toBeGreaterThan(highest - 1e-3);

    const [lows, highs] = ['low', 'high'].map((end) =>
      codeRun(
        factors,
        fit.window.map((range) => range[end] ?? 0),
      ),
    );
    const isWithin = (own) =>
      fit.window.every(({ categories }, i) =>
        categories
          ? categories.includes(factors[i].categories[own[i]])
          : own[i] >= lows[i] - 1e-9 && own[i] <= highs[i] + 1e-9,
      );
    const ends = lows.map((low, i) => [low, highs[i]]);
    const within = denseSample(problem, random, ends).filter(isWithin);
    expect(within.length).toBeGreaterThan(100);
    expect(within.filter((own) => !isSettable(own) || !passes(own))).toEqual([]);
  });
});

test.each([1, 2, 3])('no box on the steps is much larger than the window (seed %i)', (seed) => {
  const factors = stepped(3, 0.25);
  const { fit, predictor } = randomExperiment(factors, {}, new Random(seed));
  const fine = [...Array(17).keys()];
  const passing = fullFactorial([fine, fine, fine]).map(
    (place) =>
      chanceOf(
        predictor.limits,
        place.map((n) => n / 8 - 1),
      ) >= 0.95,
  );
  const even = fine.filter((n) => n % 2 === 0);
  const sides = fullFactorial([even, even]).filter(([low, high]) => low <= high);
  const sizeOf = (box) => box.reduce((size, [low, high]) => size * ((high - low) / 2 + 1), 1);
  const between = ([low, high]) => fine.slice(low, high + 1);
  const largest = fullFactorial([sides, sides, sides])
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .find(([a, b, c]) =>
      between(a).every((i) =>
        between(b).every((j) => between(c).every((k) => passing[289 * i + 17 * j + k])),
      ),
    );
  const found = sizeOf(fit.window.map(({ low, high }) => [8 * low + 8, 8 * high + 8]));
  expect(found).toBeGreaterThanOrEqual(0.95 * sizeOf(largest));
});

test('the same input gives the same answer', () => {
  const [first, second] = [0, 1].map(() => randomExperiment(coded(3), {}, new Random(5)).fit);
  expect(second).toEqual(first);
});

describe('the chance', () => {
  test.each([1, 2.5, 10, 200])('has the tails of t with %d degrees of freedom', (df) => {
    expect(normaliser(df)(tCritical(0.1, df))).toBeCloseTo(1.64485, 3);
    expect(normaliser(df)(-tCritical(0.002, df))).toBeCloseTo(-3.09023, 3);
  });

  test.each([
    [0.9, 0.9, 0.9],
    [0.8, -0.6, 0.3],
    [0, 0.95, -0.95],
  ])('agrees with simulation where three responses load %d, %d and %d on one noise', (...loads) => {
    const ends = [
      [-2, 1.8],
      [-Infinity, 1.5],
      [-1.7, Infinity],
    ];
    const correlations = loads.map((a, i) => loads.map((b, j) => (i === j ? 1 : a * b)));
    const random = new Random(3);
    const passed = Array.from({ length: 100_000 }, () => random.normal()).filter((shared) =>
      loads.every((load, i) => {
        const y = load * shared + Math.sqrt(1 - load ** 2) * random.normal();
        return y > ends[i][0] && y < ends[i][1];
      }),
    );
    const { pass, fail } = jointOdds(correlations)(ends);
    expect(Math.abs(pass - passed.length / 100_000)).toBeLessThan(0.005);
    expect(pass + fail).toBeCloseTo(1, 12);
  });

  test('counts the correlation that the residuals show', () => {
    const design = designOf(coded(2), [...grid(2), ...grid(2), ...grid(2), ...grid(2)]);
    const random = new Random(1);
    const [noise, other] = [0, 1].map(() => design.points.map(() => random.normal()));
    const specs = ['u', 'v'].map((response) => ({ response, low: null, high: 1 }));
    const bestWith = (v) =>
      analysisOf(design, { u: (_, run) => noise[run], v }, { specs }).fit.best;
    const apart = bestWith((_, run) => other[run]);
    const together = bestWith((_, run) => noise[run] + 0.05 * other[run]);
    const own = ({ responses }) => responses.map(({ chance }) => chance);
    expect(apart.chance).toBeCloseTo(own(apart)[0] * own(apart)[1], 1);
    expect(Math.min(...own(together)) - together.chance).toBeLessThan(0.02);
    expect(together.chance - own(together)[0] * own(together)[1]).toBeGreaterThan(0.05);
  });

  test('counts the variance between random groups', () => {
    const points = Array.from({ length: 8 }, () => grid(1)).flat();
    const labels = points.map((_, run) => Math.floor(run / 3));
    const design = designOf(coded(1), points, { labels, varianceRatio: 1 });
    const random = new Random(2);
    const y = (_, run) => (labels[run] % 2 ? 2 : -2) + 0.1 * random.normal();
    const specs = [{ response: 'y', low: -2, high: 2 }];
    const { best } = analysisOf(design, { y }, { specs }).fit;
    expect(best.chance).toBeGreaterThan(0.5);
    expect(best.chance).toBeLessThan(0.7);
  });
});
