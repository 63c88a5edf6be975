import { LOOP_WORK, type Vector } from '../kernels/workspace.ts';
import type { Inverse, Objective } from './fitness.ts';

/** The points at which the variance is watched. */
export interface Probes {
  /** The number of probes that there can be. */
  readonly capacity: number;
  /** The share of all probes that is in use. */
  readonly coverage: number;
  /** The first `count` entries are the probes high enough to matter, and their heights. */
  readonly count: number;
  readonly watched: Int32Array;
  readonly heights: Float64Array;
  /** Finds a design's peaks, by so many steps, and returns the highest variance. */
  locate(inverse: Vector, steps: number): number;
  /** Sets `heights` for a design close to the one located. */
  predict(inverse: Vector): void;
  /** out = the sum of weight f f' over the watched probes. */
  moments(weights: Float64Array, out: Vector): void;
}

/**
 * G made smooth by the method of multipliers. With u the heights of the variance's peaks, their
 * maximum is replaced by that of w · u - |w - λ|² / 2ρ over weights w that sum to 1. Taking w as
 * the next multipliers λ leads to the true minimax without ρ having to grow without end.
 */
export class Minimax implements Objective {
  private readonly peaks: Probes;
  private readonly inverse: Inverse;
  private readonly moments: Vector;
  private readonly multipliers: Float64Array;
  private readonly weights: Float64Array;
  private readonly spare: Float64Array;
  /** The highest variance when the stage began: the unit of u. */
  private unit = 1;
  private rho = 1;
  private mean = 1;

  constructor(inverse: Inverse, peaks: Probes) {
    this.inverse = inverse;
    this.peaks = peaks;
    this.weights = new Float64Array(peaks.heights.length);
    this.spare = new Float64Array(peaks.heights.length);
    this.moments = inverse.space.square();
    this.multipliers = new Float64Array(peaks.capacity);
  }

  /** Forgets the multipliers, or takes those of another whose probes are the first of these. */
  reset(from?: Minimax): void {
    this.multipliers.fill(0);
    if (from) this.multipliers.set(from.multipliers);
  }

  /** Finds the design's peaks, and returns its fitness by the highest. */
  measure(x: Float64Array, steps: number): number {
    if (this.inverse.update(x) === 0) return -Infinity;
    this.unit = this.peaks.locate(this.inverse.matrix, steps);
    return this.unit > 0 ? this.fitnessAt(1) : -Infinity;
  }

  /** Peaks within about 1 / `sharpness` of the highest share the weight. */
  sharpen(sharpness: number): void {
    this.rho = sharpness / Math.max(1, 2 * this.inverse.space.p * this.peaks.coverage);
  }

  /**
   * Ends a stage at `x`. Returns the fitness by the weighted mean of the peaks. No nearby design
   * can exceed that, if `x` is the stage's optimum.
   */
  updateMultipliers(x: Float64Array): number {
    const { peaks } = this;
    this.fitness(x);
    this.multipliers.fill(0);
    for (let j = 0; j < peaks.count; j++) this.multipliers[peaks.watched[j]] = this.weights[j];
    return this.fitnessAt(this.mean);
  }

  fitness(x: Float64Array): number {
    const { inverse, peaks, weights, multipliers, rho, unit } = this;
    if (inverse.update(x) === 0) return -Infinity;
    peaks.predict(inverse.matrix);
    const { count, watched } = peaks;
    const { heights } = peaks;
    for (let j = 0; j < count; j++)
      weights[j] = multipliers[watched[j]] + (rho / unit) * heights[j];
    projectOntoSimplex(weights, count, this.spare);
    let mean = 0;
    let penalty = 0;
    for (let j = 0; j < count; j++) {
      const multiplier = multipliers[watched[j]];
      mean += weights[j] * heights[j];
      penalty += (weights[j] - multiplier) * (weights[j] - multiplier);
    }
    inverse.space.work += 3 * LOOP_WORK * count;
    this.mean = mean / unit;
    // Linear in the smooth maximum, which a low sharpness can take below zero.
    return this.fitnessAt(1) + 1 - (this.mean - penalty / (2 * rho));
  }

  /** Near this design, G changes as I would if its moments were the sum of w f f' over the peaks. */
  gradient(out: Float64Array): void {
    this.peaks.moments(this.weights, this.moments);
    this.inverse.gradient(this.moments, 1 / this.unit, out);
  }

  private fitnessAt(height: number): number {
    const { space, runs } = this.inverse;
    return Math.log((100 * space.p) / (runs * this.unit * height));
  }
}

/** The nearest weights that are not negative and sum to 1, by Michelot's algorithm. */
function projectOntoSimplex(weights: Float64Array, count: number, above: Float64Array): void {
  // The largest weight ends at 1 or less, so the shift is at least this.
  let shift = -Infinity;
  for (let j = 0; j < count; j++) if (weights[j] - 1 > shift) shift = weights[j] - 1;
  for (let from = weights, size = count, previous = count + 1; ; from = above) {
    let sum = 0;
    let kept = 0;
    for (let j = 0; j < size; j++) {
      const weight = from[j];
      const isAbove = Number(weight > shift);
      above[kept] = weight;
      sum += isAbove * weight;
      kept += isAbove;
    }
    if (kept >= previous || kept === 0) break;
    previous = size = kept;
    shift = (sum - 1) / kept;
  }
  for (let j = 0; j < count; j++) weights[j] = weights[j] > shift ? weights[j] - shift : 0;
}
