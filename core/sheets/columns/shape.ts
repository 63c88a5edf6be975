/** What a column's numbers say of it, on their own. */
export interface Shape {
  /** Its different values, in rising order. */
  readonly levels: readonly number[];
  readonly low: number;
  readonly high: number;
  /** The share of its runs at its two extremes; 0 unless it returns to both. */
  readonly ends: number;
  readonly coded: boolean;
  /** Its levels leave out hardly a value between them, like those of a score or a count. */
  readonly dense: boolean;
  /** A few levels that lie evenly about their middle, as in a classical design. */
  readonly regular: boolean;
  /** One run in each of as many equal intervals as there are runs, as in a Latin hypercube. */
  readonly stratified: boolean;
  /** Its levels are the whole numbers from 0 or 1 up. */
  readonly numbered: boolean;
  /** Each whole number once, or once in each of a few blocks. */
  readonly counting: boolean;
  /** How strongly it looks set by a plan (above 0) or measured (below). */
  readonly evidence: number;
}

/** Randomly placed runs have at least so many levels for each run, even when rounded. */
export const SCATTERED = 0.65;
/** No plan sets a factor to more levels, unless it places its runs at random. */
export const MOST_LEVELS = 30;
const MEASURED = -4;
/** As shares of a column's span. */
const CLUSTER_WIDTH = 0.1;
const CLUSTER_GAP = 0.12;

/** Within [-1, 1], with settings on both sides of 0. */
export function isCoded(low: number, high: number): boolean {
  return low < 0 && high > 0 && Math.max(-low, high) <= 1 + 1e-9;
}

export function withoutGaps(values: Float64Array): Float64Array {
  return values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}

/** The run with a setting such as 1500 for 150: alone, and far from a few levels that all repeat. -1 if there is none. */
export function findSlip(values: Float64Array): number {
  const counts = new Map<number, number>();
  for (const value of values)
    if (counts.set(value, (counts.get(value) ?? 0) + 1).size > 6) return -1;
  const levels = [...counts.keys()].sort((a, b) => a - b);
  const slip = [levels[0], levels[levels.length - 1]].find((end) => {
    const rest = values.filter((value) => value !== end);
    const others = levels.filter((level) => level !== end);
    if (counts.get(end) !== 1 || others.length < 2 || rest.length < 2 * others.length) return false;
    const { low, high, evidence } = describeShape(rest);
    const gap = Math.max(low - end, end - high) / (high - low);
    const isShifted = others.some(
      (level) => Math.abs(Math.abs(Math.log10(end / level)) - 1) < 1e-9,
    );
    return evidence >= 2.5 && gap > (isShifted ? 0.5 : 3);
  });
  return slip === undefined ? -1 : values.indexOf(slip);
}

export function describeShape(values: Float64Array): Shape {
  const sorted = withoutGaps(values).toSorted();
  const [runs, low, high] = [sorted.length, sorted[0], sorted[sorted.length - 1]];
  const span = high - low;
  const levels: number[] = [];
  const counts: number[] = [];
  for (let run = 0, level = -Infinity; run < runs; run++) {
    if (sorted[run] - level > 1e-9 * span) counts[levels.push((level = sorted[run])) - 1] = 0;
    counts[counts.length - 1]++;
  }
  const last = levels.length - 1;
  const place = levels
    .slice(0, 200)
    .reduce((least, level) => Math.min(least, lastPlace(level)), Infinity);
  const resolution = 10 ** Math.min(place, 0);
  const slack = Math.min(0.002 * span + 1.01 * resolution, 0.025 * span);
  const mirrored = levels.every(
    (level, i) => Math.abs(level + levels[last - i] - low - high) <= slack,
  );
  const balanced = mirrored && counts.every((count, i) => count === counts[last - i]);
  const regular = mirrored && levels.length <= Math.max(5, Math.min(runs / 2, 11));
  const coded = isCoded(low, high);
  const isWhole = span === last && place >= 0;
  const numbered = isWhole && (low === 0 || low === 1);
  const isRestarted =
    last > 4 &&
    values.every((value, i) => value !== values[i - 1]) &&
    counts[0] < 5 &&
    counts.every((count, i) => count >= counts[0] - 1 && count <= (counts[i - 1] ?? count));
  const counting =
    last + 1 === runs
      ? numbered || (isWhole && sorted.every((value, i) => value === values[i]))
      : numbered && isRestarted;

  const isInFives = last > 4 && !balanced && levels.every((level) => level % 5 === 0);
  const dense = span < 1.51 * last * (isInFives ? 5 : resolution) && !(low < 0 && high > 0);
  const clusters = clusterSizes(sorted);
  const isWeighed = clusters.length > 1 && levels.length > clusters.length + 2;
  const sizes = isWeighed ? clusters : counts;
  const [atLow, atHigh] = [sizes[0], sizes[sizes.length - 1]];
  const ends = Math.min(atLow, atHigh) > 1 ? (atLow + atHigh) / runs : 0;
  const even = levels.every((level, i) => Math.abs(level - low - (i * span) / last) <= slack / 2);
  const roundness = Math.min(lastPlace(low), lastPlace(high)) - place;
  const signs: [holds: boolean, evidence: number][] = [
    [coded && low === -1 && high === 1, 8],
    [coded && (low === -1 || high === 1), 5],
    [regular && balanced && last > 1 && levels.length < runs, dense ? 2.5 : 7],
    [regular && last > 1 && (ends > 0 || levels.length <= runs / 2), dense ? -1 : 4],
    [last === 1, counts.every((count) => count >= runs / 4) || runs < 6 ? (dense ? 2.5 : 4) : 0.5],
    [last > 1 && counts[0] > 1 && counts.every((count) => count === counts[0]), 5],
    [last === 2 && ends >= 0.4 && (mirrored || !dense), ends >= 0.55 ? 3.5 : 2],
    [ends >= 0.3 && !dense, ends >= 0.45 ? 5 : 3],
    [levels.length <= runs / 3 && levels.length <= 7 && !dense, 2.5],
    [even && last > 1 && last < MOST_LEVELS && !dense, runs > 4 ? 4 : 2],
    [isWeighed, 3],
    [roundness >= 2 && last > 1 && last < MOST_LEVELS, 6],
  ];
  const evidence = Math.max(
    MEASURED,
    ...signs.filter(([holds]) => holds).map(([, weight]) => weight),
  );
  const stratified =
    runs >= 5 && levels.length >= SCATTERED * runs && isStratified(sorted, resolution);
  return {
    levels,
    low,
    high,
    ends,
    coded,
    dense,
    regular,
    stratified,
    numbered,
    counting,
    evidence,
  };
}

/**
 * A setting recorded as it was weighed or measured scatters a little about each planned level.
 * The runs at each such level, if the levels are few and lie evenly about their middle.
 */
function clusterSizes(sorted: Float64Array): number[] {
  const span = sorted[sorted.length - 1] - sorted[0];
  const clusters: { first: number; last: number; runs: number }[] = [];
  for (const value of sorted) {
    const open = clusters.at(-1);
    if (open && value - open.last < CLUSTER_GAP * span) {
      open.last = value;
      open.runs++;
    } else if (clusters.push({ first: value, last: value, runs: 1 }) > 5) return [];
  }
  const sum = sorted[0] + sorted[sorted.length - 1];
  const isPlanned = clusters.every(({ first, last, runs }, i) => {
    const mirror = clusters[clusters.length - 1 - i];
    const lopsided = Math.max(Math.abs(first + mirror.last - sum), last - first);
    return lopsided <= CLUSTER_WIDTH * span && 2 * runs >= mirror.runs;
  });
  return isPlanned && sorted.length >= Math.max(8, 2.5 * clusters.length)
    ? clusters.map(({ runs }) => runs)
    : [];
}

/** The power of ten of a number's last digit that is not zero. */
function lastPlace(value: number): number {
  if (value === 0) return Infinity;
  const [digits, exponent] = Number(Math.abs(value).toPrecision(15)).toExponential().split('e');
  return Number(exponent) - Math.max(digits.length - 2, 0);
}

/** Tries widths of interval until one puts the sorted values one in each, but for rounding. */
function isStratified(sorted: Float64Array, resolution: number): boolean {
  const span = sorted[sorted.length - 1] - sorted[0];
  for (let spare = 0; spare <= 2; spare += 0.1) {
    const width = span / (sorted.length - spare);
    let [least, most] = [Infinity, -Infinity];
    const fits = sorted.every((value, i) => {
      least = Math.min(least, value - i * width);
      most = Math.max(most, value - i * width);
      return most - least <= width + Math.min(Math.max(0.1 * width, resolution), 0.8 * width);
    });
    if (fits) return true;
  }
  return false;
}
