import type { Region } from '../../region/region.ts';
import { PointSet } from '../kernels/point-set.ts';
import { LOOP_WORK, type Vector } from '../kernels/workspace.ts';
import type { Inverse, Objective } from './fitness.ts';
import { Peaks } from './peaks.ts';

/**
 * G made smooth by the method of multipliers. With u the heights of the variance's peaks, their
 * maximum is replaced by that of w · u - |w - λ|² / 2ρ over weights w that sum to 1. Taking w as
 * the next multipliers λ leads to the true minimax without ρ having to grow without end.
 */
export class Minimax implements Objective {
  readonly peaks: Peaks;
  private readonly inverse: Inverse;
  private readonly weightedPeaks: PointSet;
  private readonly moments: Vector;
  private readonly multipliers: Float64Array;
  private readonly weights: Float64Array;
  /** The highest variance when the stage began: the unit of u. */
  private unit = 1;
  private rho = 1;
  private mean = 1;

  constructor(inverse: Inverse, region: Region) {
    const { space } = inverse;
    this.inverse = inverse;
    this.peaks = new Peaks(space, region, inverse.runs);
    this.weights = new Float64Array(this.peaks.heights.data.length);
    this.weightedPeaks = new PointSet(space, this.weights.length);
    this.moments = space.square();
    this.multipliers = new Float64Array(this.peaks.capacity);
  }

  reset(only?: Int32Array): void {
    this.peaks.reset(only);
    this.multipliers.fill(0);
  }

  /** Finds the design's peaks, and returns its fitness by the highest. */
  measure(x: Float64Array, steps: number): number {
    if (this.inverse.update(x) === 0) return -Infinity;
    this.unit = this.peaks.locate(this.inverse.matrix, steps);
    return this.unit > 0 ? this.fitnessAt(1) : -Infinity;
  }

  /** The most that a design's fitness can be, judged by the peaks of the one last measured. */
  ceiling(x: Float64Array): number {
    if (this.inverse.update(x) === 0) return -Infinity;
    return this.fitnessAt(this.peaks.highestAtProbes(this.inverse.matrix) / this.unit);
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
    const heights = peaks.heights.data;
    for (let j = 0; j < count; j++)
      weights[j] = multipliers[watched[j]] + (rho / unit) * heights[j];
    projectOntoSimplex(weights, count);
    let mean = 0;
    let penalty = 0;
    for (let j = 0; j < count; j++) {
      const multiplier = multipliers[watched[j]];
      mean += weights[j] * heights[j];
      penalty += (weights[j] - multiplier) * (weights[j] - multiplier);
    }
    inverse.space.work += 8 * LOOP_WORK * count;
    this.mean = mean / unit;
    // Linear in the smooth maximum, which a low sharpness can take below zero.
    return this.fitnessAt(1) + 1 - (this.mean - penalty / (2 * rho));
  }

  /** Near this design, G changes as I would if its moments were the sum of w f f' over the peaks. */
  gradient(out: Float64Array): void {
    this.peaks.loadWeighted(this.weights, this.weightedPeaks);
    this.weightedPeaks.gram(this.moments);
    this.inverse.gradient(this.moments, 1 / this.unit, out);
  }

  private fitnessAt(height: number): number {
    const { space, runs } = this.inverse;
    return Math.log((100 * space.p) / (runs * this.unit * height));
  }
}

/** The nearest weights that are not negative and sum to 1, by Michelot's algorithm. */
function projectOntoSimplex(weights: Float64Array, count: number): void {
  let shift = -Infinity;
  for (let previous = count + 1; ;) {
    let sum = 0;
    let above = 0;
    for (let j = 0; j < count; j++) {
      if (weights[j] > shift) {
        sum += weights[j];
        above++;
      }
    }
    if (above >= previous || above === 0) break;
    previous = above;
    shift = (sum - 1) / above;
  }
  for (let j = 0; j < count; j++) weights[j] = weights[j] > shift ? weights[j] - shift : 0;
}
