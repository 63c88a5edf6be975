import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { countFactors, type Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import {
  afterSteps,
  checkFactors,
  headingOf,
  toCoded,
  toSetting,
  withoutNoise,
  type Factor,
} from '../problem/factor.ts';

export interface RunSheetOptions {
  /** Fixes the random order. Default 1. */
  readonly seed?: number;
  /** How many leading runs are made already. They stay first, in order and unrounded. */
  readonly kept?: number;
  /** The heading of the empty last column. */
  readonly response?: string;
}

export interface Run {
  /** Its place in the run order, from 1. */
  readonly run: number;
  /** Its index among the design's points. */
  readonly point: number;
  readonly settings: readonly number[];
}

export interface RunSheet {
  readonly factors: readonly Factor[];
  /** Of the run number, each factor and the response. */
  readonly headings: readonly string[];
  readonly runs: readonly Run[];
  /** The design as it will be run: coded, after rounding, in its original order. */
  readonly points: Points;
}

const RUN_HEADING = 'Run';

/** A design in its factors' own units, rounded to what can be set, in a seeded random order. */
export function makeRunSheet(
  points: Points,
  factors: readonly Factor[],
  { seed = 1, kept = 0, response = 'Response' }: RunSheetOptions,
): RunSheet {
  const count = countFactors(points);
  if (factors.length !== count) {
    throw new Refusal(
      `The design has ${count} factors, but the list of factors has ${factors.length}.`,
    );
  }
  checkFactors(factors);
  if (!Number.isSafeInteger(seed)) throw new Refusal('The seed must be a whole number.');
  if (!Number.isInteger(kept) || kept < 0 || kept > points.length) {
    throw new Refusal(`The number of kept runs must be from 0 to ${points.length}, not ${kept}.`);
  }
  const settings = points.map((point, run) =>
    factors.map((factor, i) => (run < kept ? toSetting : nearestSettable)(factor, point[i])),
  );
  return {
    factors,
    headings: listHeadings(factors, response),
    runs: runOrder(points.length, kept, seed).map((point, i) => ({
      run: i + 1,
      point,
      settings: settings[point],
    })),
    points: settings.map((row) =>
      factors.map((factor, i) => withoutNoise(toCoded(factor, row[i]), 1)),
    ),
  };
}

function listHeadings(factors: readonly Factor[], response: string): string[] {
  const headings = [RUN_HEADING, ...factors.map(headingOf), response];
  const doubled = headings.find((heading, i) => headings.indexOf(heading) < i);
  if (doubled !== undefined) {
    throw new Refusal(`The run sheet already has a column "${doubled}". Rename the factor.`);
  }
  return headings;
}

function nearestSettable(factor: Factor, coded: number): number {
  const { low, high, step, levels } = factor;
  const setting = toSetting(factor, coded);
  if (levels) {
    return levels.reduce((best, level) =>
      Math.abs(level - setting) < Math.abs(best - setting) ? level : best,
    );
  }
  if (step === undefined) return setting;
  const after = (steps: number): number => afterSteps(factor, step, steps);
  const steps = Math.round((setting - low) / step);
  // A step that does not divide the range must not carry a run out of it.
  return after(steps) > high && setting <= high ? after(steps - 1) : after(steps);
}

/** A Fisher-Yates shuffle of all runs but the kept ones. */
function runOrder(runs: number, kept: number, seed: number): number[] {
  const random = mersenne(seed);
  const order = Array.from({ length: runs }, (_, run) => run);
  for (let last = runs - 1; last > kept; last--) {
    const drawn = uniformInt(random, kept, last);
    [order[last], order[drawn]] = [order[drawn], order[last]];
  }
  return order;
}
