import { basisOf, type Basis } from '../problem/basis.ts';
import type { Problem } from '../problem/problem.ts';
import type { Information } from './information.ts';

/**
 * The scaled prediction variance N f(x)' M⁻¹ f(x) at any coded point, with its derivatives.
 * Nothing is allocated after construction.
 */
export class VarianceSurface {
  readonly problem: Problem;
  /** N M⁻¹, row after row. */
  readonly form: Float64Array;
  private readonly basis: Basis;
  private readonly f: Float64Array;
  private readonly rates: Float64Array;

  constructor({ problem, runs, inverse }: Information) {
    this.problem = problem;
    this.basis = basisOf(problem);
    this.form = Float64Array.from(inverse.flat(), (entry) => runs * entry);
    this.f = new Float64Array(this.basis.p);
    this.rates = new Float64Array(this.basis.p);
  }

  at(point: ArrayLike<number>): number {
    this.basis.row(point, 0, this.f);
    return quadraticForm(this.form, this.f);
  }

  /** Returns the variance, and writes its slope along each axis, as `Basis.addSlopes` means it. */
  withGradient(point: ArrayLike<number>, gradient: Float64Array): number {
    const { basis, form, f, rates } = this;
    const { p } = basis;
    basis.row(point, 0, f);
    let variance = 0;
    for (let a = 0; a < p; a++) {
      let sum = 0;
      for (let b = 0; b < p; b++) sum += form[a * p + b] * f[b];
      variance += sum * f[a];
      rates[a] = 2 * sum;
    }
    basis.addSlopes(point, 0, rates, gradient.fill(0));
    return variance;
  }
}

/** f' S f, for a symmetric S held row after row. */
export function quadraticForm(form: Float64Array, f: ArrayLike<number>): number {
  const p = f.length;
  let sum = 0;
  for (let a = 0; a < p; a++) {
    let below = 0;
    for (let b = 0; b < a; b++) below += form[a * p + b] * f[b];
    sum += f[a] * (2 * below + form[a * p + a] * f[a]);
  }
  return sum;
}
