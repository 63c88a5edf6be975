import { momentMatrix } from '../../criteria/moment-matrix.ts';
import { standardProblem } from '../../problem/problem.ts';
import type { Model } from '../../problem/terms.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Cell } from '../cells.ts';
import { addOuter, factorise, invertFactored, multiply } from './matrices.ts';
import type { Atom } from './measure.ts';

/** Measured: keeps the inverse of a singular measure usable, and is far below a good design's pivots. */
const LEAST_PIVOT = 1e-4;

/**
 * What rounding may hide, as a share of the sizes of the matrices involved: 4,500 times the unit
 * roundoff, for sums of at most 225 products followed by convex combinations.
 */
const ROUNDING = 5e-13;

/**
 * A linear function of X'X that no design's value exceeds. The proof rests on two inequalities,
 * which hold for every positive definite H, so that nothing depends on how well H was chosen:
 *
 *   D     det(X'X)^(1/p) <= tr(H X'X) / (p det(H)^(1/p))       (arithmetic and geometric means)
 *   A, I  1 / tr(L (X'X)^-1) <= tr(H L H X'X) / tr(L H)^2      (Cauchy and Schwarz)
 *
 * L is the identity for A and the cube's moments for I. For G it is the moments of any probability
 * measure on the cube, as the highest variance is at least the mean under that measure. Either
 * trace with X'X is the sum over the runs of a sensitivity f(x)' W f(x), for W = H or H L H.
 * The bound touches the value where H is the inverse of X'X.
 */
export class Tangent {
  readonly model: Model;
  /** H. */
  readonly inverse: Float64Array;
  /** L; null for D. */
  readonly moments: Float64Array | null;
  /** W. */
  readonly form: Float64Array;
  /** The value of the measure last touched; for G, with the mean variance under L for the highest. */
  value = 0;
  /** The most that rounding can have taken from a sensitivity. */
  allowance = 0;
  /** Turns a sum of sensitivities into a ceiling. */
  slope = 0;
  /** The value of a design whose determinant, or trace, is 1. */
  readonly scale: number;
  private readonly scratch: Float64Array;

  constructor({ factors, runs, criterion }: Cell) {
    const problem = standardProblem(factors);
    const p = problem.model.terms.length;
    this.model = problem.model;
    this.inverse = new Float64Array(p * p);
    this.scratch = new Float64Array(p * p);
    this.scale = { D: 100, A: 100 * p, G: 100 * p, I: 1 }[criterion] / runs;
    this.form = criterion === 'D' ? this.inverse : new Float64Array(p * p);
    if (criterion === 'D') this.moments = null;
    else if (criterion === 'I')
      this.moments = new Float64Array(momentMatrix(problem).matrix.flat());
    else this.moments = this.inverse.map((_, i) => (i % (p + 1) === 0 ? 1 : 0));
  }

  /** Sets H to the inverse of a measure's information, and returns H's determinant. */
  invert(atoms: readonly Atom[]): number {
    const { scratch } = this;
    const p = this.model.terms.length;
    scratch.fill(0);
    for (const { row, weight } of atoms) if (weight > 0) addOuter(scratch, row, weight);
    factorise(scratch, p, LEAST_PIVOT);
    return invertFactored(scratch, p, this.inverse);
  }

  /** Makes this the tangent at a measure. */
  touch(atoms: readonly Atom[]): void {
    const { inverse, moments, scratch, scale } = this;
    const p = this.model.terms.length;
    const determinant = this.invert(atoms);
    // With every term between -1 and 1, p tr(H) bounds the sum of the sizes of H's entries.
    const size = p * trace(inverse, p);
    if (!moments) {
      this.value = scale / determinant ** (1 / p);
      this.allowance = ROUNDING * size;
      this.slope = this.value / p;
      return;
    }
    multiply(moments, inverse, p, scratch);
    multiply(inverse, scratch, p, this.form);
    const loss = dot(moments, inverse);
    this.value = scale / loss;
    this.allowance = ROUNDING * size * size;
    this.slope = scale / Math.max(0, loss - ROUNDING * size) ** 2;
  }
}

function trace(matrix: Float64Array, n: number): number {
  let sum = 0;
  for (let a = 0; a < n; a++) sum += matrix[a * n + a];
  return sum;
}
