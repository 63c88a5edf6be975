// Seeded experiments, written as the tables that a user would give to `fit`.
import { defaultFactorNames } from '../../core/problem/terms.ts';
import { Random } from '../../core/random.ts';
import type { Point, Points } from '../../core/region/points.ts';

export interface Trials {
  readonly count: number;
  /** Trial i has the seed `offset` + i. */
  readonly offset: number;
}

export async function repeat<T>(
  { count, offset }: Trials,
  trial: (random: Random, index: number) => Promise<T>,
): Promise<T[]> {
  const outcomes: T[] = [];
  for (let i = 0; i < count; i++) outcomes.push(await trial(new Random(offset + i), i));
  return outcomes;
}

/** The true response at each run, with a noise of 1. */
export function observe(points: Points, truth: (point: Point) => number, random: Random): number[] {
  return points.map((point) => truth(point) + random.normal());
}

/** CSV with the factors x1, x2 and so on, and then the other columns. */
export function tableOf(
  points: Points,
  others: Record<string, readonly (number | string)[]>,
): string {
  const columns = Object.values(others);
  const rows = points.map((point, run) =>
    [...point, ...columns.map((column) => column[run])].map((x) =>
      typeof x === 'number' ? Number(x.toFixed(4)) : x,
    ),
  );
  return [[...defaultFactorNames(points[0].length), ...Object.keys(others)], ...rows].join('\n');
}
