import type { Axis } from '../../problem/axes.ts';
import { toCoded, toSetting, type Factor } from '../../problem/factor.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Point } from '../../region/points.ts';
import { endsOf } from '../ends.ts';
import { judging, type Height } from './desirability.ts';
import { LevelSearch } from './on-levels.ts';

/** Settings are written to a hundredth of their range or finer; more finely where a corner needs it. */
const DIGITS = [2, 3, 4, 6];
const NEIGHBOURS = [-2, -1, 0, 1, 2];
const CLIMBS = 300;

/** A power of ten, so many digits below the factor's range. A mixture's components share theirs. */
export function roundStepOf(factors: readonly Factor[], axis: number, digits: number): number {
  const alike = factors[axis].component ? factors.filter((own) => own.component) : [factors[axis]];
  const narrowest = Math.min(...alike.map(({ low, high }) => high - low));
  return 10 ** (Math.floor(Math.log10(narrowest)) - digits);
}

/** Settings near a point with few decimals, that still keep the constraints and a mixture's total, and pass. */
export function roundSettings(
  factors: readonly Factor[],
  problem: Problem,
  point: Point,
  passes: (point: Point) => boolean = () => true,
): number[] {
  const exact = point.map((x, i) => toSetting(factors[i], x));
  const close = nearness(point);
  const stages = [close, judging((at) => (passes(Array.from(at)) ? close.at(at) : 0))];
  for (const digits of DIGITS) {
    const options = factors.map((factor, i) => {
      if (factor.categories || factor.step || factor.levels) return [exact[i]];
      const step = roundStepOf(factors, i, digits);
      const near = NEIGHBOURS.map((n) =>
        Number(((Math.round(exact[i] / step) + n) * step).toPrecision(14)),
      );
      const { low, high } = endsOf(problem, i);
      const [least, most] = [toSetting(factor, low), toSetting(factor, high)];
      if (point[i] < low + 1e-9) return [least];
      if (point[i] > high - 1e-9) return [most];
      return near.map((setting) => Math.min(most, Math.max(least, setting)));
    });
    const axes = problem.axes.map((axis, i): Axis =>
      axis.kind === 'categorical'
        ? axis
        : { ...axis, levels: options[i].map((own) => toCoded(factors[i], own)) },
    );
    const search = new LevelSearch({ ...problem, axes }, stages);
    const fixed = [...axes.keys()].filter((i) => options[i].length === 1);
    search.descend({ point, height: 1 }, fixed, CLIMBS);
    const found = search.best?.point;
    if (!found || search.best?.height === 0) continue;
    const distance = (setting: number, i: number): number =>
      Math.abs(toCoded(factors[i], setting) - found[i]);
    return options.map((own, i) => own.reduce((a, b) => (distance(b, i) < distance(a, i) ? b : a)));
  }
  return exact;
}

/** Highest at the centre. Distances along each factor count `scales` times. */
export function nearness(centre: Point, scales = centre.map(() => 1)): Height {
  const at = (point: ArrayLike<number>): number =>
    1 / centre.reduce((sum, x, i) => sum + (scales[i] * (point[i] - x)) ** 2, 1);
  return {
    at,
    withGradient(point, gradient) {
      const height = at(point);
      centre.forEach((x, i) => (gradient[i] = 2 * (x - point[i]) * (scales[i] * height) ** 2));
      return height;
    },
  };
}
