// Puts each run of a request in its block or whole plot.
import { sumOf } from '../../lists.ts';
import { basisOf } from '../../problem/basis.ts';
import { assignGroups, groupSizes, makeGroups, type Groups } from '../../problem/groups.ts';
import type { Problem } from '../../problem/problem.ts';
import { Refusal } from '../../refusal.ts';
import type { Points } from '../../region/points.ts';
import { count, list, quoted } from '../../words.ts';
import { groupNoun, groupsWanted } from '../../study/problem.ts';
import { countPlotColumns, starvesCategory } from './plot-columns.ts';
import type { SearchRequest } from './request.ts';

/** With fewer, a t test's critical value is over 4, and little can be shown. */
export const ERROR_FREEDOM = 3;

/** Null if the runs are not grouped. `problem` has no groups yet. */
export function groupRuns(request: SearchRequest, problem: Problem): Groups | null {
  const { factors, runs, keep = [], varianceRatio } = request;
  const wanted = groupsWanted(factors, request);
  const { held } = makeGroups(factors, []);
  if (held.length === 0 && (wanted ?? request.groups) === undefined) return null;
  const leading = makeGroups(factors, request.groups ?? leadingGroups(request, held, wanted)).of;
  if (leading.length > runs || (request.groups && leading.length < keep.length)) {
    const given = leading.length > runs ? count(runs, 'run') : count(keep.length, 'kept run');
    throw new Refusal(`There are ${given}, but groups for ${leading.length}.`);
  }
  const sizes = groupSizes({ of: leading });
  const number = wanted ?? sizes.length + countNewGroups(problem, held, sizes, request);
  const added =
    typeof number === 'number'
      ? inNewGroups(request, sizes, number)
      : fillingGroups(request, sizes, number);
  const groups = makeGroups(factors, [...leading, ...added], varianceRatio);
  if (held.length > 0) checkWholePlots(request, problem, groups);
  return groups;
}

/** Unless sizes say otherwise, kept runs are one block, or a whole plot until a held factor moves. */
function leadingGroups(
  { keep = [], start = [], runs }: SearchRequest,
  held: readonly number[],
  wanted: number | readonly number[] | undefined,
): number[] {
  if (typeof wanted === 'object') return [];
  const isStartGrouped = wanted === undefined && keep.length === 0 && start.length === runs;
  const given: Points = isStartGrouped ? start : keep;
  let group = 0;
  return given.map((run, r) =>
    r > 0 && held.some((i) => run[i] !== given[r - 1][i]) ? ++group : group,
  );
}

/** One more block; or whole plots that leave error to test their terms, of equal size if they can be. */
function countNewGroups(
  problem: Problem,
  held: readonly number[],
  sizes: readonly number[],
  { runs, replicates = 0 }: SearchRequest,
): number {
  const left = runs - sumOf(sizes);
  if (left === 0 || held.length === 0) return Math.min(left, 1);
  const between = countPlotColumns(problem, held);
  const within = basisOf(problem).p - between;
  const aim = Math.max(
    between + ERROR_FREEDOM - sizes.length,
    sizes.length > 0 ? Math.round((left * sizes.length) / sumOf(sizes)) : 0,
    1,
  );
  // A design must exist. Then error between the plots matters most, then error within them; a
  // plot more or less, little.
  const drawback = (added: number): number => {
    const plots = sizes.length + added;
    // Terms for which the plots have no room within them are told from their differences.
    const lower = Math.max(0, runs - plots - within);
    const upper = runs - between - within - lower;
    const lacking =
      Math.max(0, between - plots) +
      Math.max(0, replicates - lower) +
      Number(sizes.length === 0 && starvesCategory(problem, held, runs, plots));
    const shortfall = (freedom: number): number => Math.max(0, ERROR_FREEDOM - freedom) ** 2;
    const untestable = 1000 * Math.max(0, 1 - upper) + 100 * Math.max(0, 1 - lower);
    const uneven = left % added === 0 ? 0 : 2.5;
    return (
      1e5 * lacking +
      untestable +
      shortfall(upper) +
      shortfall(lower) +
      Math.abs(added - aim) +
      uneven
    );
  };
  return Array.from({ length: left }, (_, i) => i + 1).reduce((best, added) =>
    drawback(added) < drawback(best) ? added : best,
  );
}

function inNewGroups(
  { factors, runs }: SearchRequest,
  sizes: readonly number[],
  wanted: number,
): number[] {
  const noun = groupNoun(factors);
  if (sizes.length === 0) return assignGroups(wanted, runs, noun);
  const [left, added] = [runs - sumOf(sizes), wanted - sizes.length];
  if (left === 0 && added === 0) return [];
  if (Number.isInteger(added) && added >= 1 && added <= left) {
    return assignGroups(added, left, noun).map((group) => sizes.length + group);
  }
  const range = left === 0 ? '' : `from ${sizes.length + 1} to ${sizes.length + left}, or `;
  throw new Refusal(
    `The given runs are in ${count(sizes.length, noun)} already, and the count includes those. ` +
      `In place of ${wanted}, give ${range}${left === 0 ? `${sizes.length}` : 'the size of each'}.`,
  );
}

function fillingGroups(
  { factors, runs }: SearchRequest,
  sizes: readonly number[],
  wanted: readonly number[],
): number[] {
  const noun = groupNoun(factors);
  assignGroups(wanted, runs, noun);
  if (sizes.some((size, group) => !(wanted[group] >= size))) {
    throw new Refusal(
      `The given runs are in ${noun}s of ${list(sizes)} already, so the sizes must begin with at least those.`,
    );
  }
  return wanted.flatMap((size, group) => new Array<number>(size - (sizes[group] ?? 0)).fill(group));
}

function checkWholePlots(request: SearchRequest, problem: Problem, groups: Groups): void {
  const { factors, runs, keep = [] } = request;
  keep.forEach((run, r) => {
    const first = groups.of.indexOf(groups.of[r]);
    const moved = groups.held.find((i) => run[i] !== keep[first][i]);
    if (moved === undefined) return;
    throw new Refusal(
      `Kept runs ${first + 1} and ${r + 1} are in one whole plot, but differ in "${factors[moved].name}", which is hard to change. Give the whole plots' sizes as they were run.`,
    );
  });
  const [plots, between] = [groupSizes(groups).length, countPlotColumns(problem, groups.held)];
  if (plots >= between) return;
  const hard = quoted(groups.held.map((i) => factors[i].name));
  const testable = Math.min(runs, between + ERROR_FREEDOM);
  throw new Refusal(
    `Too few whole plots: ${plots} cannot fit the ${between} coefficients of ${hard} and the mean. ` +
      `Ask for at least ${between}${testable > between ? `, or ${testable} to be able to test them` : ''}.`,
  );
}
