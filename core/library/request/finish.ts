import type { Design } from '../../catalog/catalog.ts';
import { boundsOf } from '../../criteria/bounds.ts';
import { percentOf, type Values } from '../../criteria/criterion.ts';
import { scoreOf } from '../../criteria/values.ts';
import { toSettings, type Factor } from '../../problem/factor.ts';
import { codeRun } from '../../problem/levels.ts';
import { totalOf } from '../../problem/mixture.ts';
import { modelNameOf } from '../../problem/parse-model.ts';
import { RESOLUTION, settleRuns } from '../../problem/settable.ts';
import { runsOutside } from '../../problem/space.ts';
import type { Points } from '../../region/points.ts';
import type { SearchResult } from '../../search/search.ts';
import type { ProblemOptions } from '../../study/problem.ts';
import { notesOn } from './notes.ts';
import type { Prepared } from './prepare.ts';

export interface FoundDesign extends Design {
  /** What it was searched for: `score(points, problem)` gives its `values`. */
  readonly problem: ProblemOptions &
    Required<Pick<ProblemOptions, 'model' | 'region' | 'constraints'>>;
  readonly seed: number;
  /** Whether G is proven to be the maximum over the region, or is an estimate. */
  readonly certified: boolean;
  /** The factors, in the order of each run's settings. */
  readonly columns: readonly Factor[];
  /** The runs of `points`, in the factors' own units. A category is its index. */
  readonly settings: Points;
  /** Each run's block or whole plot, from 0, if it has those. */
  readonly groups?: readonly number[];
  /** How many leading runs were given as `keep`. */
  readonly kept: number;
  /** The values as percentages of the bound. Null where none is proven. */
  readonly efficiency: Values | null;
  /** The percentage of the criterion's value that `centreRuns` and `replicates` cost. */
  readonly costOfRepeats?: number;
  /** Whether `seconds` or `signal` ended the search, so that its seed may not repeat it. */
  readonly cutShort: boolean;
  /** Sentences for people on what the design is. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface Outcome extends Pick<
  SearchResult,
  'points' | 'values' | 'certified' | 'cutShort'
> {
  /** The value of the best design found without the centre runs and replicates that were asked for. */
  readonly unrepeated?: number;
}

/** A search's points in the user's units: the kept runs as given, the rest inside and on their levels. */
export function settingsOf({ request, task }: Prepared, points: Points): Points {
  const { factors, keep = [], start = [] } = request;
  const given = [...keep, ...start];
  const coded = [...task.keep, ...task.starts.flat()];
  const runs = toSettings(factors, points).map((run, index) => {
    if (index < keep.length) return keep[index];
    // A run that the search left where it was, or repeated, comes back in the user's own figures.
    const own = coded.findIndex((one) =>
      one.every((x, i) => Math.abs(x - points[index][i]) < RESOLUTION),
    );
    return own < 0 ? run : given[own];
  });
  return settleRuns(factors, task.problem, runs, { kept: keep.length }) ?? runs;
}

function problemAsWritten({ request, task }: Prepared): FoundDesign['problem'] {
  const { factors, model = 'quadratic', region = 'cube', constraints = [] } = request;
  const { groups, axes } = task.problem;
  const total = totalOf(factors, request.total);
  const speaksOfFactors =
    constraints.length > 0 ||
    !modelNameOf(model) ||
    Boolean(groups?.held.length) ||
    axes.some(({ kind }) => kind !== 'numeric');
  return {
    ...{ model, region, constraints },
    ...(total !== null && { total }),
    ...(speaksOfFactors && { columns: factors }),
    ...(groups && { groups: groups.of }),
    ...(groups && groups.ratio !== 'fixed' && { varianceRatio: groups.ratio }),
  };
}

/** The answer to a request, from what its search found. */
export function finish(prepared: Prepared, outcome: Outcome): FoundDesign {
  const { request, task, warnings } = prepared;
  const { problem, runs, criterion, seed, keep } = task;
  const settings = settingsOf(prepared, outcome.points);
  const points = settings.map((run) => codeRun(request.factors, run));
  const { values, certified } =
    points.join() === outcome.points.join() ? outcome : scoreOf(points, problem);
  // Runs beyond the region can beat any design within it.
  const bound = runsOutside(problem, keep).length === 0 ? boundsOf(problem) : null;
  const { unrepeated, cutShort } = outcome;
  const costOfRepeats = unrepeated && Math.max(0, 100 * (1 - values[criterion] / unrepeated));
  return {
    factors: request.factors.length,
    ...{ runs, criterion, points, values },
    problem: problemAsWritten(prepared),
    ...{ seed, certified, columns: request.factors, settings },
    ...(problem.groups && { groups: problem.groups.of }),
    kept: keep.length,
    efficiency: bound && percentOf(values, bound),
    ...(costOfRepeats !== undefined && { costOfRepeats }),
    cutShort,
    notes: notesOn(prepared, { points, value: values[criterion], certified, costOfRepeats }),
    warnings,
  };
}
