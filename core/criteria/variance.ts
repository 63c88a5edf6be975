import type { Model } from '../problem/terms.ts';
import type { Information } from './information.ts';

/**
 * The scaled prediction variance N f(x)' (X'X)^-1 f(x), a polynomial of degree four, with its
 * derivatives. Nothing is allocated after construction.
 */
export class VarianceSurface {
  readonly model: Model;
  /** N (X'X)^-1, row after row. */
  readonly form: Float64Array;
  /** Each term is z[first] z[second], where z is the point followed by a 1. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly z: Float64Array;
  private readonly f: Float64Array;

  constructor({ model, runs, inverse }: Information) {
    const { factors, terms } = model;
    this.model = model;
    this.form = Float64Array.from(inverse.flat(), (entry) => runs * entry);
    this.first = Int32Array.from(terms, (term) => term[0] ?? factors);
    this.second = Int32Array.from(terms, (term) => term[1] ?? factors);
    this.z = new Float64Array(factors + 1).fill(1);
    this.f = new Float64Array(terms.length);
  }

  at(point: ArrayLike<number>): number {
    const { form, f } = this;
    const p = f.length;
    this.expand(point);
    let variance = 0;
    for (let a = 0; a < p; a++) {
      let below = 0;
      for (let b = 0; b < a; b++) below += form[a * p + b] * f[b];
      variance += f[a] * (2 * below + form[a * p + a] * f[a]);
    }
    return variance;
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
