import { MAX_FACTORS } from '../../region/points.ts';
import type { Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import type { Candidate } from './candidate.ts';
import { isNamedCategory } from './names.ts';
import { findSources } from './relations.ts';
import { SCATTERED } from './shape.ts';
import {
  followsMixture,
  followsOthers,
  isPresumed,
  standsAmong,
  weigh,
  type Setting,
} from './weigh.ts';

/** With more likely factors than this a table is refused anyway, so they are not compared. */
export const MOST_COMPARED = MAX_FACTORS + 10;
/** Evidence nearer to 0 than this is worth a warning. */
const DOUBT = 1.5;
export const FACTOR: Verdict = { setAside: null };
export const PROBABLE_FACTOR: Verdict = { setAside: null, doubt: { or: ['response'] } };

/** Records that a candidate is settled, and takes it out of the running. */
export type Settle = (candidate: Candidate, verdict: Verdict) => void;

export function derivedFrom(sources: readonly Candidate[]): Verdict {
  return { setAside: 'computed from', sources: sources.map(({ column }) => column.name) };
}

/** A score at the end of a table of randomly placed runs repeats itself, but is no more planned for that. */
export function settleAfterScattered(
  candidates: readonly Candidate[],
  setting: Setting,
  settle: Settle,
): void {
  const first = candidates.findIndex((candidate) => !isScattered(candidate, setting.runs));
  if (first < 2 || setting.runs < 10) return;
  const presumed = candidates.filter((candidate) => isPresumed(candidate, setting));
  const isScore = (candidate: Candidate): boolean =>
    candidates.indexOf(candidate) >= first &&
    candidate.nameEvidence <= 0 &&
    candidate.shape.levels.length <= setting.runs / 2 &&
    candidate.shape.evidence < 5;
  if (presumed.length > first || !presumed.every(isScore)) return;
  for (const score of candidates.slice(first).filter(isScore)) {
    if (score.nameEvidence > -4) settle(score, probableResponse(score.column));
  }
}

function isScattered({ shape, nameEvidence }: Candidate, runs: number): boolean {
  return nameEvidence >= 0 && shape.levels.length >= SCATTERED * runs;
}

/** The last of the factors, with no telling name, and less like a plan than any of the others. */
function isOddOneOut(factor: Candidate, factors: readonly Candidate[]): boolean {
  const isLast = factors.every(({ position }) => position <= factor.position);
  const others = factors.filter((other) => other !== factor);
  return (
    isLast &&
    factor.nameEvidence <= 0 &&
    !factor.shape.coded &&
    factor.shape.evidence < 5 &&
    others.length > 0 &&
    others.every(
      (other) =>
        other.shape.evidence > factor.shape.evidence + 1 ||
        other.shape.stratified !== factor.shape.stratified,
    )
  );
}

/** An uneven column of 0 and 1, among factors with more levels, may say which runs passed. */
function mayBeOutcome(
  { column, shape, nameEvidence }: Candidate,
  factors: readonly Candidate[],
): boolean {
  const ones = column.values.filter((value) => value === 1).length;
  return (
    nameEvidence <= 0 &&
    shape.levels.join() === '0,1' &&
    2 * ones !== column.numbers &&
    factors.some((other) => other.shape.levels.length > 2)
  );
}

export function probableResponse({ words }: RawColumn): Verdict {
  return {
    setAside: 'probably a response',
    doubt: { or: [words > 0 ? 'categorical' : 'numeric'] },
  };
}

/** Drops the presumed factors that do not fit with the rest, then takes in the columns that do. */
export function settleByEvidence(
  candidates: readonly Candidate[],
  setting: Setting,
  settle: Settle,
): void {
  const { mixture } = setting;
  let factors = candidates.filter(
    (candidate) => mixture.includes(candidate) || isPresumed(candidate, setting),
  );
  const guessed = factors.length === 0;
  if (guessed)
    factors = candidates.filter(
      ({ nameEvidence, column }) => nameEvidence > -4 && column.numbers >= 0.8 * setting.runs,
    );
  const allowance = guessed ? 4 : 0;
  const evidence = (candidate: Candidate): number =>
    mixture.includes(candidate) ? Infinity : weigh(candidate, factors, setting) + allowance;

  while (factors.length > 1 && factors.length <= MOST_COMPARED) {
    const weights = factors.map(evidence);
    const weakest = weights.lastIndexOf(Math.min(...weights));
    if (weights[weakest] > 0) break;
    factors = factors.toSpliced(weakest, 1);
  }
  if (factors.length > MOST_COMPARED) {
    for (const factor of factors) settle(factor, FACTOR);
    return;
  }
  // Responses seldom stand first, ahead of as few nameless factors as these.
  const ahead = candidates.indexOf(factors[0]);
  const leads = (candidate: Candidate): boolean =>
    candidates.indexOf(candidate) < ahead &&
    ahead >= factors.length &&
    factors.every(({ nameEvidence }) => nameEvidence <= 0);
  // Beside randomly placed runs, a response's values look no different.
  const isLikeFactors = (candidate: Candidate): boolean =>
    (guessed || factors.every(({ column }) => isNamedCategory(column))) &&
    isScattered(candidate, setting.runs);
  for (const candidate of candidates.filter((other) => !factors.includes(other))) {
    const weight = evidence(candidate);
    const sources =
      weight > -10 && candidate.nameEvidence >= 0 ? findSources(candidate, factors) : [];
    if (sources.length > 0) settle(candidate, derivedFrom(sources));
    else if (weight > 0 && factors.length < MOST_COMPARED) factors.push(candidate);
    else if (
      candidate.nameEvidence > -4 &&
      (weight > -DOUBT ||
        candidate.shape.levels.length === 2 ||
        isPresumed(candidate, setting) ||
        leads(candidate) ||
        standsAmong(candidate, factors) ||
        isLikeFactors(candidate))
    ) {
      settle(candidate, probableResponse(candidate.column));
    }
  }
  for (const factor of factors) {
    const doubtful =
      !mixture.includes(factor) &&
      (evidence(factor) - allowance < DOUBT ||
        isOddOneOut(factor, factors) ||
        mayBeOutcome(factor, factors) ||
        followsOthers(factor, factors) ||
        followsMixture(factor, mixture)) &&
      candidates.some((other) => other !== factor && other.nameEvidence > -4);
    settle(factor, doubtful ? PROBABLE_FACTOR : FACTOR);
  }
}
