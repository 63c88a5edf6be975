import { Refusal } from '../refusal.ts';
import { evenPoint } from './sequence.ts';

/** One setting of each factor, in coded units. */
export type Point = readonly number[];

/** A design: one point for each run. */
export type Points = readonly Point[];

export const MAX_FACTORS = 30;

/** The number of factors of a design. Refuses one that is empty, ragged or not numeric. */
export function countFactors(points: Points): number {
  const factors = points[0]?.length ?? 0;
  if (factors === 0) throw new Refusal('A design needs at least one run and one factor.');
  if (factors > MAX_FACTORS) {
    throw new Refusal(`The design has ${factors} factors; the limit is ${MAX_FACTORS}.`);
  }
  points.forEach((point, run) => {
    if (point.length !== factors) {
      throw new Refusal(`Run ${run + 1} has ${point.length} settings, but run 1 has ${factors}.`);
    }
    if (!point.every(Number.isFinite)) {
      throw new Refusal(`Run ${run + 1} has a setting that is not a finite number.`);
    }
  });
  return factors;
}

/** Every combination of one level for each factor, the last factor changing fastest. */
export function fullFactorial(levels: readonly (readonly number[])[]): number[][] {
  return levels.reduce<number[][]>(
    (points, own) => points.flatMap((point) => own.map((level) => [...point, level])),
    [[]],
  );
}

/** One item from each list: in every way, or in `most` ways evenly chosen. */
export function combinations<T>(lists: readonly (readonly T[])[], most: number): T[][] {
  const count = lists.reduce((product, { length }) => product * length, 1);
  const choices =
    count <= most
      ? fullFactorial(lists.map((list) => [...list.keys()]))
      : Array.from({ length: most }, (_, n) =>
          evenPoint(n, lists.length).map((u, l) => Math.floor(u * lists[l].length)),
        );
  return choices.map((choice) => choice.map((index, l) => lists[l][index]));
}

/** The full factorial with the same levels for each factor. */
export function factorial(factors: number, levels: readonly number[]): number[][] {
  return fullFactorial(Array.from({ length: factors }, () => levels));
}
