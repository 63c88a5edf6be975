// Noise factors. Their terms become nuisances, so that a surface is over the other factors alone.
import { memoise } from '../memo.ts';
import { basisOf, categoriesOf } from '../problem/basis.ts';
import { freeAxes } from '../problem/axes.ts';
import type { Nuisance, Problem } from '../problem/problem.ts';
import { termName, type Term } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import type { Point, Points } from '../region/points.ts';
import { CUBE, type Region } from '../region/region.ts';
import { quote } from '../words.ts';
import type { DesignAsRun, NoiseFactors } from './design.ts';

const MOST_CONDITIONS = 64;

/** Every combination of the levels that were run, or the combinations that were run if those are too many. */
function conditionsOf(points: Points, axes: readonly number[]): Points {
  const levels = axes.map((axis) => [...new Set(points.map((point) => point[axis]))]);
  if (levels.reduce((count, { length }) => count * length, 1) <= MOST_CONDITIONS)
    return levels.reduce<Points>(
      (some, own) => some.flatMap((one) => own.map((x) => [...one, x])),
      [[]],
    );
  const run = points.map((point) => axes.map((axis) => point[axis]));
  const distinct = [...new Map(run.map((one) => [String(one), one])).values()];
  return distinct.filter((_, i) => i % Math.ceil(distinct.length / MOST_CONDITIONS) === 0);
}

/** Settings of the factors that can be set and of the noise factors, in the order of the whole design. */
export function withCondition(
  { axes, whole }: NoiseFactors,
  point: Point,
  condition: Point,
): Point {
  let next = 0;
  return whole.factors.map((_, i) =>
    axes.includes(i) ? condition[axes.indexOf(i)] : point[next++],
  );
}

/** The columns of the whole model that have a noise factor, with their terms and those terms' names. */
export const noiseColumns = memoise(
  ({ whole, axes }: NoiseFactors): { term: Term; name: string; column: number }[] => {
    const names = whole.factors.map(({ name }) => name);
    return basisOf(whole.problem)
      .effects.filter(({ term }) => term.some((axis) => axes.includes(axis)))
      .flatMap(({ term, columns }) =>
        columns.map((column) => ({
          term,
          name: termName(term, names, whole.problem.axes),
          column,
        })),
      );
  },
);

/** Those columns at a point, under each of these conditions, less their means over the noise. */
export function departuresAt(
  noise: NoiseFactors,
  point: Point,
  under = noise.conditions,
): number[][] {
  const [basis, columns] = [basisOf(noise.whole.problem), noiseColumns(noise)];
  const rowAt = (condition: Point): number[] => basis.rowOf(withCondition(noise, point, condition));
  const rows = noise.conditions.map(rowAt);
  const means = columns.map(
    ({ column }) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length,
  );
  return (under === noise.conditions ? rows : under.map(rowAt)).map((row) =>
    columns.map(({ column }, j) => row[column] - means[j]),
  );
}

function regionWithout({ factors, problem }: DesignAsRun, noise: readonly number[]): Region {
  const { region, axes } = problem;
  const free = freeAxes(axes);
  const kept = <Item>(items: readonly Item[]): Item[] =>
    items.filter((_, i) => !noise.includes(free[i]));
  const ends = region.ends && { ends: kept(region.ends) };
  if (region.kind !== 'cut') return kept(free).length > 0 ? { ...region, ...ends } : CUBE;
  const tied = free.find(
    (axis, i) =>
      noise.includes(axis) && region.constraints.some(({ coefficients }) => coefficients[i] !== 0),
  );
  if (tied !== undefined)
    throw new Refusal(
      `${quote(factors[tied].name)} is a noise factor and cannot be set, so no constraint can hold it.`,
    );
  const constraints = region.constraints.map((one) => ({
    ...one,
    coefficients: kept(one.coefficients),
  }));
  return { ...region, ...ends, constraints };
}

/** The design over the factors that can be set, whose model gives the mean over the others. */
export function overNoise(whole: DesignAsRun, names: readonly string[]): DesignAsRun {
  const { factors, points, problem } = whole;
  const axes = [...factors.keys()].filter((i) => names.includes(factors[i].name));
  if (axes.length === 0) return whole;
  const set = [...factors.keys()].filter((i) => !axes.includes(i));
  if (set.length === 0)
    throw new Refusal('Every factor is a noise factor, so there is nothing to set.');
  const component = axes.find((i) => factors[i].component);
  if (component !== undefined)
    throw new Refusal(
      `${quote(factors[component].name)} is part of a mixture, and cannot be a noise factor.`,
    );

  const noise = { whole, axes, conditions: conditionsOf(points, axes) };
  const of = <Item>(some: readonly number[], items: readonly Item[]): Item[] =>
    some.map((i) => items[i]);
  const departures = points.map(
    (point) => departuresAt(noise, of(set, point), [of(axes, point)])[0],
  );
  const terms = noiseColumns(noise).map(({ name, column }, j): Nuisance => ({
    name,
    values: departures.map((row) => row[j]),
    noiseColumn: name + categoriesOf(factors, basisOf(problem).columns[column]),
  }));
  const renumbered = (term: Term): number[] => term.map((axis) => set.indexOf(axis));
  const { groups, model, nuisances = [] } = problem;
  const settable: Problem = {
    axes: of(set, problem.axes),
    model: {
      factors: set.length,
      terms: model.terms.map(renumbered).filter((term) => !term.includes(-1)),
    },
    region: regionWithout(whole, axes),
    groups: groups && { ...groups, held: renumbered(groups.held).filter((axis) => axis >= 0) },
    nuisances: [...nuisances, ...terms],
  };
  return {
    ...whole,
    factors: of(set, factors),
    points: points.map((point) => of(set, point)),
    problem: settable,
    noise,
  };
}
