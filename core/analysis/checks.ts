// Whether a fit can be trusted, in plain words.
import { degreeOf } from '../problem/terms.ts';
import { groupNoun } from '../study/problem.ts';
import { SCALE_NOUNS } from '../study/scales.ts';
import { capitalise, count, figure, list, paragraph } from '../words.ts';
import type { Check } from './answer.ts';
import type { Findings } from './findings.ts';
import { expectedRSquared } from './prediction.ts';
import { ALPHA } from './regression/regression.ts';
import { FEW_DF } from './scale.ts';
import { rowsAndRuns } from './design.ts';
import { runsAtCentre } from './shifts.ts';
import type { ResponseSurface } from './surface.ts';

/** A model that foresees less than half of the variation is a weak guide. */
const FAIR_PREDICTION = 0.5;

type Said = readonly [Check['outcome'], string] | null;

function describeP(p: number): string {
  return p < 0.001 ? 'p < 0.001' : `p = ${figure(p, 2)}`;
}

function asPercent(share: number): string {
  return `${Math.min(99, Math.round(100 * share))}%`;
}

function ofSignal(
  { sample, regression }: ResponseSurface,
  { signal, byLenth }: Findings,
  hints: readonly string[],
): Said {
  const { name } = sample;
  const { df } = regression.fit;
  const lenth =
    byLenth &&
    'No run is left to measure the noise, so the smaller effects stand in for it (Lenth’s method).';
  if (signal)
    return ['passed', paragraph([`The settings change ${name} by more than noise would.`, lenth])];
  if (signal === null) {
    return [
      'unknown',
      df > 0
        ? `Nothing that can be tested changes ${name} by more than noise would.`
        : 'The model has a term for every run, so it would fit noise just as perfectly. Nothing checks it.',
    ];
  }
  const few =
    !byLenth &&
    df < FEW_DF &&
    `With ${df > 0 ? count(df, 'run') : 'no run'} to spare, only a very large effect would show.`;
  return [
    'failed',
    paragraph([
      hints.length > 0
        ? `The evidence for ${name} is weak: ${list(hints)} ${hints.length > 1 ? 'have' : 'has'} p < 0.05, but with several tests to pass, noise alone does that too often to rely on it.`
        : `The model explains no more of ${name} than it would of noise.`,
      lenth,
      few,
    ]),
  ];
}

function ofLackOfFit({ problem, regression }: ResponseSurface, findings: Findings): Said {
  const { lackOfFit, pure, residuals, curvature, outliers, isMisscaled, missing } = findings;
  if (curvature || (missing && !(lackOfFit && lackOfFit.p < ALPHA))) return null;
  if (residuals.isExact) {
    return [
      'unknown',
      'The model passes exactly through every run, as measurements seldom do. If the results were rounded or computed, the intervals are too narrow.',
    ];
  }
  const isScreening = degreeOf(problem.model) === 1 && problem.axes.length > 2 && !findings.rivals;
  const aliasing =
    isScreening && 'What looks like one factor’s effect may be two others acting together.';
  if (regression.fit.df === 0) return aliasing ? ['unknown', aliasing] : null;
  const reason =
    outliers.length > 0 && !isMisscaled
      ? 'What stands out below may be the cause.'
      : !missing && 'The true shape seems to have a bend or a twist that it lacks.';
  if (lackOfFit) {
    return lackOfFit.p < ALPHA
      ? [
          'failed',
          paragraph([
            `The model misses the runs by more than repeated runs differ (lack of fit, ${describeP(lackOfFit.p)}).`,
            reason,
          ]),
        ]
      : [
          'passed',
          `The model’s misses are in line with how much repeated runs differ (no lack of fit, ${describeP(lackOfFit.p)}).`,
        ];
  }
  const cause =
    pure.df === 0
      ? problem.groups
        ? 'too few runs were repeated'
        : 'no run was repeated'
      : pure.squares === 0
        ? 'the repeated runs gave identical results'
        : 'it has a term for every different setting';
  // A model of categories alone, with a term for each setting, has no shape to get wrong.
  if (pure.df === regression.fit.df && problem.axes.every(({ kind }) => kind === 'categorical'))
    return null;
  return [
    'unknown',
    paragraph([`Whether the model has the right shape cannot be tested, as ${cause}.`, aliasing]),
  ];
}

function ofMissingTerms({ missing }: Findings): Said {
  if (!missing) return null;
  const { names, aliases } = missing;
  return [
    'failed',
    paragraph([
      `The model lacks ${list(names)}, which would explain much of what it counts as noise.`,
      aliases.length > 0 && `These runs cannot tell that from ${list(aliases)}.`,
    ]),
  ];
}

function ofRivals({ rivals }: Findings): Said {
  if (!rivals) return null;
  const { swaps, aliases } = rivals;
  const others = swaps.map(({ added, dropped }) => `${list(added)} in place of ${list(dropped)}`);
  return [
    swaps.length > 0 ? 'failed' : 'unknown',
    paragraph([
      swaps.length > 0 && `The runs fit about as well with ${others.join('; or with ')}.`,
      aliases.length > 0 &&
        `Part of what acts could also be ${list(aliases)}, which these runs cannot tell from it.`,
    ]),
  ];
}

function ofDrift({ sample }: ResponseSurface, { drift }: Findings): Said {
  if (!drift) return null;
  const { change, isClear, inDoubt, explainsAll } = drift;
  if (!isClear && inDoubt.length === 0)
    return change && ['passed', 'No drift shows over the order of the runs.'];
  const size =
    sample.scale.name !== 'plain' ? '' : ` by ${figure(Math.abs(change?.estimate ?? 0), 3)}`;
  return [
    isClear || explainsAll ? 'failed' : 'unknown',
    paragraph([
      isClear &&
        change !== null &&
        `${sample.name} drifts ${change.estimate > 0 ? 'up' : 'down'}${size} from the first run to the last, beyond what the settings explain (${describeP(change.p)}).`,
      inDoubt.length > 0 &&
        `If the runs were made in the order of their numbers, that order was not random, and a drift could pass for the ${inDoubt.length > 1 ? 'effects' : 'effect'} of ${list(inDoubt)}.`,
      explainsAll && `A steady drift alone explains ${sample.name} as well as the settings do.`,
    ]),
  ];
}

function ofCurvature({ sample }: ResponseSurface, { curvature }: Findings): Said {
  if (!curvature) return null;
  const { runs, height } = curvature;
  const size = sample.scale.name !== 'plain' ? '' : `${figure(Math.abs(height), 3)} `;
  return [
    'failed',
    paragraph([
      `At the centre, ${sample.name} is ${size}${height > 0 ? 'higher' : 'lower'} than the other runs predict.`,
      sample.design.bend === undefined
        ? 'It bends along some factor, and this model counts the bend as noise.'
        : `It bends along some factor, but these runs cannot say which. The term Curvature takes the bend out of the noise; equations and predictions put it on ${sample.design.factors[sample.design.bend].name}.`,
      runs.length === 1 &&
        `That rests on ${rowsAndRuns(sample.design, [sample.design.rows[runs[0]]])} alone, so check it.`,
    ]),
  ];
}

function ofPrediction(surface: ResponseSurface, { residuals }: Findings): Said {
  const { problem, regression } = surface;
  if (regression.fit.df === 0 || residuals.isExact) return null;
  const within = problem.groups?.ratio === 'fixed' ? ' within blocks' : '';
  // Where the runs bear each other out, nothing need be assumed of the model's shape.
  const shown = residuals.predictedRSquared ?? 0;
  if (shown >= FAIR_PREDICTION)
    return [
      'passed',
      `It predicts ${asPercent(shown)} of the variation${within} in runs that it has not seen (predicted R² ${shown.toFixed(2)}).`,
    ];
  const share = expectedRSquared(surface) ?? 0;
  if (share <= 0) return ['failed', 'It would predict new runs no better than the average does.'];
  const foreseen = `${asPercent(share)} of the variation${within} in new runs across the region`;
  return share < FAIR_PREDICTION
    ? ['failed', `It would predict only ${foreseen}.`]
    : ['passed', `If its shape is right, it will predict about ${foreseen}.`];
}

function ofOutliers(surface: ResponseSurface, findings: Findings): Said {
  const { outliers, residuals, byLenth, curvature, isMisscaled } = findings;
  const { sample, regression } = surface;
  if (outliers.length === 0) {
    const canShow = regression.within.df >= FEW_DF && !residuals.isExact && !byLenth && !curvature;
    return canShow ? ['passed', 'No run stands out from the rest.'] : null;
  }
  const rows = capitalise(
    rowsAndRuns(
      sample.design,
      outliers.map((run) => sample.design.rows[run]).sort((a, b) => a - b),
    ),
  );
  if (isMisscaled)
    return [
      'failed',
      `${rows} ${outliers.length > 1 ? 'stand' : 'stands'} out, which may be only a matter of scale.`,
    ];
  const isLoneCentre = String(runsAtCentre(sample.design)) === String(outliers[0]);
  const peak = isLoneCentre
    ? ' It is the only run at the centre, so it may also be a real peak or dip.'
    : '';
  const value = figure(sample.observed[outliers[0]], 10);
  return [
    'failed',
    outliers.length === 1
      ? `${rows} stands out: its ${sample.name}, ${value}, is far from what the other runs predict.${peak} Check it for a slip; to leave it out, empty its cell.`
      : `${rows} stand out from what the other runs predict. Check them for slips; to leave one out, empty its cell.`,
  ];
}

function ofScale({ sample }: ResponseSurface, { isMisscaled, signal }: Findings): Said {
  const { scale, name } = sample;
  if (isMisscaled) {
    return scale.name === 'log'
      ? ['failed', `${name} itself would fit clearly better than its logarithm.`]
      : ['failed', `The logarithm of ${name} would fit clearly better.`];
  }
  return scale.name !== 'plain' && signal !== false
    ? [
        'passed',
        `The ${SCALE_NOUNS[scale.name]} of ${name} was fitted. Predictions are turned back into its own units.`,
      ]
    : null;
}

function ofGroups({ regression, sample }: ResponseSurface): Said {
  if (sample.strata.length === 1) return null;
  const groups = `${groupNoun(sample.design.factors)}s`;
  if (regression.betweenDf === 0) {
    return [
      'unknown',
      `There are too few ${groups} to measure how much they differ by chance, so what changes only between them has no test, and predictions have no interval.`,
    ];
  }
  if (!regression.isMixed)
    return [
      'unknown',
      `No run is left to measure the noise within ${groups}, so that between them stands in for it.`,
    ];
  if (regression.betweenDf < FEW_DF)
    return [
      'unknown',
      `There are few ${groups} to measure how much they differ by chance, so the intervals are rough.`,
    ];
  return regression.fit.ratio === 0
    ? ['passed', `The ${groups} differ no more than single runs do.`]
    : null;
}

export function checksOf(
  surface: ResponseSurface,
  findings: Findings,
  hints: readonly string[],
): Check[] {
  const isNoise = findings.signal === false;
  const said: [Check['subject'], Said][] = [
    ['outliers', ofOutliers(surface, findings)],
    ['signal', isNoise && findings.curvature ? null : ofSignal(surface, findings, hints)],
    ['lack of fit', ofLackOfFit(surface, findings)],
    ['missing terms', ofMissingTerms(findings)],
    ['rivals', ofRivals(findings)],
    ['drift', ofDrift(surface, findings)],
    ['curvature', ofCurvature(surface, findings)],
    ['prediction', isNoise ? null : ofPrediction(surface, findings)],
    [
      'confirmation',
      findings.confirmation && [findings.confirmation.outcome, findings.confirmation.text],
    ],
    ['logarithm', ofScale(surface, findings)],
    ['groups', ofGroups(surface)],
  ];
  // Of noise, only what may hide a real effect is worth saying.
  const checks = said.flatMap(([subject, own]) =>
    own && (!isNoise || own[0] === 'failed') ? [{ subject, outcome: own[0], text: own[1] }] : [],
  );
  return ['failed', 'unknown', 'passed'].flatMap((wanted) =>
    checks.filter(({ outcome }) => outcome === wanted),
  );
}
