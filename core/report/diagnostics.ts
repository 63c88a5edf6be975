import { Matrix } from 'ml-matrix';
import { invertInformation, type Information } from '../criteria/information.ts';
import { basisOf } from '../problem/basis.ts';
import { toCoded } from '../problem/factor.ts';
import type { Groups } from '../problem/groups.ts';
import type { Term } from '../problem/terms.ts';
import type { Points } from '../region/points.ts';
import { count, figure, grouped } from '../words.ts';
import { centredProducts, correlationsOf } from './precision/correlations.ts';
import { isBaseline, unitNoncentrality } from './precision/effect-size.ts';
import type { Assessment } from './evaluate.ts';
import { recode } from './experiment.ts';
import { degreesOfFreedomOf, type DegreesOfFreedom } from './freedom.ts';
import { lossesOf, type Losses } from './precision/lost-run.ts';
import { errorFreedomOf } from './strata.ts';
import { runNumbers } from './words.ts';

export interface TermDiagnostics {
  readonly name: string;
  readonly term: Term;
  /** More than one only with a categorical factor. They are tested together. */
  readonly coefficients: number;
  /** In coded units, for a standard deviation of 1; of several coefficients, the root mean square. */
  readonly standardError: number;
  /** Its variance over that in an orthogonal design without groups. Null for the intercept. */
  readonly inflation: number | null;
  /** `whole plots` if all its factors are hard to change, so that only those can tell it. */
  readonly stratum: 'runs' | 'whole plots';
  /** The degrees of freedom for the error in its test; 0 if it cannot be tested. */
  readonly errorFreedom: number;
  /** Of its test, for an effect of one standard deviation. Null for the intercept. */
  readonly noncentrality: number | null;
}

export interface Diagnostics extends Losses {
  readonly terms: readonly TermDiagnostics[];
  /** Between the terms other than the intercept. */
  readonly correlations: readonly (readonly number[])[];
  readonly degreesOfFreedom: DegreesOfFreedom;
  readonly notes: readonly string[];
}

export function diagnosticsOf(assessment: Assessment): Diagnostics {
  const { evaluation, experiment } = assessment;
  const { runs } = evaluation;
  const worst = evaluation.worst.settings.map((x, i) => toCoded(experiment.factors[i], x));
  const losses = lossesOf(assessment.information, experiment.points, worst);

  const { information, points } = overOwnSettings(assessment);
  const { problem } = information;
  const { axes, groups } = problem;
  const { effects } = basisOf(problem);
  const inverse = new Matrix(information.inverse.map((row) => [...row]));
  const centred = centredProducts(problem, points);
  const degreesOfFreedom = degreesOfFreedomOf(problem, points);
  const errorFreedom = errorFreedomOf(information, points, degreesOfFreedom);
  const held = groups?.held ?? [];

  const terms = effects.map(({ term, columns }, e): TermDiagnostics => {
    const covariance = inverse.selection(columns, columns);
    const isTested = !isBaseline(term, axes);
    const inflation = Matrix.mul(covariance, centred.selection(columns, columns)).sum();
    return {
      name: evaluation.terms[e],
      term,
      coefficients: columns.length,
      standardError: Math.sqrt(covariance.trace() / columns.length),
      inflation: isTested ? inflation / columns.length : null,
      stratum: held.length > 0 && term.every((i) => held.includes(i)) ? 'whole plots' : 'runs',
      errorFreedom: errorFreedom(columns),
      noncentrality: isTested ? unitNoncentrality(term, axes, covariance) : null,
    };
  });
  return {
    terms,
    correlations: correlationsOf(
      effects.filter(({ term }) => term.length > 0),
      centred,
    ),
    ...losses,
    degreesOfFreedom,
    notes: [
      onLackOfFit(degreesOfFreedom, groups),
      onLostRuns(losses, runs, Math.sqrt(evaluation.worst.variance / runs)),
      ...(held.length > 0 ? [onWholePlots(degreesOfFreedom)] : []),
    ],
  };
}

/**
 * A round design's ball may reach beyond its settings. An effect is meant over the settings, so the
 * terms are coded over those, and get the same figures in either region.
 */
function overOwnSettings({ experiment, information }: Assessment): {
  information: Information;
  points: Points;
} {
  const asJudged = { information, points: experiment.points };
  if (!experiment.roundness) return asJudged;
  const points = recode(experiment, experiment.roundness.cube);
  const own = invertInformation(information.problem, points);
  return own ? { information: own, points } : asJudged;
}

function onLackOfFit(freedom: DegreesOfFreedom, groups: Groups | null): string {
  const { residual, lackOfFit, pureError } = freedom;
  if (residual === 0) {
    return groups
      ? 'The model and the groups use up all the runs, so nothing is left to estimate the noise within a group.'
      : 'There are as many terms as runs, so nothing is left to estimate the noise: no term can be tested.';
  }
  if (pureError === 0) {
    return `No run is repeated${groups ? ' within a group' : ''}, so lack of fit cannot be told from noise. Repeat a run or two to test it.`;
  }
  if (lackOfFit === 0) {
    return groups
      ? 'The model and the groups use up all the different settings, so lack of fit cannot be tested within the groups.'
      : 'There are as many terms as different settings, so lack of fit cannot be tested. Add a run at a new setting to test it.';
  }
  return `Lack of fit can be tested, with ${count(lackOfFit, 'degree')} of freedom against ${grouped(pureError)} for pure error.`;
}

function onLostRuns({ essentialRuns, worstLoss }: Losses, runs: number, before: number): string {
  if (worstLoss) {
    const { run, standardError, certified } = worstLoss;
    return `No one run is needed to fit the model. Losing ${runNumbers([run])} would cost the most: the worst standard error of a prediction would go from ${figure(before, 3)} to ${certified ? '' : 'at least '}${figure(standardError, 3)}.`;
  }
  if (essentialRuns.length === runs) return 'Losing any run would break the model.';
  const any = essentialRuns.length > 1 ? 'any of ' : '';
  return `Losing ${any}${runNumbers(essentialRuns)} would break the model.`;
}

function onWholePlots({ groups }: DegreesOfFreedom): string {
  return groups === 0
    ? 'The whole plots leave nothing to estimate the noise between them.'
    : `The terms of hard-to-change factors are tested against the noise between whole plots, which has ${count(groups, 'degree')} of freedom.`;
}
