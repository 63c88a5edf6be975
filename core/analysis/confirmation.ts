// Whether each confirmation run gave what was promised for it.
import { unlessRefused } from '../refusal.ts';
import { extremesOf } from '../sheets/coding.ts';
import { capitalise, figure, list, paragraph } from '../words.ts';
import type { Check } from './answer.ts';
import { rowsAndRuns } from './design.ts';
import type { Interval } from './regression/regression.ts';
import type { Sample } from './sample.ts';
import type { ResponseSurface } from './surface.ts';
import { withInterval } from './words.ts';
import { predictChosen } from './predictor/of-surfaces.ts';

export interface Confirmation extends Pick<Check, 'outcome' | 'text'> {
  /** From 0. */
  readonly runs: readonly number[];
}

/** A miss by less than this share of the interval's width is a narrow one. */
const NARROW = 0.1;

/** A result that the printed interval holds is inside, though the unrounded one may just miss it. */
function asPrinted(interval: Interval): Interval {
  const [low, high] = withInterval(interval[0], interval).ends ?? interval;
  return [Math.min(low, interval[0]), Math.max(high, interval[1])];
}

/** How far apart fixed blocks and nuisances put the earlier runs, on the scale that was fitted. */
function shiftsIn(earlier: ResponseSurface): number {
  const { data, sample } = earlier;
  if (data.random && !data.nuisances?.length) return 0;
  const { fitted } = earlier.residuals;
  const { low, high } = extremesOf(
    fitted.map((y, run) => y - earlier.at(sample.design.points[run])),
  );
  return high - low;
}

/** The runs agree with each other, and are off by no more than the earlier ones shifted. */
function mayBeShifted(
  earlier: ResponseSurface,
  found: readonly number[],
  promised: Interval,
): boolean {
  const { scale } = earlier.sample;
  const [from, to] = promised.map((end) => scale.to(end));
  const { low, high } = extremesOf(found.map((value) => scale.to(value)));
  const shift = shiftsIn(earlier);
  return high - low <= to - from && low >= from - shift && high <= to + shift;
}

/** Null if no confirmation run has a result. `fitWithout` fits the response without these rows. */
export function confirmationOf(
  { name, design, observed }: Sample,
  fitWithout: (rows: readonly number[]) => ResponseSurface,
): Confirmation | null {
  const { rows = [], promised } = design.confirmation ?? {};
  const runs = [...design.rows.keys()].filter((run) => rows.includes(design.rows[run]));
  if (runs.length === 0) return null;
  const earlier = unlessRefused(() => fitWithout(rows));
  const saved = promised?.find((own) => own.name === name)?.interval;
  const ends = saved ?? (earlier && predictChosen(earlier, design.points[runs[0]]).interval);
  const named = (some: readonly number[]): string =>
    rowsAndRuns(
      design,
      some.map((run) => design.rows[run]),
    );
  const found = runs.map((run) => observed[run]);
  const facts = `To confirm the fit, ${named(runs)} gave ${name} of ${list(found.map((y) => figure(y, 10)))}.`;
  const said = (outcome: Check['outcome'], ...more: (string | false)[]): Confirmation => ({
    runs,
    outcome,
    text: paragraph([facts, ...more]),
  });
  if (ends?.length !== 2)
    return said('unknown', 'The earlier runs give no interval to hold that to.');

  const interval: Interval = [ends[0], ends[1]];
  const [low, high] = asPrinted(interval);
  const promise = `the ${withInterval(low, interval).interval} that ${saved ? 'was promised' : 'the earlier runs predict'}`;
  const missBy = (run: number): number => Math.max(low - observed[run], observed[run] - high);
  const outside = runs.filter((run) => missBy(run) > 0);
  if (outside.length === 0)
    return said('passed', `${runs.length > 1 ? 'Each' : 'That'} lies within ${promise}.`);
  const subject =
    outside.length < runs.length ? capitalise(named(outside)) : runs.length > 1 ? 'Each' : 'That';
  const miss = `${subject} ${outside.length > 1 && outside.length < runs.length ? 'lie' : 'lies'} outside ${promise}.`;
  if (earlier && mayBeShifted(earlier, found, interval))
    return said(
      'unknown',
      miss,
      'But that is for average conditions, and the earlier runs shifted as much between blocks or with a nuisance.',
    );
  // Of three right runs, one misses its interval about one time in seven, and mostly by little.
  return outside.length === 1 && missBy(outside[0]) < NARROW * (high - low)
    ? said(
        'unknown',
        miss,
        'It misses narrowly, as one run in twenty does by chance, so repeat it.',
      )
    : said('failed', miss);
}
