import * as z from 'zod/mini';
import type { Design } from '../catalog/catalog.ts';
import { boundsOf } from '../criteria/bounds.ts';
import { percentOf, type Criterion, type Values } from '../criteria/criterion.ts';
import { scoreOf } from '../criteria/values.ts';
import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import type { ProblemText } from '../problem/parse-problem.ts';
import { searchOptionsFor } from './request/request.ts';
import { settingsOf } from './request/settings.ts';
import { warningsFor } from './request/warnings.ts';
import { taskOf, type Method } from '../search/task.ts';
import { searchAsync, type Progress } from '../search/search.ts';
import type { Factor } from '../problem/factor.ts';
import { toFactors } from './factors.ts';
import { checkOptions, NUMBER, PROBLEM_OPTIONS, RUNS, TEXT } from './schema.ts';

export interface SearchOptions extends ProblemText {
  /** The factors, or their number for a design in coded units. */
  readonly factors: number | readonly Factor[];
  /** The total, kept runs included. */
  readonly runs: number;
  readonly criterion: Criterion;
  /** Runs already made, in the factors' own units. They come first in the result, unchanged. */
  readonly keep?: Points;
  /** A design to improve, in the factors' own units. */
  readonly start?: Points;
  /** A whole number from 0 to 2^32 - 1. Default 1. */
  readonly seed?: number;
  /** A multiple of the default work. Default 1. */
  readonly effort?: number;
  /** Search for about this long, in place of `effort`. The result then depends on the machine. */
  readonly seconds?: number;
  /** Default `hybrid`. */
  readonly method?: Method;
  /** An even number, at least 4. */
  readonly population?: number;
  /** The budget, in place of `effort`. */
  readonly generations?: number;
  /** Aborting ends the search with its best design so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface FoundDesign extends Design {
  /** The model, region and constraints that it was searched for. */
  readonly problem: Required<Omit<ProblemText, 'total'>>;
  readonly seed: number;
  /** Whether G is proven to be the maximum over the region, or is an estimate. */
  readonly certified: boolean;
  /** The factors, in the order of each run's settings. */
  readonly columns: readonly Factor[];
  /** The runs of `points`, in the factors' own units. */
  readonly settings: Points;
  /** How many leading runs were given as `keep`. */
  readonly kept: number;
  /** The values as percentages of the bound. Null where none is proven. */
  readonly efficiency: Values | null;
  /** Whether `seconds` or `signal` ended the search, so that its seed may not repeat it. */
  readonly cutShort: boolean;
  readonly warnings: readonly string[];
}

const KINDS = {
  ...PROBLEM_OPTIONS,
  factors: z.unknown(),
  runs: NUMBER,
  criterion: TEXT,
  keep: RUNS,
  start: RUNS,
  seed: NUMBER,
  effort: NUMBER,
  seconds: NUMBER,
  method: TEXT,
  population: NUMBER,
  generations: NUMBER,
  signal: z.unknown(),
  onProgress: z.unknown(),
};

function checkBudget({ seconds, effort, generations }: SearchOptions): void {
  if (seconds !== undefined && !(seconds > 0)) {
    throw new Refusal(`The seconds must be a positive number, not ${seconds}.`);
  }
  if ([seconds, effort, generations].filter((budget) => budget !== undefined).length > 1) {
    throw new Refusal('Give only one of effort, seconds and generations.');
  }
}

/**
 * Searches for the best design, on the calling thread, pausing often for other work.
 * Equal options give equal designs, unless the search is cut short.
 *
 * @throws {Refusal} If the request cannot be met, as with too few runs or contradictory constraints.
 */
export async function search(options: SearchOptions): Promise<FoundDesign> {
  checkOptions(options, KINDS);
  checkBudget(options);
  const {
    seconds,
    effort = 1,
    seed = 1,
    method,
    population,
    generations,
    signal,
    onProgress,
  } = options;
  const request = { ...options, factors: toFactors(options.factors) };
  const coded = searchOptionsFor(request);
  const bound = boundsOf(coded);

  const budget = seconds ? { seconds } : generations ? { generations } : { effort };
  const found = await searchAsync(taskOf({ ...coded, seed, method, population, budget }), {
    signal,
    onProgress,
  });

  const { points, settings } = settingsOf(request, found.points);
  const { values, certified } =
    points.join() === found.points.join() ? found : scoreOf(points, coded);
  const { model = 'quadratic', region = 'cube', constraints = [] } = options;
  return {
    factors: found.factors,
    runs: found.runs,
    criterion: found.criterion,
    points,
    values,
    problem: { model, region, constraints },
    seed,
    certified,
    columns: request.factors,
    settings,
    kept: options.keep?.length ?? 0,
    efficiency: bound && percentOf(values, bound),
    cutShort: found.cutShort,
    warnings: warningsFor(request, coded),
  };
}
