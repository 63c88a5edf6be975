import type { Effect } from '../problem/basis.ts';
import { isDifference, type Term } from '../problem/terms.ts';
import type { ResponseSurface } from './surface.ts';

/** The usual level for leaving a term out: laxer than a test's, since a lost term biases predictions. */
const LEVEL_TO_STAY = 0.1;
/** A model with more terms than this loses several in each step, which bounds the number of fits. */
const TERMS_PER_DROP = 30;

export function divides(part: Term, whole: Term): boolean {
  const power = (term: Term, factor: number): number => term.filter((i) => i === factor).length;
  return part.length < whole.length && part.every((i) => power(part, i) <= power(whole, i));
}

/** The terms that are not clearly real and that no other term depends on, the weakest first. */
function spareTerms(surface: ResponseSurface): Effect[] {
  const { basis, regression, problem } = surface;
  const isNeeded = ({ term }: Effect): boolean =>
    !isDifference(term, problem.axes) && basis.effects.some((other) => divides(term, other.term));
  return basis.effects
    .filter((effect) => !surface.isLevel(effect) && !surface.isBend(effect) && !isNeeded(effect))
    .map((effect) => ({ effect, p: regression.test(surface.contrastsOf(effect))?.p ?? 0 }))
    .filter(({ p }) => p > LEVEL_TO_STAY)
    .sort((a, b) => b.p - a.p)
    .map(({ effect }) => effect);
}

/** Backward elimination that keeps the hierarchy. Null if every term stays, or none. */
export function simplify(whole: ResponseSurface): ResponseSurface | null {
  let surface = whole;
  for (let spare = spareTerms(whole); spare.length > 0; spare = spareTerms(surface)) {
    const dropped = Math.ceil(surface.basis.effects.length / TERMS_PER_DROP);
    surface = surface.without(spare.slice(0, dropped));
  }
  return surface === whole || surface.basis.p === 1 ? null : surface;
}
