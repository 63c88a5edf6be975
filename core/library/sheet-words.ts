// What is said beside a run sheet: what rounding did, and what a CSV file cannot hold.
import { CRITERIA, type Criterion, type Values } from '../criteria/criterion.ts';
import type { Problem } from '../problem/problem.ts';
import type { Factor } from '../problem/factor.ts';
import { RESOLUTION } from '../problem/settable.ts';
import { runsOutside } from '../problem/space.ts';
import type { Points } from '../region/points.ts';
import { GOALS } from '../report/goals.ts';
import { naturalSetting } from '../report/words.ts';
import { extremesOf } from '../sheets/coding.ts';
import { beyondCsv } from '../study/beyond-csv.ts';
import type { Study } from '../study/schema.ts';
import { count, list, paragraph, percent } from '../words.ts';
import type { RoundedDesign } from './round-steps.ts';

/** In percent: keeping less of the goal's value than this deserves a finer step, or a search. */
const COSTLY = 99.9;

export function describeCsv(study: Study): string {
  return `A CSV file holds only the runs, without the study's ${list(['ranges', ...beyondCsv(study)])}. A workbook holds it all.`;
}

export const BEYOND_RANGES =
  'The new runs go beyond the ranges that were run. Check that each is safe to make.';

/** The ball through a user's runs reaches beyond them, perhaps to settings that cannot be made. */
export function warnOfReach(factors: readonly Factor[], own: Points, offered: Points): string[] {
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

export function describeOwnSteps(moved: number, retained: Values, goal: Criterion): string {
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

export function describeRoundSteps({ steps, cost }: RoundedDesign, criterion: Criterion): string {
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

export function warnOfRounding(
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
