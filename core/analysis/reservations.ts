// What must be said of a prediction beyond its interval.
import { meanOf } from '../lists.ts';
import type { Point } from '../region/points.ts';
import type { Ends } from '../region/region.ts';
import { extremesOf } from '../sheets/coding.ts';
import { SCALE_NOUNS } from '../study/scales.ts';
import { figure } from '../words.ts';
import type { Best } from './answer.ts';
import type { Pursuit } from './optimum/optimum.ts';
import type { ResponseSurface } from './surface.ts';
import { withInterval } from './words.ts';
import { predictChosen } from './predictor/of-surfaces.ts';

/** As a share of the response's range. */
const TARGET_MET = 0.01;

function rangeOf({ sample }: ResponseSurface): Ends {
  return extremesOf(sample.observed);
}

export function missedTarget({ goal, surface }: Pursuit, point: Point): string[] {
  if (goal.aim !== 'target') return [];
  const { low, high } = rangeOf(surface);
  const miss = Math.abs(surface.predict(point).predicted - goal.target);
  return miss > TARGET_MET * (high - low)
    ? [`${goal.response} misses its target of ${goal.target} by ${figure(miss, 3)}.`]
    : [];
}

/** A scale that keeps the bound which the interval at this point was cut at, if it was. */
export function offeredScale(surface: ResponseSurface, point: Point): Best['offeredScales'] {
  const { name, scale, bounds } = surface.sample;
  const { expected, interval } = predictChosen(surface, point);
  const isCut = [expected, ...(interval ?? [])].some((value) => bounds.includes(value));
  if (!isCut || scale.name === 'sqrt' || scale.name === 'logit') return [];
  return [{ name, scale: bounds.every(Number.isFinite) ? 'logit' : 'sqrt' }];
}

/** A polynomial knows nothing of 0, or of 100%. */
export function overshoot(surface: ResponseSurface, point: Point): string[] {
  const { name, bounds } = surface.sample;
  const { low, high } = rangeOf(surface);
  const { predicted, interval } = predictChosen(surface, point);
  const rounding = 1e-9 * (high - low);
  const isAbove = (interval?.[1] ?? predicted) >= bounds[1] || predicted > bounds[1] + rounding;
  const limit = isAbove ? 'above 100%' : 'below 0';
  const isPast = predicted > bounds[1] + rounding || (low >= 0 && predicted < -rounding);
  return [
    ...(isPast
      ? [
          `If ${name} cannot go ${limit}, the model overshoots here, and other settings nearby may do as well.`,
        ]
      : []),
    ...offeredScale(surface, point).map(
      ({ scale }) =>
        `The figures for ${name} are cut off so as not to go ${limit}. A fit of its ${SCALE_NOUNS[scale]} keeps that bound by itself.`,
    ),
  ];
}

/** An interval so wide holds whatever a confirmation run may give. */
export function vagueness(surface: ResponseSurface, point: Point): string[] {
  const { low, high } = rangeOf(surface);
  const { name, interval } = predictChosen(surface, point);
  return interval && interval[0] <= low && interval[1] >= high
    ? [
        `The interval for ${name} holds every result so far: the runs are too few or too noisy to say what to expect.`,
      ]
    : [];
}

/** Fixed blocks are no sample of future ones, so the interval leaves out how much they differ. */
export function shiftOfBlocks(surface: ResponseSurface, point: Point): string[] {
  const { regression, sample } = surface;
  const { groups, random } = surface.data;
  if (!groups || random || !regression.noise) return [];
  const residual = (run: number): number =>
    sample.values[run] - surface.at(sample.design.points[run]);
  const { low, high } = extremesOf(groups.map((runs) => meanOf(runs.map(residual))));
  if (high - low < 2 * regression.noise.sigma) return [];
  const inBlock = (shift: number): number => surface.toResponse(surface.at(point) + shift);
  const { interval } = withInterval(inBlock(0), [inBlock(low), inBlock(high)]);
  return [
    `The interval is for an average block. From block to block, the predicted ${sample.name} goes from ${interval}, and a confirmation run may shift as much.`,
  ];
}
