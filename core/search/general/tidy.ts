import type { Point, Points } from '../../region/points.ts';
import { toPoints } from '../genes.ts';
import type { Task } from '../task.ts';
import type { Bonds } from './bonds.ts';
import type { Places } from './places.ts';

const SCALE = 1e6;

function compareRows(a: Point, b: Point): number {
  const differing = a.findIndex((setting, i) => setting !== b[i]);
  return differing < 0 ? 0 : a[differing] - b[differing];
}

/** Rounds the new runs, leaving each inside and on the total, and sorts them within their groups. */
export function tidy({ keep }: Task, places: Places, bonds: Bonds, genes: Float64Array): Points {
  const points: Point[] = toPoints(genes, places.k);
  for (const group of bonds.groups) {
    const runs = group.filter((run) => run >= keep.length);
    const isBesideKept = runs.length < group.length;
    const rounded = runs
      .map((run) => roundRun(places, bonds, points[run], isBesideKept))
      .sort(compareRows);
    runs.forEach((run, i) => (points[run] = rounded[i]));
  }
  return points;
}

/** Six decimals, but for the settings that a face or the total then decides. */
function roundRun(
  { geometry, levels, isCoupled }: Places,
  { held }: Bonds,
  point: Point,
  isBesideKept: boolean,
): Point {
  // Rounding what a plot shares could leave one of its runs no room.
  const stays = (i: number): boolean =>
    levels[i] !== null || (held.includes(i) && (isCoupled[i] || isBesideKept));
  // Adding zero turns -0 into 0.
  const x = Float64Array.from(point, (setting, i) =>
    stays(i) ? setting : Math.round(setting * SCALE) / SCALE + 0,
  );
  if (!geometry.contains(x, 0)) {
    geometry.projectAlong(
      geometry.coupled.filter((i) => !stays(i) && Math.abs(x[i]) < 1),
      x,
      0,
    );
  }
  return geometry.contains(x, 0)
    ? [...x]
    : point.map((setting, i) => (isCoupled[i] ? setting : x[i]));
}
