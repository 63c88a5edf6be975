import { describe, expect, test } from 'vitest';
import { levelsOf } from '../../../core/problem/axes.ts';
import { keptWithin } from '../../../core/analysis/ends.ts';
import { basisOf } from '../../../core/problem/basis.ts';
import { categoricalFactor, toCoded } from '../../../core/problem/factor.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { fromFree, isInside, spreadOver, toFree } from '../../../core/problem/space.ts';
import { Random } from '../../../core/random.ts';
import { analysisOf, coded, grid, designOf } from './support.ts';

const SEEDS = 2;
const blend = (count, more = {}) =>
  Array.from({ length: count }, (_, i) => ({
    name: `m${i}`,
    low: 0.05 * i,
    high: 0.7,
    component: true,
    ...more,
  }));
const kinds = (name, count) => categoricalFactor(name, [...'PQRST'].slice(0, count));
const stepped = (count, step) => coded(count).map((factor) => ({ ...factor, step }));

const PROBLEMS = {
  'a cube': [coded(5), {}],
  'a ball': [coded(3), { region: 'ball' }],
  'a ball within limits': [coded(3), { region: 'ball', limits: [-0.6, 0.7] }],
  'steps on a ball within limits': [
    [...stepped(2, 0.2), coded(3)[2]],
    { region: 'ball', limits: [-0.7, 0.7] },
  ],
  'a cube within limits': [coded(2), { limits: [-0.9, 0.8] }],
  'a cut cube': [coded(3), { constraints: ['a + b <= 0.5', 'b - 2*c >= -1'] }],
  'a cubic': [coded(3), { model: 'cubic' }],
  categories: [[...coded(2), kinds('k', 4), kinds('l', 3)], {}],
  'a cubic mixture': [blend(4), { model: 'cubic', constraints: ['m0 + m1 <= 0.8'] }],
  'a mixture with other factors': [[...blend(3), ...coded(1), kinds('k', 3)], {}],
  'a mixture in steps': [[...blend(3, { step: 0.05 }), ...coded(1)], {}],
  'steps everywhere': [stepped(3, 0.5), { constraints: ['a + b + c <= 0.7'] }],
  'too many steps to list': [stepped(5, 0.2), { constraints: ['a + b + c <= 0.7'] }],
  'some steps on a ball': [[...stepped(2, 0.4), coded(3)[2], kinds('k', 2)], { region: 'ball' }],
};

/** Random settable points, many of them on the walls, where optima mostly lie. */
function denseSample(problem, random) {
  const snap = (axis, x) =>
    levelsOf(axis)?.reduce((a, b) => (Math.abs(b - x) < Math.abs(a - x) ? b : a)) ?? x;
  return Array.from({ length: 20_000 }, () => {
    const point = problem.axes.map((axis) =>
      axis.kind === 'categorical'
        ? random.below(axis.count)
        : snap(axis, Math.max(-1, Math.min(1, 3 * random.uniform() - 1.5))),
    );
    return fromFree(problem, toFree(problem, point), point);
  }).filter((point) => isInside(problem, point, 1e-9));
}

/** A random surface of the model, and the runs that find it. */
function randomSurface(problem, random) {
  const basis = basisOf(problem);
  const coefficients = Array.from({ length: basis.p }, () => random.normal());
  const row = new Float64Array(basis.p);
  return (point) => {
    basis.row(point, 0, row);
    return row.reduce((sum, value, j) => sum + value * coefficients[j], 0);
  };
}

describe.each(Object.entries(PROBLEMS))('over %s', (_, [factors, text]) => {
  const whole = parseProblem(factors, text);
  const corners = text?.limits?.map((end) => factors.map(() => end));
  const problem = corners ? keptWithin(whole, corners, []) : whole;
  const runs = spreadOver(whole, 3 * basisOf(whole).p);
  const design = { ...designOf(factors, runs, text), problem: { ...problem, groups: null } };

  test('no point of a dense sample beats the best settings, for one goal or for two', () => {
    const random = new Random(1);
    const sample = denseSample(problem, random);
    expect(sample.length).toBeGreaterThan(1000);
    for (let seed = 0; seed < SEEDS; seed++) {
      const [y, z] = [randomSurface(problem, random), randomSurface(problem, random)];
      const { point, fit } = analysisOf(design, { y });
      const top = y(point);
      expect(fit.best.responses[0].predicted).toBeCloseTo(top, 6);
      expect(sample.filter((other) => y(other) > top + 1e-8)).toEqual([]);

      const target = z(design.points[0]);
      const goals = [
        { response: 'y', aim: 'minimise' },
        { response: 'z', aim: 'target', target },
      ];
      const both = analysisOf(design, { y, z }, { goals });
      const [low, miss] = [y(both.point), Math.abs(z(both.point) - target)];
      expect(
        sample.filter((other) => y(other) < low - 1e-4 && Math.abs(z(other) - target) <= miss),
      ).toEqual([]);

      for (const settings of [fit.best.settings, fit.best.rounded, both.fit.best.rounded]) {
        const own = settings.map((setting, i) => toCoded(factors[i], setting));
        expect(isInside(problem, own, 1e-8)).toBe(true);
        const isSettable = (x, i) =>
          levelsOf(problem.axes[i])?.some((level) => Math.abs(level - x) < 1e-9) ?? true;
        expect(own.every(isSettable)).toBe(true);
      }
    }
  });
});

describe('what is said of the best settings', () => {
  const square = designOf(coded(2), grid(2));
  const bestOf = (y, plan, design = square) => analysisOf(design, { y }, plan).fit.best;

  test('a peak inside needs no remark', () => {
    const best = bestOf(([a, b]) => 9 - (a - 0.3) ** 2 - 2 * (b + 0.25) ** 2);
    expect(best).toMatchObject({ rounded: [0.3, -0.25], atEdge: [], ridge: null, notes: [] });
  });

  test('an edge is named', () => {
    const best = bestOf(([a, b]) => 2 * a - b * b);
    expect(best).toMatchObject({ rounded: [1, 0], atEdge: ['a'] });
    expect(best.notes).toEqual([expect.stringMatching(/^a \(high\) is at the edge of its range/)]);
  });

  test('so is a constraint', () => {
    const cut = designOf(coded(2), grid(2), { constraints: ['a + b <= 0.5'] });
    const best = bestOf(([a, b]) => -((a - 1) ** 2) - (b - 1) ** 2, {}, cut);
    expect(best).toMatchObject({ rounded: [0.25, 0.25], onBoundary: true });
  });

  test('a ridge comes with other settings on it', () => {
    const { ridge, rounded } = bestOf(([a, b]) => 5 - (a - b) ** 2);
    expect(ridge.factors).toEqual(['a', 'b']);
    expect(ridge.settings[0]).toBeCloseTo(ridge.settings[1], 2);
    expect(Math.abs(ridge.settings[0] - rounded[0])).toBeGreaterThan(0.8);
  });

  test('a target is hit, or said to be missed', () => {
    const y = ([a, b]) => 5 + 2 * a + b * b;
    const aim = (target) => bestOf(y, { goals: [{ response: 'y', aim: 'target', target }] });
    expect(y(aim(6.2).settings)).toBeCloseTo(6.2, 6);
    expect(aim(10).notes[0]).toBe('y misses its target of 10 by 2.');
  });

  test('opposed goals meet where the product of their desirabilities is highest', () => {
    const goals = [
      { response: 'y', aim: 'maximise' },
      { response: 'z', aim: 'minimise' },
    ];
    const line = designOf(coded(1), grid(1, [-1, -0.5, 0, 0.5, 1]));
    // With u = (a + 1) / 2 they are u and 1 - u², whose product peaks at u = 1 / √3.
    const { best } = analysisOf(line, { y: ([a]) => a, z: ([a]) => (a + 1) ** 2 }, { goals }).fit;
    expect(best.settings[0]).toBeCloseTo(2 / Math.sqrt(3) - 1, 6);
    expect(best.desirability).toBeCloseTo(Math.sqrt(2 / 3 / Math.sqrt(3)), 6);
  });
});
