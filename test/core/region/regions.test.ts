import { describe, expect, test } from 'vitest';
import { dot } from '../../../core/region/half-spaces.ts';
import { cornersOf, landmarks } from '../../../core/region/landmarks.ts';
import { momentMatrix } from '../../../core/criteria/moment-matrix.ts';
import { Polytope } from '../../../core/region/polytope.ts';
import { projector } from '../../../core/region/projector.ts';
import { BALL, contains, CUBE, overstep } from '../../../core/region/region.ts';
import { roundInside } from '../../../core/region/round-inside.ts';
import { filler, spreadPoints } from '../../../core/region/spread.ts';
import { expand, quadraticModel } from '../../../core/problem/terms.ts';
import { componentsOf, cutCube, linearModel, sumOf } from '../../support/problems.ts';
import { numericProblem } from '../../../core/problem/problem.ts';
import { meansOver } from '../../../core/region/moments.ts';
import { meansOverSlab } from '../../../core/region/slab.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';

const REGIONS = [
  ['cube', 3, CUBE],
  ['disc', 2, BALL],
  ['ball', 5, BALL],
  ['triangle', 2, cutCube(2, 'x1 + x2 <= 0')],
  ['cube cut through vertices', 4, cutCube(4, `${sumOf(4)} <= 0`, 'x1 <= x2', 'x2 >= x1')],
  ['two blocks and a free factor', 5, cutCube(5, 'x1 + 2x4 <= 1', 'x5 - x2 <= 0.3')],
  ['sharp wedge', 3, cutCube(3, 'x2 <= 0.013x1 + 0.1/3', 'x2 >= 0.1/3 - 0.007x1')],
  ['thin slab', 7, cutCube(7, `0.5 <= ${sumOf(7)} <= 0.51`)],
];

describe.each(REGIONS)('the %s', (_, k, region) => {
  const far = spreadPoints(CUBE, k, 100).map((point) => point.map((x) => 3 * x));
  const projected = far.map((point) => {
    const x = Float64Array.from([7, ...point, 7]);
    projector(region, k)(x, 1);
    return [...x];
  });
  const nearest = projected.map((x) => x.slice(1, -1));

  test('holds its landmarks and spread points', () => {
    const points = [...landmarks(region, k), ...spreadPoints(region, k, 500)];
    expect(points.filter((point) => !contains(region, point))).toEqual([]);
  });

  test('projects to the nearest point, and touches nothing beside it', () => {
    nearest.forEach((x, n) => {
      expect(overstep(region, x)).toBeLessThan(1e-12);
      expect([projected[n][0], projected[n].at(-1)]).toEqual([7, 7]);
      // x is nearest if no point of the region lies beyond the plane through x that faces the start.
      const away = far[n].map((setting, i) => setting - x[i]);
      const reach = Math.max(...landmarks(region, k).map((mark) => dot(away, mark)));
      expect(reach - dot(away, x)).toBeLessThan(1e-10);
    });
  });

  test('rounds boundary points to close points inside', () => {
    for (const point of [...nearest, ...landmarks(region, k).slice(0, 100)]) {
      const rounded = roundInside(region, point, 6);
      expect(contains(region, rounded)).toBe(true);
      expect(rounded).toEqual(rounded.map((x) => Number(x.toFixed(6)) + 0));
      expect(Math.hypot(...rounded.map((x, i) => x - point[i]))).toBeLessThan(2e-4);
    }
  });

  test('has exact moments, which its spread points reproduce', () => {
    const model = quadraticModel(k);
    const { matrix, error } = momentMatrix(numericProblem(model, region));
    const rows = spreadPoints(region, k, 6000).map((point) => expand(model, point));
    const gaps = matrix.flatMap((row, a) =>
      row.map((mean, b) => mean - rows.reduce((sum, f) => sum + f[a] * f[b], 0) / rows.length),
    );
    expect(error).toBe(0);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.02);
  });
});

test('the disc has the moments of polar integration', () => {
  const { matrix } = momentMatrix(numericProblem(quadraticModel(2), BALL));
  expect([matrix[1][1], matrix[3][3], matrix[4][4], matrix[1][4]]).toEqual([
    1 / 4,
    1 / 24,
    1 / 8,
    0,
  ]);
});

test('a simplex has the moments of the Dirichlet distribution', () => {
  // With u = (x + 1) / 2 uniform on the simplex in 4 dimensions: E u = 1/5, E u² = 1/15, E uv = 1/30.
  const { matrix } = momentMatrix(numericProblem(linearModel(4), cutCube(4, `${sumOf(4)} <= -2`)));
  expect(matrix[0][1]).toBeCloseTo(2 / 5 - 1, 14);
  expect(matrix[1][1]).toBeCloseTo(4 / 15 - 4 / 5 + 1, 14);
  expect(matrix[1][2]).toBeCloseTo(4 / 30 - 4 / 5 + 1, 14);
});

test('half of the cube in ten factors has the even moments of the whole', () => {
  const model = quadraticModel(10);
  const half = momentMatrix(numericProblem(model, cutCube(10, `${sumOf(10)} <= 0`)));
  const whole = momentMatrix(numericProblem(model, CUBE));
  expect(half.error).toBe(0);
  for (let a = 11; a < 66; a++) {
    for (let b = 11; b <= a; b++) expect(half.matrix[a][b]).toBeCloseTo(whole.matrix[a][b], 12);
  }
});

test('a region with too many faces is integrated by a rule, within its stated error', () => {
  // Each constraint holds on both sides of the centre, so every factor has the mean 0.
  const slabs = [1, 2, 3].map((n) => {
    const sum = Array.from(
      { length: 10 },
      (_, i) => `${Math.sin(n * i * i + n).toFixed(2)}x${i + 1}`,
    );
    return `-1 <= ${sum.join(' + ')} <= 1`;
  });
  const { matrix, error } = momentMatrix(numericProblem(linearModel(10), cutCube(10, ...slabs)));
  expect(error).toBeGreaterThan(0);
  expect(error).toBeLessThan(0.1);
  expect(Math.max(...matrix[0].slice(1).map(Math.abs))).toBeLessThan(error);
});

test.each([
  ['sieving', 1],
  ['walking', 0.002],
])('points found by %s have the exact moments', (_, width) => {
  const region = cutCube(4, `-${width} <= ${sumOf(4)} <= ${width}`, 'x1 - x2 <= 0.5');
  const model = quadraticModel(4);
  const next = filler(new Polytope(region.constraints, 4));
  const rows = Array.from({ length: 20_000 }, () => expand(model, next()));
  momentMatrix(numericProblem(model, region)).matrix[0].forEach((mean, a) => {
    expect(Math.abs(mean - rows.reduce((sum, f) => sum + f[a], 0) / rows.length)).toBeLessThan(
      0.015,
    );
  });
});

test('the landmarks of a triangle are its vertices, midpoints and centroid', () => {
  const region = cutCube(2, 'x1 + x2 <= 0');
  const texts = (points) => points.map((point) => point.map((x) => +x.toFixed(3)).join()).sort();
  expect(texts(cornersOf(region.constraints, 2))).toEqual(['-1,-1', '-1,1', '1,-1']);
  expect(texts(landmarks(region, 2))).toEqual([
    '-0.333,-0.333',
    '-1,-1',
    '-1,0',
    '-1,1',
    '0,-1',
    '0,0',
    '1,-1',
  ]);
});

test('landmarks are bounded in number, and keep every vertex of the cube', () => {
  const marks = landmarks(CUBE, 10);
  expect(marks).toHaveLength(6561);
  expect(marks.filter((point) => point.every(Boolean))).toHaveLength(1024);
});

test('rounding leaves fixed factors alone', () => {
  const region = cutCube(2, 'x1 + x2 <= 1');
  expect(roundInside(region, [1 / 3, 2 / 3], 6, (i) => i === 0)).toEqual([1 / 3, 0.666666]);
});

test('a slab has the same moments by its series as by its faces', () => {
  const { constraints } = cutCube(7, '-1 <= x1 + 2x2 - x3 + 0.5x4 + x5 + 3x6 - x7 <= 4');
  const monomials = [[], [0], [1, 2], [0, 1, 5], [3, 3, 4, 6], [0, 0, 0, 1, 5], [5, 5, 5, 5, 5, 5]];
  const [byFaces] = meansOver({ kind: 'cut', constraints }, 7, monomials);
  meansOverSlab(constraints, monomials).forEach((mean, m) =>
    expect(mean).toBeCloseTo(byFaces[m], 12),
  );
});

test('twelve bounded components have exact moments', () => {
  const factors = componentsOf(...Array(12).fill([0.02, 0.2]));
  const { matrix, error } = momentMatrix(parseProblem(factors, { model: 'linear' }));
  expect(error).toBe(0);
  // The components are alike, and sum to 1.
  for (const row of matrix) expect(row.reduce((sum, mean) => sum + mean)).toBeCloseTo(1 / 12, 12);
  expect(matrix[11][11]).toBeCloseTo(matrix[0][0], 12);
});
