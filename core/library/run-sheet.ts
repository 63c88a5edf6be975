import { toNatural, type Factor } from '../problem/factor.ts';
import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import {
  makeRunSheet as makeSheet,
  type RunSheet,
  type SheetOptions,
} from '../sheets/run-sheet.ts';
import { describeSheet } from './about-sheet.ts';
import { toFactors, type FactorOption } from './factors.ts';
import { problemOf, type ProblemOptions } from './problem.ts';
import {
  checkFactorKeys,
  checkKind,
  checkOptions,
  NUMBER,
  OBJECT,
  PROBLEM_OPTIONS,
  RUNS,
  TEXT,
} from './schema.ts';

export interface RunSheetOptions extends SheetOptions {
  /** Each run's block or whole plot, from 0. A group's runs stay together. */
  readonly groups?: readonly number[];
  /** Such as a found design's. Rounding keeps to it, and a workbook's second sheet holds it. */
  readonly problem?: ProblemOptions<FactorOption>;
}

/** The axial runs of a rotatable composite design in ten factors lie at 5.7. */
const FARTHEST_CODED = 6;
/** The digits of a blend's sum that six decimals in coded units leave untouched. */
const TOTAL_DIGITS = 5;

function totalShown(factors: readonly Factor[], [first]: Points): number | undefined {
  const amounts = factors.flatMap((own, i) => (own.component ? [toNatural(own, first[i])] : []));
  if (amounts.length === 0) return undefined;
  return Number(amounts.reduce((sum, amount) => sum + amount).toPrecision(TOTAL_DIGITS));
}

/** A coded design in its factors' own units, rounded to what can be set, in a seeded random order. */
export function makeRunSheet(
  points: Points,
  factors: number | readonly FactorOption[],
  options: RunSheetOptions = {},
): RunSheet {
  checkKind('The points', points, RUNS);
  checkFactorKeys(factors);
  checkOptions(options, {
    ...{ seed: NUMBER, kept: NUMBER, response: TEXT },
    ...{ groups: PROBLEM_OPTIONS.groups, problem: OBJECT },
  });
  checkOptions(options.problem ?? {}, PROBLEM_OPTIONS);
  const { seed, kept = 0, response, groups = options.problem?.groups } = options;
  const columns = toFactors(factors);
  const far = points
    .slice(kept)
    .flatMap((point) => point.filter((_, i) => !columns.at(i)?.categories))
    .find((setting) => Math.abs(setting) > FARTHEST_CODED);
  if (far !== undefined) {
    throw new Refusal(
      `The points must be in coded units, from -1 to 1, but one setting is ${far}.`,
    );
  }
  const plain = !options.problem && !groups && !columns.some((f) => f.component || f.hardToChange);
  if (plain || points[0]?.length !== columns.length) {
    return makeSheet(points, columns, { seed, kept, response });
  }
  const total = options.problem?.total ?? totalShown(columns, points);
  const written = { ...(options.problem ?? { model: 'linear' }), total, groups, columns };
  const problem = problemOf(columns, points.length, written);
  const sheet = makeSheet(points, columns, { seed, kept, response, problem });
  return options.problem ? describeSheet(sheet, { problem: written, kept }) : sheet;
}
