// Results that were mistyped, found together with the terms that explain the others.
import { dot } from '../region/half-spaces.ts';
import { fTail } from '../report/distributions.ts';
import { extremesOf } from '../sheets/coding.ts';
import { indicator, Remainder } from './regression/evidence.ts';
import { searchModels, type Candidate, type Posterior } from './regression/model-search.ts';
import { ALPHA } from './regression/regression.ts';
import { FEW_DF } from './scale.ts';
import type { Observations } from './regression/strata.ts';
import type { Sample } from './sample.ts';

/** The prior odds that a table has a slip, and that a value which looks like a slipped decimal is one. */
const ODDS = { anywhere: 0.05, decimal: 1 };
/** The probability at which a run is named. */
const NAMED = 0.7;
const MOST_SLIPS = 3;
/** Among more runs, one or two slips cannot hide from the plain test of each residual. */
const MOST_RUNS = 100;
/** Such a value is at least this many times the nearest other, or as many times smaller. */
const LEAST_GAP = 2.5;

export interface Explained extends Posterior {
  /** Runs, from 0. The models are of the others, and set no more aside. */
  readonly slips: readonly number[];
}

/** The one or two values that lie far from the rest in ratio, and among them once their point is moved. */
export function slippedDecimals({ observed }: Sample): number[] {
  const logs = observed.map(Math.log10);
  if (!logs.every(Number.isFinite)) return [];
  const sorted = logs.toSorted();
  const ends = [0, 1, 2].flatMap((low) => [0, 1, 2].map((high) => [low, high]));
  const found = ends
    .filter(([low, high]) => low + high <= 2 && 3 * (low + high) < sorted.length)
    .map(([below, above]) => {
      const [low, high] = [sorted[below], sorted[sorted.length - 1 - above]];
      const gap = Math.max(Math.log10(LEAST_GAP), high - low);
      const isSlipped = (log: number): boolean =>
        Math.max(low - log, log - high) > gap &&
        [-3, -2, -1, 1, 2, 3].some(
          (places) => Math.abs(log + places - (low + high) / 2) <= high - low + 0.02,
        );
      const outer = [...logs.keys()].filter((run) => logs[run] < low || logs[run] > high);
      return outer.every((run) => isSlipped(logs[run])) ? outer : [];
    });
  return [...new Set(found.flat())];
}

/** The last decimal place that the results were written to, on the scale that is fitted. */
function roundingOf({ observed, values }: Sample): number {
  const isMultiple = (step: number): boolean =>
    observed.every((y) => Math.abs(y / step - Math.round(y / step)) < 1e-6);
  const step = [1, 0.1, 0.01, 1e-3, 1e-4].find(isMultiple) ?? 0;
  const [fitted, own] = [values, observed].map(extremesOf).map(({ low, high }) => high - low);
  return (step * fitted) / own;
}

/** What of the candidates explains the response beyond the `fitted` columns, once slips are set aside. */
export function explain(
  sample: Sample,
  data: Observations,
  fitted: readonly Float64Array[],
  candidates: readonly Candidate[],
): Explained {
  const runs = [...sample.values.keys()];
  const response = { y: sample.values, rounding: roundingOf(sample) };
  const decimals = slippedDecimals(sample);
  const odds = runs.map((run) =>
    decimals.includes(run) ? ODDS.decimal : ODDS.anywhere / runs.length,
  );
  const marks = (slips: readonly number[]): Float64Array[] =>
    slips.map((run) => indicator(runs.length, [run]));
  // A gross slip hides all that is smaller, so the search is made again without it.
  const without = (slips: readonly number[], isOpen: boolean): Explained => {
    const remainder = new Remainder(data, [...fitted, ...marks(slips)]);
    const { models, evidence } = searchModels(remainder, response, candidates, isOpen ? odds : []);
    const chances = new Float64Array(runs.length);
    for (const model of models) for (const run of model.slips) chances[run] += model.probability;
    const all = [...slips, ...runs.filter((run) => chances[run] > NAMED)];
    if (all.length > slips.length) return without(all, all.length < MOST_SLIPS);
    return { slips, evidence, models: models.filter((one) => one.slips.length === 0) };
  };
  const found = without([], runs.length <= MOST_RUNS);
  if (found.slips.every((run) => decimals.includes(run))) return found;

  // Many main effects of one sign add up in a few runs, which the search may then take for slips.
  const terms = candidates
    .filter(({ isMainEffect }, i) => isMainEffect || found.models.at(0)?.picked.includes(i))
    .flatMap(({ columns }) => columns);
  const [before, after] = [[], marks(found.slips)].map((more) => {
    const remainder = new Remainder(data, [...fitted, ...terms, ...more]);
    const rest = remainder.of(sample.values);
    return { squares: dot(rest, rest), df: remainder.df };
  });
  const df = before.df - after.df;
  const f = ((before.squares - after.squares) / df / after.squares) * after.df;
  return after.df < FEW_DF || fTail(f, df, after.df) < ALPHA / runs.length
    ? found
    : without(
        found.slips.filter((run) => decimals.includes(run)),
        false,
      );
}
