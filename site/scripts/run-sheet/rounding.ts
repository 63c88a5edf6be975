import { CRITERIA, percentOf, type Criterion } from '../../../core/criteria/criterion.ts';
import { valuesOf } from '../../../core/criteria/values.ts';
import { standardProblem } from '../../../core/problem/problem.ts';
import { contains } from '../../../core/region/region.ts';
import { Refusal } from '../../../core/refusal.ts';
import { GOALS } from '../../../core/report/goals.ts';
import { warnOfSteps } from '../../../core/problem/levels.ts';
import type { RunSheet } from '../../../core/sheets/run-sheet.ts';
import { count, list, paragraph } from '../../../core/words.ts';
import { formatPercent } from '../../lib/format.ts';
import type { SheetDesign } from './element.ts';

/** Coded settings have six decimals; a smaller move is noise. */
const MOVED = 1e-6;
/** In percent: keeping less of a value than this deserves a finer step. */
const COSTLY = 95;

/** What rounding to the factors' steps did to the design. Refuses rounding that ruins it. */
export function describeRounding(
  { points, criterion: goal, problem = standardProblem(points[0].length) }: SheetDesign,
  sheet: RunSheet,
): { remark: string; isWarning: boolean } {
  const moved = sheet.points.filter((point, run) =>
    point.some((setting, i) => Math.abs(setting - points[run][i]) > MOVED),
  );
  if (moved.length === 0) {
    const isAwkward = sheet.factors.some(
      ({ step, levels }, i) =>
        !step && !levels && points.some((point) => !Number.isInteger(point[i])),
    );
    const advice = isAwkward ? ' Give steps to get rounder settings.' : '';
    return { remark: `No setting was rounded, so nothing is lost.${advice}`, isWarning: false };
  }
  const rounded = valuesOf(sheet.points, problem);
  if (rounded.D === 0) {
    throw new Refusal(
      'Rounded to these steps, the runs can no longer fit the model. Use a finer step or a wider range.',
    );
  }
  const kept = percentOf(rounded, valuesOf(points, problem));
  const change = (criterion: Criterion): string =>
    `${kept[criterion] >= 100.05 ? '+' : ''}${formatPercent(kept[criterion] - 100)}`;
  const others = list(
    CRITERIA.filter((criterion) => criterion !== goal).map(
      (criterion) => `${criterion} by ${change(criterion)}`,
    ),
  );
  const effect = goal
    ? `the design’s ability to ${GOALS[goal].short} (${goal}) by ${change(goal)}. It changes ${others}`
    : others;
  const outside = moved.filter((point) => !contains(problem.region, point, MOVED)).length;
  const isCostly = (goal ? [goal] : CRITERIA).some((criterion) => kept[criterion] < COSTLY);
  const unreached = warnOfSteps(sheet.factors);
  return {
    remark: paragraph([
      outside > 0 &&
        `Rounding puts ${count(outside, 'run')} outside the region: search with these steps instead.`,
      ...unreached,
      `Rounding moves ${count(moved.length, 'run')}, and changes ${effect}.`,
      isCostly && 'A finer step would lose less.',
    ]),
    isWarning: outside > 0 || unreached.length > 0 || isCostly,
  };
}
