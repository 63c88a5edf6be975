// Boxes of settings, whose ends are on the factors' steps or on round numbers.
import { levelsOf, spanOf } from '../../problem/axes.ts';
import { toSetting, withoutNoise, type Factor } from '../../problem/factor.ts';
import { codeSetting } from '../../problem/levels.ts';
import type { Problem } from '../../problem/problem.ts';
import { excessOfBlend } from '../../problem/space.ts';
import type { Point } from '../../region/points.ts';
import type { WindowRange } from '../answer.ts';
import { endsOf } from '../ends.ts';
import { roundStepOf } from '../optimum/round.ts';

/** For each factor, the places among its levels of its two ends, or of all its categories. */
export type Box = readonly (readonly number[])[];

/** A place in any box: for each factor, the share of the way from one end to the other. */
export type Place = readonly number[];

/** In coded units: the error of arithmetic. */
export const SAME = 1e-9;

function roundLevels(factors: readonly Factor[], problem: Problem, axis: number): number[] {
  const [factor, { low, high }] = [factors[axis], endsOf(problem, axis)];
  const step = roundStepOf(factors, axis, 2);
  const [first, last] = [low, high].map((end) => toSetting(factor, end) / step);
  const between = Array.from({ length: Math.floor(last) - Math.floor(first) }, (_, n) =>
    codeSetting(factor, withoutNoise((Math.floor(first) + n + 1) * step, step)),
  );
  return [low, ...between, high];
}

/** The volume of a box's part where its sides' settings sum to `total` above their low ends, times a constant. */
function sliceOf(sides: readonly number[], total: number, power = sides.length - 1): number {
  if (total <= 0) return 0;
  if (sides.length === 0) return total ** power;
  const rest = sides.slice(1);
  return sliceOf(rest, total, power) - sliceOf(rest, total - sides[0], power);
}

/** Beyond this many components, that volume costs too much, and the whole box's stands in for it. */
const MOST_SLICED = 8;

export class Boxes {
  /** Coded and ascending. */
  readonly levels: readonly (readonly number[])[];
  readonly isCategorical: readonly boolean[];
  readonly #factors: readonly Factor[];
  readonly #problem: Problem;
  readonly #components: readonly number[];

  /** `seeds` are points on the steps, which become levels too. */
  constructor(factors: readonly Factor[], problem: Problem, seeds: readonly Point[]) {
    const { axes } = problem;
    this.#factors = factors;
    this.#problem = problem;
    this.#components = [...axes.keys()].filter((i) => axes[i].kind === 'component');
    this.isCategorical = axes.map(({ kind }) => kind === 'categorical');
    this.levels = axes.map(
      (axis, i) =>
        levelsOf(axis) ??
        [...roundLevels(factors, problem, i), ...seeds.map((seed) => seed[i])]
          .sort((a, b) => a - b)
          .filter((level, n, all) => n === 0 || level - all[n - 1] > SAME),
    );
  }

  /** The box that holds one seed alone. */
  at(seed: Point): Box {
    return seed.map((x, i) => {
      const place = this.levels[i].findIndex((level) => level >= x - SAME);
      return this.isCategorical[i] ? [place] : [place, place];
    });
  }

  #side(box: Box, i: number): number {
    return this.levels[i][box[i][1]] - this.levels[i][box[i][0]];
  }

  /** The logarithm of its volume. A side counts a step longer, so that a single level has a size. */
  sizeOf(box: Box): number {
    const { axes } = this.#problem;
    const stepOf = (i: number): number => 2 / this.levels[i].length;
    const sliced = this.#components.length > MOST_SLICED ? [] : this.#components;
    let size = 0;
    box.forEach((own, i) => {
      if (sliced.includes(i)) return;
      size += Math.log(this.isCategorical[i] ? own.length : this.#side(box, i) + stepOf(i));
    });
    if (sliced.length === 0) return size;
    const sides = sliced.map((i) => (spanOf(axes[i]) * (this.#side(box, i) + stepOf(i))) / 2);
    const lowest = box.map(([low], i) => this.levels[i][low] - stepOf(i) / 2);
    return size + Math.log(Math.max(0, sliceOf(sides, -excessOfBlend(this.#problem, lowest))));
  }

  /** Components make up the total in turn, the one farthest from its ends first, as far as they can. */
  pointAt(box: Box, place: Place): Point {
    const point = box.map((own, i) =>
      this.isCategorical[i]
        ? own[Math.min(own.length - 1, Math.floor(place[i] * own.length))]
        : this.levels[i][own[0]] + place[i] * this.#side(box, i),
    );
    if (this.#components.length === 0) return point;
    const offCentre = (i: number): number => Math.abs(place[i] - 0.5);
    for (const i of this.#components.toSorted((a, b) => offCentre(a) - offCentre(b))) {
      const wanted =
        point[i] - (2 * excessOfBlend(this.#problem, point)) / spanOf(this.#problem.axes[i]);
      point[i] = Math.min(this.levels[i][box[i][1]], Math.max(this.levels[i][box[i][0]], wanted));
    }
    return point;
  }

  /** With one end moved outward by so many levels, or inward. Null if that leaves nothing, or is no change. */
  moved(box: Box, i: number, end: number, by: number): Box | null {
    const own = box[i];
    if (this.isCategorical[i]) {
      const kept = by > 0 ? [...new Set([...own, end])] : own.filter((one) => one !== end);
      kept.sort((a, b) => a - b);
      return kept.length > 0 && kept.length !== own.length ? box.with(i, kept) : null;
    }
    const place =
      end === 0
        ? Math.min(own[1], Math.max(0, own[0] - by))
        : Math.max(own[0], Math.min(this.levels[i].length - 1, own[1] + by));
    return place === own[end] ? null : box.with(i, own.with(end, place));
  }

  /** Each factor with each of its two ends, or of its categories. */
  faces(): (readonly [axis: number, end: number])[] {
    return this.levels.flatMap((own, i) =>
      (this.isCategorical[i] ? own : [0, 1]).map((end) => [i, end] as const),
    );
  }

  /** In the factors' own units. A component goes only as far as the others let it. */
  rangesOf(box: Box): WindowRange[] {
    return this.#factors.map((factor, i) => {
      const { name, categories, component } = factor;
      if (categories) return { name, categories: box[i].map((own) => categories[own]) };
      const [least, most] = [1, 0].map(
        (others) => this.pointAt(box, box.map(() => others).with(i, 0.5))[i],
      );
      const levels = this.levels[i];
      const low = component ? levels.findLast((x) => x <= least + SAME) : levels[box[i][0]];
      const high = component ? levels.find((x) => x >= most - SAME) : levels[box[i][1]];
      return { name, low: toSetting(factor, low ?? least), high: toSetting(factor, high ?? most) };
    });
  }
}
