// The runs of a design as they will be made: on what can be set, and in a seeded random order.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { countFactors, type Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { checkFactors, toSettings, type Factor } from '../problem/factor.ts';
import { codeRun, nearestSettable } from '../problem/levels.ts';
import type { Problem } from '../problem/problem.ts';
import { settleRuns } from '../problem/settable.ts';
import { runsOutside } from '../problem/space.ts';

import { groupSizes } from '../problem/groups.ts';

export interface OrderOptions {
  /** Fixes the random order. Default 1. */
  readonly seed?: number;
  /** How many leading runs are made already. They stay first, in order and unrounded. */
  readonly kept?: number;
  /** Rounding keeps to its region and total, and the order to its groups. */
  readonly problem?: Problem;
  /** Default true. */
  readonly shuffle?: boolean;
  readonly numbersShuffled?: boolean;
}

export interface OrderedRuns {
  /** The design's points in the order of running, by their indices. */
  readonly order: readonly number[];
  /** Each point's group, numbered from 0 in the order of running. */
  readonly groups?: readonly number[];
  /** Each point in the factors' own units, rounded to what can be set. */
  readonly settings: Points;
  /** The same, coded. */
  readonly points: Points;
}

export function orderRuns(
  points: Points,
  factors: readonly Factor[],
  options: OrderOptions,
): OrderedRuns {
  const { seed = 1, kept = 0, problem, shuffle = true, numbersShuffled } = options;
  const count = countFactors(points);
  if (factors.length !== count) {
    throw new Refusal(
      `The design has ${count} factors, but the list of factors has ${factors.length}.`,
    );
  }
  checkFactors(factors);
  if (!Number.isSafeInteger(seed)) throw new Refusal('The seed must be a whole number.');
  if (!Number.isInteger(kept) || kept < 0 || kept > points.length) {
    throw new Refusal(`The number of kept runs must be from 0 to ${points.length}, not ${kept}.`);
  }
  const settings = settingsOf(points, factors, kept, problem);
  const groups = problem?.groups?.of;
  const order = shuffle ? runOrder(groups ?? points.map(() => 0), options) : [...points.keys()];
  const inOrder = [...new Set(order.map((point) => groups?.[point]))];
  return {
    order,
    groups: numbersShuffled ? groups : groups?.map((group) => inOrder.indexOf(group)),
    settings,
    points: settings.map((run) => codeRun(factors, run)),
  };
}

function settingsOf(
  points: Points,
  factors: readonly Factor[],
  kept: number,
  problem?: Problem,
): Points {
  const exact = toSettings(factors, points);
  factors.forEach(({ name, categories }, i) => {
    const stray = categories && exact.find((run) => categories[run[i]] === undefined);
    if (!stray) return;
    throw new Refusal(
      `The categories of "${name}" are numbered from 0 to ${categories.length - 1}, but a run has ${stray[i]}.`,
    );
  });
  const isInside = problem && runsOutside(problem, points.slice(kept)).length === 0;
  const settled = isInside && settleRuns(factors, problem, exact, { kept });
  if (settled) return settled;
  if (factors.some(({ component, step, levels }) => component && (step ?? levels))) {
    throw new Refusal(
      "On the components' steps, some runs cannot both make up the total and keep their limits. Use a finer step.",
    );
  }
  return exact.map((run, index) =>
    index < kept ? run : factors.map((factor, i) => nearestSettable(factor, run[i])),
  );
}

/** The kept runs; then those that complete their groups; then the other groups, in random order. */
function runOrder(groups: readonly number[], options: OrderOptions): number[] {
  const { kept = 0, seed = 1, numbersShuffled } = options;
  const random = mersenne(seed);
  // Fisher and Yates's shuffle.
  const shuffled = (items: number[]): number[] => {
    for (let last = items.length - 1; last > 0; last--) {
      const drawn = uniformInt(random, 0, last);
      [items[last], items[drawn]] = [items[drawn], items[last]];
    }
    return items;
  };
  const runs = [...groups.keys()];
  const begun = new Set(groups.slice(0, kept));
  const planned = [...new Set(groups)].filter((group) => !begun.has(group));
  const drawn = shuffled([...planned]);
  // Days of 6, 6 and 4 runs stay so: a group changes places only with one of its own size.
  const sizes = groupSizes({ of: groups });
  const nextLike = (group: number): number[] =>
    drawn.splice(
      drawn.findIndex((other) => sizes[other] === sizes[group]),
      1,
    );
  const others = numbersShuffled ? drawn : planned.flatMap(nextLike);
  return [
    ...runs.slice(0, kept),
    ...[...begun, ...others].flatMap((group) =>
      shuffled(runs.filter((run) => run >= kept && groups[run] === group)),
    ),
  ];
}
