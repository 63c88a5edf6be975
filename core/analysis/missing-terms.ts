// Terms that the model lacks, that the runs could fit, and that would explain most of its misses.
import { basisOf } from '../problem/basis.ts';
import { degreeOf, namedModel, termName, type Term } from '../problem/terms.ts';
import { SCARCE_DF, selectForward, type Selection } from './regression/forward.ts';
import { observationsOf } from './sample.ts';
import { divides } from './simpler.ts';
import type { ResponseSurface } from './surface.ts';

/** These keep the search within some tens of milliseconds. */
const MOST = { runs: 500, columns: 300, factorsOfACubic: 8 };
const MOST_LEFT = 0.5;

export interface MissingTerms {
  readonly names: readonly string[];
  /** Other terms that the runs cannot tell from them. */
  readonly aliases: readonly string[];
  /** The share of the residual squares that would be left with them. */
  readonly left: number;
}

/** The next terms up from the model, those of the strongest factors first: of aliases, they are the likelier. */
function candidatesOf({ problem: { axes, model }, basis, regression }: ResponseSurface): Term[] {
  const isCubic = degreeOf(model) > 1 && axes.length <= MOST.factorsOfACubic;
  const fitted = new Set(model.terms.map(String));
  const lacking = namedModel(isCubic ? 'cubic' : 'quadratic', axes).terms.filter(
    (term) => !fitted.has(String(term)),
  );
  const strengths = axes.map((_, axis) => {
    const main = basis.effects.find(({ term }) => String(term) === String(axis));
    return Math.hypot(...(main?.columns ?? []).map((j) => regression.coefficients[j]));
  });
  const strength = (term: Term): number => term.reduce((sum, axis) => sum + strengths[axis], 0);
  return lacking
    .filter((term) => !lacking.some((other) => divides(other, term)))
    .sort((a, b) => strength(b) - strength(a));
}

/** Null unless they pass a test at this level. */
export function missingTermsOf(surface: ResponseSurface, level: number): MissingTerms | null {
  const { problem, basis, sample } = surface;
  const { points, factors } = sample.design;
  if (points.length > MOST.runs) return null;
  const candidates = candidatesOf(surface);
  const terms = [...problem.model.terms, ...candidates];
  const larger = { ...problem, model: { ...problem.model, terms } };
  const { p, effects } = basisOf(larger);
  if (p > MOST.columns) return null;
  const data = observationsOf(larger, points);
  const columns = effects.map((effect) => effect.columns);
  const own = basis.effects.length;
  const names = factors.map(({ name }) => name);
  const namesOf = (indices: readonly number[]): string[] =>
    indices.map((i) => termName(candidates[i], names, problem.axes));
  const described = ({ picked, aliased, left }: Selection): MissingTerms | null =>
    left > MOST_LEFT ? null : { names: namesOf(picked), aliases: namesOf(aliased), left };

  const added = selectForward(data, sample.values, [...basis.columns.keys()], columns.slice(own));
  if (!added) return null;
  if (added.p < level) return described(added);
  if (surface.regression.fit.df > SCARCE_DF) return null;
  // With few runs to spare, the model's idle terms must help to measure the noise.
  const pooled = selectForward(data, sample.values, [], columns);
  const isBorneOut =
    pooled && pooled.p < level && added.picked.every((i) => pooled.picked.includes(own + i));
  return isBorneOut ? described(added) : null;
}
