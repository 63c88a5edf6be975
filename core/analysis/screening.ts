// Which few terms of the quadratic act, where the runs are too few to judge them all at once.
import { basisOf, countColumns } from '../problem/basis.ts';
import { namedModel, type Term } from '../problem/terms.ts';
import { columnsOf, indicator, Remainder } from './regression/evidence.ts';
import type { Weighed } from './regression/model-search.ts';
import { observationsOf } from './sample.ts';
import { centreRunsOf } from './shifts.ts';
import { divides } from './simpler.ts';
import { explain, slippedDecimals } from './slips.ts';
import type { Sample } from './sample.ts';

/** These keep a search within about a second. Larger experiments have runs enough for plain tests. */
export const MOST_SEARCHED = { runs: 500, columns: 600 };
/** With more degrees of freedom for error, the whole quadratic can be judged as it is. */
export const SCARCE_DF = 4;
/** With fewer, any search finds a perfect fit. */
const LEAST_DF = 5;
/** The Bayes factors that noise reaches in about three searches of a hundred, and in one. */
const CONVINCING = { screening: 1.5, quadratic: 4 };
/** A model with this share of the best one's probability fits about as well. */
const AS_WELL = 0.25;
const MOST_RIVALS = 3;

export interface Screening {
  /** The terms of the likeliest model, without the intercept. */
  readonly terms: readonly Term[];
  /** Noise would seldom give a model as good. */
  readonly isConvincing: boolean;
  /** Models that fit about as well, with other terms in place of some of these. */
  readonly rivals: readonly (readonly Term[])[];
  /** Terms that the runs cannot tell from one of its second-order terms. */
  readonly aliases: readonly Term[];
  /** Runs, from 0, that were set aside. */
  readonly slips: readonly number[];
  /** The runs can fit the whole quadratic. */
  readonly fitsQuadratic: boolean;
}

/** Null for a mixture or random groups, and where the runs can judge the whole quadratic. */
export function screen(sample: Sample): Screening | null {
  const { problem, points } = sample.design;
  const quadratic = { ...problem, model: namedModel('quadratic', problem.axes) };
  if (points.length > MOST_SEARCHED.runs || countColumns(quadratic) > MOST_SEARCHED.columns)
    return null;
  const data = observationsOf(quadratic, points);
  if ((data.groups && data.random) || problem.axes.some(({ kind }) => kind === 'component'))
    return null;
  const columns = columnsOf(data);
  // A bend that rests on one run could be any size, and would hide that run's slip.
  const decimals = slippedDecimals(sample);
  const centre = centreRunsOf(sample.design).filter(
    (run, _, all) => all.length > 1 || !decimals.includes(run),
  );
  const bend = centre.length > 0 ? [indicator(points.length, centre)] : [];
  const [before, after] = [bend, columns].map((own) => new Remainder(data, own));
  const fitsQuadratic = new Remainder(data, []).df - after.df === data.p - 1;
  if ((fitsQuadratic && after.df > SCARCE_DF) || before.df < LEAST_DF) return null;

  const effects = basisOf(quadratic).effects.filter(
    ({ term, columns: own }) => term.length > 0 && !own.every((j) => before.spans(columns[j])),
  );
  const candidates = effects.map(({ term, columns: own }) => ({
    columns: own.map((j) => columns[j]),
    isMainEffect: term.length === 1,
    parents: [...effects.keys()].filter((i) => divides(effects[i].term, term)),
  }));
  const { models, evidence, slips } = explain(sample, data, bend, candidates);
  const found = models.filter(({ picked }) => picked.length > 0);
  const close = found.filter(({ probability }) => probability >= AS_WELL * found[0].probability);
  const planned = new Set(problem.model.terms.map(String));
  const termsOf = ({ picked }: Pick<Weighed, 'picked'>): Term[] =>
    picked.map((i) => effects[i].term);
  // A term beyond the planned ones must earn its place.
  const asPlanned = close.find((one) => termsOf(one).every((term) => planned.has(String(term))));
  const picked = (asPlanned ?? close.at(0))?.picked ?? [];
  const isRival = (other: Weighed): boolean =>
    other.picked.some((i) => !picked.includes(i)) && picked.some((i) => !other.picked.includes(i));
  const higher = picked
    .filter((i) => !candidates[i].isMainEffect)
    .map((i) => new Remainder(data, [...bend, ...candidates[i].columns]));
  const isAlias = (i: number): boolean =>
    !picked.includes(i) && higher.some((own) => candidates[i].columns.every((x) => own.spans(x)));
  return {
    terms: termsOf({ picked }),
    isConvincing:
      evidence > CONVINCING[fitsQuadratic ? 'quadratic' : 'screening'] && picked.length > 0,
    rivals: close.filter(isRival).slice(0, MOST_RIVALS).map(termsOf),
    aliases: termsOf({ picked: [...effects.keys()].filter(isAlias) }),
    slips,
    fitsQuadratic,
  };
}
