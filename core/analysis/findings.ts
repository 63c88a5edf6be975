// What a fit's residuals show.
import { pureErrorOf } from '../report/freedom.ts';
import { replicateNumbers } from '../report/replicates.ts';
import type { Scatter } from './anova.ts';
import { missingTermsOf, type MissingTerms } from './missing-terms.ts';
import { lackOfFit, pureSquares } from './regression/pure-error.ts';
import { ALPHA } from './regression/regression.ts';
import { outliersOf, residualsOf } from './regression/residuals.ts';
import { prefersOtherScale } from './scale.ts';
import { confirmationOf, curvatureOf, isClear, type Shift } from './shifts.ts';
import type { ResponseSurface } from './surface.ts';

/** The level for missing terms where nothing else is amiss, so that a right model is seldom doubted. */
const UNPROMPTED = ALPHA / 5;
/** Of a slip and missing terms, one is ruled out if it leaves this many times the other's squares. */
const CLEARLY_MORE = 2;

export interface Findings extends Scatter {
  readonly signal: boolean | null;
  readonly byLenth: boolean;
  /** Runs, from 0. */
  readonly outliers: readonly number[];
  readonly missing: MissingTerms | null;
  readonly curvature: Shift | null;
  readonly confirmation: Shift | null;
  /** The other of the plain and logarithmic scales fits clearly better. */
  readonly isMisscaled: boolean;
}

/** `whole` has all the model's terms; `surface` is that, or a simpler one. */
export function examine(
  surface: ResponseSurface,
  whole: ResponseSurface,
  { signal, byLenth }: Pick<Findings, 'signal' | 'byLenth'>,
): Findings {
  const { problem, regression, sample } = surface;
  const { points } = sample.design;
  const residuals = residualsOf(surface.data, sample.values, regression);
  const pure = {
    squares: pureSquares(sample.values, replicateNumbers(points), problem.groups?.of),
    df: pureErrorOf(points, problem.groups),
  };
  const hasMisses = !residuals.isExact && !byLenth;
  const misfit = hasMisses ? lackOfFit(regression, pure) : null;
  const curvature = hasMisses ? curvatureOf(whole) : null;
  const confirmation = hasMisses && !curvature ? confirmationOf(surface) : null;
  const shift = isClear(confirmation) ? confirmation : curvature;
  const slips = shift?.outliers ?? (hasMisses ? outliersOf(residuals, regression) : []);

  const isAmiss = !signal || (misfit !== null && misfit.p < ALPHA);
  const terms = hasMisses && !shift ? missingTermsOf(whole, isAmiss ? ALPHA : UNPROMPTED) : null;
  const leftBySlip =
    slips.length > 0 ? 1 / (1 + residuals.studentised[slips[0]] ** 2 / (regression.fit.df - 1)) : 1;
  const outliers = terms && CLEARLY_MORE * terms.left < leftBySlip ? [] : slips;
  return {
    signal,
    byLenth,
    residuals,
    pure,
    lackOfFit: misfit,
    outliers,
    missing: terms && terms.left < CLEARLY_MORE * leftBySlip ? terms : null,
    curvature,
    confirmation,
    isMisscaled: !residuals.isExact && prefersOtherScale(surface, outliers),
  };
}
