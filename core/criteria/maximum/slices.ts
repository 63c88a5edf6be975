// With its categories fixed and its balance eliminated, a model of degree two in the free axes is
// a quadratic in them. So the proofs for a quadratic serve categories and mixtures, a slice at a time.
import { freeAxes } from '../../problem/axes.ts';
import { contrastAt } from '../../problem/basis.ts';
import { expansionOf } from '../../problem/polynomials.ts';
import { asQuadratic, numericProblem } from '../../problem/problem.ts';
import { categoryCombinations, countCombinations, fromFree } from '../../problem/space.ts';
import type { QuadraticModel } from '../../problem/terms.ts';
import type { Point } from '../../region/points.ts';
import type { Region } from '../../region/region.ts';
import type { VarianceSurface } from '../variance.ts';
import { highestFirst, type WorstPrediction } from './peak.ts';
import { decidingCorners, highestVariance } from './quadratic-maximum.ts';
import { QuadraticSurface } from './quadratic-surface.ts';

/** Multiply-adds over all slices: about two seconds, as measured. */
const MOST_WORK = 2e9;

/** Roughly, by the method that will serve. The factors are measured. */
function workOfSlice(model: QuadraticModel, region: Region): number {
  const corners = decidingCorners(model, region);
  if (corners) return corners.length * (model.terms.length ** 2 + 1000);
  return (region.kind === 'cube' ? 1e4 : 1e5) * 5 ** model.factors;
}

/** Null if the slices are not quadratics, or are too many. */
export function highestOverSlices({ problem, form }: VarianceSurface): WorstPrediction | null {
  const { axes, region } = problem;
  const { monomials, polynomials, contrasts } = expansionOf(problem);
  const model = asQuadratic(
    numericProblem({ factors: freeAxes(axes).length, terms: monomials }),
  )?.model;
  if (!model) return null;
  const [p, q] = [polynomials.length, monomials.length];
  const slices = countCombinations(axes);
  if (slices > 1 && slices * (p * p + workOfSlice(model, region)) > MOST_WORK) return null;

  const formOfSlice = (like: Point): Float64Array => {
    const scales = contrasts.map((parts) =>
      parts.reduce((product, { axis, contrast = 0 }) => {
        const own = axes[axis];
        return own.kind === 'categorical'
          ? product * contrastAt(own.count, contrast, like[axis])
          : 0;
      }, 1),
    );
    const own = new Float64Array(q * q);
    const row = new Float64Array(q);
    polynomials.forEach((left, a) => {
      row.fill(0);
      polynomials.forEach((right, b) => {
        for (const [n, y] of right) row[n] += form[a * p + b] * scales[b] * y;
      });
      for (const [m, x] of left)
        for (let n = 0; n < q; n++) own[m * q + n] += scales[a] * x * row[n];
    });
    return own;
  };
  const peaks = categoryCombinations(axes, slices).map((like) => {
    const peak = highestVariance(new QuadraticSurface(model, formOfSlice(like)), region);
    return { ...peak, point: fromFree(problem, peak.point, like) };
  });
  const ceiling = peaks.reduce((most, peak) => Math.max(most, peak.ceiling ?? Infinity), 0);
  return { ...highestFirst(peaks)[0], ceiling: ceiling < Infinity ? ceiling : null };
}
