import type { Point } from './points.ts';

/** `coefficients · x <= limit`, in coded units, with coefficients of length one. */
export interface Constraint {
  readonly coefficients: readonly number[];
  readonly limit: number;
}

export interface Ends {
  readonly low: number;
  readonly high: number;
}

/** Where runs may lie and predictions are wanted: the cube, the unit ball, or the cube cut. */
export type Region = (
  | { readonly kind: 'cube' }
  | { readonly kind: 'ball' }
  | { readonly kind: 'cut'; readonly constraints: readonly Constraint[] }
) & {
  /** Narrower ends for each axis. Only a fit sets them: criteria and searches take no account of them. */
  readonly ends?: readonly Ends[];
};

export const CUBE: Region = { kind: 'cube' };
export const BALL: Region = { kind: 'ball' };

/** How far a point is past the boundary that it most oversteps; zero or less inside. */
export function overstep(region: Region, point: Point): number {
  let worst =
    (region.kind === 'ball' ? Math.hypot(...point) : Math.max(...point.map(Math.abs))) - 1;
  region.ends?.forEach(({ low, high }, i) => {
    worst = Math.max(worst, low - point[i], point[i] - high);
  });
  for (const { coefficients, limit } of region.kind === 'cut' ? region.constraints : []) {
    worst = Math.max(worst, coefficients.reduce((sum, a, i) => sum + a * point[i], 0) - limit);
  }
  return worst;
}

/** The default tolerance forgives only the error of floating-point arithmetic. */
export function contains(region: Region, point: Point, tolerance = 1e-12): boolean {
  return overstep(region, point) <= tolerance;
}
