import * as fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { CRITERIA, parseCriterion, percentOf } from '../../../core/criteria/criterion.ts';
import { invertInformation } from '../../../core/criteria/information.ts';
import { gOnGrid, valuesOf } from '../../../core/criteria/values.ts';
import { worstPrediction } from '../../../core/criteria/worst-prediction.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { expand, quadraticModel } from '../../../core/problem/terms.ts';
import { Random } from '../../../core/random.ts';
import { searchFor } from '../search/support.ts';
import {
  designs,
  randomPoints,
  referenceInverse,
  relativeError,
  twoLevelFactorial,
} from '../../support/designs.ts';
import { standardProblem } from '../../../core/problem/problem.ts';

const seeded = { seed: 2003, numRuns: 60 };

function referenceVariance(points) {
  const model = quadraticModel(points[0].length);
  const inverse = referenceInverse(points);
  return (point) => {
    const f = Matrix.columnVector(expand(model, point));
    return points.length * f.transpose().mmul(inverse).mmul(f).get(0, 0);
  };
}

/** Holds the certificate against an independent variance, by climbing from many places. */
function expectCertified(points) {
  const k = points[0].length;
  const varianceAt = referenceVariance(points);
  const { variance, point, ceiling } = worstPrediction(
    invertInformation(standardProblem(k), points),
  );
  expect(relativeError(varianceAt(point), variance)).toBeLessThan(1e-10);
  expect(Math.max(...point.map(Math.abs))).toBeLessThanOrEqual(1);
  expect(100 * (1 - variance / ceiling)).toBeLessThan(1e-7);
  for (let place of [
    point,
    ...randomPoints(k, 12, 1),
    ...fullFactorial(Array(k).fill([-1, 0, 1])),
  ]) {
    let height = varianceAt(place);
    for (let step = 0.25; step > 1e-5 && height > (1 - step) * variance; step /= 2) {
      for (let move = 0; move < 4 * k; move++) {
        const i = (move >> 1) % k;
        const next = place.with(i, Math.max(-1, Math.min(1, place[i] + (move % 2 ? step : -step))));
        const reached = varianceAt(next);
        if (reached > height) [place, height] = [next, reached];
      }
    }
    expect(height).toBeLessThanOrEqual(ceiling);
  }
}

test('values do not change when runs are reordered, factors swapped or signs flipped', async () => {
  await fc.assert(
    fc.property(designs(4), fc.nat(), (points, seed) => {
      const random = new Random(seed);
      const order = random.shuffle([...points[0].keys()]);
      const signs = order.map(() => random.pick([-1, 1]));
      const moved = random.shuffle(
        points.map((point) => order.map((from, i) => signs[i] * point[from])),
      );
      const [before, after] = [valuesOf(points), valuesOf(moved)];
      for (const c of CRITERIA) expect(relativeError(after[c], before[c])).toBeLessThan(2e-9);
    }),
    seeded,
  );
});

describe('certified G', () => {
  test('no point of the cube exceeds it', async () => {
    await fc.assert(fc.property(designs(4), expectCertified), seeded);
  });

  test.each([
    [2, 7],
    [3, 11],
    [3, 16],
    [4, 17],
  ])('holds for %i factors in %i runs made for G, whose peaks are all but level', (factors, runs) =>
    expectCertified(searchFor({ factors, runs, criterion: 'G', effort: 0.03 }).points),
  );

  test('on a grid, G is the highest variance at its points', async () => {
    await fc.assert(
      fc.property(designs(3), (points) => {
        const k = points[0].length;
        const grid = fullFactorial(Array(k).fill([-1, -0.6, -0.2, 0.2, 0.6, 1]));
        const highest = Math.max(...grid.map(referenceVariance(points)));
        const expected = (100 * quadraticModel(k).terms.length) / highest;
        expect(relativeError(gOnGrid(points, 6), expected)).toBeLessThan(1e-9);
      }),
      seeded,
    );
  });
});

test.each([
  ['too few runs', [[-1], [1]]],
  ['one point again and again', Array(9).fill([0.3, 0.3])],
  ['two levels', [...twoLevelFactorial(3), ...twoLevelFactorial(3)]],
  ['aliased squares', [...twoLevelFactorial(2), [0, 0], [0, 0], [0, 0]]],
  ['a circle', Array.from({ length: 9 }, (_, i) => [Math.cos(i), Math.sin(i)])],
  ['settings that overflow', [[-1e200], [0], [1e200]]],
])('a singular design scores 0: %s', (_, points) => {
  expect(valuesOf(points)).toEqual({ D: 0, A: 0, G: 0, I: 0 });
  expect(gOnGrid(points, 5)).toBe(0);
});

test.each([
  [[], 'A design needs at least one run and one factor.'],
  [[[0, 1], [1]], 'Run 2 has 1 settings, but run 1 has 2.'],
  [[[0], [NaN]], 'Run 2 has a setting that is not a finite number.'],
  [[Array(31).fill(0)], 'The design has 31 factors; the limit is 30.'],
])('a malformed design is refused: %j', (points, message) => {
  expect(() => valuesOf(points)).toThrow(message);
});

test('criteria are named in either case, and IV is I', () => {
  expect(['d', ' A', 'g', 'IV', 'iv'].map(parseCriterion)).toEqual(['D', 'A', 'G', 'I', 'I']);
  expect(() => parseCriterion('E')).toThrow('There is no criterion "E". Choose D, A, G or I.');
});

test('a design is exactly 100% of itself', () => {
  const values = valuesOf(randomPoints(2, 12, 1));
  expect(percentOf(values, values)).toEqual({ D: 100, A: 100, G: 100, I: 100 });
});
