import { basisOf } from '../problem/basis.ts';
import { normalCritical } from '../report/distributions.ts';
import { countLevels } from '../report/replicates.ts';
import { anovaOf } from './anova.ts';
import type { ResponseFit } from './answer.ts';
import { checkFits } from './cannot-fit.ts';
import { checksOf } from './checks.ts';
import { codedCoefficients, columnNames, naturalCoefficients } from './coefficients.ts';
import { effectsOf } from './effects.ts';
import { examine } from './findings.ts';
import { lenthOf, type Lenth } from './regression/lenth.ts';
import { ALPHA, unit } from './regression/regression.ts';
import { sampleOf } from './sample.ts';
import { hasSignal } from './signal.ts';
import { simplify } from './simpler.ts';
import type { Measured, DesignAsRun } from './design.ts';
import { ResponseSurface } from './surface.ts';

export interface FittedResponse {
  readonly surface: ResponseSurface;
  readonly answer: ResponseFit;
}

export interface Treatment {
  readonly logarithm: boolean;
  readonly simplify: boolean;
}

/** For a saturated two-level design, with its effects in the order of a half-normal plot. */
function byLenth(surface: ResponseSurface): (Lenth & Pick<ResponseFit, 'halfNormal'>) | null {
  const { regression, problem, sample } = surface;
  const isMixture = problem.axes.some(({ kind }) => kind === 'component');
  if (regression.fit.df > 0 || isMixture || countLevels(sample.design.points).some((n) => n > 2))
    return null;
  const names = columnNames(surface);
  const columns = [...names.keys()].filter(
    (j) => j > 0 && !regression.isUnmeasured(unit(regression.p, j)),
  );
  const lenth = lenthOf(regression, columns);
  if (!lenth) return null;
  const halfNormal = lenth.scores
    .map((score, i) => ({ name: names[columns[i]], score: Math.abs(score) / lenth.noise.sigma }))
    .sort((a, b) => a.score - b.score)
    .map((effect, i) => ({ ...effect, quantile: normalCritical(1 - (i + 0.5) / columns.length) }));
  return { ...lenth, halfNormal };
}

export function fitResponse(
  design: DesignAsRun,
  measured: Measured,
  treatment: Treatment,
): FittedResponse {
  if (measured.refusal) throw measured.refusal;
  const sample = sampleOf(design, measured, treatment.logarithm);
  const leftOut = design.rows.filter((_, run) => Number.isNaN(measured.values[run]));
  checkFits(sample, leftOut);
  const { effects } = basisOf(sample.design.problem);
  const plain = new ResponseSurface(sample, effects);
  const lenth = byLenth(plain);
  const whole = lenth ? new ResponseSurface(sample, effects, lenth.noise) : plain;
  // Judged on the whole model: terms picked from noise always look real.
  const signal = lenth ? lenth.p < ALPHA : hasSignal(whole);
  const simpler = signal ? simplify(whole) : null;
  const surface = treatment.simplify && simpler ? simpler : whole;

  const findings = examine(surface, whole, { signal, byLenth: lenth !== null });
  const checks = checksOf(surface, findings);
  const { fit, noise, isMixed } = surface.regression;
  const { fitted, studentised, rSquared, predictedRSquared } = findings.residuals;
  const { rows } = sample.design;
  const observed = Array.from(measured.values).filter((value) => !Number.isNaN(value));
  const isDoubtful = checks.some(({ outcome }) => outcome === 'failed');
  const kept = new Set(simpler?.problem.model.terms);
  const answer: ResponseFit = {
    name: measured.name,
    unit: measured.unit ?? null,
    runs: rows.length,
    leftOut,
    logarithm: treatment.logarithm,
    method: lenth ? 'Lenth' : isMixed ? 'REML' : 'least squares',
    sigma: noise && fit.df > 0 ? noise.sigma : null,
    groupSigma: noise && isMixed ? noise.sigma * Math.sqrt(fit.ratio) : null,
    rSquared,
    predictedRSquared,
    verdict: signal ? (isDoubtful ? 'doubtful' : 'sound') : signal === null ? 'unchecked' : 'noise',
    checks,
    lackOfFit: findings.lackOfFit,
    outliers: findings.outliers.map((run) => rows[run]),
    missingTerms: findings.missing?.names ?? [],
    effects: effectsOf(surface),
    coefficients: codedCoefficients(surface),
    naturalCoefficients: naturalCoefficients(surface),
    anova: anovaOf(surface, findings),
    residuals: rows.map((row, run) => ({
      row,
      observed: observed[run],
      fitted: surface.toResponse(fitted[run]),
      studentised: Number.isFinite(studentised[run]) ? studentised[run] : null,
    })),
    halfNormal: lenth?.halfNormal ?? null,
    simpler: simpler && {
      without: effects.filter(({ term }) => !kept.has(term)).map((effect) => whole.nameOf(effect)),
      used: treatment.simplify,
    },
  };
  return { surface, answer };
}
