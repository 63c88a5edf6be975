// Whether the settings do anything at all. Four tests, since each misses what another sees.
import { SCARCE_DF, selectForward } from './regression/forward.ts';
import { ALPHA, type Test } from './regression/regression.ts';
import type { ResponseSurface } from './surface.ts';

/** The tests overlap, so with these levels noise passes one of them about one time in twenty. */
const LEVELS = {
  whole: 0.8 * ALPHA,
  mainEffects: 0.2 * ALPHA,
  anyTerm: 0.2 * ALPHA,
  fewTerms: 0.2 * ALPHA,
};

/** The test that the response is the same everywhere, of all that can be tested. */
export function testWhole(surface: ResponseSurface): Test | null {
  const { basis, regression } = surface;
  const contrasts = basis.effects
    .filter((effect) => !surface.isLevel(effect))
    .flatMap((effect) => surface.contrastsOf(effect));
  return regression.test(
    [...surface.blendingContrasts(), ...contrasts].filter((one) => !regression.isUnmeasured(one)),
  );
}

/** Null if nothing can be tested. */
export function hasSignal(surface: ResponseSurface): boolean | null {
  const { basis, regression } = surface;
  const whole = testWhole(surface);
  if (!whole) return null;
  if (whole.p < LEVELS.whole) return true;

  // One strong term among many idle ones.
  const terms = basis.effects.filter((effect) => !surface.isLevel(effect));
  const least = Math.min(
    ...terms.map((effect) => regression.test(surface.contrastsOf(effect))?.p ?? 1),
  );
  if (least * terms.length < LEVELS.anyTerm) return true;

  // Strong main effects, where the whole model leaves hardly a run for error.
  const higher = terms.filter(({ term }) => term.length > 1);
  if (higher.length > 0 && (testWhole(surface.without(higher))?.p ?? 1) < LEVELS.mainEffects)
    return true;

  // A few strong terms, judged against the idle ones as well.
  if (regression.fit.df <= SCARCE_DF) {
    const all = basis.effects.map(({ columns }) => columns);
    const few = selectForward(surface.data, surface.sample.values, [], all);
    if (few && few.p < LEVELS.fewTerms) return true;
  }
  // What could not be tested may yet be real.
  return whole.df < basis.p - 1 ? null : false;
}
