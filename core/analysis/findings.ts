// What a fit's residuals show.
import type { Term } from '../problem/terms.ts';
import type { Scatter } from './anova.ts';
import type { ChosenModel } from './choose-model.ts';
import type { Confirmation } from './confirmation.ts';
import { wholeOf } from './design.ts';
import { driftOf, type Drift } from './drift.ts';
import { explainMisses, type MissingTerms } from './missing-terms.ts';
import { lackOfFit, pureErrorIn } from './regression/pure-error.ts';
import { ALPHA } from './regression/regression.ts';
import { outliersOf } from './regression/residuals.ts';
import { prefersOtherScale } from './scale.ts';
import { curvatureOf, shiftOf, type Shift } from './shifts.ts';
import type { ResponseSurface } from './surface.ts';

export interface Findings extends Scatter {
  readonly signal: boolean | null;
  readonly byLenth: boolean;
  /** Runs, from 0. */
  readonly outliers: readonly number[];
  readonly missing: MissingTerms | null;
  /** Other choices of terms that fit as well as those that a screening found. */
  readonly rivals: Rivals | null;
  readonly drift: Drift | null;
  readonly curvature: Shift | null;
  readonly confirmation: Confirmation | null;
  /** The other of the plain and logarithmic scales fits clearly better. */
  readonly isMisscaled: boolean;
}

interface Rivals {
  readonly swaps: readonly {
    readonly added: readonly string[];
    readonly dropped: readonly string[];
  }[];
  readonly aliases: readonly string[];
}

function rivalsOf({ whole, screening, signal }: ChosenModel): Rivals | null {
  if (!signal || !screening?.isConvincing || screening.fitsQuadratic) return null;
  const namesOf = (terms: readonly Term[]): string[] => terms.map((term) => whole.nameOf({ term }));
  const own = namesOf(screening.terms);
  const swaps = screening.rivals.map(namesOf).map((other) => ({
    added: other.filter((name) => !own.includes(name)),
    dropped: own.filter((name) => !other.includes(name)),
  }));
  const aliases = namesOf(screening.aliases).filter((name) =>
    swaps.every(({ added }) => !added.includes(name)),
  );
  return swaps.length + aliases.length > 0 ? { swaps, aliases } : null;
}

/** The terms that a screening found, and that the model lacks. */
function lackingOf({ whole, screening }: ChosenModel): MissingTerms | null {
  if (!screening?.isConvincing) return null;
  const own = new Set(whole.problem.model.terms.map(String));
  const [names, aliases] = [screening.terms, screening.aliases].map((terms) =>
    terms.filter((term) => !own.has(String(term))).map((term) => whole.nameOf({ term })),
  );
  return names.length > 0 ? { names, aliases } : null;
}

/** `surface` is the chosen model, or a simpler one. */
export function examine(
  surface: ResponseSurface,
  chosen: ChosenModel,
  confirmation: Confirmation | null,
): Findings {
  const { whole, screening, isScreened, signal } = chosen;
  const byLenth = chosen.lenth !== null;
  const { problem, regression, sample, residuals } = surface;
  const { points } = wholeOf(sample.design);
  const pure = pureErrorIn(sample.values, problem, points);
  const hasMisses = !residuals.isExact && !byLenth;
  const misfit = hasMisses ? lackOfFit(regression, pure) : null;
  const curvature = hasMisses && !screening?.slips.length ? curvatureOf(whole) : null;
  // Runs that failed to confirm would pass for slips or missing terms, or put the blame on others.
  const failed = confirmation?.outcome === 'failed' ? confirmation.runs : null;
  const shift = failed
    ? {
        outliers:
          shiftOf(
            surface,
            points.map((_, run) => failed.includes(run)),
          )?.outliers ?? [],
      }
    : curvature;

  // Slips come first: one of them can pass for any number of terms.
  const isAmiss = !signal || (misfit !== null && misfit.p < ALPHA);
  const isOpen = hasMisses && !isScreened;
  const misses = isOpen && !shift ? explainMisses(whole, isAmiss) : null;
  const isSearched = screening && !residuals.isExact && !failed;
  const lacking = isSearched ? lackingOf(chosen) : null;
  const found = [isSearched ? screening.slips : [], lacking ? [] : (misses?.slips ?? [])];
  const slips = found.find((runs) => runs.length > 0);
  const missing = slips ? null : (lacking ?? misses?.missing ?? null);
  const outliers =
    slips ?? (isOpen && !missing ? (shift?.outliers ?? outliersOf(residuals, regression)) : []);
  return {
    signal,
    byLenth,
    residuals,
    pure,
    lackOfFit: misfit,
    outliers,
    missing,
    rivals: slips || missing ? null : rivalsOf(chosen),
    drift: residuals.isExact || slips ? null : driftOf(surface),
    curvature,
    confirmation,
    isMisscaled: !residuals.isExact && prefersOtherScale(surface, outliers),
  };
}
