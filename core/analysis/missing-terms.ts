// Terms that the model lacks, that the runs could fit, and that would explain most of its misses.
import { basisOf, countColumns } from '../problem/basis.ts';
import { compareTerms, degreeOf, namedModel, type Term } from '../problem/terms.ts';
import { columnsOf, Remainder } from './regression/evidence.ts';
import { observationsOf } from './sample.ts';
import { MOST_SEARCHED } from './screening.ts';
import { divides } from './simpler.ts';
import { explain } from './slips.ts';
import type { ResponseSurface } from './surface.ts';

const MOST = { columns: 300, factorsOfACubic: 8, left: 0.5 };
/** Bayes factors: where nothing else is amiss more is asked, so that a right model is seldom doubted. */
const CONVINCING = { prompted: 3, unprompted: 15 };

export interface MissingTerms {
  readonly names: readonly string[];
  /** Other terms that the runs cannot tell from them. */
  readonly aliases: readonly string[];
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

/** What explains the model's misses: slips, as runs from 0, or else terms. */
export function explainMisses(
  surface: ResponseSurface,
  isAmiss: boolean,
): { slips: readonly number[]; missing: MissingTerms | null } {
  const { problem, basis, sample } = surface;
  const { points } = sample.design;
  if (points.length > MOST_SEARCHED.runs) return { slips: [], missing: null };
  const modelWith = (more: readonly Term[]): typeof problem => ({
    ...problem,
    model: { ...problem.model, terms: [...problem.model.terms, ...more] },
  });
  const next = candidatesOf(surface);
  const larger = modelWith(countColumns(modelWith(next)) > MOST.columns ? [] : next);
  const data = observationsOf(larger, points);
  const columns = columnsOf(data);
  const fitted = columns.slice(0, basis.p);
  const before = new Remainder(data, fitted);
  const candidates = basisOf(larger)
    .effects.slice(basis.effects.length)
    .map(({ term, columns: own }) => ({ term, columns: own.map((j) => columns[j]) }))
    .filter((one) => !one.columns.some((column) => before.spans(column)))
    .map((one) => ({ ...one, isMainEffect: false, parents: [] }));
  const { slips, models, evidence } = explain(sample, data, fitted, candidates);
  const best = models.find(({ picked }) => picked.length > 0);
  const isConvincing = evidence > CONVINCING[isAmiss ? 'prompted' : 'unprompted'];
  if (slips.length > 0 || !best || !isConvincing || best.left > MOST.left)
    return { slips, missing: null };
  const picked = best.picked.map((i) => candidates[i]).sort((a, b) => compareTerms(a.term, b.term));
  const after = new Remainder(data, [...fitted, ...picked.flatMap((one) => one.columns)]);
  const aliases = candidates.filter(
    (one) => !picked.includes(one) && one.columns.every((column) => after.spans(column)),
  );
  const [names, others] = [picked, aliases].map((some) => some.map((one) => surface.nameOf(one)));
  return { slips, missing: { names, aliases: others } };
}
