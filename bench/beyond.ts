// The default search on numeric problems that the catalog does not hold.
import {
  score,
  search,
  type Criterion,
  type Factor,
  type FoundDesign,
  type SearchOptions,
} from '../core/index.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import { stopwatch, verdict, warmUp } from './race.ts';
import { printTable } from './table.ts';

interface Problem {
  readonly factors: number;
  readonly runs: number;
  readonly region?: 'ball';
  readonly model?: string;
  readonly constraints?: readonly string[];
  /** In coded units, so 1 gives three levels. */
  readonly step?: number;
}

interface Timed extends Pick<FoundDesign, 'points' | 'values'> {
  readonly value: number;
  readonly seconds: number;
}

const MOST_SECONDS = 15;
/** Values this close are one optimum, found twice. */
const TIE = 1e-4;

/** With values that simple means reach: another criterion, centre runs, rounding, a plain exchange. */
const FLOORS: readonly (readonly [Problem, Criterion, number])[] = [
  [{ factors: 9, runs: 66, region: 'ball' }, 'G', 79.8],
  [{ factors: 7, runs: 44, region: 'ball' }, 'G', 89.8],
  [{ factors: 7, runs: 40, step: 0.1 }, 'G', 66.9],
  [{ factors: 7, runs: 40, step: 1 }, 'G', 46.2],
  [{ factors: 7, runs: 36 }, 'D', 47.6],
  [{ factors: 10, runs: 12, model: 'linear' }, 'D', 99.999],
];

export const SPREAD: readonly Problem[] = [
  { factors: 4, runs: 20, constraints: ['x1 + x2 <= 1', 'x3 - x4 <= 1.2'] },
  { factors: 5, runs: 26, step: 0.25 },
  { factors: 6, runs: 34, region: 'ball' },
  { factors: 7, runs: 40, step: 0.1 },
  { factors: 8, runs: 40, model: 'interactions' },
  { factors: 8, runs: 54 },
  { factors: 10, runs: 80 },
];

export function nameOf({ factors, runs, region, model, constraints, step }: Problem): string {
  const traits = [region, model, constraints && 'cut', step && `steps of ${step}`];
  return [`${factors} factors`, `${runs} runs`, ...traits.filter(Boolean)].join(', ');
}

function optionsOf({ factors, step, ...others }: Problem, criterion: Criterion): SearchOptions {
  const own = (_: unknown, i: number): Factor => ({ name: `x${i + 1}`, low: -1, high: 1, step });
  return { ...others, factors: Array.from({ length: factors }, own), criterion };
}

export async function timedSearch(
  problem: Problem,
  criterion: Criterion,
  effort = 1,
): Promise<Timed> {
  const elapsed = stopwatch();
  const { points, values } = await search({ ...optionsOf(problem, criterion), effort });
  return { points, values, value: values[criterion], seconds: elapsed() };
}

async function floors(): Promise<void> {
  const rows = [];
  for (const [problem, criterion, floor] of FLOORS) {
    const { value, seconds } = await timedSearch(problem, criterion);
    rows.push({
      Problem: `${nameOf(problem)}, ${criterion}`,
      'Easily had': floor,
      Default: value.toFixed(2),
      Seconds: seconds.toFixed(2),
      Result: verdict(value >= floor && seconds <= MOST_SECONDS),
    });
  }
  printTable('Against what is easily had', rows);
}

/** The value of the design that is found without the steps, once it is rounded to them. */
async function rounded({ step, ...smooth }: Problem, criterion: Criterion): Promise<number> {
  if (!step) return 0;
  const { points } = await timedSearch(smooth, criterion);
  const settable = points.map((run) => run.map((x) => step * Math.round(x / step)));
  return score(settable)[criterion];
}

async function rivals(): Promise<void> {
  const rows = [];
  for (const problem of SPREAD) {
    const found = [];
    for (const criterion of CRITERIA) found.push(await timedSearch(problem, criterion));
    for (const [own, criterion] of CRITERIA.entries()) {
      const { value, seconds } = found[own];
      const other = Math.max(...found.toSpliced(own, 1).map(({ values }) => values[criterion]));
      const byRounding = await rounded(problem, criterion);
      rows.push({
        Problem: `${nameOf(problem)}, ${criterion}`,
        Default: value.toPrecision(5),
        'By another criterion': other.toPrecision(5),
        'By rounding': byRounding ? byRounding.toPrecision(5) : '',
        Seconds: seconds.toFixed(1),
        Result: verdict(
          value >= Math.max(other, byRounding) * (1 - TIE) && seconds <= MOST_SECONDS,
        ),
      });
    }
  }
  printTable(`Against other default searches, within ${MOST_SECONDS} s`, rows);
}

export async function run(): Promise<void> {
  warmUp();
  await floors();
  await rivals();
}
