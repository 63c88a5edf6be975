// The region that the runs explored. It follows from them alone, whatever ranges were given.
import type { Point, Points } from '../region/points.ts';
import { Triangle, solveTransposed, type Vector } from './regression/triangle.ts';
import type { ResponseSurface } from './surface.ts';
import { memoise } from '../memo.ts';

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

/**
 * Turns a row of the model matrix into polynomials that are orthonormal over that region, in the
 * order of the model's terms. The first is the constant, also for a mixture.
 */
export const orthonormalOf = memoise((surface: ResponseSurface) => {
  const { basis, regression, sample } = surface;
  const level = basis.effects.filter((one) => surface.isLevel(one)).flatMap((one) => one.columns);
  const withConstant = (row: Vector): Float64Array => {
    const own = Float64Array.from(row);
    if (level.length > 0) own[0] = level.reduce((sum, j) => sum + row[j], 0);
    return own;
  };
  const points = pointsBetween(surface);
  const moments = new Triangle(basis.p);
  for (const point of points) moments.add(withConstant(basis.rowOf(point)), points.length ** -0.5);
  for (const row of regression.fit.r)
    moments.add(withConstant(row), OWN_WEIGHT / Math.sqrt(sample.values.length));
  return (row: Vector): Float64Array => solveTransposed(moments.rows, withConstant(row), basis.p);
});
