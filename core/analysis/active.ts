// Which factors act, and what may be said of the others.
import type { ChosenModel } from './choose-model.ts';
import { ALPHA } from './regression/regression.ts';
import { FEW_DF } from './scale.ts';
import type { ResponseSurface } from './surface.ts';

/** The p of all of a factor's terms together, and the least p of any one, with their count. */
function testsOf(
  surface: ResponseSurface,
  axis: number,
): { joint: number; least: number; count: number } {
  const { basis, regression } = surface;
  const terms = basis.effects
    .filter((effect) => effect.term.includes(axis) && !surface.isBend(effect))
    .map((effect) => surface.contrastsOf(effect));
  const each = terms.map((contrasts) => regression.test(contrasts)?.p ?? NaN);
  return {
    joint: regression.test(terms.flat())?.p ?? NaN,
    least: Math.min(1, ...each),
    count: terms.length,
  };
}

/** A mixture's components act together, since none can change alone. */
export function activeAxes({ whole, screening, signal }: ChosenModel): number[] {
  const { axes } = whole.problem;
  const found = screening?.isConvincing ? screening.terms.flat() : null;
  if (!found && !signal) return [];
  const acts = (axis: number): boolean => {
    const { joint, least, count } = testsOf(whole, axis);
    // A search tries no model with nearly a term for each run, so a very clear test counts too.
    if (found) return found.includes(axis) || least * Math.max(1, count) * axes.length < ALPHA / 5;
    return joint < ALPHA / 2 || least * count < ALPHA;
  };
  const blending = whole.basis.effects
    .filter(({ term }) => term.length > 1 && term.every((i) => axes[i].kind === 'component'))
    .flatMap((effect) => whole.contrastsOf(effect));
  const blends =
    (whole.regression.test([...whole.blendingContrasts(), ...blending])?.p ?? 1) < ALPHA;
  return [...axes.keys()].filter((axis) => (axes[axis].kind === 'component' ? blends : acts(axis)));
}

/** Whether every term with the factor was tested, and none is clear. */
function isIdle(surface: ResponseSurface, axis: number): boolean {
  const { problem, sample } = surface;
  const { kind } = problem.axes[axis];
  // Any numeric factor may be the one that bends.
  if (kind === 'component' || (kind === 'numeric' && sample.design.bend !== undefined))
    return false;
  const { joint, least, count } = testsOf(surface, axis);
  // With so few runs to spare, a factor that matters is easily missed.
  return count === 0 || (surface.regression.fit.df >= FEW_DF && Math.min(joint, least) >= ALPHA);
}

/** The factors that matter to none of the responses. None if that is all of them, which act together. */
export function idleAxes(surfaces: readonly ResponseSurface[]): number[] {
  const { axes } = surfaces[0].problem;
  const idle = [...axes.keys()].filter((axis) => surfaces.every((one) => isIdle(one, axis)));
  return idle.length < axes.length ? idle : [];
}
