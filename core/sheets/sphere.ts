// The sphere on which a design's outer runs lie, whatever each factor's units.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Point, Points } from '../region/points.ts';

/** In each factor's own units a sphere has a centre, and a radius along each axis. */
export interface Sphere {
  readonly centre: Point;
  readonly radii: readonly number[];
}

/** The share of the radius by which rounding may have moved a run. */
export const ROUNDING = 0.02;
/** No usual design has so many different runs, and the fit is not linear in them. */
const MOST_DISTINCT = 600;
/** Of a design's different runs, at least this share lie on its sphere. */
const LEAST_OUTER = 0.55;

export function distanceFrom({ centre, radii }: Sphere, run: Point): number {
  return Math.hypot(...run.map((x, i) => (x - centre[i]) / radii[i]));
}

/** The same sphere, grown or shrunk until it passes through the farthest run. */
export function throughFarthest(sphere: Sphere, runs: Points): Sphere {
  const farthest = runs.reduce((most, run) => Math.max(most, distanceFrom(sphere, run)), 0);
  return { ...sphere, radii: sphere.radii.map((radius) => radius * farthest) };
}

/** Each different run once; undefined if there are very many. */
export function distinctRuns(runs: Points): Points | undefined {
  const distinct = new Map<string, Point>();
  for (const run of runs) if (distinct.set(run.join(), run).size > MOST_DISTINCT) return undefined;
  return [...distinct.values()];
}

/**
 * Fits a sphere to the runs, and drops the innermost until all that are left lie on it. `box` is the
 * sphere in the box that the runs span. Undefined unless more runs agree than the fit needs.
 */
export function fitSphere(settings: Points, box: Sphere): Sphere | undefined {
  const runs = distinctRuns(settings) ?? [];
  const least = Math.max(2 * box.centre.length + 1, LEAST_OUTER * runs.length);
  const around = throughFarthest(box, runs);
  let outer = runs.filter((run) => distanceFrom(around, run) > 0.5);
  while (box.centre.length > 1 && outer.length >= least) {
    const sphere = leastSquares(outer, box);
    if (!sphere) return undefined;
    const distances = outer.map((run) => distanceFrom(sphere, run));
    const [nearest, farthest] = [Math.min(...distances), Math.max(...distances)];
    if (farthest - nearest <= ROUNDING) {
      const holdsAll = runs.every((run) => distanceFrom(sphere, run) <= farthest);
      return holdsAll ? throughFarthest(sphere, runs) : undefined;
    }
    outer = outer.filter((_, run) => distances[run] > nearest + (farthest - nearest) / 10);
  }
  return undefined;
}

/** Solves Σ a x² + b x = 1 in the units of the box, and completes the squares. */
function leastSquares(runs: Points, { centre, radii }: Sphere): Sphere | undefined {
  const k = centre.length;
  const coded = runs.map((run) => run.map((x, i) => (x - centre[i]) / radii[i]));
  const svd = new SingularValueDecomposition(coded.map((x) => [...x.map((u) => u * u), ...x]));
  if (!(svd.condition < 1e3)) return undefined;
  const solution = svd.solve(Matrix.ones(runs.length, 1)).to1DArray();
  const [a, b] = [solution.slice(0, k), solution.slice(k)];
  if (!a.every((value) => value > 0)) return undefined;
  const level = a.reduce((sum, value, i) => sum + b[i] ** 2 / (4 * value), 1);
  return {
    centre: a.map((value, i) => centre[i] - (radii[i] * b[i]) / (2 * value)),
    radii: a.map((value, i) => radii[i] * Math.sqrt(level / value)),
  };
}
