// One response's fit as plain data, which is all that a prediction needs.
import { basisOf } from '../../problem/basis.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Point, Points } from '../../region/points.ts';
import { normalCritical, tCritical } from '../../report/distributions.ts';
import { memoise } from '../../memo.ts';
import type { Prediction } from '../answer.ts';
import { ALPHA, type Interval, type Noise } from '../regression/regression.ts';
import { dot } from '../../region/half-spaces.ts';
import { scaleFor, type ScaleName } from '../response-scale.ts';

export interface Polynomial {
  readonly terms: Pick<Problem, 'axes' | 'model'>;
  readonly coefficients: Float64Array;
}

/** With its noise, it gives a t distribution for one new run, on the scale that was fitted. */
export interface ShrunkenFit extends Polynomial {
  /** An upper triangle, whose rows' cross-products are the coefficients' covariance. */
  readonly spread: readonly Float64Array[];
  /** Of a run in a random group of its own, or in an average fixed block. The noise factors are not in it. */
  readonly noise: Noise;
  /** The degrees of freedom for the mean of many runs. */
  readonly meanDf: number;
}

/** The terms that have a noise factor. Other columns' coefficients are 0. */
interface Disturbance extends Polynomial {
  readonly standardErrors: Float64Array;
  /** The places of the factors that can be set, among all. */
  readonly settable: readonly number[];
  /** Whole points, whose noise factors have the settings that are met in use. */
  readonly conditions: Points;
}

/** Polynomials are in coded units, and on the scale that was fitted. */
export interface Forecast {
  readonly name: string;
  readonly unit?: string;
  /** The results, in the response's own units. */
  readonly values: Float64Array;
  readonly scale: ScaleName;
  /** What `scaleFor` takes off results that lie far from 0. */
  readonly level: number;
  readonly bounds: Interval;
  readonly fitted: Polynomial;
  /** It is a function of the factors, with no noise. */
  readonly isExact: boolean;
  /** Null if it is exact, or nothing measures its noise. */
  readonly shrunken: ShrunkenFit | null;
  readonly disturbance: Disturbance | null;
}

/** A mean on the scale that was fitted, and the variance with which it is known. */
export interface Mean {
  readonly mean: number;
  readonly variance: number;
}

export const termsOf = memoise(({ axes, model }: Problem): Polynomial['terms'] => ({
  axes,
  model,
}));

const scaleOf = memoise((own: Forecast) => scaleFor(own.scale, own, own.level));

/** The mean over any noise factors. The function allocates no rows, since searches call it often. */
export const meanOf = memoise(({ fitted, shrunken }: Forecast) => {
  const { terms, coefficients } = shrunken ?? fitted;
  const basis = basisOf(terms);
  const row = new Float64Array(basis.p);
  const { p } = basis;
  const spread = Float64Array.from(shrunken?.spread.flatMap((own, i) => [...own.slice(i)]) ?? []);
  return (point: ArrayLike<number>): Mean => {
    basis.row(point, 0, row);
    let variance = 0;
    for (let i = 0, at = 0; at < spread.length; i++) {
      let sum = 0;
      for (let j = i; j < p; j++) sum += spread[at++] * row[j];
      variance += sum * sum;
    }
    return { mean: dot(coefficients, row), variance };
  };
});

const UNDISTURBED: readonly Mean[] = [{ mean: 0, variance: 0 }];

/** What each condition of the noise factors adds to that mean. */
export const shiftsOf = memoise(({ disturbance }: Forecast) => {
  if (!disturbance) return (): readonly Mean[] => UNDISTURBED;
  const { terms, coefficients, standardErrors, settable } = disturbance;
  const basis = basisOf(terms);
  const conditions = disturbance.conditions.map((one) => Float64Array.from(one));
  const rows = conditions.map(() => new Float64Array(basis.p));
  const average = new Float64Array(basis.p);
  return (point: ArrayLike<number>): readonly Mean[] => {
    average.fill(0);
    conditions.forEach((whole, c) => {
      settable.forEach((axis, i) => (whole[axis] = point[i]));
      basis.row(whole, 0, rows[c]);
      for (let j = 0; j < basis.p; j++) average[j] += rows[c][j] / rows.length;
    });
    return rows.map((row) => {
      let [mean, variance] = [0, 0];
      for (let j = 0; j < basis.p; j++) {
        mean += coefficients[j] * (row[j] - average[j]);
        variance += (standardErrors[j] * (row[j] - average[j])) ** 2;
      }
      return { mean, variance };
    });
  };
});

const criticalsOf = memoise(({ noise, meanDf }: ShrunkenFit) =>
  [noise.df, meanDf].map((df) => tCritical(ALPHA, df)),
);
const NORMAL_CRITICAL = normalCritical(ALPHA);

/** In the response's own units, and within its bounds. */
function toResponse(forecast: Forecast, value: number): number {
  const [least, most] = forecast.bounds;
  return Math.min(most, Math.max(least, scaleOf(forecast).from(value)));
}

/** What to expect at a coded point, without the intervals that a map has no use for. */
export function expectedOf(forecast: Forecast, point: Point): number {
  return toResponse(forecast, meanOf(forecast)(point).mean);
}

export function forecastAt(forecast: Forecast, point: Point): Prediction {
  const { name, fitted, shrunken } = forecast;
  const inUnits = (y: number): number => toResponse(forecast, y);
  const { mean, variance } = meanOf(forecast)(point);
  const within = (margin: number): Interval => [inUnits(mean - margin), inUnits(mean + margin)];
  const shifts = shiftsOf(forecast)(point).map((shift) => shift.mean);
  const disturbed = (NORMAL_CRITICAL ** 2 * dot(shifts, shifts)) / shifts.length;
  const [ofRun, ofMean] = shrunken ? criticalsOf(shrunken) : [];
  return {
    name,
    predicted: scaleOf(forecast).from(dot(fitted.coefficients, basisOf(fitted.terms).rowOf(point))),
    expected: inUnits(mean),
    interval:
      shrunken &&
      within(Math.sqrt(ofRun ** 2 * (variance + shrunken.noise.sigma ** 2) + disturbed)),
    meanInterval: shrunken && within(ofMean * Math.sqrt(variance)),
  };
}
