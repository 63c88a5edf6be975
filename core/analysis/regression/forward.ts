// Forward selection, with a test that allows for the terms having been picked from many.
import { dot } from '../../region/half-spaces.ts';
import { orthonormalise, takeOut } from '../../region/span.ts';
import { fTail } from '../../report/distributions.ts';
import type { Observations } from './strata.ts';

/** With more degrees of freedom for error, pooling idle terms with them adds little power. */
export const SCARCE_DF = 4;
const MOST_PICKED = 4;
/** With less error than this left, a perfect fit is too easy to find. */
const LEAST_DF = 2;
/** A set that leaves less than this share of the squares fits perfectly. */
const NOTHING = 1e-10;
/** Gains that differ by less than this share are a tie, which goes to the earlier term. */
const TIE = 1e-6;

export interface Selection {
  /** Indices into the candidates. */
  readonly picked: readonly number[];
  /** The candidates that the runs cannot tell from those. */
  readonly aliased: readonly number[];
  /** The share of the unexplained squares that they leave. */
  readonly left: number;
  /** Bonferroni's bound, over all the sets that could have been picked. */
  readonly p: number;
}

/** Each column of the model matrix and then the response, less their groups' means. */
function withinGroups(data: Observations, y: Float64Array): Float64Array[] {
  const row = new Float64Array(data.p);
  const columns = [...Array.from(row, () => new Float64Array(data.runs)), y.slice()];
  for (let run = 0; run < data.runs; run++) {
    data.row(run, row);
    row.forEach((value, j) => (columns[j][run] = value));
  }
  for (const group of data.groups ?? [[...y.keys()]]) {
    for (const column of columns) {
      const mean = group.reduce((sum, run) => sum + column[run], 0) / group.length;
      for (const run of group) column[run] -= mean;
    }
  }
  return columns;
}

/**
 * The few candidates that most clearly explain what the `fitted` columns leave within groups. Each
 * candidate is a term's columns. Null if none can be tested.
 */
export function selectForward(
  data: Observations,
  y: Float64Array,
  fitted: readonly number[],
  candidates: readonly (readonly number[])[],
): Selection | null {
  const columns = withinGroups(data, y);
  const rest = columns[data.p];
  // The columns are coded, so each is about as long as one of ones.
  const unitsOf = (own: readonly number[]): Float64Array[] =>
    orthonormalise(
      own.map((j) => columns[j]),
      own.map(() => Math.sqrt(data.runs)),
    ).units;
  const fit = (own: readonly number[]): number => {
    const units = unitsOf(own);
    for (const column of columns) takeOut(units, column);
    return units.length;
  };
  const offer = (term: number): { term: number; rank: number; gain: number } => {
    const units = unitsOf(candidates[term]);
    const gain = units.reduce((sum, unit) => sum + dot(unit, rest) ** 2, 0) / units.length;
    return { term, rank: units.length, gain };
  };
  const isNew = ({ term, rank }: { term: number; rank: number }): boolean =>
    rank === candidates[term].length;

  const df = data.runs - (data.groups?.length ?? 1) - fit(fitted);
  const squares = dot(rest, rest);
  const open = [...candidates.keys()].filter((term) => isNew(offer(term)));
  const picked: number[] = [];
  let [used, sets, best] = [0, 1, null as Selection | null];
  let offers = open.map(offer);
  while (picked.length < MOST_PICKED) {
    const possible = offers.filter((one) => isNew(one) && df - used - one.rank >= LEAST_DF);
    if (possible.length === 0) break;
    const { term } = possible.reduce((a, b) => (b.gain > a.gain * (1 + TIE) ? b : a));
    // Each size of set has half the level of the one before, so that together they have the whole.
    sets *= (2 * (open.length - picked.length)) / (picked.length + 1);
    picked.push(term);
    used += fit(candidates[term]);
    offers = open.filter((other) => !picked.includes(other)).map(offer);
    const left = Math.max(dot(rest, rest) / squares, Number.EPSILON);
    const p = sets * fTail((1 / left - 1) * (df / used - 1), used, df - used);
    const aliased = offers.filter(({ rank }) => rank === 0).map((one) => one.term);
    if (!best || p < best.p) best = { picked: [...picked], aliased, left, p };
    if (left < NOTHING) break;
  }
  return best;
}
