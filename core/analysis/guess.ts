// Settings for evidence that is too weak to rely on, and too strong to call nothing.
import { list } from '../words.ts';
import type { Effect, Fit, ResponseFit } from './answer.ts';
import type { DesignAsRun } from './design.ts';
import { optimumOf, type Pursuit } from './optimum/optimum.ts';
import { roundSettings } from './optimum/round.ts';
import { ALPHA } from './regression/regression.ts';
import { testWhole } from './signal.ts';
import type { ResponseSurface } from './surface.ts';
import { describeGoals, describeSettings } from './words.ts';

/** What a fit's own tables show as clear, although the fit as a whole could be noise. */
export function hintsOf(surface: ResponseSurface, effects: readonly Effect[]): string[] {
  const bends = surface.basis.effects.filter((effect) => surface.isBend(effect));
  const terms = effects
    .filter(({ name, p }) => (p ?? 1) < ALPHA && !bends.some((one) => surface.nameOf(one) === name))
    .map(({ name }) => name);
  const isWhole = (testWhole(surface, true)?.p ?? 1) < ALPHA;
  return terms.length === 0 && isWhole ? ['the model as a whole'] : terms;
}

function isWeak({ verdict, hints, effects }: ResponseFit): boolean {
  return verdict === 'noise' && (hints.length > 0 || effects.every(({ p }) => p === null));
}

/** Null unless some response with a goal has only weak signs, and no slip that may have made them. */
export function guessOf(
  { factors, problem }: DesignAsRun,
  aimed: readonly (Pursuit & { readonly answer: ResponseFit })[],
): Fit['guess'] {
  const weak = aimed.filter(({ answer }) => isWeak(answer) && answer.outliers.length === 0);
  if (weak.length === 0) return null;
  const heard = aimed.filter((one) => one.answer.verdict !== 'noise' || weak.includes(one));
  const rounded = roundSettings(factors, problem, optimumOf(problem, heard).point);
  const names = list(weak.map(({ answer }) => answer.name));
  const wanted = describeGoals(heard.map(({ goal }) => goal));
  return {
    rounded,
    text: `Only a guess: if the weak signs in ${names} are real, then for ${wanted}, try ${describeSettings(factors, rounded)}.`,
  };
}
