// What each number of runs buys, measured on a design found for it.
import { scoreOf } from '../../criteria/values.ts';
import { groupSizes } from '../../problem/groups.ts';
import { hasPower } from '../../problem/terms.ts';
import { diagnosticsOf, type TermDiagnostics } from '../../report/diagnostics.ts';
import { assess } from '../../report/evaluate.ts';
import { USUAL_GOAL } from '../../report/goals.ts';
import { powerOfTerms, USUAL_POWER_OPTIONS, type PowerOptions } from '../../report/power.ts';
import { searchAsync } from '../../search/search.ts';
import type { FactorOption } from '../../study/factors.ts';
import { checkRunCount } from '../request/enough-runs.ts';
import { prepare } from '../request/prepare.ts';
import type { OpenRequest } from '../request/request.ts';
import { parseRequest, type SearchOptions } from '../request/request.ts';
import { checkKind, checkOptions, NUMBER, OBJECT } from '../../fields.ts';
import { ORTHOGONAL_STEP, resized, suggestRuns, type Sized, type Suggestion } from './suggest.ts';

export interface RunSize {
  readonly runs: number;
  /** Of a prediction, as the root mean square over the region, for a standard deviation of 1. */
  readonly standardError: number;
  /** From 0 to 1, for the main effect that is hardest to detect. Null if one has no test, or none is tested. */
  readonly mainPower: number | null;
  /** The same among all the terms. */
  readonly power: number | null;
  /** The degrees of freedom for error, within any groups. */
  readonly errorRuns: number;
  /** How many there are, and the degrees of freedom for the error between them. */
  readonly wholePlots?: { readonly count: number; readonly errorPlots: number };
}

export interface RunAdvice extends Suggestion, PowerOptions {
  /** Ascending, with the fewest, the suggested and any `runs` that were asked for and are enough. */
  readonly sizes: readonly RunSize[];
}

export interface AdviceOptions
  extends
    Omit<SearchOptions<FactorOption>, 'runs' | 'criterion' | 'onProgress'>,
    Partial<Pick<SearchOptions, 'runs' | 'criterion'>>,
    Partial<PowerOptions> {
  /** Told each size as soon as it is measured. */
  readonly onSize?: (size: RunSize) => void;
}

/** Of the default work, for each size. */
const QUICK_EFFORT = 0.1;
/** Of the suggested size, or of the runs added to kept ones. */
const MULTIPLES = [1.25, 1.5, 2];
const ADVICE_ONLY = ['effectSize', 'alpha', 'onSize'];

/** Sizes a whole number of groups apart; whole plots that are left open keep their size. */
function sizesToTry(request: OpenRequest, { fewest, suggested }: Suggestion): Sized[] {
  const { runs = suggested, keep = [], blocks, wholePlots, definitiveScreening } = request;
  const prepared = prepare({ ...request, runs: suggested });
  const { groups, model } = prepared.task.problem;
  const sizes = groups && keep.length === 0 ? groupSizes(groups) : [];
  const arePlotsOpen = sizes.length > 0 && (blocks ?? wholePlots ?? request.groups) === undefined;
  const isOnPairs = definitiveScreening || !model.terms.some(hasPower);
  const step = arePlotsOpen ? sizes[0] : sizes.length || (isOnPairs ? ORTHOGONAL_STEP : 2);
  const steps = [
    -Math.round((suggested - fewest) / 2 / step),
    ...MULTIPLES.map((multiple) => Math.ceil(((multiple - 1) * (suggested - keep.length)) / step)),
  ];
  const changes = [
    ...steps.map((more) => ({
      runs: suggested + more * step,
      ...(arePlotsOpen && { wholePlots: sizes.length + more }),
    })),
    ...[fewest, suggested, runs].map((own) => ({ runs: own })),
  ];
  return [...new Map(changes.map((change) => [change.runs, change])).values()]
    .sort((a, b) => a.runs - b.runs)
    .flatMap((change) => resized(prepared, change) ?? []);
}

function leastPower(terms: readonly TermDiagnostics[], test: PowerOptions): number | null {
  const powers = powerOfTerms({ terms }, test).filter((power) => power !== null);
  return powers.length > 0 && powers.length === terms.length ? Math.min(...powers) : null;
}

async function measure(
  { request, task, constructed }: Sized,
  test: PowerOptions,
  signal?: AbortSignal,
): Promise<RunSize | null> {
  const { problem, runs } = task;
  const { points, values } = constructed
    ? { points: constructed, ...scoreOf(constructed, problem) }
    : await searchAsync(task, { signal });
  signal?.throwIfAborted();
  if (values.I === 0) return null;
  const diagnostics = diagnosticsOf(assess({ factors: request.factors, points }, { problem }));
  const tested = diagnostics.terms.filter(({ noncentrality }) => noncentrality !== null);
  const main = tested.filter(({ term }) => term.length === 1);
  const { residual, groups: errorPlots } = diagnostics.degreesOfFreedom;
  return {
    runs,
    standardError: Math.sqrt(1 / (runs * values.I)),
    mainPower: leastPower(main, test),
    power: leastPower(tested, test),
    errorRuns: residual,
    ...(problem.groups?.held.length && {
      wholePlots: { count: groupSizes(problem.groups).length, errorPlots },
    }),
  };
}

/**
 * Suggests a number of runs for the options of `search`, and measures what several numbers buy, on
 * a quick search for each. Aborting rejects.
 *
 * @throws {Refusal} If no number of runs can meet the request.
 */
export async function adviseRuns(options: AdviceOptions): Promise<RunAdvice> {
  checkKind('The options', options, OBJECT);
  const { effectSize = USUAL_POWER_OPTIONS.effectSize, alpha = USUAL_POWER_OPTIONS.alpha } =
    options;
  const test = { effectSize, alpha };
  checkOptions(test, { effectSize: NUMBER, alpha: NUMBER });
  // Refuses a test that makes no sense before any search is made.
  powerOfTerms({ terms: [] }, test);
  const request = requestOf(options);
  const suggestion = suggestRuns(request);
  const sizes: RunSize[] = [];
  for (const prepared of sizesToTry(request, suggestion)) {
    const size = await measure(prepared, test, options.signal);
    if (!size) continue;
    sizes.push(size);
    options.onSize?.(size);
  }
  return { ...suggestion, ...test, sizes };
}

function requestOf(options: AdviceOptions): OpenRequest {
  const { runs, criterion = USUAL_GOAL, seconds, generations, effort } = options;
  if (runs !== undefined) checkRunCount(runs);
  const own = Object.entries(options).filter(([name]) => !ADVICE_ONLY.includes(name));
  const budget = (seconds ?? generations ?? effort) === undefined && { effort: QUICK_EFFORT };
  const forSearch = { ...(Object.fromEntries(own) as AdviceOptions), ...budget, criterion };
  return { ...parseRequest({ ...forSearch, runs: 1 }), runs };
}
