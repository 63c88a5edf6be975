// What the limits mean for the best settings, and the window around them.
import { codeRun } from '../problem/levels.ts';
import { combinations, type Point, type Points } from '../region/points.ts';
import { list, paragraph } from '../words.ts';
import type { Best, Fit, Shortfall, WindowRange } from './answer.ts';
import { startsOf } from './optimum/highest.ts';
import { steppedAxes, nearestLevel } from './optimum/on-levels.ts';
import { roundSettings } from './optimum/round.ts';
import { safestOf } from './optimum/within-limits.ts';
import { chanceOf, marginOf, ownChance, roomOf, type Limits } from './predictor/chance.ts';
import { hasLimits, isUnlike, type Predictor } from './predictor/predictor.ts';
import { isInside } from '../problem/space.ts';
import type { ResponseSurface } from './surface.ts';
import { windowOf } from './window/window.ts';
import { describeGoals, describeSettings, formatChance } from './words.ts';

/** So many degrees of freedom make a t distribution normal. */
const COUNTLESS = 1e4;
/** In log odds: a point with this margin lies well within the limits. */
const DEEP = 3;
const MOST_CORNERS = 256;
const OTHER_SEEDS = 13;
/** A limit with less than this margin holds the settings where they are. */
const TOUCHING = 0.05;

/** As if endless runs had borne out the fits, so that only the noise were left. */
function ifKnown(limits: Limits): Limits {
  const noisy = limits.noisy.map((limited) => {
    const { shrunken, disturbance } = limited.forecast;
    const forecast = {
      ...limited.forecast,
      shrunken: shrunken && {
        ...shrunken,
        spread: [],
        noise: { sigma: shrunken.noise.sigma, df: COUNTLESS },
      },
      disturbance: disturbance && {
        ...disturbance,
        standardErrors: disturbance.standardErrors.map(() => 0),
      },
    };
    return { ...limited, forecast };
  });
  return { ...limits, noisy };
}

/** The response whose limits are most in the way at a point. */
export function tightestAt({ noisy, plain }: Limits, point: Point): string {
  const byRoom = plain.toSorted((a, b) => roomOf(a, point) - roomOf(b, point));
  const byChance = noisy.toSorted(
    (a, b) => (ownChance(a, point) ?? 0) - (ownChance(b, point) ?? 0),
  );
  const touched = byRoom.filter((own) => roomOf(own, point) < TOUCHING);
  return [...touched, ...byChance, ...byRoom][0].forecast.name;
}

/** Null if the best point has the chance. Otherwise it is the safest. */
export function shortfallOf({ problem, limits }: Predictor, safest: Point): Shortfall | null {
  if (!limits || marginOf(limits, safest) >= 0) return null;
  const known = ifKnown(limits);
  const then = safestOf(problem, known, [safest, ...startsOf(problem)]);
  return {
    response: tightestAt(limits, safest),
    chanceIfKnown: chanceOf(known, then),
    moreRunsHelp: chanceOf(known, then) === null || marginOf(known, then) >= 0,
  };
}

/** The safest point, and others that pass well and lie far apart, where the limits may leave more room. */
function seedsOf({ factors, problem }: Predictor, limits: Limits, safest: Point): Points {
  const passes = (point: Point): boolean => marginOf(limits, point) >= 0;
  const stepped = steppedAxes(problem);
  const passing = startsOf(problem)
    .map((start) => start.map((x, i) => (stepped.includes(i) ? nearestLevel(problem, i, x) : x)))
    .filter((point) => isInside(problem, point, 1e-9) && passes(point));
  const depths = passing.map((point) => Math.sqrt(Math.min(marginOf(limits, point), DEEP)));
  const worths = passing.map(() => Infinity);
  const seeds = [safest];
  while (seeds.length <= Math.min(OTHER_SEEDS, passing.length)) {
    const last = seeds[seeds.length - 1];
    passing.forEach((point, n) => {
      const gap = Math.hypot(...last.map((x, i) => x - point[i]));
      worths[n] = Math.min(worths[n], gap * depths[n]);
    });
    seeds.push(passing[worths.indexOf(Math.max(...worths))]);
  }
  return seeds.map((seed) => codeRun(factors, roundSettings(factors, problem, seed, passes)));
}

/** The responses with limits that bend, in a factor that the runs cannot name. */
function bentOf(predictor: Predictor, surfaces: readonly ResponseSurface[]): string[] {
  return surfaces.flatMap(({ sample: { name, design } }) =>
    design.bend !== undefined && hasLimits(predictor, name) ? [name] : [],
  );
}

/** Null unless the safest point is known to have the chance. */
export function windowAround(
  predictor: Predictor,
  surfaces: readonly ResponseSurface[],
  safest: Point | null,
): WindowRange[] | null {
  const { factors, problem, limits } = predictor;
  if (!limits || !safest || bentOf(predictor, surfaces).length > 0) return null;
  if (marginOf(limits, safest) < 0 || chanceOf(limits, safest) === null) return null;
  return windowOf(factors, problem, limits, seedsOf(predictor, limits, safest));
}

/** Whether a corner of the window is unlike any run. A mixture's corners mostly miss its total, and do not count. */
export function isWindowUnlikeRuns(predictor: Predictor, window: Fit['window']): boolean {
  const { factors, problem, forecasts, explored } = predictor;
  const ends = window?.map((range, i) =>
    'categories' in range
      ? range.categories.map((label) => factors[i].categories?.indexOf(label) ?? 0)
      : [range.low, range.high],
  );
  const limited = explored.filter((_, i) => hasLimits(predictor, forecasts[i].name));
  return (ends ? combinations(ends, MOST_CORNERS) : [])
    .map((corner) => codeRun(factors, corner))
    .some(
      (corner) => isInside(problem, corner, 1e-9) && limited.some((own) => isUnlike(own, corner)),
    );
}

type Asked = Pick<Fit, 'columns' | 'goals' | 'specs' | 'chanceWanted'>;

/** The answer in a sentence or two. `goals` are those that had a say. */
export function summaryOf({ columns, goals, specs, chanceWanted }: Asked, best: Best): string {
  const settings = describeSettings(columns, best.rounded);
  if (specs.length === 0) return `For ${describeGoals(goals)}, set ${settings}.`;
  const { chance, shortfall } = best;
  if (shortfall)
    return paragraph([
      `No settings meet the limits${chance === null ? '' : ` with a chance of ${formatChance(chanceWanted)}`}.`,
      `The nearest are ${settings}${chance === null ? '' : `, where the chance is ${formatChance(chance)}`}.`,
      `The limit on ${shortfall.response} is ${specs.length > 1 ? 'most ' : ''}in the way.`,
    ]);
  return paragraph([
    goals.length > 0
      ? `For ${describeGoals(goals)} within the limits, set ${settings}.`
      : `To be safest within the limits, set ${settings}.`,
    chance !== null && `The chance that one run meets them is ${formatChance(chance)}.`,
  ]);
}

/** It ends a sentence. */
export function adviceOn({ response, chanceIfKnown, moreRunsHelp }: Shortfall): string {
  if (chanceIfKnown === null) return 'add a few runs, so that the noise can be measured.';
  const then = `if they bore out the fit, the chance would be ${formatChance(chanceIfKnown)}`;
  return moreRunsHelp
    ? `make more runs around these settings. They may well help: ${then}.`
    : `loosen the limit on ${response}, make the runs vary less, or widen the ranges. More runs are unlikely to help: even ${then}.`;
}

/** What must be said of a chance beyond its figure. */
export function doubtsOfChance(
  predictor: Predictor,
  surfaces: readonly ResponseSurface[],
): string[] {
  const plain = (predictor.limits?.plain ?? []).map(({ forecast }) => forecast);
  const unmeasured = list(plain.filter(({ isExact }) => !isExact).map(({ name }) => name));
  const bent = list(bentOf(predictor, surfaces));
  return [
    unmeasured &&
      `Nothing measures the noise of ${unmeasured}, so the limits were held against the prediction alone, and a run may well miss them. A few more runs would give the chance and a window.`,
    bent &&
      `The runs cannot tell which factor bends ${bent}, so the chance is only a guess between the ends of the ranges, and no window is given.`,
  ].filter(Boolean);
}
