import type { Point } from './points.ts';
import type { Constraint } from './region.ts';

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function centroid(points: readonly Point[]): number[] {
  return points[0].map((_, i) => points.reduce((sum, point) => sum + point[i], 0) / points.length);
}

/** The cube's own walls as constraints: x1 <= 1, -x1 <= 1, x2 <= 1 and so on. */
export function walls(factors: number): Constraint[] {
  return Array.from({ length: 2 * factors }, (_, wall) => ({
    coefficients: Array.from({ length: factors }, (_, i) =>
      i === wall >> 1 ? 1 - 2 * (wall & 1) : 0,
    ),
    limit: 1,
  }));
}
