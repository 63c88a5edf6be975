import * as fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { fullFactorial } from '../../core/region/points.ts';
import { countQuadraticTerms, expand, quadraticModel } from '../../core/problem/terms.ts';
import { Random } from '../../core/random.ts';

export const twoLevelFactorial = (k) => fullFactorial(Array(k).fill([-1, 1]));

export const relativeError = (actual, expected) => Math.abs(actual / expected - 1);

export function randomPoints(k, count, seed) {
  const random = new Random(seed);
  // Stretched and clipped, so that many runs lie on faces as a good design's do.
  const setting = () => Math.max(-1, Math.min(1, 3 * random.uniform() - 1.5));
  return Array.from({ length: count }, () => Array.from({ length: k }, setting));
}

/** (X'X)^-1 by ml-matrix's LU decomposition, which no code under test uses. */
export function referenceInverse(points, model = quadraticModel(points[0].length)) {
  const x = new Matrix(points.map((point) => expand(model, point)));
  return inverse(x.transpose().mmul(x));
}

/** Designs that fit the quadratic with room to spare. */
export function designs(mostFactors) {
  return fc
    .tuple(fc.integer({ min: 1, max: mostFactors }), fc.integer({ min: 4, max: 13 }), fc.nat())
    .map(([k, spare, seed]) => randomPoints(k, countQuadraticTerms(k) + spare, seed))
    .filter((points) => {
      try {
        return referenceInverse(points).norm() < 100;
      } catch {
        return false;
      }
    });
}
