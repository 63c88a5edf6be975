// Moves runs onto settings that can be set, without leaving the region, a blend's total or a whole plot.
import type { Point, Points } from '../region/points.ts';
import { settleInside } from '../region/round-inside.ts';
import { axesOfKind, freeAxes, spanOf } from './axes.ts';
import { toSetting, withoutNoise, type Factor } from './factor.ts';
import { codeRun, codeSetting, isOffLevels, nearestSettable, settableAround } from './levels.ts';
import type { Problem } from './problem.ts';
import { isInside, toFree } from './space.ts';

/** The settings to try in place of one, the best first, for a factor without a step or levels. */
export type Rounding = (factor: Factor, setting: number) => number[];

/** A search keeps six decimals in coded units. */
export const RESOLUTION = 1e-6;

/** Leaves a setting as it is, unless that is outside the region. */
export const UNROUNDED: Rounding = ({ low, high }, setting) => {
  const nudge = (RESOLUTION * (high - low)) / 2;
  const scale = Math.max(Math.abs(low), Math.abs(high));
  return [setting, withoutNoise(setting - nudge, scale), withoutNoise(setting + nudge, scale)];
};

/** The runs, in natural units, with all but the `kept` first ones settled. Null if one cannot be. */
export function settleRuns(
  factors: readonly Factor[],
  problem: Problem,
  runs: Points,
  { kept = 0, rounding = UNROUNDED }: { kept?: number; rounding?: Rounding } = {},
): Points | null {
  const held = problem.groups?.held ?? [];
  const isOnLevels = (run: Point): boolean => !factors.some((own, i) => isOffLevels(own, run[i]));
  // Replicates settle as one, and so do whole plots with the same held settings.
  const keys = runs.map(String);
  const sets = held.length > 0 ? runs.map((run) => held.map((i) => run[i]).join()) : keys;
  // A kept run that is off the levels cannot be made again.
  const firsts = keys.map((key, run) =>
    run < kept ? run : keys.indexOf(key, isOnLevels(runs[run]) ? 0 : kept),
  );
  const settle = (run: number, fixed?: Point): Point | null => {
    if (run < kept) return runs[run];
    const given = runs[run].map((setting, i) => (fixed && held.includes(i) ? fixed[i] : setting));
    return settleRun(factors, problem, given, rounding, fixed ? held : []);
  };
  const settled = [...runs];
  for (const set of new Set(sets)) {
    const members = firsts.filter((first, run) => first === run && sets[run] === set);
    // One run chooses the held settings. If the others cannot follow it, the next one tries.
    const isSettled = (members[0] < kept ? [members[0]] : members).some((leader) => {
      const first = settle(leader);
      return members.every((run) => {
        const own = first && (run === leader ? first : settle(run, first));
        return own && (settled[run] = own);
      });
    });
    if (!isSettled) return null;
  }
  return firsts.map((first) => settled[first]);
}

function settleRun(
  factors: readonly Factor[],
  problem: Problem,
  run: Point,
  rounding: Rounding,
  fixed: readonly number[],
): Point | null {
  const around = (i: number, setting: number): number[] =>
    factors[i].categories || fixed.includes(i)
      ? [run[i]]
      : (settableAround(factors[i], setting) ?? rounding(factors[i], setting));
  const point = codeRun(factors, run);
  const distance = (other: Point): number =>
    Math.hypot(...codeRun(factors, other).map((x, i) => x - point[i]));
  const nearestTo = (settings: Point): Point | undefined => {
    const rounded = settings.map((setting, i) => around(i, setting)[0]);
    return blendsNear(factors, problem, rounded, fixed)
      .filter((blend) => isInside(problem, codeRun(factors, blend)))
      .sort((a, b) => distance(a) - distance(b))
      .at(0);
  };

  const nearest = nearestTo(run);
  if (nearest) return nearest;
  const free = freeAxes(problem.axes);
  const place = settleInside(problem.region, toFree(problem, point), (x, j) => {
    const factor = factors[free[j]];
    return around(free[j], toSetting(factor, x)).map((setting) => codeSetting(factor, setting));
  });
  if (!place) return null;
  const moved = [...run];
  free.forEach((i, j) => (moved[i] = toSetting(factors[i], place[j])));
  return nearestTo(moved) ?? null;
}

/** The run with each component in turn making up the total, where it can be set to that. */
function blendsNear(
  factors: readonly Factor[],
  { axes }: Problem,
  run: Point,
  fixed: readonly number[],
): Point[] {
  const components = axesOfKind(axes, 'component');
  const movable = components.filter((i) => !fixed.includes(i));
  if (movable.length === 0) return [run];
  const { low, high } = factors[movable[0]];
  const room = (high - low) / spanOf(axes[movable[0]]);
  const total = components.reduce((sum, i) => sum + factors[i].low, room);
  const lacking = components.reduce((rest, i) => rest - run[i], total);
  return movable.flatMap((i) => {
    const amount = withoutNoise(run[i] + lacking, 10 * total);
    const settable = nearestSettable(factors[i], amount);
    return Math.abs(settable - amount) < 1e-12 * total ? [run.with(i, settable)] : [];
  });
}
