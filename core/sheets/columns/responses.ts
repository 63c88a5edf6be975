// Which columns of numbers were set, and which were measured. A close call is left to the user.
import { MAX_FACTORS } from '../../region/points.ts';
import type { Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import type { Candidate } from './candidate.ts';
import { findSources } from './relations.ts';
import { SCATTERED } from './shape.ts';
import { isPresumed, weigh, type Setting } from './weigh.ts';

/** With more likely factors than this a table is refused anyway, so they are not compared. */
export const MOST_COMPARED = MAX_FACTORS + 10;
/** Evidence between these is a close call. */
const SURELY_MEASURED = -2;
const SURELY_SET = 3;
/** Randomly placed runs show no plan, so where nothing does, their columns are granted so much, the last one less. */
const ALLOWANCE = 5;

export const FACTOR: Verdict = { setAside: null };
export const PROBABLE_FACTOR: Verdict = { setAside: null, doubt: { or: ['response'] } };

/** Records that a candidate is settled, and takes it out of the running. */
export type Settle = (candidate: Candidate, verdict: Verdict) => void;

export function derivedFrom(sources: readonly Candidate[]): Verdict {
  return { setAside: 'computed from', sources: sources.map(({ column }) => column.name) };
}

export function probableResponse({ words }: RawColumn): Verdict {
  return {
    setAside: 'probably a response',
    doubt: { or: [words > 0 ? 'categorical' : 'numeric'] },
  };
}

/** The columns that may be randomly placed factors, if nothing shows a plan. */
function randomlyPlaced(candidates: readonly Candidate[], setting: Setting): Candidate[] {
  const { runs, categories } = setting;
  const presumed = candidates.filter((candidate) => isPresumed(candidate, setting));
  const unnamed = candidates.filter(({ nameEvidence }) => nameEvidence > -4);
  // After categories, a few columns that show no plan are what was measured.
  if (
    categories > 1 ||
    (categories === 1 && unnamed.length < (unnamed.length < candidates.length ? 2 : 3))
  )
    return [];
  // A score after such runs repeats itself, but is no more planned for that.
  const first = unnamed.findIndex(({ shape }) => shape.levels.length < SCATTERED * runs);
  const isScore = (candidate: Candidate): boolean =>
    unnamed.indexOf(candidate) >= first && candidate.nameEvidence + candidate.shape.evidence < 5;
  if (first > 1 && runs >= 10 && presumed.every(isScore)) return unnamed.slice(0, first);
  return presumed.length === 0 ? unnamed : [];
}

/**
 * Results seldom stand among the factors, follow them under a factor's name, repeat themselves ahead
 * of a named result, or are a few numbers from 1.
 */
function standsLikeFactor(
  { position, shape, column, nameEvidence }: Candidate,
  factors: readonly Candidate[],
  all: readonly Candidate[],
): boolean {
  const isNext = factors.some((own) => own.position === position - 1);
  if (isNext && nameEvidence > 0 && all.some((own) => own.position > position)) return true;
  const isAhead = factors.some((own) => own.position > position);
  if (shape.levels.length >= SCATTERED * column.numbers)
    return isAhead && factors.some((own) => own.position < position);
  const isNumbered = shape.numbered && shape.low === 1 && 4 * shape.levels.length <= column.numbers;
  return (
    isAhead || isNumbered || all.some((own) => own.position > position && own.nameEvidence < -1)
  );
}

/** Drops the presumed factors that do not fit with the rest, then takes in the columns that do. */
export function settleByEvidence(
  candidates: readonly Candidate[],
  setting: Setting,
  settle: Settle,
  comparesTreatments: boolean,
): void {
  const { mixture } = setting;
  const guessed =
    mixture.length > 0 || comparesTreatments ? [] : randomlyPlaced(candidates, setting);
  let factors = candidates.filter((candidate) =>
    guessed.length > 0
      ? guessed.includes(candidate)
      : mixture.includes(candidate) || isPresumed(candidate, setting),
  );
  const evidence = (candidate: Candidate): number =>
    mixture.includes(candidate) ? Infinity : weigh(candidate, factors, setting);
  const margin = (candidate: Candidate): number =>
    evidence(candidate) +
    (guessed.includes(candidate) ? ALLOWANCE - Number(candidate === candidates.at(-1)) : 0);

  const fewest = setting.categories > 0 ? 0 : 1;
  while (factors.length > fewest && factors.length <= MOST_COMPARED) {
    const weights = factors.map(margin);
    const weakest = weights.lastIndexOf(Math.min(...weights));
    if (weights[weakest] > 0) break;
    factors = factors.toSpliced(weakest, 1);
  }
  if (factors.length > MOST_COMPARED) return factors.forEach((factor) => settle(factor, FACTOR));
  for (const candidate of candidates.filter((other) => !factors.includes(other))) {
    const { column, nameEvidence } = candidate;
    const weight = margin(candidate);
    const sources = weight > -10 && nameEvidence >= 0 ? findSources(candidate, factors) : [];
    const isScore = guessed.length > 0 && !guessed.includes(candidate);
    const isClose =
      weight > SURELY_MEASURED ||
      isPresumed(candidate, setting) ||
      standsLikeFactor(candidate, factors, candidates);
    if (sources.length > 0) settle(candidate, derivedFrom(sources));
    else if (weight > 0 && !isScore && factors.length < MOST_COMPARED) factors.push(candidate);
    else if (nameEvidence > -4 && (isClose || guessed.length > 0))
      settle(candidate, probableResponse(column));
  }
  // A table has at least one factor.
  const isAlone = factors.length === 1 && setting.categories === 0;
  for (const factor of factors) {
    const isClose = evidence(factor) < SURELY_SET && !(isAlone && factor === candidates[0]);
    settle(factor, isClose ? PROBABLE_FACTOR : FACTOR);
  }
}
