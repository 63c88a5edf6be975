// The run sheet that the command and the pages hand over: settable, and described.
import { CRITERIA, percentOf, type Criterion, type Values } from '../criteria/criterion.ts';
import { valuesOf } from '../criteria/values.ts';
import type { Factor } from '../problem/factor.ts';
import { codeRun, warnOfSteps } from '../problem/levels.ts';
import type { Problem } from '../problem/problem.ts';
import { RESOLUTION } from '../problem/settable.ts';
import { runsOutside } from '../problem/space.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import { GOALS } from '../report/goals.ts';
import { naturalSetting } from '../report/words.ts';
import { extremesOf } from '../sheets/coding.ts';
import type { Reading } from '../sheets/reading.ts';
import type { MadeRuns } from '../sheets/run-sheet-columns.ts';
import { makeRunSheet, type RunSheet } from '../sheets/run-sheet.ts';
import { count, list, paragraph, percent } from '../words.ts';
import { describeSheet, type Background } from './about-sheet.ts';
import { groupNoun, problemOf } from './problem.ts';
import { onRoundSteps, type RoundedDesign } from './round-steps.ts';

/** A found design is one. */
export interface SheetDesign extends Background {
  /** In coded units. */
  readonly points: Points;
  readonly columns: readonly Factor[];
  /** The kept runs' numbers, responses and notes. With these, the new runs are marked. */
  readonly made?: MadeRuns;
  /** The user's own design, in its own units, if this one is offered in its place. */
  readonly replaces?: Points;
}

export interface SheetChoices {
  readonly seed: number;
  readonly shuffle?: boolean;
  /** Choose no round steps for the factors that have none. */
  readonly fullPrecision?: boolean;
}

export interface SheetPlan {
  readonly sheet: RunSheet;
  /** On the factors' own steps and levels alone, with nothing else rounded. */
  readonly exact: RunSheet;
  /** Those of `exact`, if the steps and levels moved any run. */
  readonly values: Values | null;
  /** Whether round steps were chosen. */
  readonly isRounded: boolean;
  /** On the order of any groups, and what rounding did. It may be empty. */
  readonly remark: string;
  readonly warnings: readonly string[];
}

/** In percent: keeping less of the goal's value than this deserves a finer step, or a search. */
const COSTLY = 99.9;

export function madeRunsOf({ others, groups }: Pick<Reading, 'others' | 'groups'>): MadeRuns {
  return { others, groupColumn: groups?.column };
}

/** Refuses steps or levels that ruin the design. */
export function planSheet(design: SheetDesign, choices: SheetChoices): SheetPlan {
  const { columns: factors, points, criterion = 'I', kept = 0, made } = design;
  const problem = problemOf(factors, points.length, design.problem);
  // Coding a sheet's runs again loses a digit, which a kept run must not show.
  const sheetOf = (runs: Points): RunSheet =>
    makeRunSheet([...points.slice(0, kept), ...runs.slice(kept)], factors, {
      ...choices,
      kept,
      made,
      problem,
    });
  const exact = sheetOf(points);
  const moved = exact.points.filter((point, run) =>
    point.some((setting, i) => Math.abs(setting - points[run][i]) > 2 * RESOLUTION),
  );
  const values = moved.length > 0 ? valuesOf(exact.points, problem) : null;
  if (values?.D === 0) {
    throw new Refusal(
      'Rounded to those settings, the design cannot fit the model. Use a finer step, or search among the settings that you can set.',
    );
  }
  const retained = values && percentOf(values, valuesOf(points, problem));
  const rounded = choices.fullPrecision
    ? null
    : onRoundSteps({ points: exact.points, factors, problem, criterion, kept });
  const sheet = rounded ? sheetOf(rounded.points) : exact;
  const own = [
    ...points.slice(0, kept),
    ...(design.replaces ?? []).map((run) => codeRun(factors, run)),
  ];
  return {
    sheet: describeSheet(sheet, design),
    exact,
    values,
    isRounded: rounded !== null,
    remark: paragraph([
      new Set(problem.groups?.of.slice(kept)).size > 1 &&
        choices.shuffle !== false &&
        `Follow the rows: the ${groupNoun(factors)}s are in random order, as are the runs within each.`,
      retained !== null && describeOwnSteps(moved.length, retained, criterion),
      rounded !== null && describeRoundSteps(rounded, criterion),
    ]),
    warnings: [
      ...(problem.region.kind === 'ball' ? warnOfReach(factors, own, sheet.points) : []),
      ...warnOfSteps(factors),
      ...(retained ? warnOfRounding(problem, moved, retained[criterion], criterion) : []),
    ],
  };
}

/** The ball through a user's runs reaches beyond them, perhaps to settings that cannot be made. */
function warnOfReach(factors: readonly Factor[], own: Points, offered: Points): string[] {
  const beyond = factors.flatMap((factor, i) => {
    if (factor.categories || own.length === 0) return [];
    const [before, now] = [own, offered].map((runs) =>
      extremesOf(runs.map((run) => naturalSetting(factor, run[i]))),
    );
    const ends = [now.low < before.low && now.low, now.high > before.high && now.high];
    const reached = ends.filter((end) => end !== false);
    const unit = factor.unit ? ` ${factor.unit}` : '';
    return reached.length > 0
      ? `${factor.name} reaches ${list(reached)}${unit} (yours: ${before.low} to ${before.high})`
      : [];
  });
  return beyond.length > 0
    ? [
        `This design goes beyond the settings of your own runs: ${beyond.join('; ')}. Check that these can be run, or choose the cube as the region.`,
      ]
    : [];
}

function describeOwnSteps(moved: number, retained: Values, goal: Criterion): string {
  const change = (criterion: Criterion): string => {
    const gain = Number((retained[criterion] - 100).toFixed(1));
    return `${gain > 0 ? '+' : gain < 0 ? '−' : ''}${Math.abs(gain).toFixed(1)}%`;
  };
  const others = CRITERIA.filter((criterion) => criterion !== goal);
  return (
    `Rounding moves ${count(moved, 'run')}, and changes the design’s ability to ${GOALS[goal].short} (${goal}) by ${change(goal)}. ` +
    `It changes ${list(others.map((criterion) => `${criterion} by ${change(criterion)}`))}.`
  );
}

function describeRoundSteps({ steps, cost }: RoundedDesign, criterion: Criterion): string {
  const each = steps.map(({ factor, step }) => `${step} ${factor.unit ?? ''}`.trim());
  const named = [...new Set(each)].map(
    (step) =>
      `${step} for ${list(steps.filter((_, i) => each[i] === step).map(({ factor }) => factor.name))}`,
  );
  const loss = cost < 1e-4 ? 'under 0.01' : (100 * cost).toFixed(2);
  const isOffStep = steps.some(({ factor: { low, high, component }, step }) =>
    [low, high, component ? low : (low + high) / 2].some(
      (setting) => Math.abs(setting / step - Math.round(setting / step)) > RESOLUTION,
    ),
  );
  return paragraph([
    `Settings are rounded to steps of ${named.join('; ')}, which costs ${loss}% of the design’s efficiency (${criterion}).`,
    isOffStep && 'The ends and middle of a range may lie between steps.',
  ]);
}

function warnOfRounding(
  problem: Problem,
  moved: Points,
  retained: number,
  criterion: Criterion,
): string[] {
  const outside = runsOutside(problem, moved).length;
  const remedy = 'A search chooses among the settings that you can set, and may do better.';
  return [
    outside > 0 && `Rounding puts ${count(outside, 'run')} outside the region. ${remedy}`,
    retained < COSTLY &&
      `Rounding leaves ${percent(retained)} of the design's ${criterion}. ${remedy}`,
  ].filter((warning) => warning !== false);
}
