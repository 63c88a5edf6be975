// From fitted responses and their limits to a predictor.
import { memoise } from '../../memo.ts';
import { basisOf } from '../../problem/basis.ts';
import { Refusal } from '../../refusal.ts';
import { extremesOf } from '../../sheets/coding.ts';
import { SCALE_NOUNS } from '../../study/scales.ts';
import { quote } from '../../words.ts';
import type { Prediction, Spec } from '../answer.ts';
import type { DesignAsRun } from '../design.ts';
import { noiseColumns, withCondition } from '../noise.ts';
import { noiseCoefficients } from '../nuisances.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Point } from '../../region/points.ts';
import { shrunkenOf } from '../shrunken.ts';
import type { ResponseSurface } from '../surface.ts';
import type { Limited, Limits } from './chance.ts';
import { forecastAt, termsOf, type Forecast } from './forecast.ts';
import { leverageAt, type Explored, type Predictor } from './predictor.ts';

/** With fewer runs to spare, rounded measurements can fit exactly by chance. */
const LEAST_DF_OF_EXACT = 3;

function disturbanceOf(surface: ResponseSurface): Forecast['disturbance'] {
  const { noise, points } = surface.sample.design;
  if (!noise) return null;
  const terms = termsOf(noise.whole.problem);
  const [coefficients, standardErrors] = [0, 1].map(() => new Float64Array(basisOf(terms).p));
  noiseCoefficients(surface).forEach(({ estimate, standardError }, j) => {
    const { column } = noiseColumns(noise)[j];
    [coefficients[column], standardErrors[column]] = [estimate, standardError ?? 0];
  });
  return {
    ...{ terms, coefficients, standardErrors },
    settable: [...terms.axes.keys()].filter((axis) => !noise.axes.includes(axis)),
    conditions: noise.conditions.map((condition) => withCondition(noise, points[0], condition)),
  };
}

const forecastOf = memoise((surface: ResponseSurface): Forecast => {
  const { sample, problem, regression } = surface;
  const { name, unit, observed, scale, bounds } = sample;
  const isExact = regression.fit.df >= LEAST_DF_OF_EXACT && surface.residuals.isExact;
  const shrunken = isExact ? null : shrunkenOf(surface);
  return {
    ...{ name, unit, values: observed, scale: scale.name, bounds, isExact },
    level: scale.offset && scale.from(0),
    fitted: { terms: termsOf(problem), coefficients: regression.coefficients },
    shrunken,
    disturbance: disturbanceOf(surface),
  };
});

/** At settings that were chosen for how they look in this fit. */
export function predictChosen(surface: ResponseSurface, point: Point): Prediction {
  return forecastAt(forecastOf(surface), point);
}

export const exploredOf = memoise(({ problem, sample, regression }: ResponseSurface): Explored => {
  const own = { points: sample.design.points, terms: termsOf(problem), r: regression.fit.r };
  return { ...own, leverage: extremesOf(own.points.map((run) => leverageAt(own, run))).high };
});

/** Of the residuals in the runs that have both, drawn towards 0 as far as the runs are few. */
function correlationOf(first: ResponseSurface, second: ResponseSurface): number {
  const [a, b] = [first, second].map((surface) => {
    const [{ design, values }, { fitted }] = [surface.sample, surface.residuals];
    return new Map(design.rows.map((row, run) => [row, values[run] - fitted[run]]));
  });
  const shared = [...a.keys()].filter((row) => b.has(row));
  const [x, y] = [a, b].map((own) => shared.map((row) => own.get(row) ?? 0));
  const df =
    Math.min(first.regression.within.df - a.size, second.regression.within.df - b.size) +
    shared.length;
  const measured = dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
  if (df <= 2 || !Number.isFinite(measured)) return 0;
  // Fisher's z has a variance of 1 / (df - 2), and is given a standard normal prior.
  return Math.tanh((Math.atanh(0.999 * measured) * (df - 2)) / (df - 1));
}

/** A limit that no result can pass, such as 100 for a percentage, is no limit. */
function limitedBy({ low, high }: Spec, surface: ResponseSurface): Limited {
  const { name, scale, bounds, values } = surface.sample;
  const [least, most] = [
    Math.max(bounds[0], scale.from(-Infinity)),
    Math.min(bounds[1], scale.from(Infinity)),
  ];
  const ends = [
    low === null || low <= least ? -Infinity : scale.to(low),
    high === null || high >= most ? Infinity : scale.to(high),
  ] as const;
  if (scale.name !== 'plain' && !(ends[0] < ends[1]))
    throw new Refusal(
      `The ${SCALE_NOUNS[scale.name]} of ${quote(name)} is fitted, and on that scale no result can meet its limits.`,
    );
  const extremes = extremesOf(values);
  return { forecast: forecastOf(surface), ends, range: extremes.high - extremes.low };
}

function limitsOf(
  surfaces: readonly ResponseSurface[],
  specs: readonly Spec[],
  wanted: number,
): Limits {
  const all = surfaces.flatMap((surface) =>
    specs
      .filter(({ response }) => response === surface.sample.name)
      .map((spec) => ({ surface, limited: limitedBy(spec, surface) })),
  );
  const noisy = all.filter(({ limited }) => limited.forecast.shrunken);
  return {
    noisy: noisy.map(({ limited }) => limited),
    correlations: noisy.map((a) =>
      noisy.map((b) => (a === b ? 1 : correlationOf(a.surface, b.surface))),
    ),
    plain: all.filter((one) => !noisy.includes(one)).map(({ limited }) => limited),
    wanted,
  };
}

export function predictorOf(
  { factors, problem }: DesignAsRun,
  surfaces: readonly ResponseSurface[],
  specs: readonly Spec[],
  chance: number,
): Predictor {
  return {
    factors,
    problem,
    forecasts: surfaces.map((surface) => forecastOf(surface)),
    explored: surfaces.map((surface) => exploredOf(surface)),
    limits: specs.length > 0 ? limitsOf(surfaces, specs, chance) : null,
  };
}
