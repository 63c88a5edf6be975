import type { Design } from '../catalog/catalog.ts';
import { nameOf } from '../catalog/naming.ts';
import type { Criterion, Values } from '../criteria/criterion.ts';
import type { Information } from '../criteria/information.ts';
import { momentMatrix } from '../criteria/moment-matrix.ts';
import { balanceOf, spanOf } from '../problem/axes.ts';
import { withoutNoise, type Factor } from '../problem/factor.ts';
import { parseProblem } from '../problem/parse-problem.ts';
import { standardProblem, type Problem } from '../problem/problem.ts';
import { termName, type ModelName } from '../problem/terms.ts';
import { countFactors } from '../region/points.ts';
import type { Region } from '../region/region.ts';
import { figure } from '../words.ts';
import type { Question } from '../study/question.ts';
import { aliasingOf, type Aliasing } from './verdict/aliases.ts';
import { cautionsOn } from './verdict/cautions.ts';
import type { Standing } from './verdict/comparison.ts';
import { barelyFits } from './diagnosis.ts';
import { checkRuns, type Experiment } from './experiment.ts';
import { USUAL_GOAL } from './goals.ts';
import { groupingOf, type Grouping } from './verdict/grouping.ts';
import { judge, type Judgement, type Rivals } from './verdict/judgement.ts';
import { nameOfModel } from './models.ts';
import { judgeBoth, type RoundVerdicts } from './verdict/round.ts';
import { summarise, type Source, type Summary } from './verdict/summary.ts';
import { describePoint, naturalSetting, runNumbers } from './words.ts';

export interface EvaluationOptions extends Rivals {
  /** Default: the full quadratic on the cube. */
  readonly problem?: Problem;
  /** The goal that the headline answers for. Default: I. */
  readonly criterion?: Criterion;
  /** What judging it as run would change, to add to a warning that it barely fits. */
  readonly ifAsRun?: () => readonly string[];
  /** As `reference`, for a round design's other region. */
  readonly otherReference?: readonly Design[];
}

/** The answer about a design, as plain data: what `evaluate --json` prints. */
export interface Evaluation {
  readonly factors: number;
  readonly runs: number;
  readonly columns: readonly Factor[];
  /** What the textbooks call it, such as `a Box-Behnken design with 3 centre runs`. */
  readonly name: string | null;
  /** Null for terms that no named model has. */
  readonly model: ModelName | null;
  readonly terms: readonly string[];
  /** More than the terms, if a factor has more than two categories. */
  readonly coefficients: number;
  /** For a mixture, `cube` is every blend within the components' ranges. */
  readonly region: Region['kind'];
  /** What a mixture's components sum to. */
  readonly total: number | null;
  readonly grouping: Grouping | null;
  readonly values: Values;
  /** Against the approximate-theory bound. Null without one, or with runs outside the region. */
  readonly efficiency: Values | null;
  /** Against the best known design. Null without one, or with runs outside the region. */
  readonly relative: Values | null;
  readonly comparedWith: Source | null;
  readonly standings: Readonly<Record<Criterion, Standing>>;
  /** The goal that the headline answers for. */
  readonly criterion: Criterion;
  readonly summary: Summary;
  /** A round design's verdicts on its ball and on the cube. One of them repeats the figures above. */
  readonly round: RoundVerdicts | null;
  /** Null if the model leaves out no interaction that could bias it. */
  readonly aliasing: Aliasing | null;
  /** Where the prediction is worst, in the user's units; and its scaled variance. */
  readonly worst: { readonly settings: readonly number[]; readonly variance: number };
  /** Whether G is proven to be the maximum over the region, or is an estimate. */
  readonly certified: boolean;
  /** The relative error that integration may leave in I; 0 where it is exact. */
  readonly errorOfI: number;
  readonly runsOutside: number;
  /** False if no comparison would be fair, as with runs outside the region. The headline says why. */
  readonly rankable: boolean;
  /** Doubts about the table that would change the answer. */
  readonly questions: readonly Question[];
  /** Sentences on what was found in the design, and chosen for it. */
  readonly found: readonly string[];
  /** Sentences on the worst prediction and the accuracy of the values. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** An evaluation with what it was computed from, for diagnostics and plots to go on with. */
export interface Assessment {
  readonly evaluation: Evaluation;
  readonly experiment: Experiment;
  readonly problem: Problem;
  readonly information: Information;
  /** The designs of as many runs that it was compared with. */
  readonly rivals: readonly Design[];
}

/** Throws `CannotFit`, with the causes and what to add, if the design cannot fit the model. */
export function assess(experiment: Experiment, options: EvaluationOptions = {}): Assessment {
  const { problem = standardProblem(countFactors(experiment.points)) } = options;
  const { criterion = USUAL_GOAL, catalog, otherReference } = options;
  checkRuns(experiment, problem);
  const judgement = judge(experiment, problem, options);
  const { information, values, worst, relative, runsOutside: outside } = judgement;
  const { factors, roundness: round } = experiment;
  const both =
    round && judgement.unranked === null
      ? judgeBoth(experiment, round, judgement, { catalog, reference: otherReference })
      : null;
  const names = factors.map(({ name }) => name);
  const terms = problem.model.terms.map((term) => termName(term, names, problem.axes));
  const total = totalOf(factors, problem);
  const classical = nameOf(experiment.points, problem.axes);
  const errorOfI = momentMatrix(problem).error;

  const evaluation: Evaluation = {
    factors: factors.length,
    runs: judgement.runs,
    columns: factors,
    name: classical?.name ?? (round ? `a ${round.kind} design` : null),
    model: nameOfModel(problem),
    terms,
    coefficients: information.inverse.length,
    region: total === null ? problem.region.kind : regionOfMixture(factors, total, problem),
    total,
    grouping: groupingOf(experiment, information, values, terms),
    values,
    efficiency: judgement.efficiency,
    relative,
    comparedWith: relative && judgement.source,
    standings: judgement.standings,
    criterion,
    summary: {
      ...summarise(judgement, criterion, both?.findings),
      cautions: cautionsOn(experiment, problem),
    },
    round: both?.verdicts ?? null,
    aliasing: aliasingOf(experiment, information, classical?.resolution ?? null),
    worst: {
      settings: worst.point.map((x, i) => naturalSetting(factors[i], x)),
      variance: worst.variance,
    },
    certified: worst.ceiling !== null,
    errorOfI,
    runsOutside: outside.length,
    rankable: judgement.unranked === null,
    questions: experiment.questions ?? [],
    found: experiment.found ?? [],
    notes: notesOn(judgement, factors, errorOfI),
    warnings: [
      ...(experiment.warnings ?? []),
      outside.length > 0 ? outsideWarning(outside) : null,
      barelyFits(experiment, problem, options.ifAsRun),
    ].filter((warning) => warning !== null),
  };
  return { evaluation, experiment, problem, information, rivals: judgement.rivals };
}

function totalOf(factors: readonly Factor[], { axes }: Problem): number | null {
  const balance = balanceOf(axes);
  if (balance < 0) return null;
  const room = (factors[balance].high - factors[balance].low) / spanOf(axes[balance]);
  const total = factors.reduce((sum, { component, low }) => sum + (component ? low : 0), room);
  return withoutNoise(total, 100 * total);
}

/** The total cuts the cube of a mixture's free components, but is no constraint of the user's. */
function regionOfMixture(
  factors: readonly Factor[],
  total: number,
  { region }: Problem,
): 'cube' | 'cut' {
  const cuts = (own: Region): number => (own.kind === 'cut' ? own.constraints.length : 0);
  return cuts(region) > cuts(parseProblem(factors, { model: 'linear', total }).region)
    ? 'cut'
    : 'cube';
}

function notesOn(
  { worst, runs, values, information }: Judgement,
  factors: readonly Factor[],
  errorOfI: number,
): string[] {
  const within = information.problem.groups ? ' within a group' : '';
  return [
    `The prediction is worst at ${describePoint(factors, worst.point)}. Its standard error there is ${figure(Math.sqrt(worst.variance / runs), 3)} times the standard deviation of one run${within}, against ${figure(Math.sqrt(1 / (runs * values.I)), 3)} over the region as a whole.`,
    worst.ceiling !== null
      ? 'G is certified: no point of the region predicts worse.'
      : 'G is an estimate: it comes from the worst point that a search found, so the true value may be lower.',
    errorOfI > 0 &&
      `I comes from numerical integration over the region, and may be off by ${figure(100 * errorOfI, 1)}%.`,
  ].filter((note) => note !== false);
}

function outsideWarning(outside: readonly number[]): string {
  const lie = outside.length === 1 ? 'lies' : 'lie';
  return `The design's ${runNumbers(outside)} ${lie} outside the region. Runs farther out raise the values, so no efficiency is given: the best known designs and the bound are for runs inside.`;
}
