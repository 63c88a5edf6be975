// The optimum in the user's units, with what must be said of it.
import { freeAxes } from '../problem/axes.ts';
import { toSetting, type Factor } from '../problem/factor.ts';
import type { Problem } from '../problem/problem.ts';
import { toFree } from '../problem/space.ts';
import { hasPower } from '../problem/terms.ts';
import { dot } from '../region/half-spaces.ts';
import type { Point } from '../region/points.ts';
import { list } from '../words.ts';
import { idleAxes } from './active.ts';
import type { Best, ResponseFit } from './answer.ts';
import { canGoBeyond } from './ascent.ts';
import { settableEnds } from './ends.ts';
import { shiftOfNuisances } from './nuisances.ts';
import { UNLIKE_RUNS } from './limit-tables.ts';
import { doubtsOfChance, shortfallOf, tightestAt } from './limits.ts';
import type { Optimum, Pursuit } from './optimum/optimum.ts';
import { roundSettings } from './optimum/round.ts';
import { chanceOf, marginOf } from './predictor/chance.ts';
import { exploredOf, predictChosen } from './predictor/of-surfaces.ts';
import { hasLimits, isUnlike, responsesAt, type Predictor } from './predictor/predictor.ts';
import { missedTarget, offeredScale, overshoot, shiftOfBlocks, vagueness } from './reservations.ts';
import type { ResponseSurface } from './surface.ts';
import { describeSettings, withInterval } from './words.ts';

/** In coded units. */
const AT_THE_EDGE = 1e-6;

/** -1 or 1 for a factor at its lowest or highest setting, and else 0. */
function endOf(problem: Problem, point: Point, axis: number): number {
  if (problem.axes[axis].kind === 'categorical') return 0;
  const { low, high } = settableEnds(problem, axis);
  if (point[axis] < low + AT_THE_EDGE) return -1;
  return point[axis] > high - AT_THE_EDGE ? 1 : 0;
}

/** Whether it is on the sphere, or on a constraint other than a component's own bound. */
function isOnBoundary(problem: Problem, point: Point): boolean {
  const { region, axes } = problem;
  const place = toFree(problem, point);
  if (region.kind !== 'cut')
    return region.kind === 'ball' && Math.hypot(...place) > 1 - AT_THE_EDGE;
  const free = freeAxes(axes);
  const isBalanceAtEnd = axes.some((_, i) => !free.includes(i) && endOf(problem, point, i) !== 0);
  const met = region.constraints.filter(
    ({ coefficients, limit }) => dot(coefficients, place) > limit - AT_THE_EDGE,
  );
  return met.length > Number(isBalanceAtEnd);
}

function isFlat(surface: ResponseSurface): boolean {
  return surface.basis.effects.every((effect) => !hasPower(effect.term) || surface.isBend(effect));
}

function describeRidge(free: readonly Factor[]): string {
  const names = list(free.map(({ name }) => name)).replace(/ and (?!.* and )/, ' or ');
  return free.every(({ categories }) => categories)
    ? `Another ${names} does about as well. `
    : `The best lies on a flat ridge: a large change in ${names} brings no clear loss. `;
}

/** `surfaces` are of all responses that show more than noise or have limits; `pursuits` of those with a goal. */
export function bestOf(
  predictor: Predictor,
  { point, desirability, ridge, isHeldBack, alone, slopes }: Optimum,
  pursuits: readonly (Pursuit & { readonly answer: ResponseFit })[],
  surfaces: readonly ResponseSurface[],
): Omit<Best, 'confirmed' | 'cautions'> {
  const { factors, problem, limits } = predictor;
  const shortfall = shortfallOf(predictor, point);
  const passes = (at: Point): boolean => !limits || shortfall !== null || marginOf(limits, at) >= 0;
  const deciding = surfaces.filter(
    (own) =>
      hasLimits(predictor, own.sample.name) || pursuits.some(({ surface }) => surface === own),
  );
  const namesOf = (axes: readonly number[]): string[] => axes.map((i) => factors[i].name);
  const idle = idleAxes(deciding).filter((i) =>
    pursuits.every(({ answer }) => !answer.activeFactors.includes(factors[i].name)),
  );
  const atEdge = [...factors.keys()].filter((i) => endOf(problem, point, i) !== 0);
  // A component cannot go below nothing, nor above the whole.
  const isAbsent = (i: number): boolean =>
    factors[i].component === true && factors[i].low === 0 && endOf(problem, point, i) < 0;
  const isPure = factors.filter((factor, i) => factor.component && !isAbsent(i)).length === 1;
  const absent = atEdge.filter(isAbsent);
  const limited = atEdge.filter(
    (i) => !isAbsent(i) && !idle.includes(i) && !(isPure && factors[i].component),
  );
  const pressing = limited.filter((i) => !ridge?.axes.includes(i));
  const areAtEdge = (axes: readonly number[]): string =>
    `${list(axes.map((i) => `${factors[i].name} (${endOf(problem, point, i) > 0 ? 'high' : 'low'})`))} ` +
    (axes.length > 1 ? 'are at the edges of their ranges' : 'is at the edge of its range');
  const onBoundary = isOnBoundary(problem, point);
  const other = ridge && {
    factors: namesOf(ridge.axes),
    settings: roundSettings(factors, problem, ridge.point),
  };
  const rounded = roundSettings(factors, problem, point, passes);
  const changesTo = (settings: readonly number[]): string => {
    const changed = [...factors.keys()].filter((i) => settings[i] !== rounded[i]);
    return describeSettings(
      changed.map((i) => factors[i]),
      changed.map((i) => settings[i]),
    );
  };
  const expectedAt = (at: Point): string =>
    list(
      pursuits.map(({ surface }) => {
        const { name, expected, interval } = predictChosen(surface, at);
        return `${name} of ${withInterval(expected, interval).value}`;
      }),
    );
  const isStraight =
    problem.axes.every(({ kind }) => kind !== 'component') &&
    pursuits.every(({ surface }) => isFlat(surface));

  const flat = ridge?.axes.filter((i) => !idle.includes(i)) ?? [];
  const heeded = shortfall ? [] : pursuits;
  const misses = heeded.flatMap((pursuit) => missedTarget(pursuit, point));
  const isOnTarget = misses.length === 0 && heeded.every(({ goal }) => goal.aim === 'target');

  const isOnSphere = onBoundary && problem.region.kind === 'ball';
  const outermost = isOnSphere ? [...factors.keys()].filter((i) => !idle.includes(i)) : pressing;
  const rising = outermost.filter(
    (i) =>
      slopes && slopes[i] !== 0 && canGoBeyond(factors[i], endOf(problem, point, i) || slopes[i]),
  );

  const notes = [
    ...doubtsOfChance(predictor, deciding),
    ...misses,
    misses.length > 0 &&
      pursuits.length > 1 &&
      'A target is traded off like any other goal. Give it alone to see how near it can come.',
    ...surfaces.flatMap((surface) => overshoot(surface, point)),
    ...deciding.flatMap((surface) => [
      ...vagueness(surface, point),
      ...shiftOfBlocks(surface, point),
      ...shiftOfNuisances(surface),
    ]),
    pressing.length > 0 &&
      !isOnTarget &&
      `${areAtEdge(pressing)}, so better settings may lie beyond` +
        (isStraight ? ', or between: this model cannot see a peak.' : '.'),
    pressing.length === 0 &&
      limited.length > 0 &&
      !isOnTarget &&
      `${areAtEdge(limited)}, though little is gained there.`,
    absent.length > 0 &&
      `The best blend lies on the edge of the region: it has no ${list(namesOf(absent))}.`,
    onBoundary &&
      !isOnTarget &&
      (problem.region.kind === 'ball'
        ? 'The settings lie on the edge of the round region that the runs explored, so better ones may lie beyond.'
        : 'The settings lie on a constraint, so loosening it may give better ones.'),
    idle.length > 0 &&
      `${list(namesOf(idle))} ${idle.length > 1 ? 'do' : 'does'} not matter, as far as these runs can tell. Choose what is cheapest or safest.`,
    ridge &&
      other &&
      flat.length > 0 &&
      (isOnTarget
        ? 'Many settings meet the target. '
        : describeRidge(flat.map((i) => factors[i]))) +
        `With ${changesTo(other.settings)} instead, expect ${expectedAt(ridge.point)}.`,
    deciding.some((surface) => isUnlike(exploredOf(surface), point)) && UNLIKE_RUNS,
  ];
  return {
    settings: point.map((x, i) =>
      toSetting(factors[i], Math.abs(Math.abs(x) - 1) < 1e-9 ? Math.sign(x) : x),
    ),
    rounded,
    responses: responsesAt(predictor, point).filter(({ name }) =>
      surfaces.some(({ sample }) => sample.name === name),
    ),
    chance: limits && chanceOf(limits, point),
    shortfall,
    heldBackBy: limits && isHeldBack ? tightestAt(limits, point) : null,
    alone: alone.map((own, i) => ({
      ...predictChosen(pursuits[i].surface, own),
      settings: roundSettings(factors, problem, own),
    })),
    desirability,
    atEdge: namesOf(atEdge),
    rising: isOnTarget || isHeldBack ? [] : namesOf(rising),
    onBoundary,
    ridge: other,
    idle: namesOf(idle),
    offeredScales: surfaces.flatMap((surface) => offeredScale(surface, point)),
    notes: notes.filter((note) => typeof note === 'string'),
  };
}
