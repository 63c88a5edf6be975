// Puts the factors of several designs in one order.
import type { Criterion } from '../../criteria/criterion.ts';
import { headingOf, type Factor } from '../../problem/factor.ts';
import type { ProblemText } from '../../problem/parse-problem.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Term } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import { quoted } from '../../words.ts';
import type { Experiment } from '../experiment.ts';
import {
  differInUnit,
  haveOneName,
  matchFactors,
  unitOf,
  type Match,
  type Pairing,
} from './pairing.ts';

/** A design, with the problem that it was judged for on its own. */
export interface Entrant {
  readonly name: string;
  readonly experiment: Experiment;
  readonly problem: Problem;
  /** That problem as it was written. */
  readonly written: ProblemText;
  readonly criterion?: Criterion;
}

/** An entrant with its factors in the order of another's. */
export interface Aligned {
  readonly entrant: Entrant;
  readonly factors: readonly Factor[];
  readonly points: Points;
  readonly terms: readonly Term[];
  readonly held: readonly number[];
  /** Whether it has coded settings only, and so stands for a design over any ranges. */
  readonly isCoded: boolean;
  /** Whether some factors were paired only by their order. */
  readonly isInOrder: boolean;
}

/** The axial distance of a rotatable composite design in eight factors. */
const FARTHEST_CODED = 4;

export function looksCoded(factors: readonly Factor[]): boolean {
  return factors.every(
    ({ low, high, categories }) =>
      categories ?? (Math.abs(low + high) <= 1e-9 && high <= FARTHEST_CODED),
  );
}

/** Each entrant with its factors in the order of the lead's; or a sentence on which factors differ. */
export function alignAll(
  entrants: readonly Entrant[],
  lead: Entrant,
  pairs: readonly string[],
): { results: (Aligned | string)[]; pairings: Pairing[] } {
  let wanted = lead.experiment.factors;
  const pairings: Pairing[] = [];
  const results = entrants.map((entrant) => {
    const { factors } = entrant.experiment;
    const isCoded = looksCoded(factors) && !looksCoded(wanted);
    const match = matchFactors(factors, wanted, { pairs, isCoded });
    pairings.push(...match.doubts.map((doubt) => ({ design: entrant.name, ...doubt })));
    const aligned = align(entrant, wanted, match);
    if (typeof aligned === 'string' || aligned.isCoded) return aligned;
    // A lead's plain `Time` must not let `Time (s)` meet `Time (min)`.
    wanted = wanted.map((factor, i) =>
      unitOf(factor) ? factor : { ...factor, unit: unitOf(aligned.factors[i]) },
    );
    return aligned;
  });
  return { results, pairings };
}

/** Factors that were not matched are taken in order, unless a name speaks against that. */
function align(entrant: Entrant, wanted: readonly Factor[], match: Match): Aligned | string {
  const { name, experiment, problem } = entrant;
  const unpaired = experiment.factors.filter((_, from) => !match.order.includes(from));
  const lacking = wanted.filter((_, i) => match.order[i] < 0);
  const isMatched = unpaired.length === 0;
  const differ = (own: readonly Factor[], others: readonly Factor[]): string =>
    `${name} has ${quoted(own.map(headingOf))} in place of ${quoted(others.map(headingOf))}`;
  const unsure = `${differ(unpaired, lacking)}. Pair those that are one factor in one unit.`;
  const isOrderInDoubt =
    match.order.some((from, i) => from >= 0 && from !== i) ||
    unpaired.some((own) => lacking.some((other) => haveOneName(own, other)));
  if (!isMatched && isOrderInDoubt) return unsure;

  const order = isMatched ? match.order : [...wanted.keys()];
  const factors = order.map((from) => experiment.factors[from]);
  const overlaps = (own: Factor, i: number): boolean =>
    own.low < wanted[i].high && wanted[i].low < own.high;
  // Under the same names, -1 to 1 may be true settings, if the other design's are near them.
  const isCoded =
    looksCoded(factors) &&
    !looksCoded(wanted) &&
    !(
      match.doubts.length === 0 &&
      factors.every((own, i) => overlaps(own, i) && !differInUnit(own, wanted[i]))
    );
  const faults = factors.flatMap((own, i) => {
    const other = wanted[i];
    const labels = ({ categories }: Factor): string => JSON.stringify(categories?.toSorted());
    if (labels(own) !== labels(other) || !own.component !== !other.component)
      return `${differ([own], [other])}, with other categories or of another kind.`;
    if (isCoded) return [];
    if (match.order[i] < 0) return differInUnit(own, other) || !overlaps(own, i) ? unsure : [];
    return differInUnit(own, other) && !overlaps(own, i)
      ? `${differ([own], [other])}, over a range that lies apart. Write both in one unit.`
      : [];
  });
  if (faults.length > 0) return faults[0];
  const relabel = (x: number, i: number): number =>
    wanted[i].categories?.indexOf(factors[i].categories?.[x] ?? '') ?? x;
  const moved = (from: number): number => order.indexOf(from);
  return {
    entrant,
    factors,
    points: experiment.points.map((point) => order.map((from, i) => relabel(point[from], i))),
    terms: problem.model.terms.map((term) => term.map(moved).sort((a, b) => a - b)),
    held: problem.groups?.held.map(moved) ?? [],
    isCoded,
    isInOrder: !isMatched,
  };
}
