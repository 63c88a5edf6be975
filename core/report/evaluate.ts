import type { Design } from '../catalog/catalog.ts';
import { boundsOf } from '../criteria/bounds.ts';
import {
  byCriterion,
  CRITERIA,
  percentOf,
  type Criterion,
  type Values,
} from '../criteria/criterion.ts';
import { invertInformation, type Information } from '../criteria/information.ts';
import { valuesFrom } from '../criteria/values.ts';
import { worstPrediction } from '../criteria/worst-prediction.ts';
import { countFactors } from '../region/points.ts';
import { momentMatrix } from '../criteria/moment-matrix.ts';
import { isStandard, standardProblem, type Problem } from '../problem/problem.ts';
import type { Region } from '../region/region.ts';
import { termName } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import type { Factor } from '../problem/factor.ts';
import { figure } from '../words.ts';
import { standings, type Standing } from './comparison.ts';
import { barelyFits, CannotFit, diagnose } from './diagnosis.ts';
import type { Experiment } from './experiment.ts';
import { summarise, type Source, type Summary } from './summary.ts';
import { describePoint, naturalSetting, runNumbers } from './words.ts';
import { runsOutside } from '../problem/space.ts';

export interface EvaluationOptions {
  /** Default: the full quadratic on the cube. */
  readonly problem?: Problem;
  /** Compared with only where the problem is the catalog's own. */
  readonly catalog?: { readonly designs: readonly Design[] };
  /** Designs that a search found for this very problem and size, one for each criterion. */
  readonly reference?: readonly Design[];
}

/** The answer about a design, as plain data: what `evaluate --json` prints. */
export interface Evaluation {
  readonly factors: number;
  readonly runs: number;
  readonly columns: readonly Factor[];
  readonly terms: readonly string[];
  readonly region: Region['kind'];
  readonly values: Values;
  /** Against the approximate-theory bound. Null without one, or with runs outside the region. */
  readonly efficiency: Values | null;
  /** Against the best known design. Null without one, or with runs outside the region. */
  readonly relative: Values | null;
  readonly comparedWith: Source | null;
  readonly standings: Readonly<Record<Criterion, Standing>>;
  readonly summary: Summary;
  /** Where the prediction is worst, in the user's units; and its scaled variance. */
  readonly worst: { readonly settings: readonly number[]; readonly variance: number };
  /** Whether G is proven to be the maximum over the region, or is an estimate. */
  readonly certified: boolean;
  /** The relative error that integration may leave in I; 0 where it is exact. */
  readonly errorOfI: number;
  readonly runsOutside: number;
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
export function evaluateDesign(design: Experiment, options: EvaluationOptions = {}): Evaluation {
  return assess(design, options).evaluation;
}

export function assess(experiment: Experiment, options: EvaluationOptions = {}): Assessment {
  const factors = countFactors(experiment.points);
  const { problem = standardProblem(factors) } = options;
  const { model, region } = problem;
  if (model.factors !== factors || experiment.factors.length !== factors) {
    throw new Refusal(
      `The design has ${factors} settings in a run, but ${experiment.factors.length} named factors and a model in ${model.factors}.`,
    );
  }

  const { points } = experiment;
  const information = invertInformation(problem, points);
  if (!information) throw new CannotFit(diagnose(experiment, problem));

  const runs = points.length;
  const worst = worstPrediction(information);
  const values = valuesFrom(information, worst);
  const outside = runsOutside(problem, points);
  const bounds = outside.length === 0 ? boundsOf(problem) : null;
  const efficiency = bounds && percentOf(values, bounds);
  const source = options.reference ? 'search' : 'catalog';
  const champions = outside.length === 0 ? championsFor(problem, options) : [];
  const standing = standings(values, runs, champions);
  const compared = CRITERIA.every((criterion) => standing[criterion].relative !== null);
  const certified = worst.ceiling !== null;
  const errorOfI = momentMatrix(problem).error;
  const names = experiment.factors.map(({ name }) => name);

  const evaluation: Evaluation = {
    factors,
    runs,
    columns: experiment.factors,
    terms: model.terms.map((term) => termName(term, names)),
    region: region.kind,
    values,
    efficiency,
    relative: compared ? byCriterion((criterion) => standing[criterion].relative ?? 0) : null,
    comparedWith: compared ? source : null,
    standings: standing,
    summary: summarise({
      runs,
      source,
      standings: standing,
      efficiency,
      outside: outside.length,
      standard: isStandard(problem),
    }),
    worst: {
      settings: worst.point.map((x, i) => naturalSetting(experiment.factors[i], x)),
      variance: worst.variance,
    },
    certified,
    errorOfI,
    runsOutside: outside.length,
    notes: [
      `The prediction is worst at ${describePoint(experiment.factors, worst.point)}. Its standard error there is ${figure(Math.sqrt(worst.variance / runs), 3)} times the standard deviation of one run, against ${figure(Math.sqrt(1 / (runs * values.I)), 3)} over the region as a whole.`,
      certified
        ? 'G is certified: no point of the region predicts worse.'
        : 'G is an estimate: it comes from the worst point that a search found, so the true value may be lower.',
      errorOfI > 0 &&
        `I comes from numerical integration over the region, and may be off by ${figure(100 * errorOfI, 1)}%.`,
    ].filter((note) => note !== false),
    warnings: [
      ...(experiment.warnings ?? []),
      outside.length > 0 ? outsideWarning(outside) : null,
      barelyFits(experiment, model),
    ].filter((warning) => warning !== null),
  };
  const rivals = compared ? champions.filter((champion) => champion.runs === runs) : [];
  return { evaluation, experiment, problem, information, rivals };
}

function championsFor(problem: Problem, { catalog, reference }: EvaluationOptions): Design[] {
  const known = isStandard(problem) ? (catalog?.designs ?? []) : [];
  return [...(reference ?? known)].filter(({ factors }) => factors === problem.model.factors);
}

function outsideWarning(outside: readonly number[]): string {
  const lie = outside.length === 1 ? 'lies' : 'lie';
  return `The design's ${runNumbers(outside)} ${lie} outside the region. Runs farther out raise the values, so no efficiency is given: the best known designs and the bound are for runs inside.`;
}
