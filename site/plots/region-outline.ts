import type { Point } from '../../core/library/present/words.ts';
import type { Region } from '../../core/library/present/plots.ts';

export type Corner = [number, number];

const SQUARE: Corner[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const CIRCLE_SIDES = 120;

/** The part of a convex polygon where `excess` is not positive (Sutherland and Hodgman). */
export function cut(polygon: Corner[], excess: (corner: Corner) => number): Corner[] {
  return polygon.flatMap((from, i): Corner[] => {
    const to = polygon[(i + 1) % polygon.length];
    const [a, b] = [excess(from), excess(to)];
    const kept = a <= 0 ? [from] : [];
    if (a * b >= 0) return kept;
    const t = a / (a - b);
    return [...kept, [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]];
  });
}

/** Where the plane of factors `x` and `y` through `at` meets the region; empty if it misses. */
export function regionOutline(region: Region, x: number, y: number, at: Point): Corner[] {
  return [x, y].reduce(
    (polygon, axis, i) => {
      const { low = -1, high = 1 } = region.ends?.[axis] ?? {};
      const above = cut(polygon, (corner) => low - corner[i]);
      return cut(above, (corner) => corner[i] - high);
    },
    outlineWithoutLimits(region, x, y, at),
  );
}

function outlineWithoutLimits(region: Region, x: number, y: number, at: Point): Corner[] {
  const others = at.map((setting, i) => (i === x || i === y ? 0 : setting));
  if (region.kind === 'cube') return SQUARE;
  if (region.kind === 'ball') {
    const radius = Math.sqrt(1 - Math.hypot(...others) ** 2);
    return Array.from({ length: radius > 0 ? CIRCLE_SIDES : 0 }, (_, i) => {
      const angle = (2 * Math.PI * i) / CIRCLE_SIDES;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
  }
  return region.constraints.reduce((polygon, { coefficients, limit }) => {
    const room = others.reduce((left, setting, i) => left - coefficients[i] * setting, limit);
    return cut(polygon, ([u, v]) => coefficients[x] * u + coefficients[y] * v - room);
  }, SQUARE);
}
