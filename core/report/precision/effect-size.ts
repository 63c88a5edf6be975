// What it means for a term to move the response by one standard deviation.
import { inverse as invert, type Matrix } from 'ml-matrix';
import { quadraticForm } from '../../criteria/variance.ts';
import type { Axis } from '../../problem/axes.ts';
import { contrastAt } from '../../problem/basis.ts';
import { isDifference, isSquare, type Term } from '../../problem/terms.ts';

/** The highest that x_i x_j (x_i - x_j) reaches in a blend. */
const HIGHEST_DIFFERENCE = Math.sqrt(3) / 18;

/** The intercept, and the components that stand for it in a mixture, are not tested against 0. */
export function isBaseline(term: Term, axes: readonly Axis[]): boolean {
  return term.length === 0 || (term.length === 1 && axes[term[0]].kind === 'component');
}

/**
 * The noncentrality of a term's test when the term alone moves the response by 1 over the factors'
 * ranges. Two categories then lie at the ends and the rest midway: the two hardest to tell apart.
 */
export function unitNoncentrality(term: Term, axes: readonly Axis[], covariance: Matrix): number {
  const form = Float64Array.from(invert(covariance).to1DArray());
  const patterns = term.reduce<number[][]>(
    (earlier, i) =>
      earlier.flatMap((pattern) =>
        oppositions(axes[i]).map((own) => pattern.flatMap((x) => own.map((y) => x * y))),
      ),
    [[1 / swingOf(term, axes)]],
  );
  return patterns.reduce(
    (least, pattern) => Math.min(least, quadraticForm(form, Float64Array.from(pattern))),
    Infinity,
  );
}

/** From the term's lowest value to its highest, with a categorical factor at -1 or 1. */
function swingOf(term: Term, axes: readonly Axis[]): number {
  if (isDifference(term, axes)) return 2 * HIGHEST_DIFFERENCE;
  const components = term.filter((i) => axes[i].kind === 'component').length;
  const others = term.filter((i) => axes[i].kind !== 'component');
  const highest = components ** -components;
  return others.length === 0 || isSquare(others) ? highest : 2 * highest;
}

/** For each two categories, the coefficients that put them at 1 and -1 and the others at 0. */
function oppositions(axis: Axis): number[][] {
  if (axis.kind !== 'categorical') return [[1]];
  const { count } = axis;
  const categories = [...Array(count).keys()];
  return categories.flatMap((a) =>
    categories
      .slice(0, a)
      .map((b) =>
        categories
          .slice(0, -1)
          .map((c) => (contrastAt(count, c, a) - contrastAt(count, c, b)) / count),
      ),
  );
}
