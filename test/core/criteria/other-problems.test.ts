import { describe, expect, test } from 'vitest';
import { boundsOf } from '../../../core/criteria/bounds.ts';
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import { maximumOverCube } from '../../../core/criteria/maximum/cube-maximum.ts';
import { estimateMaximum } from '../../../core/criteria/maximum/estimate-maximum.ts';
import { invertInformation } from '../../../core/criteria/information.ts';
import { proveMaximum } from '../../../core/criteria/maximum/simplex-maximum.ts';
import { standardBounds } from '../../../core/criteria/standard-bounds.ts';
import { valuesOf } from '../../../core/criteria/values.ts';
import { VarianceSurface } from '../../../core/criteria/variance.ts';
import { highestVariance } from '../../../core/criteria/maximum/quadratic-maximum.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { landmarks } from '../../../core/region/landmarks.ts';
import { BALL, contains, CUBE } from '../../../core/region/region.ts';
import { spreadPoints } from '../../../core/region/spread.ts';
import { quadraticModel } from '../../../core/problem/terms.ts';
import { randomPoints, relativeError, twoLevelFactorial } from '../../support/designs.ts';
import { problemOf } from '../../support/problems.ts';
import { numericProblem } from '../../../core/problem/problem.ts';
import { QuadraticSurface } from '../../../core/criteria/maximum/quadratic-surface.ts';

const surfaceOf = (model, points) =>
  new QuadraticSurface(
    model,
    new VarianceSurface(invertInformation(numericProblem(model), points)).form,
  );

/** The whole cube, in the form that takes the way of a cut one. */
const uncut = (k) => ({
  kind: 'cut',
  constraints: [{ coefficients: Array(k).fill(k ** -0.5), limit: k }],
});

describe('the worst prediction', () => {
  test.each([2, 3, 4, 5])('on simplices agrees with that on boxes in %i factors', (k) => {
    const surface = surfaceOf(quadraticModel(k), randomPoints(k, 12 * k, k));
    const centre = Array(k).fill(0);
    // From a poor first peak, so that the proof has to find the true one itself.
    const proven = proveMaximum(
      surface,
      uncut(k),
      { point: centre, variance: surface.at(centre) },
      1e-7,
    );
    const { variance } = maximumOverCube(surface);
    expect(relativeError(proven.variance, variance)).toBeLessThan(1e-7);
    expect(proven.ceiling).toBeGreaterThanOrEqual(variance);
    expect(relativeError(estimateMaximum(surface, CUBE).variance, variance)).toBeLessThan(1e-8);
  });

  test.each([
    [2, { region: 'ball' }],
    [3, { region: 'ball' }],
    [3, { constraints: ['x1 + x2 + x3 <= 1', 'x1 - 2x3 >= -1.5'] }],
    [3, { constraints: ['x1 + x2 <= 0.5'], model: 'interactions' }],
    [3, { constraints: ['x1 + x2 <= 0.5'], model: 'linear + x1*x3' }],
  ])('is certified in %i factors for %j, and no point is higher', (k, text) => {
    const { model, region } = problemOf(k, text);
    const inward = landmarks(region, k).filter((_, i) => i % 5 !== 1);
    const surface = surfaceOf(model, [...inward, ...spreadPoints(region, k, 3)]);
    const { variance, point, ceiling } = highestVariance(surface, region);
    const tried = [...spreadPoints(region, k, 20_000), ...landmarks(region, k)];
    expect(contains(region, point)).toBe(true);
    expect(surface.at(point)).toBeCloseTo(variance, 10);
    expect(ceiling).toBeGreaterThanOrEqual(Math.max(...tried.map((x) => surface.at(x))));
    expect(relativeError(ceiling, variance)).toBeLessThan(1.1e-7);
  });

  test.each([0, 0.3, 0.6, 1])(
    'of a composite design with axial runs at %f is certified on the ball',
    (axial) => {
      const k = 6;
      const axes = fullFactorial([[...Array(k).keys()], [-1, 1]]).map(([axis, sign]) =>
        Array.from({ length: k }, (_, i) => (i === axis ? sign * (axial || 0.9 - i / 10) : 0)),
      );
      const cube = twoLevelFactorial(k).map((point) => point.map((x) => x / Math.sqrt(k)));
      const surface = surfaceOf(quadraticModel(k), [
        ...cube,
        ...axes,
        ...Array(4).fill(Array(k).fill(0)),
      ]);
      const { variance, ceiling } = highestVariance(surface, BALL);
      expect(ceiling).not.toBeNull();
      expect(relativeError(variance, estimateMaximum(surface, BALL).variance)).toBeLessThan(1e-8);
    },
  );

  test('is certified in ten factors without squares, and labelled an estimate with them', () => {
    const points = randomPoints(10, 90, 1);
    const { model } = problemOf(10, { model: 'interactions' });
    expect(highestVariance(surfaceOf(model, points), CUBE).ceiling).not.toBeNull();
    expect(highestVariance(surfaceOf(quadraticModel(10), points), CUBE).ceiling).toBeNull();
  });
});

describe('the bounds', () => {
  test.each([1, 2, 3])('found numerically are the closed form of the cube in %i factors', (k) => {
    const bounds = boundsOf(numericProblem(quadraticModel(k), uncut(k)));
    for (const criterion of CRITERIA) {
      const ratio = bounds[criterion] / standardBounds(k)[criterion];
      expect(ratio).toBeGreaterThan(1 - 1e-9);
      expect(ratio).toBeLessThan(1 + 1e-4);
    }
  });

  test('found by symmetry are those found without it', () => {
    const { model } = problemOf(3, { model: 'quadratic - x1^2 - x2*x3 - x3' });
    const [symmetric, general] = [CUBE, uncut(3)].map((region) =>
      boundsOf(numericProblem(model, region)),
    );
    for (const criterion of CRITERIA) {
      expect(relativeError(symmetric[criterion], general[criterion])).toBeLessThan(1e-4);
    }
  });

  test('are met by the pentagon with its centre under D and G (Kiefer, 1961)', () => {
    const problem = problemOf(2, { region: 'ball' });
    const pentagon = [0, 1, 2, 3, 4].map((n) => [
      Math.cos(0.4 * Math.PI * n),
      Math.sin(0.4 * Math.PI * n),
    ]);
    const values = valuesOf([[0, 0], ...pentagon], problem);
    expect(relativeError(values.D, boundsOf(problem).D)).toBeLessThan(1e-6);
    expect(values.G).toBeCloseTo(100, 8);
  });

  test('are met by the factorial for the interactions model', () => {
    const problem = problemOf(4, { model: 'interactions' });
    const values = valuesOf(twoLevelFactorial(4), problem);
    for (const criterion of CRITERIA) {
      expect(relativeError(values[criterion], boundsOf(problem)[criterion])).toBeLessThan(1e-6);
    }
  });

  test('are absent where they cannot be proven quickly', () => {
    expect(boundsOf(problemOf(7, { constraints: ['x1 + x2 <= 1'] }))).toBeNull();
  });
});
