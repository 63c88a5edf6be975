// The model that an answer rests on: the planned one, unless a screening shows that it will not do.
import { axesOfKind } from '../problem/axes.ts';
import { basisOf } from '../problem/basis.ts';
import { compareTerms, type Term } from '../problem/terms.ts';
import { normalCritical } from '../report/distributions.ts';
import { countLevels } from '../report/replicates.ts';
import type { ResponseFit } from './answer.ts';
import { columnNames } from './coefficients.ts';
import type { DesignAsRun } from './design.ts';
import { lenthOf, type Lenth } from './regression/lenth.ts';
import { ALPHA, unit } from './regression/regression.ts';
import { SCARCE_DF, screen, type Screening } from './screening.ts';
import { curvatureOf } from './shifts.ts';
import { hasMainEffects, hasSignal } from './signal.ts';
import { divides } from './simpler.ts';
import type { Sample } from './sample.ts';
import { ResponseSurface } from './surface.ts';

export interface ChosenModel {
  readonly whole: ResponseSurface;
  readonly lenth: (Lenth & Pick<ResponseFit, 'halfNormal'>) | null;
  readonly screening: Screening | null;
  /** `whole` has the screening's terms, and not the planned ones. */
  readonly isScreened: boolean;
  /** Null if nothing can be tested. */
  readonly signal: boolean | null;
}

/** For a saturated two-level design, with its effects in the order of a half-normal plot. */
function byLenth(surface: ResponseSurface): ChosenModel['lenth'] {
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

/**
 * Centre runs show that some factor bends, but not which. The square of the strongest stands for
 * all: any other would give the same fit. Null without a clear bend.
 */
function bendingAxis(surface: ResponseSurface): number | null {
  const { basis, regression, problem, sample } = surface;
  if (problem.region.kind !== 'cube' || !curvatureOf(surface)) return null;
  const strength = (axis: number): number => {
    const main = basis.effects.find(({ term }) => String(term) === String(axis));
    return main ? Math.abs(regression.coefficients[main.columns[0]]) : 0;
  };
  const wasRunAt = (axis: number, end: number): boolean =>
    sample.design.points.some((point) => Math.abs(point[axis] - end) < 1e-6);
  const axes = axesOfKind(problem.axes, 'numeric').filter((i) => wasRunAt(i, -1) && wasRunAt(i, 1));
  // With one numeric factor there is no doubt which bends, and its square is an ordinary term.
  return axes.length < 2 ? null : (axes.sort((a, b) => strength(b) - strength(a)).at(0) ?? null);
}

/** Whether the fit has each of the terms, and runs enough to show them. */
function shows(surface: ResponseSurface, terms: readonly Term[]): boolean {
  const { basis, regression } = surface;
  return terms.every((term) => {
    const effect = basis.effects.find((own) => String(own.term) === String(term));
    if (!effect) return false;
    if (regression.fit.df > SCARCE_DF || terms.some((other) => divides(term, other))) return true;
    return (regression.test(surface.contrastsOf(effect))?.p ?? 1) < ALPHA;
  });
}

/** `sampleFor` gives the same response's sample under another model. */
export function chooseModel(
  planned: Sample,
  isGiven: boolean,
  sampleFor: (change: (design: DesignAsRun) => DesignAsRun) => Sample,
): ChosenModel {
  const screening = screen(planned);
  const hasSlips = Boolean(screening?.slips.length);
  const surfaceOf = (sample: Sample): ResponseSurface =>
    new ResponseSurface(sample, basisOf(sample.design.problem).effects);
  const fitted = (terms: readonly Term[], bend?: number): ResponseSurface =>
    surfaceOf(
      sampleFor((design) => {
        const model = { ...design.problem.model, terms: terms.toSorted(compareTerms) };
        return { ...design, problem: { ...design.problem, model }, bend };
      }),
    );
  const withBend = (surface: ResponseSurface): ResponseSurface => {
    const axis = isGiven || hasSlips ? null : bendingAxis(surface);
    return axis === null ? surface : fitted([...surface.problem.model.terms, [axis, axis]], axis);
  };

  const plain = withBend(surfaceOf(planned));
  const lenth = byLenth(plain);
  const whole = lenth ? new ResponseSurface(planned, plain.basis.effects, lenth.noise) : plain;
  const found = screening?.isConvincing && !hasSlips ? screening.terms : null;
  if (found && !isGiven && !screening?.fitsQuadratic && !shows(whole, found)) {
    const screened = withBend(fitted([[], ...found]));
    return { whole: screened, lenth: null, screening, isScreened: true, signal: true };
  }
  const own = new Set(whole.problem.model.terms.map(String));
  const signal =
    found?.every((term) => own.has(String(term))) || hasSignal(whole, screening, lenth?.p);
  // An array with a term for every run would give settings for any noise, so it must show something.
  const isBare = signal === null && screening?.fitsQuadratic === false && !isGiven && !found;
  const isNoise = isBare && !hasMainEffects(whole);
  return { whole, lenth, screening, isScreened: false, signal: isNoise ? false : signal };
}
