import { activeAxes } from './active.ts';
import { anovaOf } from './anova.ts';
import type { Goal, ResponseFit } from './answer.ts';
import { checkFits } from './cannot-fit.ts';
import { comparisonsOf } from './categories.ts';
import { checksOf } from './checks.ts';
import { chooseModel } from './choose-model.ts';
import { codedCoefficients, naturalCoefficients } from './coefficients.ts';
import { effectsOf } from './effects.ts';
import { examine } from './findings.ts';
import { noiseCoefficients } from './nuisances.ts';
import { hintsOf } from './guess.ts';
import { sampleOf } from './sample.ts';
import { simplify } from './simpler.ts';
import type { Measured, DesignAsRun } from './design.ts';
import type { ResponseSurface } from './surface.ts';

export interface FittedResponse {
  readonly surface: ResponseSurface;
  readonly answer: ResponseFit;
}

export interface Treatment {
  readonly simplify: boolean;
  /** The user has named the model, so no other is fitted. */
  readonly isModelGiven?: boolean;
  readonly goal?: Goal;
}

export function fitResponse(
  design: DesignAsRun,
  measured: Measured,
  treatment: Treatment,
): FittedResponse {
  if (measured.refusal) throw measured.refusal;
  const sample = sampleOf(design, measured);
  const leftOut = design.rows.filter((_, run) => Number.isNaN(measured.values[run]));
  checkFits(design.noise ? sampleOf(design.noise.whole, measured) : sample, leftOut);
  // The terms of noise factors were chosen together with the model.
  const isFixed = Boolean(treatment.isModelGiven) || design.noise !== undefined;
  const chosen = chooseModel(sample, isFixed, (change) => sampleOf(change(design), measured));
  const { whole, lenth, signal, screening, isScreened } = chosen;
  const { effects } = whole.basis;
  // The signal is judged on the whole model: terms picked from noise always look real.
  const simpler = signal && !isScreened ? simplify(whole) : null;
  const surface = treatment.simplify && simpler ? simpler : whole;

  const findings = examine(surface, chosen);
  const sizes = effectsOf(surface);
  const hints = signal === false ? hintsOf(surface, sizes) : [];
  const checks = checksOf(surface, findings, hints);
  const { fit, noise, isMixed } = surface.regression;
  const { fitted, studentised, rSquared, predictedRSquared } = findings.residuals;
  const { rows } = sample.design;
  const { observed, scale } = sample;
  const isDoubtful = checks.some(({ outcome }) => outcome === 'failed');
  const kept = new Set(simpler?.problem.model.terms);
  const answer: ResponseFit = {
    name: measured.name,
    unit: measured.unit ?? null,
    runs: rows.length,
    leftOut,
    logarithm: scale.name === 'log',
    scale: scale.name,
    method: lenth ? 'Lenth' : isMixed ? 'REML' : 'least squares',
    sigma: noise && fit.df > 0 ? noise.sigma : null,
    groupSigma: noise && isMixed ? noise.sigma * Math.sqrt(fit.ratio) : null,
    rSquared,
    predictedRSquared,
    verdict: signal ? (isDoubtful ? 'doubtful' : 'sound') : signal === null ? 'unchecked' : 'noise',
    hints,
    checks,
    lackOfFit: findings.lackOfFit,
    outliers: findings.outliers.map((run) => rows[run]),
    missingTerms: findings.missing?.names ?? [],
    activeFactors: activeAxes(chosen).map((axis) => design.factors[axis].name),
    screening: screening?.isConvincing
      ? { terms: screening.terms.map((term) => whole.nameOf({ term })), used: isScreened }
      : null,
    coefficients: [...codedCoefficients(surface), ...noiseCoefficients(surface)],
    effects: sizes,
    comparisons: comparisonsOf(surface, treatment.goal),
    naturalCoefficients: naturalCoefficients(surface),
    anova: anovaOf(surface, findings),
    residuals: rows.map((row, run) => ({
      row,
      run: design.runNumbers?.get(row) ?? null,
      observed: observed[run],
      fitted: scale.from(fitted[run]),
      studentised: Number.isFinite(studentised[run]) ? studentised[run] : null,
    })),
    halfNormal: lenth?.halfNormal ?? null,
    simpler: simpler && {
      without: effects.filter(({ term }) => !kept.has(term)).map((effect) => whole.nameOf(effect)),
      kept: simpler.basis.effects
        .filter(({ term }) => term.length > 0)
        .map((effect) => whole.nameOf(effect)),
      used: treatment.simplify,
    },
  };
  return { surface, answer };
}
