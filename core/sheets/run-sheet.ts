import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { countFactors, type Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import {
  checkFactors,
  labelOf,
  toCoded,
  toSettings,
  withoutNoise,
  type Factor,
} from '../problem/factor.ts';
import { nearestSettable } from '../problem/levels.ts';
import type { Problem } from '../problem/problem.ts';
import { settleRuns } from '../problem/settable.ts';
import { runsOutside } from '../problem/space.ts';
import { layOut, type Cell, type MadeRuns } from './run-sheet-columns.ts';

export interface SheetOptions {
  /** Fixes the random order. Default 1. */
  readonly seed?: number;
  /** How many leading runs are made already. They stay first, in order and unrounded. */
  readonly kept?: number;
  /** The heading of the empty last column. */
  readonly response?: string;
}

interface Circumstances {
  /** Rounding keeps to its region and total, and the order to its groups. */
  readonly problem?: Problem;
  readonly made?: MadeRuns;
  /** Default true. */
  readonly shuffle?: boolean;
}

export interface Run {
  /** Its place in the run order, from 1. */
  readonly run: number;
  /** Its index among the design's points. */
  readonly point: number;
  /** A category is its index. */
  readonly settings: readonly number[];
  /** The cells before the settings, if they are not just `run`: its own number, and its group. */
  readonly before?: readonly Cell[];
  /** The cells after them, if any is filled. */
  readonly after?: readonly Cell[];
}

export interface RunSheet {
  readonly factors: readonly Factor[];
  /** Of the run number, any group, each factor, and the response or the kept runs' own columns. */
  readonly headings: readonly string[];
  readonly runs: readonly Run[];
  /** The design as it will be run: coded, after rounding, in its original order. */
  readonly points: Points;
  /** The rows of a workbook's second sheet, which says what the design is. */
  readonly about?: readonly (readonly string[])[];
}

/** A design in its factors' own units, rounded to what can be set, in a seeded random order. */
export function makeRunSheet(
  points: Points,
  factors: readonly Factor[],
  options: SheetOptions & Circumstances,
): RunSheet {
  const { seed = 1, kept = 0, response, problem, made, shuffle = true } = options;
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
  const order = shuffle ? runOrder(groups ?? points.map(() => 0), kept, seed) : [...points.keys()];
  const { headings, cells } = layOut(factors, order, { kept, groups, made, response });
  return {
    factors,
    headings,
    runs: order.map((point, i) => ({ run: i + 1, point, settings: settings[point], ...cells[i] })),
    points: settings.map((row) =>
      factors.map((factor, i) => withoutNoise(toCoded(factor, row[i]), 1)),
    ),
  };
}

/** A row for each run, with a cell under each heading. */
export function cellsOf(sheet: RunSheet): Cell[][] {
  // The library's writers may be called without a type checker.
  if (!Array.isArray((sheet as Partial<RunSheet> | undefined)?.headings)) {
    throw new Refusal('That is not a run sheet. Make one with makeRunSheet.');
  }
  const { factors, headings, runs } = sheet;
  return runs.map(({ run, settings, before = [run], after = [] }) => {
    const labels = settings.map((setting, i) => labelOf(factors[i], setting));
    const cells = [...before, ...labels, ...after];
    return [...cells, ...headings.slice(cells.length).map(() => '')];
  });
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
function runOrder(groups: readonly number[], kept: number, seed: number): number[] {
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
  const others = shuffled([...new Set(groups)].filter((group) => !begun.has(group)));
  return [
    ...runs.slice(0, kept),
    ...[...begun, ...others].flatMap((group) =>
      shuffled(runs.filter((run) => run >= kept && groups[run] === group)),
    ),
  ];
}
