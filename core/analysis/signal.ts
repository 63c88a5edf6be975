// Whether the settings do anything at all. Several tests, since each misses what another sees.
import { ALPHA, type Test } from './regression/regression.ts';
import type { Screening } from './screening.ts';
import type { ResponseSurface } from './surface.ts';

/** The tests and the search of models overlap, so noise passes one of them about one time in twenty. */
const LEVELS = {
  usual: { whole: 0.8 * ALPHA, anyTerm: 0.2 * ALPHA, mainEffects: 0.2 * ALPHA, lenth: ALPHA },
  screening: {
    whole: 0.4 * ALPHA,
    anyTerm: 0.2 * ALPHA,
    mainEffects: 0.1 * ALPHA,
    lenth: 0.2 * ALPHA,
  },
};

/** The test that the response is the same everywhere, of all that can be tested. */
export function testWhole(surface: ResponseSurface, isOfFactors = false): Test | null {
  const { basis, regression } = surface;
  const contrasts = basis.effects
    .filter((effect) => !surface.isLevel(effect) && !(isOfFactors && surface.isBend(effect)))
    .flatMap((effect) => surface.contrastsOf(effect));
  return regression.test(
    [...surface.blendingContrasts(), ...contrasts].filter((one) => !regression.isUnmeasured(one)),
  );
}

/** Whether the main effects stand out once the higher terms are taken for noise. */
export function hasMainEffects(surface: ResponseSurface, level = LEVELS.screening.whole): boolean {
  const higher = surface.basis.effects.filter((one) => one.term.length > 1 && !surface.isBend(one));
  return higher.length > 0 && (testWhole(surface.without(higher), true)?.p ?? 1) < level;
}

/** Null if nothing can be tested. `lenth` is the p of Lenth's method, where that stands in. */
export function hasSignal(
  surface: ResponseSurface,
  screening: Screening | null,
  lenth?: number,
): boolean | null {
  const { basis, regression } = surface;
  const levels = LEVELS[screening?.fitsQuadratic === false ? 'screening' : 'usual'];
  if (lenth !== undefined) return lenth < levels.lenth;
  // A bend says nothing of which settings are best.
  const whole = testWhole(surface, true);
  if (!whole) return null;
  if (whole.p < levels.whole) return true;

  // One strong term among many idle ones.
  const terms = basis.effects.filter(
    (effect) => !surface.isLevel(effect) && !surface.isBend(effect),
  );
  const least = Math.min(
    ...terms.map((effect) => regression.test(surface.contrastsOf(effect))?.p ?? 1),
  );
  if (least * terms.length < levels.anyTerm) return true;

  // Strong main effects, where the whole model leaves hardly a run for error.
  if (hasMainEffects(surface, levels.mainEffects)) return true;

  // What could not be tested may yet be real.
  const bends = basis.effects.filter((effect) => surface.isBend(effect)).length;
  return whole.df < basis.p - 1 - bends ? null : false;
}
