// Whether the results change with the order of the runs, and which effects that could pass for.
import { fTail } from '../report/distributions.ts';
import { ALPHA, Regression, unit } from './regression/regression.ts';
import { dependentColumns, stratify, withColumns } from './regression/strata.ts';
import { observationsOf } from './sample.ts';
import type { ResponseSurface } from './surface.ts';

/** Stricter than other tests, since every table with run numbers gets this one. */
const LEVEL = ALPHA / 5;
/** The test takes a second pass over the runs, which is not made beyond so many products. */
const MOST_WORK = 2e8;

export interface Drift {
  /** From the first run to the last, beyond what the settings explain. Null if they cannot be told apart. */
  readonly change: { readonly estimate: number; readonly p: number } | null;
  readonly isClear: boolean;
  /** The terms that follow the order more than chance allows, and whose effects a drift could explain. */
  readonly inDoubt: readonly string[];
  /** A drift with no effect of any setting fits as well as the model. */
  readonly explainsAll: boolean;
}

/** Null unless the table gives the order of the runs. */
export function driftOf(surface: ResponseSurface): Drift | null {
  const { problem, basis, regression, sample } = surface;
  const { points, rows, runOrder } = sample.design;
  const data = observationsOf(problem, points);
  const { p, runs } = data;
  const numbers = rows.flatMap((row) => runOrder?.get(row) ?? []);
  if (new Set(numbers).size < runs || runs * p * p > MOST_WORK) return null;
  const order = new Float64Array(runs);
  [...numbers.keys()]
    .sort((a, b) => numbers[a] - numbers[b])
    .forEach((run, place) => (order[run] = place / (runs - 1) - 0.5));

  const row = (run: number, out: Float64Array): void => {
    data.row(run, out);
    out[p] = order[run];
  };
  const strata = stratify({ ...data, p: p + 1, row }, [sample.values]);
  const timed = dependentColumns(strata, p + 1).length === 0 ? new Regression(strata, p + 1) : null;
  const slope = timed?.estimate(unit(p + 1, p));
  const change = slope && slope.p !== null ? { estimate: slope.estimate, p: slope.p } : null;

  // The order, fitted to the model's columns, shows which of them it follows.
  const terms = basis.effects.filter((effect) => !surface.isLevel(effect));
  const level = basis.effects.filter((one) => surface.isLevel(one)).flatMap((one) => one.columns);
  const leftOfOrder = (columns: readonly number[]): { squares: number; df: number } => {
    const own = withColumns(strata, [...level, ...columns, p]);
    const merged = { size: 0, count: runs, rows: own.flatMap((stratum) => stratum.rows) };
    const width = level.length + columns.length;
    return new Regression(withColumns([merged], [...Array(width + 1).keys()]), width).fit;
  };
  const total = leftOfOrder([]).squares;
  const shares = terms.map(({ columns }) => {
    const { squares, df } = leftOfOrder(columns);
    const f = ((total - squares) / columns.length / squares) * df;
    return { share: 1 - squares / total, chance: squares > 0 ? fTail(f, columns.length, df) : 0 };
  });
  const mains = Math.max(1, terms.filter(({ term }) => term.length === 1).length);
  const isPlanned = shares.some(({ chance }) => chance * mains < ALPHA / 2);
  const inDoubt = terms.filter((effect, i) => {
    if (!isPlanned || shares[i].share < 0.01 || surface.isBend(effect)) return false;
    if ((regression.test(surface.contrastsOf(effect))?.p ?? 1) >= ALPHA) return false;
    if (!timed || !change) return shares[i].share > 0.1;
    return (timed.test(effect.columns.map((j) => unit(p + 1, j)))?.p ?? 1) >= ALPHA;
  });

  const alone = new Regression(withColumns(strata, [...level, p, p + 1]), level.length + 1).fit;
  const { squares, df } = (timed ?? regression).fit;
  const gain = ((alone.squares - squares) / (alone.df - df) / squares) * df;
  return {
    change,
    isClear: change !== null && change.p < LEVEL,
    inDoubt: inDoubt.map((effect) => surface.nameOf(effect)),
    explainsAll:
      inDoubt.length > 0 && df > 1 && !regression.isMixed && fTail(gain, alone.df - df, df) > ALPHA,
  };
}
