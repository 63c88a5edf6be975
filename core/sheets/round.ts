// The classical designs that are made for a round region.
import type { Points } from '../region/points.ts';
import type { FactorialCube } from './composite.ts';
import { distanceFrom, distinctRuns, ROUNDING, throughFarthest, type Sphere } from './sphere.ts';

export type RoundKind = 'composite' | 'Box-Behnken' | 'Doehlert';

/** `box` is the sphere in the box that the runs span, and `fitted` the one through the outer runs. */
export function findRound(
  settings: Points,
  cube: FactorialCube | null,
  box: Sphere,
  fitted: () => Sphere | undefined,
): { readonly kind: RoundKind; readonly sphere: Sphere } | undefined {
  if (cube) {
    const centre = cube.ranges.map(({ low, high }) => (low + high) / 2);
    const radii = cube.ranges.map(({ low, high }) => (high - low) / 2);
    return { kind: 'composite', sphere: throughFarthest({ centre, radii }, settings) };
  }
  const runs = distinctRuns(settings);
  const factors = box.centre.length;
  if (!runs || factors < 2) return undefined;
  if (isBoxBehnken(inUnitsOf(box, runs)))
    return { kind: 'Box-Behnken', sphere: throughFarthest(box, runs) };
  const sphere = runs.length - factors * (factors + 1) === 1 ? fitted() : undefined;
  if (!sphere) return undefined;
  const outer = runs.filter((run) => distanceFrom(sphere, run) > ROUNDING);
  const isShell = outer.length < runs.length && isUniformShell(inUnitsOf(sphere, outer));
  return isShell ? { kind: 'Doehlert', sphere } : undefined;
}

function inUnitsOf({ centre, radii }: Sphere, runs: Points): Points {
  return runs.map((run) => run.map((x, i) => (x - centre[i]) / radii[i]));
}

/** Small two-level factorials, all of one size, with the other factors at their centre. */
function isBoxBehnken(points: Points): boolean {
  if (points.some((point) => point.some((x) => Math.abs(x - Math.round(x)) > ROUNDING)))
    return false;
  const varied = points
    .map((point) => [...point.keys()].filter((i) => Math.round(point[i]) !== 0))
    .filter(({ length }) => length > 0);
  const size = varied.at(0)?.length ?? 0;
  const factorials = new Set(varied.map((factors) => factors.join())).size;
  // Each has four runs or more, though one may have been lost.
  return (
    size > 1 &&
    size < points[0].length &&
    varied.every(({ length }) => length === size) &&
    factorials >= points[0].length &&
    varied.length >= 4 * factorials - 1
  );
}

/** Doehlert's runs are as far from their nearest neighbours as from the centre. */
function isUniformShell(points: Points): boolean {
  return points.every((a) => {
    const gaps = points.filter((b) => b !== a).map((b) => Math.hypot(...a.map((x, i) => x - b[i])));
    return (
      Math.max(Math.abs(Math.min(...gaps) - 1), Math.abs(Math.hypot(...a) - 1)) <= 2 * ROUNDING
    );
  });
}
