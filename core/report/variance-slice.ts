import type { VarianceSurface } from '../criteria/variance.ts';
import { toFree } from '../problem/space.ts';
import type { Point } from '../region/points.ts';
import { contains, type Region } from '../region/region.ts';

/** A plane through the region: two numeric factors vary, and the others stay as they are in `at`. */
export interface Plane {
  readonly x: number;
  readonly y: number;
  readonly at: Point;
  /** Grid lines along each of the two factors. */
  readonly size?: number;
}

/** A mixture's middle meets its bounds only to the error of the arithmetic. */
const TOLERANCE = 1e-9;

/** The scaled prediction variance on a grid, row by row from y = -1; NaN outside the region. */
export function varianceSlice(
  surface: VarianceSurface,
  region: Region,
  { x, y, at, size = 41 }: Plane,
): number[] {
  const point = [...at];
  return Array.from({ length: size * size }, (_, i) => {
    if (y < point.length) point[y] = (2 * Math.floor(i / size)) / (size - 1) - 1;
    point[x] = (2 * (i % size)) / (size - 1) - 1;
    return contains(region, toFree(surface.problem, point), TOLERANCE) ? surface.at(point) : NaN;
  });
}
