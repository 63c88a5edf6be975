// The chance that one run meets the limits, and how far a point is from having enough of it.
import { memoise } from '../../memo.ts';
import type { Interval } from '../regression/regression.ts';
import { meanOf, shiftsOf, type Forecast } from './forecast.ts';
import { jointOdds, normaliser, oddsWithin, type Odds } from './joint.ts';

export interface Limited {
  readonly forecast: Forecast;
  /** On the scale that was fitted, as is `range`. Either may be infinite. */
  readonly ends: Interval;
  /** Of the results. */
  readonly range: number;
}

export interface Limits {
  /** The responses whose noise is measured. */
  readonly noisy: readonly Limited[];
  readonly correlations: readonly (readonly number[])[];
  /** The others, whose predictions must lie within their ends. */
  readonly plain: readonly Limited[];
  /** The chance that was asked for. */
  readonly wanted: number;
}

type Coded = ArrayLike<number>;

/** As a share of a response's range: a cost that equals its limit meets it. */
const ROUNDING = 1e-9;
/** A plain response's room is counted in such shares of its range, to be of a size with log odds. */
const UNIT_OF_ROOM = 0.02;

/** The ends as normal deviates, under each condition of the noise factors. */
const deviatesOf = memoise(({ forecast, ends: [low, high] }: Limited) => {
  const { sigma, df } = forecast.shrunken?.noise ?? { sigma: 0, df: 1 };
  const [meanAt, shiftsAt, normal] = [meanOf(forecast), shiftsOf(forecast), normaliser(df)];
  return (point: Coded): Interval[] => {
    const { mean, variance } = meanAt(point);
    return shiftsAt(point).map((shift) => {
      const deviation = Math.sqrt(sigma ** 2 + variance + shift.variance);
      const centre = mean + shift.mean;
      return [normal((low - centre) / deviation), normal((high - centre) / deviation)];
    });
  };
});

const oddsOf = memoise(({ noisy, correlations }: Limits) => {
  const [deviates, joint] = [noisy.map((one) => deviatesOf(one)), jointOdds(correlations)];
  return (point: Coded): Odds => {
    const each = deviates.map((own) => own(point));
    const conditions = each.reduce((most, { length }) => Math.max(most, length), 1);
    let [pass, fail] = [0, 0];
    for (let c = 0; c < conditions; c++) {
      const odds = joint(each.map((own) => own[c % own.length]));
      pass += odds.pass / conditions;
      fail += odds.fail / conditions;
    }
    return { pass, fail };
  };
});

/** How far a plain response stays within its ends, under the worst condition. Below 0 if it does not. */
export function roomOf({ forecast, ends: [low, high], range }: Limited, point: Coded): number {
  const { mean } = meanOf(forecast)(point);
  const rooms = shiftsOf(forecast)(point).map((shift) =>
    Math.min(mean + shift.mean - low, high - mean - shift.mean, range / ROUNDING),
  );
  return (Math.min(...rooms) / range + ROUNDING) / UNIT_OF_ROOM;
}

/** By how much the log odds that the noisy responses all pass exceed those that were asked for. */
export function surplusOf(limits: Limits, point: Coded): number {
  const { pass, fail } = oddsOf(limits)(point);
  const log = (chance: number): number => Math.log(Math.max(chance, Number.MIN_VALUE));
  return log(pass) - log(fail) - Math.log(limits.wanted / (1 - limits.wanted));
}

/** At least 0 where every limit is met with the chance that was asked for. */
export function marginOf(limits: Limits, point: Coded): number {
  return limits.plain.reduce(
    (least, one) => Math.min(least, roomOf(one, point)),
    surplusOf(limits, point),
  );
}

/** Null if nothing measures the response's noise. */
export function ownChance(limited: Limited, point: Coded): number | null {
  const { shrunken, isExact } = limited.forecast;
  if (!shrunken) return isExact ? Number(roomOf(limited, point) >= 0) : null;
  const each = deviatesOf(limited)(point);
  return each.reduce((sum, ends) => sum + oddsWithin(ends).pass, 0) / each.length;
}

/** Of meeting all limits at once. Null if nothing measures the noise of a response that has one. */
export function chanceOf(limits: Limits, point: Coded): number | null {
  const plain = limits.plain.map((one) => ownChance(one, point));
  if (plain.includes(null)) return null;
  return plain.includes(0) ? 0 : oddsOf(limits)(point).pass;
}
