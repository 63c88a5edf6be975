import { describe, expect, test } from 'vitest';
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import { informationMatrix } from '../../../core/criteria/information.ts';
import { valueOf, valuesOf } from '../../../core/criteria/values.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { BALL, contains, CUBE } from '../../../core/region/region.ts';
import { quadraticModel } from '../../../core/problem/terms.ts';
import { interactionsModel, linearModel } from '../../support/problems.ts';
import { searchFor } from './support.ts';
import { relativeError, twoLevelFactorial } from '../../support/designs.ts';
import { numericProblem } from '../../../core/problem/problem.ts';

/** The cube below the plane x1 + x2 = limit. */
const cut = (k, limit) => ({
  kind: 'cut',
  constraints: [
    { coefficients: Array(k).fill(0).fill(Math.SQRT1_2, 0, 2), limit: limit * Math.SQRT1_2 },
  ],
});

describe('answers known from theory', () => {
  test('on the disc, a regular pentagon with its centre is D-optimal in 6 runs', () => {
    const { points } = searchFor({ factors: 2, runs: 6, criterion: 'D', region: BALL });
    const rim = points.filter((point) => Math.hypot(...point) > 0.99999);
    const angles = rim.map(([x, y]) => (Math.atan2(y, x) * 180) / Math.PI).sort((a, b) => a - b);
    expect(angles.slice(1).map((angle, i) => angle - angles[i])).toEqual(
      Array(4).fill(expect.closeTo(72, 2)),
    );
    expect(points).toContainEqual([0, 0]);
  });

  test('and, as its weights are the approximate optimum, it has G = 100', () => {
    expect(
      searchFor({ factors: 2, runs: 6, criterion: 'G', region: BALL }).values.G,
    ).toBeGreaterThan(99.99);
  });

  test.each([8, 12])('a linear model in 7 factors and %i runs is orthogonal', (runs) => {
    const model = linearModel(7);
    const { points } = searchFor({ factors: 7, runs, criterion: 'D', model, effort: 0.05 });
    const identity = model.terms.map((a) => model.terms.map((b) => (a === b ? runs : 0)));
    expect(informationMatrix(numericProblem(model), points).to2DArray()).toEqual(identity);
  });

  test.each(CRITERIA)(
    'the 2^3 factorial is %s-best for the interactions model in 8 runs',
    (criterion) => {
      const { points } = searchFor({
        factors: 3,
        runs: 8,
        criterion,
        model: interactionsModel(3),
        effort: 0.1,
      });
      expect(points).toEqual(twoLevelFactorial(3));
    },
  );

  test("that factorial augmented to 14 runs under A reaches the composite design's 31.0559", () => {
    const keep = twoLevelFactorial(3).toReversed();
    const { points, values } = searchFor({
      factors: 3,
      runs: 14,
      criterion: 'A',
      keep,
      effort: 0.2,
    });
    expect(points.slice(0, 8)).toEqual(keep);
    expect(values.A).toBeCloseTo(31.0559, 4);
  });

  test('on a triangle, its vertices and the middles of its edges are D-optimal in 6 runs', () => {
    // The {3, 2} simplex lattice: Kiefer (1961).
    const { points } = searchFor({ factors: 2, runs: 6, criterion: 'D', region: cut(2, 0) });
    const lattice = [
      [-1, -1],
      [-1, 0],
      [-1, 1],
      [0, -1],
      [0, 0],
      [1, -1],
    ];
    expect(points.flat()).toEqual(lattice.flat().map((setting) => expect.closeTo(setting, 5)));
  });
});

function* multisets(items, size) {
  if (size === 0) yield [];
  else {
    for (const [i, item] of items.entries()) {
      for (const rest of multisets(items.slice(i), size - 1)) yield [item, ...rest];
    }
  }
}

test.each([
  { runs: 5, levels: [[-1, -0.6, -0.1, 0.3, 0.7, 1]] },
  { runs: 4, levels: [[-1, -0.8, -0.65, -0.5, -0.3, 0.15, 0.2, 0.45, 0.9, 1]] },
  {
    runs: 7,
    levels: [
      [-1, 0.3, 1],
      [-1, -0.2, 1],
    ],
  },
  {
    runs: 6,
    levels: [
      [-1, -0.5, 0.5, 1],
      [-1, 0, 1],
    ],
    region: cut(2, 1),
  },
])(
  '$runs runs on the levels $levels agree with exhaustive enumeration',
  ({ runs, levels, region = CUBE }) => {
    const problem = numericProblem(quadraticModel(levels.length), region);
    const allowed = fullFactorial(levels).filter((point) => contains(region, point));
    const all = [...multisets(allowed, runs)].map((points) => valuesOf(points, problem));
    for (const criterion of CRITERIA) {
      const { points, values } = searchFor({
        factors: levels.length,
        runs,
        criterion,
        levels,
        region,
      });
      expect(
        relativeError(values[criterion], Math.max(...all.map((other) => other[criterion]))),
      ).toBeLessThan(1e-8);
      for (const point of points) expect(allowed).toContainEqual(point);
    }
  },
);

describe.each([
  ['ball', BALL],
  ['cut cube', cut(3, 0.7)],
])('in the %s', (_, region) => {
  const steps = Array.from({ length: 21 }, (_, i) => (i - 10) / 10);

  test.each(CRITERIA)(
    'every run under %s is inside and on its levels, and kept runs stay',
    (criterion) => {
      const keep = [[0.1234567, -0.5, 0.3]];
      const levels = [steps, null, [-0.6, 0, 0.6]];
      const { points } = searchFor({
        factors: 3,
        runs: 12,
        criterion,
        region,
        keep,
        levels,
        effort: 0.1,
      });
      expect(points[0]).toEqual(keep[0]);
      for (const point of points.slice(1)) {
        expect(contains(region, point)).toBe(true);
        expect(levels[0]).toContain(point[0]);
        expect(levels[2]).toContain(point[2]);
      }
    },
  );

  test('each criterion is served best by its own search', () => {
    const found = CRITERIA.map((criterion) =>
      searchFor({ factors: 3, runs: 13, criterion, region, effort: 0.4 }),
    );
    for (const { criterion, values } of found) {
      for (const other of found)
        expect(values[criterion]).toBeGreaterThan(other.values[criterion] * (1 - 1e-5));
    }
  });
});

test.each(['D', 'G'])(
  'the largest size, 10 factors in 500 runs, is searched under %s',
  (criterion) => {
    const { points } = searchFor({ factors: 10, runs: 500, criterion, effort: 1e-3 });
    expect(points).toHaveLength(500);
    // The bound is 59.5 for D.
    expect(valueOf(points, 'D')).toBeGreaterThan(50);
  },
);

describe.each([
  ['cube', CUBE],
  ['ball', BALL],
  ['cut cube', cut(2, 0.7)],
])('in the %s', (_, region) => {
  const size = { factors: 2, runs: 10, region, effort: 0.05 };

  test.each(['D', 'G'])('kept runs outside stay, and count in the model, under %s', (criterion) => {
    const keep = [
      [-3, -3],
      [2.5, 0.25],
    ];
    let last;
    const { points, values } = searchFor(
      { ...size, criterion, keep },
      { onProgress: ({ value }) => (last = value) },
    );
    expect(points.slice(0, 2)).toEqual(keep);
    expect(points.slice(2).every((point) => contains(region, point))).toBe(true);
    expect(last / values[criterion]).toBeCloseTo(1, 2);
  });

  test('centre runs are added to those kept, even against a better start', () => {
    const keep = [[0, 0]];
    const starts = [searchFor({ ...size, criterion: 'D', keep }).points];
    const { points } = searchFor({ ...size, criterion: 'D', keep, starts, centreRuns: 4 });
    expect(points).toHaveLength(10);
    expect(points.filter((point) => point.every((x) => x === 0))).toHaveLength(4);
  });
});

test('centre runs may be all that is added', () => {
  const keep = twoLevelFactorial(2);
  const options = { factors: 2, runs: 6, criterion: 'D', model: linearModel(2), centreRuns: 2 };
  expect(searchFor({ ...options, keep }).points).toEqual([...keep, [0, 0], [0, 0]]);
});
