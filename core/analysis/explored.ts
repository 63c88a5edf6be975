// The region that the runs explored. It follows from them alone, whatever ranges were given.
import { memoise } from '../memo.ts';
import type { Point, Points } from '../region/points.ts';
import { extremesOf } from '../sheets/coding.ts';
import { Triangle, solveTransposed, type Vector } from './regression/triangle.ts';
import type { ResponseSurface } from './surface.ts';

/** Enough points to average over, whatever the number of runs. */
const MOST_POINTS = 1000;
/** The weight of the runs themselves, which keeps a term that the points miss from vanishing. */
const OWN_WEIGHT = 1e-2;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function compare(a: Point, b: Point): number {
  const differing = a.findIndex((x, i) => x !== b[i]);
  return differing < 0 ? 0 : a[differing] - b[differing];
}

/** A quarter of the way from one run to another, which stays in any convex region. */
function pointsBetween({ sample, problem, basis }: ResponseSurface): Points {
  const runs = sample.design.points.toSorted(compare);
  const { length } = runs;
  const count = Math.min(length ** 2, Math.max(MOST_POINTS, 2 * basis.p));
  return Array.from({ length: count }, (_, n) => {
    const from = runs[Math.floor((n * length) / count)];
    const to = runs[count === length ** 2 ? n % length : Math.floor(((n * GOLDEN) % 1) * length)];
    return from.map((x, i) => (problem.axes[i].kind === 'categorical' ? x : x + (to[i] - x) / 4));
  });
}

interface Explored {
  /**
   * Turns a row of the model matrix into polynomials that are orthonormal over the region, in the
   * order of the model's terms. The first is the constant, also for a mixture.
   */
  readonly orthonormal: (row: Vector) => Float64Array;
  /** The mean of the rows over the region. */
  readonly mean: Float64Array;
  /** Rows whose cross-products are the covariance of the rows over the region. */
  readonly departures: readonly Float64Array[];
}

export const exploredBy = memoise((surface: ResponseSurface): Explored => {
  const { basis, regression, sample } = surface;
  const level = basis.effects.filter((one) => surface.isLevel(one)).flatMap((one) => one.columns);
  // A mixture's linear terms add up to the constant, which takes the place of the first.
  const addToFirst = (row: Vector, sign: number): Float64Array => {
    const own = Float64Array.from(row);
    for (const j of level.slice(1)) own[0] += sign * row[j];
    return own;
  };
  const points = pointsBetween(surface);
  const moments = new Triangle(basis.p);
  for (const point of points) moments.add(addToFirst(basis.rowOf(point), 1), points.length ** -0.5);
  for (const row of regression.fit.r)
    moments.add(addToFirst(row, 1), OWN_WEIGHT / Math.sqrt(sample.values.length));
  const [mean, ...departures] = moments.rows.map((row) => addToFirst(row, -1));
  return {
    orthonormal: (row) => solveTransposed(moments.rows, addToFirst(row, 1), basis.p),
    mean,
    departures,
  };
});

/** Whether two points differ in no factor by more than this share of the runs' span in it. */
export function areClose(runs: Points, share: number): (a: Point, b: Point) => boolean {
  const spans = runs[0].map((_, i) => extremesOf(runs.map((run) => run[i])));
  return (a, b) => spans.every(({ low, high }, i) => Math.abs(a[i] - b[i]) <= share * (high - low));
}
