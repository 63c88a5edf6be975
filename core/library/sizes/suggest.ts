// How many runs a problem needs, how many to suggest, and what to do with fewer. Nothing is searched.
import { basisOf } from '../../problem/basis.ts';
import { groupSizes } from '../../problem/groups.ts';
import { parseProblem } from '../../problem/parse-problem.ts';
import { hasPower } from '../../problem/terms.ts';
import { Refusal, unlessRefused } from '../../refusal.ts';
import { count, list, paragraph } from '../../words.ts';
import { MAX_SEARCH_RUNS } from '../../study/limits.ts';
import { groupNoun } from '../../study/problem.ts';
import { ERROR_FREEDOM } from '../request/grouping.ts';
import { countPlotColumns } from '../request/plot-columns.ts';
import { layOutRuns, prepare, type Prepared } from '../request/prepare.ts';
import type { OpenRequest, SearchRequest } from '../request/request.ts';

/** A way to go on with too few runs. */
export interface Alternative {
  /** What to do, as a phrase. */
  readonly label: string;
  /** What it gives up or takes, as a sentence. */
  readonly cost: string;
  /** The options to replace. */
  readonly change: { readonly runs: number; readonly model?: string; readonly blocks?: number };
}

export interface Suggestion {
  /** The fewest runs that can meet the request. */
  readonly fewest: number;
  readonly suggested: number;
  /** Sentences on why. */
  readonly reason: string;
  /** Empty unless the request's own `runs` are too few. */
  readonly alternatives: readonly Alternative[];
}

/** From here on a 5% t test's critical value is under 3, and further runs lower it slowly. */
const SPARE_RUNS = 4;
/** A second stage of fewer runs is seldom worth setting up. */
const FEWEST_ADDED = 4;
/** A quadratic in so many has 36 coefficients, of which few are likely to matter. */
const MANY_FACTORS = 7;
/** Balance is worth up to this multiple of the runs that would do without it. */
const PRICE_OF_BALANCE = 1.5;
/** Orthogonal designs on two levels come in multiples of this. */
export const ORTHOGONAL_STEP = 4;

const SMALLER_MODELS = {
  interactions: { label: 'Leave out curvature', cost: 'It cannot find a peak inside the ranges.' },
  linear: { label: 'Fit main effects only', cost: 'It shows neither interactions nor curvature.' },
};

/** A request, ready to be searched or counted. */
export type Sized = Omit<Prepared, 'warnings'>;

/** Null if it cannot be met. The region, which takes long to check, stays as it is. */
export function resized(
  { request: before, task }: Sized,
  change: Pick<SearchRequest, 'runs' | 'blocks' | 'wholePlots'>,
): Sized | null {
  const request = { ...before, ...change };
  return unlessRefused(() => {
    const ungrouped = { ...task.problem, groups: null };
    const { problem, constructed } = layOutRuns(request, ungrouped, task.keep);
    return { request, task: { ...task, problem, runs: request.runs }, constructed };
  });
}

/** The size that a design to improve, or the sizes of the groups, leave no choice of. */
function settledRuns({ blocks, wholePlots, start, keep }: OpenRequest): number | undefined {
  const sizes = blocks ?? wholePlots;
  if (typeof sizes === 'object') return sizes.reduce((sum, size) => sum + size, 0);
  return keep?.length || !start?.length ? undefined : start.length;
}

/** Refuses a request that no number of runs can meet. */
function prepareFewest(request: OpenRequest): Sized {
  const { factors, keep = [], groups = [], blocks, wholePlots, definitiveScreening } = request;
  const wanted = blocks ?? wholePlots;
  if (typeof wanted === 'object') return prepare({ ...request, runs: settledRuns(request) ?? 0 });
  const { p } = basisOf(parseProblem(factors, definitiveScreening ? { model: 'linear' } : request));
  const roomForGroups = Math.max(keep.length, groups.length) + (wanted ?? 0);
  for (let runs = Math.max(p, groups.length); ; runs++) {
    try {
      return prepare({ ...request, runs });
    } catch (error) {
      const mayPass = error instanceof Refusal && (error.field === 'runs' || runs < roomForGroups);
      if (!mayPass || runs >= MAX_SEARCH_RUNS) throw error;
    }
  }
}

/** The runs left to estimate the noise within groups, and between whole plots, by counting. */
function spareOf({ task: { problem, runs } }: Sized): { within: number; between: number } {
  const { groups } = problem;
  const number = groups ? groupSizes(groups).length : 1;
  const between = number - (groups?.held.length ? countPlotColumns(problem, groups.held) : 1);
  return { within: runs - basisOf(problem).p - between, between };
}

function isEnough(prepared: Sized): boolean {
  const { request, task } = prepared;
  const { within, between } = spareOf(prepared);
  const arePlotsOpen = task.problem.groups?.held.length && request.wholePlots === undefined;
  return within >= SPARE_RUNS && !(arePlotsOpen && between < ERROR_FREEDOM);
}

/** The ways in which so many runs divide evenly, as phrases, the most wanted first. */
function balancesOf({ request, task }: Sized): string[] {
  const { problem, runs, keep, centreRuns } = task;
  if (keep.length > 0 || request.definitiveScreening) return [];
  const { axes, model, groups, region } = problem;
  const sizes = groups ? groupSizes(groups) : [];
  const categories = axes.flatMap((axis) => (axis.kind === 'categorical' ? axis.count : []));
  const isTwoLevel =
    region.kind === 'cube' &&
    !model.terms.some(hasPower) &&
    categories.every((number) => number === 2) &&
    axes.every(({ kind }) => kind !== 'component');
  return [
    new Set(sizes).size === 1 && `equal ${groupNoun(request.factors)}s`,
    categories.length > 0 &&
      categories.every((number) => runs % number === 0) &&
      'an equal share for each category',
    isTwoLevel && (runs - centreRuns) % ORTHOGONAL_STEP === 0 && 'a balance of highs and lows',
  ].filter((balance) => balance !== false);
}

/** The first size with runs to spare; or one a little larger, if that divides more evenly. */
function prepareSuggested(request: OpenRequest, fewest: Sized): Sized {
  const settled = settledRuns(request);
  const own = settled === undefined ? null : resized(fewest, { runs: settled });
  if (own) return own;
  const kept = fewest.task.keep.length;
  // Kept runs may have runs to spare, yet tell nothing of the terms that the new ones are for.
  const least = kept > 0 ? Math.max(kept + FEWEST_ADDED, fewest.task.runs + SPARE_RUNS / 2) : 0;
  let [best, last]: [Sized | null, number] = [null, MAX_SEARCH_RUNS];
  for (let runs = Math.max(fewest.task.runs, least); runs <= last; runs++) {
    const prepared = resized(fewest, { runs });
    if (!prepared || !isEnough(prepared)) continue;
    if (!best) last = Math.min(last, runs * PRICE_OF_BALANCE, runs + 3 * ORTHOGONAL_STEP);
    if (!best || balancesOf(prepared).length > balancesOf(best).length) best = prepared;
  }
  return best ?? fewest;
}

function describeSpare(prepared: Sized): string {
  const { within } = spareOf(prepared);
  return `${within > 0 ? count(within, 'run') : 'no run'} to estimate the noise`;
}

/** With many factors, most of the runs go to curves and pairs of factors that will not matter. */
function screeningHint({ request, task }: Sized): string | false {
  const { model, factors } = request;
  const isCostly = (model ?? 'quadratic') === 'quadratic' && factors.length >= MANY_FACTORS;
  return (
    isCostly &&
    task.keep.length === 0 &&
    !request.definitiveScreening &&
    'To learn first which factors matter, the linear (screening) model takes far fewer.'
  );
}

function explain(fewest: Sized, suggested: Sized): string {
  const { request, task } = suggested;
  const [least, kept] = [fewest.task.runs, task.keep.length];
  const balances = balancesOf(suggested);
  const plots = task.problem.groups?.held.length ? groupSizes(task.problem.groups).length : 0;
  const size = `${task.runs} runs${plots > 0 ? ` in ${count(plots, 'whole plot')}` : ''}`;
  const gives = `${describeSpare(suggested)}${balances.length > 0 ? `, and allow ${list(balances)}` : ''}`;
  if (settledRuns(request) === task.runs) return `Your ${size} leave ${gives}.`;
  return paragraph([
    `${size} are suggested${kept > 0 ? `: your ${kept}, and ${task.runs - kept} more` : ''}.`,
    `They leave ${gives}.`,
    least < task.runs && `The fewest that can work is ${least}.`,
    screeningHint(fewest),
  ]);
}

function alternativesTo(runs: number, request: OpenRequest, fewest: Sized): Alternative[] {
  const { factors, keep, blocks, groups } = request;
  const smaller = Object.entries(SMALLER_MODELS).flatMap(([model, { label, cost }]) => {
    const prepared = unlessRefused(() =>
      prepare({ ...request, runs, model, definitiveScreening: false }),
    );
    if (!prepared) return [];
    const leaves = `${runs} runs leave ${describeSpare(prepared)}.`;
    return { label, cost: `${cost} ${leaves}`, change: { runs, model } };
  });
  const isGrouped = groupNoun(factors) !== 'block' || (blocks ?? groups) !== undefined;
  if (isGrouped || keep?.length || runs < 2 || !Number.isInteger(runs)) return smaller;
  for (let number = 2; number * runs <= MAX_SEARCH_RUNS; number++) {
    const prepared = resized(fewest, { runs: number * runs, blocks: number });
    if (!prepared || !isEnough(prepared)) continue;
    const label = `Make ${number} blocks of ${runs}`;
    const cost = `If ${runs} is what a day or a batch allows: the whole model, in ${number * runs} runs.`;
    return [...smaller, { label, cost, change: { runs: number * runs, blocks: number } }];
  }
  return smaller;
}

/** Refuses a request that is at fault in anything but its number of runs. */
export function suggestRuns(request: OpenRequest): Suggestion {
  const fewest = prepareFewest(request);
  const suggested = prepareSuggested(request, fewest);
  const { runs = Infinity } = request;
  return {
    fewest: fewest.task.runs,
    suggested: suggested.task.runs,
    reason: explain(fewest, suggested),
    alternatives: runs < fewest.task.runs ? alternativesTo(runs, request, fewest) : [],
  };
}
