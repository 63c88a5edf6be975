// One set of factors, one model and one region, over which several designs can be compared fairly.
import type { Criterion } from '../../criteria/criterion.ts';
import { toSetting, type Factor } from '../../problem/factor.ts';
import { axesOf, parseProblem, type ProblemText } from '../../problem/parse-problem.ts';
import type { Problem } from '../../problem/problem.ts';
import { toFree } from '../../problem/space.ts';
import { compareTerms, type Term } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import type { Region } from '../../region/region.ts';
import { list } from '../../words.ts';
import { recode, type Experiment } from '../experiment.ts';
import { nameOfModel } from '../models.ts';
import { describeFactor } from '../words.ts';

/** A design, with the problem that it was judged for on its own. */
export interface Entrant {
  readonly name: string;
  readonly experiment: Experiment;
  readonly problem: Problem;
  /** That problem as it was written. */
  readonly written: ProblemText;
  readonly criterion?: Criterion;
}

interface Ground {
  readonly factors: readonly Factor[];
  readonly region: Region['kind'];
  readonly designs: readonly { readonly points: Points; readonly problem: Problem }[];
  /** What had to be changed to get there. */
  readonly sentences: readonly string[];
}

/** An entrant with its factors in the order of another's. */
interface Aligned {
  readonly entrant: Entrant;
  readonly factors: readonly Factor[];
  readonly points: Points;
  readonly terms: readonly Term[];
  readonly held: readonly number[];
  /** Whether it has coded settings only, and so stands for a design over any ranges. */
  readonly isCoded: boolean;
  readonly isByName: boolean;
}

/** The axial distance of a rotatable composite design in eight factors. */
const FARTHEST_CODED = 4;
const NOT_RANKED = 'so their values cannot be ranked.';

/** The smallest region that holds each design's own; or a sentence on why there is none. */
export function commonGround(entrants: readonly Entrant[]): Ground | string {
  if (new Set(entrants.map(({ experiment }) => experiment.factors.length)).size > 1) {
    return `The designs differ in their number of factors, ${NOT_RANKED}`;
  }
  const isOnBall = entrants.every(({ problem }) => problem.region.kind === 'ball');
  const own = entrants.map((entrant) => (isOnBall ? entrant : onCube(entrant)));
  const lead = own.find(({ experiment }) => !looksCoded(experiment.factors)) ?? own[0];
  const aligned = own.flatMap((entrant) => align(entrant, lead.experiment.factors) ?? []);
  if (aligned.length < own.length) {
    return `The designs differ in their factors, units or categories, ${NOT_RANKED} Give the same factors the same names.`;
  }
  const limits = own.map(({ written }) =>
    JSON.stringify([written.constraints ?? [], written.total]),
  );
  if (new Set(limits).size > 1)
    return `The designs differ in their constraints or totals, ${NOT_RANKED}`;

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
  const renamed = namesOf(({ isByName, isCoded }) => !isByName && !isCoded);
  const differ = haveMoved || own.some((entrant, i) => entrant !== entrants[i]);
  const sentences = [
    differ &&
      `The designs are made for different regions, so they are compared over one that holds them all: the ${isOnBall ? 'ball' : 'cube'} of ${list(factors.map(describeFactor))}. Give ranges to choose another.`,
    coded.length > 0 && `The coded settings of ${list(coded)} are taken to span the same ranges.`,
    renamed.length > 0 &&
      `The factors of ${list(renamed)} have other names, and are taken in order for ${list(factors.map(({ name }) => name))}.`,
    aligned.some((one) => one.terms.length > terms.length) &&
      `They are compared for ${model ? `the ${model} model` : 'the terms'} that all of them can fit.`,
    own.some((entrant) => entrant.problem.groups) && 'Each keeps its own blocks or whole plots.',
  ];
  return {
    factors,
    region: problem.region.kind,
    designs: aligned.map((one) => {
      const { groups } = one.entrant.problem;
      return {
        points: one.isCoded ? one.points : recode(one, factors),
        problem: { ...problem, groups: groups && { ...groups, held: one.held } },
      };
    }),
    sentences: sentences.filter((sentence) => sentence !== false),
  };
}

/** A round design that was judged on its ball, with the ranges of its own settings again. */
function onCube(entrant: Entrant): Entrant {
  const { experiment, problem } = entrant;
  if (problem.region.kind !== 'ball') return entrant;
  const factors = experiment.roundness?.cube ?? experiment.factors;
  return { ...entrant, experiment: { factors, points: recode(experiment, factors) } };
}

function looksCoded(factors: readonly Factor[]): boolean {
  return factors.every(
    ({ low, high, categories }) =>
      categories ?? (Math.abs(low + high) <= 1e-9 && high <= FARTHEST_CODED),
  );
}

function hasSameRanges(a: readonly Factor[], b: readonly Factor[]): boolean {
  return a.every(
    ({ low, high }, i) =>
      Math.abs(low - b[i].low) + Math.abs(high - b[i].high) <= 1e-9 * (high - low),
  );
}

/** By name if the names are the same, and else in order. Null if those are not the same factors. */
function align(entrant: Entrant, wanted: readonly Factor[]): Aligned | null {
  const { experiment, problem } = entrant;
  const key = ({ name }: Factor): string => name.trim().toLowerCase();
  const named = wanted.map((factor) =>
    experiment.factors.findIndex((own) => key(own) === key(factor)),
  );
  const byName = !named.includes(-1) && new Set(named).size === named.length;
  if (!byName && named.some((from, i) => from >= 0 && from !== i)) return null;
  const order = byName ? named : [...wanted.keys()];
  const factors = order.map((from) => experiment.factors[from]);
  const overlaps = (own: Factor, i: number): boolean =>
    own.low < wanted[i].high && wanted[i].low < own.high;
  // Under the same names, -1 to 1 may be true settings, if the other design's are near them.
  const isCoded =
    looksCoded(factors) && !looksCoded(wanted) && !(byName && factors.every(overlaps));
  const matches = (own: Factor, i: number): boolean => {
    const other = wanted[i];
    const labels = ({ categories }: Factor): string => JSON.stringify(categories?.toSorted());
    return (
      labels(own) === labels(other) &&
      !own.component === !other.component &&
      (own.unit ?? other.unit) === (other.unit ?? own.unit) &&
      (byName || isCoded || overlaps(own, i))
    );
  };
  if (!factors.every(matches)) return null;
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
    isByName: byName,
  };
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
