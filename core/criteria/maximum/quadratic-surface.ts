import { pairsOf, type QuadraticModel } from '../../problem/terms.ts';
import { quadraticForm } from '../variance.ts';
import type { Surface } from './ascent.ts';

/**
 * The scaled prediction variance of a quadratic model, a polynomial of degree four, with its
 * derivatives. Nothing is allocated after construction.
 */
export class QuadraticSurface implements Surface {
  readonly model: QuadraticModel;
  readonly dimensions: number;
  /** N M⁻¹, row after row. */
  readonly form: Float64Array;
  /** Each term is z[first] z[second], where z is the point followed by a 1. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly z: Float64Array;
  private readonly f: Float64Array;

  constructor(model: QuadraticModel, form: ArrayLike<number>) {
    const { factors, terms } = model;
    this.model = model;
    this.dimensions = factors;
    this.form = Float64Array.from(form);
    this.first = Int32Array.from(pairsOf(model), ([first]) => first);
    this.second = Int32Array.from(pairsOf(model), ([, second]) => second);
    this.z = new Float64Array(factors + 1).fill(1);
    this.f = new Float64Array(terms.length);
  }

  at(point: ArrayLike<number>): number {
    this.expand(point);
    return quadraticForm(this.form, this.f);
  }

  /** Returns the variance, and writes its gradient. */
  withGradient(point: ArrayLike<number>, gradient: Float64Array): number {
    const { form, first, second, z, f } = this;
    const k = z.length - 1;
    const p = f.length;
    this.expand(point);
    gradient.fill(0);
    let variance = 0;
    for (let a = 0; a < p; a++) {
      let sum = 0;
      for (let b = 0; b < p; b++) sum += form[a * p + b] * f[b];
      variance += sum * f[a];
      if (first[a] < k) gradient[first[a]] += 2 * sum * z[second[a]];
      if (second[a] < k) gradient[second[a]] += 2 * sum * z[first[a]];
    }
    return variance;
  }

  private expand(point: ArrayLike<number>): void {
    const { first, second, z, f } = this;
    for (let i = 0; i < z.length - 1; i++) z[i] = point[i];
    for (let a = 0; a < f.length; a++) f[a] = z[first[a]] * z[second[a]];
  }
}
