import { combinations, type Point } from './points.ts';
import { deepestPoint } from './projector.ts';
import { contains, type Region } from './region.ts';

/** Every way to round up to twelve coordinates. */
const MOST_TRIED = 2 ** 12;

/** A point with so many decimals, close to `point` and inside. `isFixed` factors stay as they are. */
export function roundInside(
  region: Region,
  point: Point,
  decimals: number,
  isFixed: (factor: number) => boolean = () => false,
): number[] {
  const scale = 10 ** decimals;
  // Adding zero turns -0 into 0.
  const round = (x: number, i: number, way: (x: number) => number): number =>
    isFixed(i) ? point[i] : way(x * scale) / scale + 0;
  const rounded = point.map((x, i) => round(x, i, Math.round));
  if (contains(region, rounded)) return rounded;
  const around = (x: number, i: number): number[] => [
    round(x, i, Math.floor),
    round(x, i, Math.ceil),
  ];
  return settleInside(region, point, around) ?? [...point];
}

/**
 * The nearest point inside the region among the settings `around` each coordinate. In a corner too
 * sharp to hold one, it looks further and further towards the middle. Null if it finds none.
 */
export function settleInside(
  region: Region,
  point: Point,
  around: (setting: number, factor: number) => number[],
): number[] | null {
  const distance = (other: Point): number => Math.hypot(...other.map((x, i) => x - point[i]));
  const nearestAround = (centre: Point): number[] | null =>
    combinations(
      centre.map((x, i) => [...new Set(around(x, i))]),
      MOST_TRIED,
    )
      .filter((candidate) => contains(region, candidate))
      .sort((a, b) => distance(a) - distance(b))
      .at(0) ?? null;

  let found = nearestAround(point);
  if (found) return found;
  const middle = deepestPoint(region.kind === 'cut' ? region.constraints : [], point.length);
  for (let share = 2 ** -22; !found && share <= 1; share *= 2) {
    found = nearestAround(point.map((x, i) => x + share * (middle[i] - x)));
  }
  return found;
}
