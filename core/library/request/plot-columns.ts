// What a model asks of its whole plots.
import { axesOfKind, spanOf, type Axis } from '../../problem/axes.ts';
import { basisOf, type Effect } from '../../problem/basis.ts';
import type { Problem } from '../../problem/problem.ts';
import { Random } from '../../random.ts';
import type { Point } from '../../region/points.ts';
import { rankOf } from './rank.ts';

function width(effects: readonly Effect[]): number {
  return effects.reduce((sum, { columns }) => sum + columns.length, 0);
}

/** The coefficients that can be told only from differences between whole plots, the mean included. */
export function countPlotColumns(problem: Problem, held: readonly number[]): number {
  const { effects } = basisOf(problem);
  const isHeld = (factor: number): boolean => held.includes(factor);
  const plain = width(effects.filter(({ term }) => term.every(isHeld)));
  const components = axesOfKind(problem.axes, 'component');
  if (components.every(isHeld)) return plain;
  if (components.some(isHeld)) return countByRank(problem, held);
  // A blend sums to one, so the components hold the mean, and their products a held main effect.
  const hidden = held.map((factor) => {
    const products = effects.filter(
      ({ term }) =>
        term.length === 2 && term.includes(factor) && term.some((i) => components.includes(i)),
    );
    const isHidden = products.length === components.length;
    return isHidden ? width(products) / components.length : 0;
  });
  return hidden.reduce((sum, own) => sum + own, plain + 1);
}

/**
 * Held components also fix the sum of the others, which hides in many terms. So this counts what
 * is left when each of many random plots has two runs, and an effect of its own.
 */
function countByRank(problem: Problem, held: readonly number[]): number {
  const { axes } = problem;
  const { p } = basisOf(problem);
  const random = new Random(1);
  const components = axesOfKind(axes, 'component');
  const easy = components.filter((i) => !held.includes(i));
  const draw = (axis: Axis): number =>
    axis.kind === 'categorical' ? random.below(axis.count) : random.uniform();
  const sum = (run: Point, some: number[]): number => some.reduce((total, i) => total + run[i], 0);
  const coded = (run: Point): Point =>
    run.map((x, i) =>
      components.includes(i) ? (2 * x) / sum(run, components) / spanOf(axes[i]) - 1 : x,
    );
  const plots = Array.from({ length: 2 * p }, () => {
    const first = axes.map(draw);
    const other = axes.map((axis, i) => (held.includes(i) ? first[i] : draw(axis)));
    const scale = sum(first, easy) / sum(other, easy);
    return [first, other.map((x, i) => (easy.includes(i) ? scale * x : x))].map(coded);
  });
  return (
    p +
    plots.length -
    rankOf(
      problem,
      plots.flat(),
      plots.flatMap((_, plot) => [plot, plot]),
    )
  );
}

/** Whether even plots leave some held category fewer runs than it has coefficients of its own. */
export function starvesCategory(
  problem: Problem,
  held: readonly number[],
  runs: number,
  plots: number,
): boolean {
  const { effects } = basisOf(problem);
  return held.some((factor) => {
    const axis = problem.axes[factor];
    if (axis.kind !== 'categorical') return false;
    const own = effects.filter(({ term }) => term.includes(factor));
    const needed = width(own) / (axis.count - 1);
    // The categories with the fewest plots share out those that have a run more.
    const fewest = Math.floor(plots / axis.count);
    const larger = Math.floor((runs % plots) / (axis.count - (plots % axis.count)));
    return fewest * Math.floor(runs / plots) + Math.min(fewest, larger) < needed;
  });
}
