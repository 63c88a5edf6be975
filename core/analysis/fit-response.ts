import { activeAxes } from './active.ts';
import { anovaOf } from './anova.ts';
import type { Goal, ResponseFit } from './answer.ts';
import { checkFits } from './cannot-fit.ts';
import { comparisonsOf } from './categories.ts';
import { checksOf } from './checks.ts';
import { chooseModel, type ChosenModel } from './choose-model.ts';
import { codedCoefficients, naturalCoefficients } from './coefficients.ts';
import { confirmationOf } from './confirmation.ts';
import { effectsOf } from './effects.ts';
import { examine } from './findings.ts';
import { noiseCoefficients } from './nuisances.ts';
import { hintsOf } from './guess.ts';
import { codedByRuns, inCodingOf } from './recoding.ts';
import { sampleOf } from './sample.ts';
import { simplify } from './simpler.ts';
import { wholeOf, type Measured, type DesignAsRun } from './design.ts';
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

interface Models {
  /** For the checks, in a coding that no range changes. */
  readonly chosen: ChosenModel;
  readonly checked: ResponseSurface;
  /** The same as `checked`, in the design's coding. It is the simpler model if that was asked for. */
  readonly surface: ResponseSurface;
  readonly simpler: ResponseSurface | null;
}

function rowsLeftOut({ rows }: DesignAsRun, { values }: Measured): number[] {
  return rows.filter((_, run) => Number.isNaN(values[run]));
}

function fitModels(design: DesignAsRun, measured: Measured, treatment: Treatment): Models {
  const own = codedByRuns(design);
  const sample = sampleOf(own, measured);
  checkFits(
    own === design && !design.noise ? sample : sampleOf(wholeOf(design), measured),
    rowsLeftOut(design, measured),
  );
  // The terms of noise factors were chosen together with the model.
  const isFixed = Boolean(treatment.isModelGiven) || design.noise !== undefined;
  const chosen = chooseModel(sample, isFixed, (change) => sampleOf(change(own), measured));
  const { whole, signal, isScreened, lenth } = chosen;
  // The signal is judged on the whole model: terms picked from noise always look real.
  const simpler = signal && !isScreened ? simplify(whole) : null;
  const checked = treatment.simplify && simpler ? simpler : whole;
  if (own === design) return { chosen, checked, surface: checked, simpler };
  const recoded = inCodingOf(design, measured, whole, lenth?.noise ?? null);
  const dropped = recoded.basis.effects.filter(
    ({ term }) => !checked.problem.model.terms.includes(term),
  );
  return {
    chosen,
    checked,
    surface: dropped.length > 0 ? recoded.without(dropped) : recoded,
    simpler,
  };
}

export function fitResponse(
  design: DesignAsRun,
  measured: Measured,
  treatment: Treatment,
): FittedResponse {
  if (measured.refusal) throw measured.refusal;
  const { chosen, checked, surface, simpler } = fitModels(design, measured, treatment);
  const { whole, lenth, signal, screening, isScreened } = chosen;
  const { sample } = surface;
  const { effects } = whole.basis;
  const confirmation = confirmationOf(sample, (without) => {
    const values = design.rows.map((row, run) =>
      without.includes(row) ? NaN : measured.values[run],
    );
    return fitModels(design, { ...measured, values }, treatment).surface;
  });
  const findings = examine(checked, chosen, confirmation);
  const sizes = effectsOf(surface);
  const hints = signal === false ? hintsOf(surface, sizes) : [];
  const checks = checksOf(checked, findings, hints);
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
    leftOut: rowsLeftOut(design, measured),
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
