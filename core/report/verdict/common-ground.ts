// One set of factors, one model and one region, over which several designs can be compared fairly.
import { toSetting, type Factor } from '../../problem/factor.ts';
import { axesOf, parseProblem } from '../../problem/parse-problem.ts';
import type { Problem } from '../../problem/problem.ts';
import { toFree } from '../../problem/space.ts';
import { compareTerms } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import type { Region } from '../../region/region.ts';
import { list, paragraph, quote } from '../../words.ts';
import { recode } from '../experiment.ts';
import { nameOfModel } from '../models.ts';
import { describeFactor } from '../words.ts';
import { alignAll, looksCoded, type Aligned, type Entrant } from './align.ts';
import type { Pairing } from './pairing.ts';

interface Ground {
  readonly factors: readonly Factor[];
  readonly region: Region['kind'];
  readonly designs: readonly { readonly points: Points; readonly problem: Problem }[];
  /** What had to be changed to get there. */
  readonly sentences: readonly string[];
  readonly pairings: readonly Pairing[];
}

/** A sentence on why there is no common ground, and the pairs that may give one. */
type NoGround = Pick<Ground, 'sentences' | 'pairings'>;

const NOT_RANKED = 'so their values cannot be ranked.';

/** The smallest region that holds each design's own; or why there is none. `pairs` are written `A=B`. */
export function commonGround(
  entrants: readonly Entrant[],
  pairs: readonly string[] = [],
): Ground | NoGround {
  if (new Set(entrants.map(({ experiment }) => experiment.factors.length)).size > 1) {
    return {
      sentences: [`The designs differ in their number of factors, ${NOT_RANKED}`],
      pairings: [],
    };
  }
  const isOnBall = entrants.every(({ problem }) => problem.region.kind === 'ball');
  const own = entrants.map((entrant) => (isOnBall ? entrant : onCube(entrant)));
  const lead = own.find(({ experiment }) => !looksCoded(experiment.factors)) ?? own[0];
  const { results, pairings } = alignAll(own, lead, pairs);
  const aligned = results.filter((result) => typeof result !== 'string');
  if (aligned.length < own.length) {
    const causes = results.filter((result) => typeof result === 'string');
    const refusal = `The designs differ in their factors, units or categories, ${NOT_RANKED}`;
    return { sentences: [refusal, paragraph(causes)], pairings };
  }
  const limits = own.map(({ written }) =>
    JSON.stringify([written.constraints ?? [], written.total]),
  );
  if (new Set(limits).size > 1)
    return {
      sentences: [`The designs differ in their constraints or totals, ${NOT_RANKED}`],
      pairings,
    };

  const placed = aligned.filter(({ isCoded }) => !isCoded);
  const box = lead.experiment.factors.map((factor, i) => ({
    ...factor,
    low: Math.min(...placed.map(({ factors }) => factors[i].low)),
    high: Math.max(...placed.map(({ factors }) => factors[i].high)),
  }));
  const haveMoved = placed.some(({ factors }) => !hasSameRanges(factors, box));
  const factors = isOnBall && haveMoved ? holdingAll(box, placed) : box;
  const terms = aligned[0].terms.filter((term) =>
    aligned.every((other) => other.terms.some((one) => compareTerms(one, term) === 0)),
  );
  const text = { ...lead.written, model: 'linear', region: isOnBall ? 'ball' : 'cube' };
  const problem = { ...parseProblem(factors, text), model: { factors: factors.length, terms } };

  const model = nameOfModel(problem);
  const namesOf = (test: (one: Aligned) => boolean): string[] =>
    aligned.filter(test).map(({ entrant }) => entrant.name);
  const coded = namesOf(({ isCoded }) => isCoded);
  const renamed = namesOf(({ isInOrder, isCoded }) => isInOrder && !isCoded);
  const paired = pairings.flatMap(({ design, factor, chosen }) =>
    chosen === null ? [] : `${quote(factor)} of ${design} is ${quote(chosen)}`,
  );
  const differ = haveMoved || own.some((entrant, i) => entrant !== entrants[i]);
  const sentences = [
    differ &&
      `The designs are made for different regions, so they are compared over one that holds them all: the ${isOnBall ? 'ball' : 'cube'} of ${list(factors.map(describeFactor))}. Give ranges to choose another.`,
    coded.length > 0 && `The coded settings of ${list(coded)} are taken to span the same ranges.`,
    renamed.length > 0 &&
      `The factors of ${list(renamed)} have other names, and are taken in order for ${list(factors.map(({ name }) => name))}.`,
    paired.length > 0 && `As you paired them, ${list(paired)}. No unit is converted.`,
    aligned.some((one) => one.terms.length > terms.length) &&
      `They are compared for ${model ? `the ${model} model` : 'the terms'} that all of them can fit.`,
    own.some((entrant) => entrant.problem.groups) && 'Each keeps its own blocks or whole plots.',
  ];
  return {
    factors,
    region: problem.region.kind,
    designs: aligned.map((one) => {
      const { groups, nuisances } = one.entrant.problem;
      return {
        points: one.isCoded ? one.points : recode(one, factors),
        problem: { ...problem, nuisances, groups: groups && { ...groups, held: one.held } },
      };
    }),
    sentences: sentences.filter((sentence) => sentence !== false),
    pairings,
  };
}

/** A round design that was judged on its ball, with the ranges of its own settings again. */
function onCube(entrant: Entrant): Entrant {
  const { experiment, problem } = entrant;
  if (problem.region.kind !== 'ball') return entrant;
  const factors = experiment.roundness?.cube ?? experiment.factors;
  return { ...entrant, experiment: { factors, points: recode(experiment, factors) } };
}

function hasSameRanges(a: readonly Factor[], b: readonly Factor[]): boolean {
  return a.every(
    ({ low, high }, i) =>
      Math.abs(low - b[i].low) + Math.abs(high - b[i].high) <= 1e-9 * (high - low),
  );
}

/** Widens the ranges until their ball holds every run. */
function holdingAll(box: readonly Factor[], designs: readonly Aligned[]): Factor[] {
  const space = { axes: axesOf(box), region: { kind: 'ball' } } as const;
  const radius = designs
    .flatMap((design) => recode(design, box))
    .reduce((most, point) => Math.max(most, Math.hypot(...toFree(space, point))), 1);
  return box.map((factor) =>
    factor.categories
      ? factor
      : { ...factor, low: toSetting(factor, -radius), high: toSetting(factor, radius) },
  );
}
