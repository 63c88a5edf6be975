import type { Problem } from '../../problem/problem.ts';
import { LOOP_WORK, type Vector } from '../kernels/algebra.ts';
import type { Objective } from '../local/fitness.ts';
import type { Information } from './information.ts';
import { Peaks } from './peaks.ts';
import type { Places } from './places.ts';
import { Probes } from './probes.ts';

/** The survey's size: as many points as this much work measures, within limits. */
const SURVEY_WORK = 4e6;
const SURVEYED = { least: 600, most: 3000 };
/** For each of the model's columns: how many of the survey's highest are watched, and how many peaks. */
const WATCHED_PER_COLUMN = 5;
const PEAKS_PER_COLUMN = 3;
/** Caps the climbs of a large model, as if it had about 70 columns. */
const CLIMBING_WORK = 3.5e5;
/** Peaks closer than this, summed over the axes, are one. */
const SAME_PEAK = 0.02;
const NO_WEIGHT = 1e-7;

/** How hard to look for the peaks. */
export interface Care {
  readonly startsPerColumn: number;
  readonly steps: number;
}

function surveySize(p: number): number {
  return Math.max(SURVEYED.least, Math.min(SURVEYED.most, Math.round(SURVEY_WORK / p ** 2)));
}

/** The most probes that G needs, with the copies that its gauge makes. */
export function countProbes(p: number): number {
  return 3 * surveySize(p) + 6 * (WATCHED_PER_COLUMN + 2 * PEAKS_PER_COLUMN) * p;
}

/**
 * G, by the variance at the highest points of a survey of the region and at the peaks above them.
 * As an objective, their maximum is replaced by a power mean, which is smooth.
 */
export class WorstVariance implements Objective {
  readonly watched: Probes;
  /** The power. Peaks within about its reciprocal of the highest share the weight. */
  sharpness = 1;
  private readonly information: Information;
  private readonly peaks: Peaks;
  private readonly survey: Probes;
  /** How many peaks are watched, and as many of the points watched before. */
  private readonly room: number;
  private readonly weights: Float64Array;
  private readonly moments: Vector;
  private readonly sandwich: Vector;
  private x: Float64Array = new Float64Array(0);
  private highest = 1;

  constructor(information: Information, places: Places, problem: Problem) {
    const { space } = information;
    const peaks = new Peaks(information, places, problem, surveySize(space.p));
    this.information = information;
    this.peaks = peaks;
    this.survey = new Probes(information, peaks.survey.length);
    for (const point of peaks.survey) this.survey.add(point, 0);
    this.room = peaks.isComplete ? 0 : PEAKS_PER_COLUMN * space.p;
    const surveyed = Math.min(
      peaks.survey.length,
      (peaks.isComplete ? 2 : 1) * WATCHED_PER_COLUMN * space.p,
    );
    this.watched = new Probes(information, surveyed + 2 * this.room);
    this.weights = new Float64Array(this.watched.capacity);
    this.moments = space.square();
    this.sandwich = space.square();
  }

  /**
   * Finds a design's peaks, watches them, and returns its fitness by the highest. If it
   * `remembers`, the highest of the points watched before stay too.
   */
  measure(x: Float64Array, { startsPerColumn, steps }: Care, remembers: boolean): number {
    const { information, survey, watched, room } = this;
    const { space, inverse, k } = information;
    if (information.load(x) === -Infinity) return -Infinity;
    const starts =
      room === 0
        ? 0
        : Math.ceil(
            Math.min(startsPerColumn * space.p, (startsPerColumn * CLIMBING_WORK) / space.p ** 2),
          );
    const earlier = remembers && room > 0 ? this.highestOf(watched, room) : [];
    const surveyed = this.highestOf(survey, Math.max(starts, watched.capacity - 2 * room));
    watched.clear();
    for (const point of [...surveyed.slice(0, watched.capacity - 2 * room), ...earlier])
      watched.add(point, 0);
    const climbed = [...earlier.slice(0, starts >> 1), ...surveyed.slice(0, starts)]
      .map((point) => ({ point, height: this.peaks.climb(point, steps) }))
      .filter(({ height }) => height > 0)
      .sort((a, b) => b.height - a.height);
    const peaks: Float64Array[] = [];
    for (const { point } of climbed) {
      if (peaks.length < room && !peaks.some((peak) => areClose(peak, point))) peaks.push(point);
    }
    for (const peak of peaks) watched.add(peak, 0);
    space.work += LOOP_WORK * (climbed.length * peaks.length + k * watched.count);
    return this.fitnessAt(watched.measure(inverse));
  }

  fitness(x: Float64Array): number {
    const { information, watched, weights, sharpness } = this;
    if (information.load((this.x = x)) === -Infinity) return -Infinity;
    const highest = (this.highest = watched.measure(information.inverse));
    const variances = watched.variances.data;
    let sum = 0;
    for (let j = 0; j < watched.count; j++) {
      const exponent = sharpness * Math.log(variances[j] / highest);
      sum += weights[j] = exponent > -20 ? Math.exp(exponent) : 0;
    }
    for (let j = 0; j < watched.count; j++) weights[j] *= highest / (sum * variances[j]);
    information.space.work += 5 * LOOP_WORK * watched.count;
    return this.fitnessAt(highest) - Math.log(sum) / sharpness;
  }

  /** Near this design, G changes as I would if its moments were the weighted sum over the probes. */
  gradient(out: Float64Array): void {
    const { information, moments, sandwich } = this;
    this.watched.moments(this.weights, NO_WEIGHT, moments);
    information.space.sandwich(information.inverse, moments, sandwich);
    information.gradient(this.x, sandwich, 1 / this.highest, out);
  }

  private fitnessAt(variance: number): number {
    const { space, runs } = this.information;
    return variance > 0 ? Math.log((100 * space.p) / (runs * variance)) : -Infinity;
  }

  /** Copies of the points with the highest variance, highest first. */
  private highestOf(probes: Probes, most: number): Float64Array[] {
    const { k, inverse, space } = this.information;
    probes.measure(inverse);
    const variances = probes.variances.data;
    const floor = variances.slice(0, probes.count).sort()[Math.max(0, probes.count - most)];
    const chosen: number[] = [];
    for (let j = 0; j < probes.count; j++) if (variances[j] >= floor) chosen.push(j);
    space.work += 12 * LOOP_WORK * probes.count + 50 * LOOP_WORK * chosen.length;
    return chosen
      .sort((a, b) => variances[b] - variances[a])
      .slice(0, most)
      .map((j) => probes.points.slice(j * k, j * k + k));
  }
}

function areClose(a: Float64Array, b: Float64Array): boolean {
  let distance = 0;
  for (let i = 0; i < a.length && distance < SAME_PEAK; i++) distance += Math.abs(a[i] - b[i]);
  return distance < SAME_PEAK;
}
