// The course of a whole search, apart from where its parts run.
import { boundsOf } from '../criteria/bounds.ts';
import type { Criterion, Values } from '../criteria/criterion.ts';
import { valueOf } from '../criteria/values.ts';
import { runsOutside } from '../problem/space.ts';
import type { Points } from '../region/points.ts';
import { workOf } from './breeders.ts';
import { closingSeconds } from './budget.ts';
import { asItStands, constructedFor, missingCentreRuns } from './given.ts';
import { conclude, type Answer, type Finding, type Part, type Progress } from './part.ts';
import { roundsOf, type Round } from './rounds.ts';
import type { Budget, Task } from './task.ts';

export interface SearchResult {
  readonly factors: number;
  readonly runs: number;
  readonly criterion: Criterion;
  readonly points: Points;
  readonly values: Values;
  /** Whether G is proven to be the maximum over the region, or is an estimate. */
  readonly certified: boolean;
  /** Whether the search was stopped before its budget was spent. */
  readonly cutShort: boolean;
  /** Which of the `starts` the design descends from, if any. */
  readonly start: number | null;
}

/** Parts to run in any order. Once one ends the search, those after it need not be run. */
export interface Batch {
  readonly parts: readonly Part[];
  readonly onProgress?: (part: number, progress: Progress) => void;
}

/** A design that a part may start from, and which of the task's own starts it descends from. */
interface Lead {
  readonly points: Points;
  readonly start: number | null;
}

/** How near the bound counts as meeting it. A computed bound is up to 1e-6 high; G converges slowest. */
const AT_BOUND: Values = { D: 1.5e-6, A: 1.5e-6, G: 1e-5, I: 1.5e-6 };
/** 2^32 over the golden ratio, so that neighbouring seeds share no part's seed. */
const SEED_STRIDE = 0x9e3779b9;
/** Enough for one design: a part with no more only finishes its first start. */
const LEAST_EFFORT = 1e-12;

export function meetsGoal({ goal }: Part, { value }: Finding): boolean {
  return goal !== null && value >= goal;
}

/** Yields each round's parts, is given their findings in order, and returns the result. */
export function* courseOf(
  task: Task,
  cores: number,
  onProgress?: (progress: Progress) => void,
): Generator<Batch, SearchResult, readonly Finding[]> {
  const began = performance.now();
  const goal = goalOf(task);
  const whole = { ...task, starts: [...task.starts, ...constructedFor(task)] };
  const given = whole.starts.map((points, i) => ({
    points,
    start: i < task.starts.length ? i : null,
  }));
  const resultOf = (answer: Answer, start: number | null, cutShort: boolean): SearchResult => ({
    factors: task.problem.axes.length,
    runs: task.runs,
    criterion: task.criterion,
    points: answer.points,
    values: answer.values,
    certified: answer.certified,
    cutShort,
    start: answer.given === null ? start : given[answer.given].start,
  });
  const ready = constructedAnswer(whole, task.starts.length, goal);
  if (ready) return resultOf(conclude(whole, ready, false), null, false);

  const rounds = roundsOf(whole, cores);
  const report = onProgress && reporter(onProgress);
  let leads: Lead[] = given;
  let [seeds, cutShort] = [0, false];
  for (let index = 0; ;) {
    const round = rounds[index];
    const isLast = index === rounds.length - 1;
    const orders = round.tasks.map((_, part) => rotated(leads, index > 0 ? part : 0));
    const parts = round.tasks.map((own, part) => ({
      task: {
        ...own,
        seed: (task.seed + seeds++ * SEED_STRIDE) % 2 ** 32,
        starts: orders[part].map(({ points }) => points),
        budget: budgetOf(whole, own, rounds.slice(index), cores, began),
      },
      whole,
      standsIn: own !== whole,
      goal: own.criterion === task.criterion ? goal : null,
      polish: polishOf(whole, round),
      isLast,
    }));
    const findings = yield { parts, onProgress: report?.(rounds, index) };

    // Which parts ran past the first to meet the goal depends on the cores, so they do not count.
    const met = findings.findIndex((finding, part) => meetsGoal(parts[part], finding));
    const counted = findings.slice(0, met < 0 ? undefined : met + 1);
    cutShort ||= counted.some((finding) => finding.cutShort);
    const found = counted.map((finding, part) => ({
      ...finding,
      start: finding.start === null ? null : orders[part][finding.start].start,
    }));
    const answer = found.at(0)?.answer;
    if (answer) return resultOf(answer, found[0].start, cutShort);

    const ranked = found.filter(({ value }) => value > 0).sort((a, b) => b.value - a.value);
    // What was found under another criterion may be no better than what was given.
    const isOwn = round.tasks.every(({ criterion }) => criterion === task.criterion);
    leads = isOwn && ranked.length > 0 ? ranked : [...leads, ...ranked];
    const isStopped = counted.length < parts.length || (cutShort && !('seconds' in task.budget));
    index = met >= 0 || isStopped ? rounds.length - 1 : Math.min(index + 1, rounds.length - 1);
    cutShort ||= met < 0 && isStopped;
  }
}

/** The bound, where it holds and the method may stop at it. */
function goalOf({ problem, criterion, keep, method }: Task): number | null {
  if (method === 'paper' || runsOutside(problem, keep).length > 0) return null;
  const bound = criterion === 'G' ? 100 : boundsOf(problem)?.[criterion];
  return bound ? bound * (1 - AT_BOUND[criterion]) : null;
}

/** A constructed design that leaves nothing to search for. They are the starts from `first` on. */
function constructedAnswer(whole: Task, first: number, goal: number | null): Points | null {
  const { problem, runs, criterion, keep, starts } = whole;
  const isForced = keep.length + missingCentreRuns(whole, keep).length === runs;
  const isEnough = (points: Points): boolean =>
    isForced || (goal !== null && valueOf(points, criterion, problem) >= goal);
  const standing = starts.slice(first).map((start) => asItStands(whole, start));
  return standing.find((points) => points && isEnough(points)) ?? null;
}

function sumOfShares(rounds: readonly Round[]): number {
  return rounds.reduce((sum, { share }) => sum + share, 0);
}

/** The budget of a part, which searches `own`, in the first of the rounds that are `left`. */
function budgetOf(
  whole: Task,
  own: Task,
  left: readonly Round[],
  cores: number,
  began: number,
): Budget {
  const { budget } = whole;
  const [{ share, tasks }] = left;
  if ('generations' in budget) return budget;
  if ('effort' in budget) {
    const scale = own.criterion === whole.criterion ? 1 : workOf(whole) / workOf(own);
    return { effort: Math.max(LEAST_EFFORT, (budget.effort * share * scale) / tasks.length) };
  }
  const closing = Math.min(budget.seconds / 2, closingSeconds(whole));
  const seconds = budget.seconds - closing - (performance.now() - began) / 1000;
  const turns = Math.ceil(tasks.length / cores);
  return { seconds: share && (seconds * share) / sumOfShares(left) / turns };
}

function polishOf({ budget }: Task, { share, polish }: Round): number | null {
  if (polish === 0) return 0;
  return share === 0 && 'effort' in budget ? polish * budget.effort : null;
}

function rotated<T>(items: readonly T[], by: number): T[] {
  return items.map((_, i) => items[(i + by) % items.length]);
}

/** Merges the progress of all parts into one that never falls. */
function reporter(
  onProgress: (progress: Progress) => void,
): (rounds: readonly Round[], index: number) => Batch['onProgress'] {
  let best: Progress | undefined;
  return (rounds, index) => {
    const shares = rounds[index].tasks.map(() => 0);
    return (part, progress) => {
      shares[part] = progress.share;
      if (!best || progress.value > best.value) best = progress;
      const mean = shares.reduce((sum, share) => sum + share) / shares.length;
      const spent = sumOfShares(rounds.slice(0, index)) + mean * rounds[index].share;
      onProgress({ ...best, share: Math.min(1, spent / sumOfShares(rounds)) });
    };
  };
}
