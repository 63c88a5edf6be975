// A beam search of the models that keep heredity (Chipman, 1996). A slipped run is a term like any
// other, so that neither slips nor missing terms can hide each other.
import { sumOf } from '../../lists.ts';
import { Random } from '../../random.ts';
import { Evidence, indicator, type Remainder, type Response } from './evidence.ts';
import { dot } from '../../region/half-spaces.ts';

/** With less error than this left, a perfect fit is too easy to find. */
const LEAST_DF = 2;
/** These bound the work: the models tried of each size, those that are built on, and their columns. */
const MOST = { tried: 2000, kept: 20, columns: 40, slips: 2 };
/** A size of model is not built on if its best is this far behind, as a logarithm of odds. */
const HOPELESS = 8;
/** Beta priors on the share of the factors that act, and of the higher terms that those allow. */
const SHARES = { factors: [5, 10], higher: [2, 6] } as const;
/** A slip is likely to be this many times as large as a coefficient. */
const SLIP_SIZE = 10;

export interface Candidate {
  readonly columns: readonly Float64Array[];
  readonly isMainEffect: boolean;
  /** The earlier candidates that a model must have to have this one. */
  readonly parents: readonly number[];
}

export interface Weighed {
  /** Indices into the candidates, ascending. */
  readonly picked: readonly number[];
  /** The runs that it sets aside, from 0. */
  readonly slips: readonly number[];
  readonly probability: number;
  /** The share of the squares that it leaves. */
  readonly left: number;
}

export interface Posterior {
  /** The likeliest first. */
  readonly models: readonly Weighed[];
  /** If no run slipped: the Bayes factor of some candidates against none. */
  readonly evidence: number;
}

interface Tried {
  /** The candidates, and after them the runs. */
  readonly members: readonly number[];
  readonly score: number;
  readonly left: number;
}

/** The logarithm of the beta-binomial chance of one set of `some` among `all`. */
function chancesOfSets([a, b]: readonly [number, number]): (some: number, all: number) => number {
  const known: number[][] = [];
  const compute = (some: number, all: number): number => {
    let sum = 0;
    for (let i = 0; i < all; i++) sum += Math.log((i < some ? a + i : b + i - some) / (a + b + i));
    return sum;
  };
  return (some, all) => ((known[all] ??= [])[some] ??= compute(some, all));
}

/** The logarithm of a model's prior probability. */
function priorOf(
  candidates: readonly Candidate[],
  slipOdds: readonly number[],
): (members: readonly number[]) => number {
  const [ofFactors, ofHigher] = [SHARES.factors, SHARES.higher].map(chancesOfSets);
  const factors = candidates.filter(({ isMainEffect }) => isMainEffect).length;
  const higher = candidates.length - factors;
  const free = candidates.filter((one) => !one.isMainEffect && one.parents.length === 0).length;
  // A model is taken to allow the terms of any as many factors: all their pairs, and their squares.
  const squares = candidates.filter(({ parents }) => parents.length === 1).length / (factors || 1);
  return (members) => {
    let [mains, others, sum] = [0, 0, 0];
    for (const member of members) {
      if (member >= candidates.length) sum += Math.log(slipOdds[member - candidates.length]);
      else if (candidates[member].isMainEffect) mains++;
      else others++;
    }
    const allowed = Math.min(higher, free + Math.round(mains * ((mains - 1) / 2 + squares)));
    return sum + ofFactors(mains, factors) + ofHigher(others, Math.max(others, allowed));
  };
}

interface Choice {
  /** Indices into the evidence's columns. */
  readonly columns: readonly number[];
  readonly parents: readonly number[];
  readonly isMainEffect: boolean;
  readonly isSlip: boolean;
}

/** Each size of model is reached by adding one candidate, with its parents, to the best smaller ones. */
function tryModels(
  evidence: Evidence,
  choices: readonly Choice[],
  prior: (members: readonly number[]) => number,
): Tried[] {
  const random = new Random(1);
  // A sum of random whole numbers names a set, in whatever order it was reached.
  const keys = choices.map(() => random.below(2 ** 22) * 2 ** 22 + random.below(2 ** 22));
  const seen = new Set<number>();
  const bySize: Tried[][] = [[{ members: [], score: prior([]), left: 1 }]];
  const add = (member: number): boolean => choices[member].columns.every((j) => evidence.add(j));
  const extend = (members: readonly number[], options: readonly number[]): Tried[] => {
    evidence.size = 0;
    members.forEach(add);
    const shared = evidence.size;
    const key = members.reduce((sum, member) => sum + keys[member], 0);
    const isFull = members.filter((member) => choices[member].isSlip).length === MOST.slips;
    const found: Tried[] = [];
    for (const choice of options) {
      if (members.includes(choice) || (choices[choice].isSlip && isFull)) continue;
      const added = choices[choice].parents.filter((parent) => !members.includes(parent));
      added.push(choice);
      const own = added.reduce((sum, member) => sum + keys[member], key);
      if (seen.has(own)) continue;
      seen.add(own);
      evidence.size = shared;
      if (!added.every(add)) continue;
      const larger = members.concat(added);
      const tried = {
        members: larger,
        score: prior(larger) + evidence.logFactor,
        left: evidence.left,
      };
      (bySize[larger.length] ??= []).push(tried);
      found.push(tried);
    }
    return found;
  };
  const bestFirst = (a: Tried, b: Tried): number => b.score - a.score;
  const all = [...choices.keys()];

  // Where most factors act, no few of them look good, so the main effects are first added greedily.
  const mains = all.filter((choice) => choices[choice].isMainEffect);
  const straight = [bySize[0][0]];
  for (const { members } of straight)
    straight.push(...extend(members, mains).sort(bestFirst).slice(0, 1));

  const width = Math.max(2, Math.min(MOST.kept, Math.floor(MOST.tried / choices.length)));
  let best = Math.max(...straight.map(({ score }) => score));
  for (let size = 0; size < bySize.length; size++) {
    const beam = (bySize[size] ?? []).sort(bestFirst).slice(0, width);
    best = Math.max(best, beam.at(0)?.score ?? best);
    const isHopeless = beam.every(({ score }) => score < best - HOPELESS);
    for (const { members } of [...(isHopeless ? [] : beam), ...straight.slice(size, size + 1)])
      extend(members, all);
  }
  return bySize.flat();
}

/** Models less likely than the best by more than this, as a logarithm, are not reported. */
const NEGLIGIBLE = 9;
/** Scores that differ by less are a tie, which goes to the earlier candidates. */
const TIE = 1e-6;

/** Weighs what may explain the `remainder` of `y`. `slipOdds` are each run's prior odds of a slip. */
export function searchModels(
  remainder: Remainder,
  { y, rounding }: Response,
  candidates: readonly Candidate[],
  slipOdds: readonly number[],
): Posterior {
  const terms = candidates.map(({ columns }) => columns.map((column) => remainder.of(column)));
  // What a mixture's model leaves of a further term is tiny, so sizes are relative to the largest.
  const longest = Math.max(1e-6, ...terms.flat().map((one) => dot(one, one) / y.length));
  const sets = [
    ...terms.map((own) => own.map((column) => column.map((x) => x / Math.sqrt(longest)))),
    ...slipOdds.map((_, run) => [
      remainder.of(indicator(y.length, [run])).map((x) => SLIP_SIZE * x),
    ]),
  ];
  let next = 0;
  const choices = sets.map((own, i) => ({
    columns: own.map(() => next++),
    parents: candidates.at(i)?.parents ?? [],
    isMainEffect: candidates.at(i)?.isMainEffect ?? false,
    isSlip: i >= candidates.length,
  }));
  const capacity = Math.max(0, Math.min(MOST.columns, remainder.df - LEAST_DF));
  const prior = priorOf(candidates, slipOdds);
  const evidence = new Evidence(
    sets.flat(),
    { y: remainder.of(y), rounding },
    remainder.df,
    capacity,
  );
  const tried = tryModels(evidence, choices, prior);

  const best = tried.reduce((most, { score }) => Math.max(most, score), -Infinity);
  const total = tried.reduce((sum, { score }) => sum + Math.exp(score - best), 0);
  const ofTerms = tried
    .filter(({ members }) => members.length > 0 && members.every((i) => !choices[i].isSlip))
    .reduce((sum, { score }) => sum + Math.exp(score), 0);
  const place = ({ members }: Tried): number => sumOf(members);
  const models = tried
    .filter(({ score }) => score > best - NEGLIGIBLE)
    .sort((a, b) => (Math.abs(b.score - a.score) < TIE ? place(a) - place(b) : b.score - a.score))
    .map(({ members, score, left }) => ({
      picked: members.filter((i) => !choices[i].isSlip).sort((a, b) => a - b),
      slips: members.filter((i) => choices[i].isSlip).map((i) => i - candidates.length),
      probability: Math.exp(score - best) / total,
      left,
    }));
  return { models, evidence: ofTerms && ofTerms / (1 - Math.exp(prior([]))) };
}
