// What to expect of a response. Least squares takes some noise for effect, and the best settings
// are where that noise is most flattering. Shrinking the coefficients takes the flattery out.
import type { Basis } from '../problem/basis.ts';
import { hasPower, type Term } from '../problem/terms.ts';
import type { Point } from '../region/points.ts';
import { orthonormalOf } from './explored.ts';
import { unit, type Noise } from './regression/regression.ts';
import { ridgeRegression } from './regression/ridge-regression.ts';
import { dot } from '../region/half-spaces.ts';
import type { ResponseSurface } from './surface.ts';

/** A t distribution on the scale that was fitted: `sample.scale` leads to it and back. */
export interface Predictive {
  readonly mean: number;
  /** The t distribution's scale for the mean of many runs. */
  readonly standardError: number;
  /**
   * The same for one new run, made in a random group of its own or in an average fixed block.
   * What noise factors add is the surface's `noiseVariance`.
   */
  readonly deviation: number;
  readonly df: number;
}

function kindOf(term: Term): 'main' | 'product' | 'power' {
  return term.length === 1 ? 'main' : hasPower(term) ? 'power' : 'product';
}

export class ShrunkenFit {
  readonly basis: Basis;
  /** For the columns of `basis`. */
  readonly coefficients: Float64Array;
  /** Of one new run about its mean, with the variance between random groups. */
  readonly noise: Noise;
  /** Rows whose cross-products are the coefficients' covariance. */
  readonly #spread: readonly Float64Array[];
  readonly #row: Float64Array;

  /** Null where nothing measures the noise of a new run. */
  static of(surface: ResponseSurface): ShrunkenFit | null {
    const { basis, regression, sample } = surface;
    const { df } = regression.estimate(basis.rowOf(sample.design.points[0]), true);
    return regression.noise && df !== null ? new ShrunkenFit(surface, regression.noise) : null;
  }

  private constructor(surface: ResponseSurface, measured: Noise) {
    const { basis, regression } = surface;
    const { r, ratio } = regression.fit;
    const orthonormal = orthonormalOf(surface);
    const names = basis.effects.flatMap(({ term, columns }) => columns.map(() => kindOf(term)));
    const isFree = (j: number): boolean => j === 0 && surface.isLevel(basis.effects[0]);
    const present = [...new Set(names.filter((_, j) => !isFree(j)))];
    const rows = r.slice(0, basis.p);
    const { coefficients, spread, noise } = ridgeRegression({
      rows: rows.map(orthonormal),
      values: Float64Array.from(rows, (row) => row[basis.p]),
      noise: measured,
      kinds: names.map((name, j) => (isFree(j) ? -1 : present.indexOf(name))),
    });
    const columns = names.map((_, j) => orthonormal(unit(basis.p, j)));
    const inBasis = (own: Float64Array): Float64Array =>
      Float64Array.from(columns, (column) => dot(own, column));
    // Few groups say little of the variance between them, however much the terms shrink.
    const { df } = regression.isMixed
      ? regression.estimate(typicalRow(surface), true)
      : { df: null };
    this.basis = basis;
    this.coefficients = inBasis(coefficients);
    this.noise = { sigma: noise.sigma * Math.sqrt(1 + ratio), df: df ?? noise.df };
    this.#spread = spread.map(inBasis);
    this.#row = new Float64Array(basis.p);
  }

  at(point: Point): Predictive {
    const row = this.#row;
    this.basis.row(point, 0, row);
    let variance = 0;
    for (const own of this.#spread) variance += dot(own, row) ** 2;
    return {
      mean: dot(this.coefficients, row),
      standardError: Math.sqrt(variance),
      deviation: Math.sqrt(variance + this.noise.sigma ** 2),
      df: this.noise.df,
    };
  }
}

/** The mean of the model matrix's rows. */
function typicalRow({ basis, sample }: ResponseSurface): Float64Array {
  const { points } = sample.design;
  const mean = new Float64Array(basis.p);
  for (const point of points) basis.rowOf(point).forEach((x, j) => (mean[j] += x / points.length));
  return mean;
}
