// The path of steepest ascent (Box and Wilson, 1951), and ranges moved to where it leads.
import { spanOf } from '../problem/axes.ts';
import { afterSteps, toCoded, toNatural, type Factor } from '../problem/factor.ts';
import { parseProblem } from '../problem/parse-problem.ts';
import { dot } from '../region/half-spaces.ts';
import type { Point } from '../region/points.ts';
import type { Ends } from '../region/region.ts';
import type { ProblemFields } from '../study/schema.ts';
import type { DesignAsRun } from './design.ts';
import { settableEnds } from './ends.ts';
import { highest } from './optimum/highest.ts';
import { nearness, roundSettings, roundStepOf } from './optimum/round.ts';

/** As a share of a factor's range. A path that moves less has ended against a constraint. */
const LEAST_MOVE = 0.05;

/** A range that keeps to one side of 0 stays there, and a share stays within the whole. */
function naturalEndsOf({ low, high, unit, component }: Factor, total: number): Ends {
  const most = component ? total : unit?.includes('%') && high <= 100 ? 100 : Infinity;
  return { low: low >= 0 ? 0 : -Infinity, high: high <= 0 ? 0 : most };
}

/** `sign` is 1 for upward, and -1 for downward. */
export function canGoBeyond(factor: Factor, sign: number): boolean {
  const { low, high } = naturalEndsOf(factor, Infinity);
  if (factor.categories || factor.levels) return false;
  return sign > 0 ? factor.high < high : factor.low > low;
}

/** With a range of this width about a setting, on its steps or on round numbers. */
function movedTo(
  factors: readonly Factor[],
  axis: number,
  { centre, width, total }: { centre: number; width: number; total: number },
): Factor {
  const factor = factors[axis];
  if (factor.categories || factor.levels) return factor;
  const step = factor.step ?? roundStepOf(factors, axis, 2);
  const grid = { ...factor, low: factor.step ? factor.low : 0 };
  const ends = naturalEndsOf(factor, total);
  const [least, most] = [ends.low, ends.high].map((end) => (end - grid.low) / step);
  const [floor, ceiling] = [Math.ceil(least - 1e-9), Math.floor(most + 1e-9)];
  const length = Math.min(ceiling - floor, Math.max(2, Math.round(width / step)));
  const wanted = Math.round((centre - grid.low) / step - length / 2);
  const first = Math.max(floor, Math.min(ceiling - length, wanted));
  const [low, high] = [first, first + length].map((steps) => afterSteps(grid, step, steps));
  return { ...factor, low, high };
}

function totalOf(factors: readonly Factor[], settings: Point): number {
  return settings.reduce((sum, amount, i) => sum + (factors[i].component ? amount : 0), 0);
}

/** The factors about these settings, each over `times` the range that a fit may advise in. */
export function rangesAround(
  { factors, problem }: DesignAsRun,
  centre: Point,
  times = 1,
): Factor[] {
  const total = totalOf(factors, centre);
  return factors.map((factor, i) => {
    const { low, high } = settableEnds(problem, i);
    const width = times * (toNatural(factor, high) - toNatural(factor, low));
    return movedTo(factors, i, { centre: centre[i], width, total });
  });
}

/** The slopes within a mixture's total, in the factors' own units. The steepest moves half its range. */
function strideOf({ factors, problem }: DesignAsRun, slopes: Point): number[] {
  const spans = problem.axes.map(spanOf);
  const across = dot(spans, slopes) / (dot(spans, spans) || 1);
  const along = slopes.map((slope, i) => slope - across * spans[i]);
  const free = along.map((slope, i) => (canGoBeyond(factors[i], slope) ? Math.abs(slope) : 0));
  const steepest = Math.max(...free) || Infinity;
  return along.map((slope, i) =>
    factors[i].categories ? 0 : (slope / steepest) * ((factors[i].high - factors[i].low) / 2),
  );
}

/**
 * Up to so many runs beyond `start`, in the factors' own units. Each is the nearest to the straight
 * path that keeps the steps, the constraints and any total. `slopes` are in coded units.
 */
export function pathFrom(
  design: DesignAsRun,
  { constraints, total }: ProblemFields,
  { start, slopes, runs }: { start: Point; slopes: Point; runs: number },
): Point[] {
  const { factors } = design;
  const stride = strideOf(design, slopes);
  const wide = rangesAround(design, start, 2 * runs);
  const problem = parseProblem(wide, { model: 'linear', constraints, total });
  const from = start.map((setting, i) => toCoded(wide[i], setting));
  // Nearness is in the first ranges' coded units, in which the path is steepest.
  const scales = wide.map(({ low, high }, i) => (high - low) / (factors[i].high - factors[i].low));
  const path = Array.from({ length: runs }, (_, run) => {
    const aim = start.map((setting, i) => toCoded(wide[i], setting + (run + 1) * stride[i]));
    const { point } = highest(problem, [nearness(aim, scales)], [from], () => 0);
    return roundSettings(wide, problem, point);
  });
  const moves = (to: Point, before: Point): boolean =>
    to.some((x, i) => Math.abs(x - before[i]) > LEAST_MOVE * (factors[i].high - factors[i].low));
  return path.filter((settings, run) => moves(settings, path[run - 1] ?? start));
}
