import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot } from '../../region/half-spaces.ts';
import { fTail, tCritical } from '../../report/distributions.ts';
import { pooledFreedom } from '../../report/strata.ts';
import { mostLikely, weigh, type Weighted } from './reml.ts';
import { satterthwaite, type Freedom } from './satterthwaite.ts';
import { errorWithin, type Strata } from './strata.ts';
import { solve, solveTransposed, Triangle, type Vector } from './triangle.ts';

/** Tests are at this level, and intervals cover the rest. */
export const ALPHA = 0.05;

export type Interval = readonly [low: number, high: number];

/** All but the estimate is null where no runs are left to measure the noise that it is subject to. */
export interface Estimate {
  readonly estimate: number;
  readonly standardError: number | null;
  readonly df: number | null;
  readonly interval: Interval | null;
  readonly p: number | null;
}

export interface Test {
  readonly f: number;
  readonly df: number;
  readonly errorDf: number;
  readonly p: number;
}

/** A standard deviation of the runs, with its degrees of freedom. */
export interface Noise {
  readonly sigma: number;
  readonly df: number;
}

/** Rounding leaves residuals of about 1e-15 of the response. Up to this share they count as none. */
const ROUNDING = 1e-13;

/** With fewer degrees of freedom between groups, a variance of 0 there is too often mere luck to be believed. */
const MANY_DF = 5;

/** A linear model of full rank fitted by least squares, or by REML where groups are random. */
export class Regression {
  readonly p: number;
  readonly coefficients: Float64Array;
  readonly fit: Weighted;
  /** The error within groups, or all of it if none are random. */
  readonly within: { readonly squares: number; readonly df: number };
  /** The degrees of freedom that measure the variance between random groups. */
  readonly betweenDf: number;
  /** The two variances could be told apart. */
  readonly isMixed: boolean;
  readonly noise: Noise | null;
  readonly #strata: Strata;
  readonly #freedom: Freedom | null;

  /** `assumed` stands in for the residual noise, as in Lenth's method. */
  constructor(strata: Strata, p: number, assumed: Noise | null = null) {
    const ordinary = weigh(strata, p, 0);
    const scale = Math.sqrt(ordinary.r.reduce((sum, row) => sum + row[p] ** 2, 0));
    const isExact = Math.sqrt(ordinary.squares) <= ROUNDING * scale;
    this.p = p;
    this.#strata = strata;
    this.within = strata.length > 1 ? errorWithin(strata, p) : ordinary;
    this.betweenDf = ordinary.df - this.within.df;
    this.isMixed = this.betweenDf > 0 && this.within.df > 0;
    this.fit = this.isMixed && !isExact ? mostLikely(strata, p) : ordinary;
    const { r, squares, df, ratio } = this.fit;
    this.coefficients = solve(
      r,
      r.map((row) => row[p]),
      p,
    );
    // The floor keeps the rounding error of an exact fit from passing for an effect.
    const sigma = Math.max(Math.sqrt(squares / df), isExact ? ROUNDING * scale : 0);
    this.noise = assumed ?? (df > 0 ? { sigma, df } : null);
    const isUncertain = ratio > 0 || (this.isMixed && !isExact && this.betweenDf < MANY_DF);
    this.#freedom =
      isUncertain && !assumed ? satterthwaite(strata, this.fit, this.coefficients) : null;
  }

  /** A vector whose squared length is the contrast's variance, in units of σ². */
  whiten(contrast: Vector): Float64Array {
    return solveTransposed(this.fit.r, contrast, this.p);
  }

  /** Whether a contrast is subject to a variance between groups that nothing measures. */
  isUnmeasured(contrast: Vector): boolean {
    if (this.#strata.length === 1 || this.betweenDf > 0) return false;
    const z = this.whiten(contrast);
    const weights = solve(this.fit.r, z, this.p);
    const means = this.#strata.slice(1).flatMap(({ rows }) => rows);
    return means.some((row) => dot(weights, row) ** 2 > 1e-12 * dot(z, z));
  }

  /**
   * With `newRun`, the interval is for one more run at this row, made in a group of its own.
   * `offset` is added to the estimate.
   */
  estimate(contrast: Vector, newRun = false, offset = 0): Estimate {
    const estimate = dot(this.coefficients, contrast) + offset;
    const z = this.whiten(contrast);
    const df = this.#freedom?.(z, newRun) ?? this.noise?.df ?? 0;
    if (!this.noise || !(df > 0) || this.isUnmeasured(contrast))
      return { estimate, standardError: null, df: null, interval: null, p: null };
    const variance = dot(z, z) + (newRun ? 1 + this.fit.ratio : 0);
    const standardError = this.noise.sigma * Math.sqrt(variance);
    const margin = tCritical(ALPHA, df) * standardError;
    const p = fTail((estimate / standardError) ** 2, 1, df);
    return { estimate, standardError, df, interval: [estimate - margin, estimate + margin], p };
  }

  /** Wald's test that all of these independent contrasts are zero. */
  test(contrasts: readonly Vector[]): Test | null {
    const df = contrasts.length;
    if (!this.noise || df === 0 || contrasts.some((one) => this.isUnmeasured(one))) return null;
    const whitened = contrasts.map((contrast) => this.whiten(contrast));
    const covariance = new Triangle(df);
    for (let j = 0; j < this.p; j++) covariance.add(whitened.map((z) => z[j]));
    const estimates = contrasts.map((contrast) => dot(this.coefficients, contrast));
    const scores = solveTransposed(covariance.rows, estimates, df);
    const f = dot(scores, scores) / df / this.noise.sigma ** 2;
    const freedom = this.#freedom;
    const errorDf = freedom
      ? pooledFreedom(principalAxes(whitened).map((z) => freedom(z, false)))
      : this.noise.df;
    return errorDf > 0 ? { f, df, errorDf, p: fTail(f, df, errorDf) } : null;
  }
}

/** Combinations of whitened contrasts that are uncorrelated. */
function principalAxes(whitened: readonly Float64Array[]): Vector[] {
  if (whitened.length === 1) return [...whitened];
  const z = new Matrix(whitened.map((row) => [...row]));
  const covariance = z.mmul(z.transpose());
  const { eigenvectorMatrix } = new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
  return eigenvectorMatrix.transpose().mmul(z).to2DArray();
}

/** The contrast that picks one coefficient. */
export function unit(p: number, column: number): Float64Array {
  const contrast = new Float64Array(p);
  contrast[column] = 1;
  return contrast;
}
