// The library's run sheet, for a program that has coded points.
import { checkKind, checkOptions, defined, NUMBER, OBJECT, pick, RUNS, TEXT } from '../fields.ts';
import { labelOf, toNatural, type Factor } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import { appendRuns } from '../sheets/append-runs.ts';
import { orderRuns, type OrderOptions } from '../sheets/run-order.ts';
import { csvOf } from '../sheets/write-text.ts';
import { xlsxOf } from '../sheets/write-xlsx.ts';
import { toFactors, type FactorOption } from '../study/factors.ts';
import { PROBLEM_OPTIONS, problemOf, type ProblemOptions } from '../study/problem.ts';
import { PROBLEM_FIELDS, type Cell } from '../study/schema.ts';
import { newStudy, textOf } from '../study/study.ts';
import { aboutRows } from './about.ts';

export interface RunSheetOptions extends Pick<OrderOptions, 'seed' | 'kept'> {
  /** The heading of the empty last column. */
  readonly response?: string;
  /** Each run's block or whole plot, from 0. A group's runs stay together. */
  readonly groups?: readonly number[];
  /** Such as a found design's. Rounding keeps to it, and a workbook's second sheet holds it. */
  readonly problem?: ProblemOptions<FactorOption>;
}

interface Run {
  /** Its place in the run order, from 1. */
  readonly run: number;
  /** Its index among the design's points. */
  readonly point: number;
  /** A category is its index. */
  readonly settings: readonly number[];
  /** The cells before the settings, if they are not just `run`: its own number, and its group. */
  readonly before?: readonly (string | number)[];
  /** The cells after them, if any is filled. */
  readonly after?: readonly (string | number)[];
}

export interface RunSheet {
  readonly factors: readonly Factor[];
  /** Of the run number, any group, each factor, and the response. */
  readonly headings: readonly string[];
  readonly runs: readonly Run[];
  /** The design as it will be run: coded, after rounding, in its original order. */
  readonly points: Points;
  /** The rows of a workbook's second sheet, which says what the design is. */
  readonly about?: readonly (readonly string[])[];
}

const OPTIONS = {
  seed: NUMBER,
  kept: NUMBER,
  response: TEXT,
  groups: PROBLEM_OPTIONS.groups,
  problem: OBJECT,
};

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
  const columns = toFactors(factors);
  checkOptions(options, OPTIONS);
  const own = options.problem && checkOptions(options.problem, PROBLEM_OPTIONS);
  const { seed, kept = 0, response, groups = own?.groups } = options;
  const far = points
    .slice(kept)
    .flatMap((point) => point.filter((_, i) => !columns.at(i)?.categories))
    .find((setting) => Math.abs(setting) > FARTHEST_CODED);
  if (far !== undefined) {
    throw new Refusal(
      `The points must be in coded units, from -1 to 1, but one setting is ${far}.`,
    );
  }
  const isPlain = !own && !groups && !columns.some((one) => one.component || one.hardToChange);
  const hasProblem = !isPlain && points[0]?.length === columns.length;
  const total = own?.total ?? (hasProblem ? totalShown(columns, points) : undefined);
  const written = defined({ model: own ? 'quadratic' : 'linear', ...own, total, groups });
  const problem = hasProblem ? problemOf(columns, points.length, written) : undefined;
  const ordered = orderRuns(points, columns, { seed, kept, problem });
  const { order, settings } = ordered;
  const inOrder = ordered.groups && order.map((point) => ordered.groups?.[point] ?? 0);
  const { study } = appendRuns(newStudy({ ...pick(written, PROBLEM_FIELDS), factors: columns }), {
    ...{ columns: [], groups: inOrder, response },
    settings: order.map((point) => settings[point]),
  });
  return {
    factors: columns,
    headings: study.table[0].map(textOf),
    runs: order.map((point, i) => ({
      ...{ run: i + 1, point, settings: settings[point] },
      ...(inOrder && { before: [i + 1, inOrder[i] + 1] }),
    })),
    points: ordered.points,
    ...(own && { about: aboutRows(study, kept) }),
  };
}

function tableOf(sheet: RunSheet): Cell[][] {
  // The writers may be called without a type checker.
  if (!Array.isArray((sheet as Partial<RunSheet> | undefined)?.headings)) {
    throw new Refusal('That is not a run sheet. Make one with makeRunSheet.');
  }
  const { factors, headings, runs } = sheet;
  const rows = runs.map(({ run, settings, before = [run], after = [] }) => {
    const cells = [...before, ...settings.map((x, i) => labelOf(factors[i], x)), ...after];
    return [...cells, ...headings.slice(cells.length).map(() => '')];
  });
  return [[...headings], ...rows];
}

export function runSheetCsv(sheet: RunSheet): string {
  return csvOf(tableOf(sheet));
}

/** A workbook with the runs, and with what is said `about` them on a second sheet. */
export function runSheetXlsx(sheet: RunSheet): Promise<Blob> {
  return xlsxOf(tableOf(sheet), sheet.about);
}
