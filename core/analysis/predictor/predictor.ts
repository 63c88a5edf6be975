// Predictions anywhere. A predictor is plain data, so that a worker can post it to a page.
import { levelsOf } from '../../problem/axes.ts';
import { basisOf } from '../../problem/basis.ts';
import { toSetting, type Factor } from '../../problem/factor.ts';
import { codeRun, codeSetting } from '../../problem/levels.ts';
import type { Problem } from '../../problem/problem.ts';
import { runsOutside } from '../../problem/space.ts';
import type { Point, Points } from '../../region/points.ts';
import { extremesOf } from '../../sheets/coding.ts';
import type { Outlook, PredictionsAt } from '../answer.ts';
import { moveAlong, reachAlong } from '../lines.ts';
import { dot } from '../../region/half-spaces.ts';
import { solveTransposed } from '../regression/triangle.ts';
import { chanceOf, ownChance, type Limited, type Limits } from './chance.ts';
import { expectedOf, forecastAt, type Forecast, type Polynomial } from './forecast.ts';

/** The runs that have a value of one response. */
export interface Explored {
  readonly points: Points;
  readonly terms: Polynomial['terms'];
  /** The triangle of their model matrix, and the highest leverage among them. */
  readonly r: readonly Float64Array[];
  readonly leverage: number;
}

export interface Predictor {
  readonly factors: readonly Factor[];
  readonly problem: Problem;
  /** Both follow the fit's `responses`. */
  readonly forecasts: readonly Forecast[];
  readonly explored: readonly Explored[];
  readonly limits: Limits | null;
}

/** A prediction with this many times the variance of that at any run is an extrapolation. */
const FAR_FROM_RUNS = 2;
/** In coded units: so far beyond the runs, a setting is still like them. */
const NEAR = 0.1;

export function leverageAt({ terms, r }: Pick<Explored, 'terms' | 'r'>, point: Point): number {
  const basis = basisOf(terms);
  const z = solveTransposed(r, basis.rowOf(point), basis.p);
  return dot(z, z);
}

/** Beyond the runs in a factor, among all of them or those of one of its categories; or far from each. */
export function isUnlike(explored: Explored, point: Point): boolean {
  const { points, terms, leverage } = explored;
  const isCategory = (i: number): boolean => terms.axes[i].kind === 'categorical';
  const isBeyond = (runs: Points): boolean =>
    point.some((x, i) => {
      const { low, high } = extremesOf(runs.map((run) => run[i]));
      return !isCategory(i) && !(x >= low - NEAR && x <= high + NEAR);
    });
  return (
    isBeyond(points) ||
    point.some((x, i) => isCategory(i) && isBeyond(points.filter((run) => run[i] === x))) ||
    leverageAt(explored, point) > FAR_FROM_RUNS * leverage
  );
}

function limitedNamed({ limits }: Predictor, name: string): Limited | undefined {
  return [...(limits?.noisy ?? []), ...(limits?.plain ?? [])].find(
    ({ forecast }) => forecast.name === name,
  );
}

export function hasLimits(predictor: Predictor, name: string): boolean {
  return limitedNamed(predictor, name) !== undefined;
}

/** Of each response at a coded point, with the chance that it meets its own limits. */
export function responsesAt(predictor: Predictor, point: Point): Outlook[] {
  return predictor.forecasts.map((forecast) => {
    const own = limitedNamed(predictor, forecast.name);
    return { ...forecastAt(forecast, point), chance: own ? ownChance(own, point) : null };
  });
}

/** Here and below, settings are in the factors' own units, with a category as its index. */
export function predictAt(predictor: Predictor, settings: readonly number[]): PredictionsAt {
  const { factors, problem, explored, limits } = predictor;
  const point = codeRun(factors, settings);
  return {
    settings,
    outside:
      runsOutside(problem, [point]).length > 0 || explored.some((own) => isUnlike(own, point)),
    responses: responsesAt(predictor, point),
    chance: limits && chanceOf(limits, point),
  };
}

/** With one factor changed. The other components of a mixture keep their proportions. */
export function withSetting(
  { factors, problem }: Predictor,
  settings: readonly number[],
  axis: number,
  setting: number,
): number[] {
  const from = codeRun(factors, settings);
  return moveAlong(problem, from, axis, codeSetting(factors[axis], setting)).map((x, i) =>
    i === axis ? setting : x === from[i] ? settings[i] : toSetting(factors[i], x),
  );
}

export interface ProfilePoint extends Pick<PredictionsAt, 'responses' | 'chance'> {
  readonly setting: number;
}

const PROFILE_STEPS = 24;

/** For each factor, the predictions as it alone moves from these settings, as far as the region allows. */
export function profilesThrough(
  predictor: Predictor,
  settings: readonly number[],
): ProfilePoint[][] {
  const { factors, problem, limits } = predictor;
  const through = codeRun(factors, settings);
  const along = (axis: number): readonly number[] => {
    if (factors[axis].categories) return levelsOf(problem.axes[axis]) ?? [];
    const [low, high] = reachAlong(problem, through, axis);
    const length = PROFILE_STEPS + 1;
    return Array.from({ length }, (_, step) => low + ((high - low) * step) / PROFILE_STEPS);
  };
  return factors.map((factor, axis) =>
    along(axis).map((coded) => {
      const point = moveAlong(problem, through, axis, coded);
      return {
        setting: toSetting(factor, coded),
        responses: responsesAt(predictor, point),
        chance: limits && chanceOf(limits, point),
      };
    }),
  );
}

export interface ChanceMap {
  /** Of meeting all limits, at each point. NaN where it is unknown. */
  readonly chances: Float64Array;
  /** Each response that has limits: its own chance, and what to expect of it in its own units. */
  readonly responses: readonly { name: string; chances: Float64Array; expected: Float64Array }[];
}

/** At any coded points, such as the grid of a map. Null without limits. */
export function chancesOver({ limits }: Predictor, points: Points): ChanceMap | null {
  if (!limits) return null;
  const each = (valueAt: (point: Point) => number | null): Float64Array =>
    Float64Array.from(points, (point) => valueAt(point) ?? NaN);
  return {
    chances: each((point) => chanceOf(limits, point)),
    responses: [...limits.noisy, ...limits.plain].map((limited) => ({
      name: limited.forecast.name,
      chances: each((point) => ownChance(limited, point)),
      expected: each((point) => expectedOf(limited.forecast, point)),
    })),
  };
}
