// The chance that correlated t variables all fall within their ends. Each keeps its own degrees of
// freedom, and they are joined as normal variables are (a Gaussian copula).
import { fTail, normalBelow, normalCritical } from '../../report/distributions.ts';
import type { Interval } from '../regression/regression.ts';

/** They sum to 1. Both are kept, since either may be too small to be told from the other. */
export interface Odds {
  readonly pass: number;
  readonly fail: number;
}

/** The table's step, in the inverse hyperbolic sine of t, and the tail at which it ends. */
const KNOT = 1 / 64;
const LEAST_TAIL = 1e-12;
/** No normal tail is smaller than at this deviate, so that every logarithm is finite. */
const FARTHEST = 35;

/** From a t deviate to the normal one with the same tail. Far out, it only keeps on rising. */
export function normaliser(df: number): (t: number) => number {
  const table = [0];
  for (let tail = 1; tail > LEAST_TAIL; table.push(normalCritical(tail)))
    tail = fTail(Math.sinh(table.length * KNOT) ** 2, 1, df);
  const last = table.length - 1;
  return (t) => {
    if (!Number.isFinite(t)) return Math.sign(t) * FARTHEST;
    const place = Math.asinh(Math.abs(t)) / KNOT;
    const knot = Math.floor(place);
    const size =
      knot < last
        ? table[knot] + (place - knot) * (table[knot + 1] - table[knot])
        : table[last] + (place - last) * KNOT;
    return Math.sign(t) * Math.min(size, FARTHEST);
  };
}

function tailBeyond(deviate: number): number {
  return deviate < FARTHEST ? normalBelow(-deviate) : Number.MIN_VALUE;
}

/** Of a standard normal variable. */
export function oddsWithin([low, high]: Interval): Odds {
  const below = tailBeyond(Math.abs(low));
  const above = tailBeyond(Math.abs(high));
  if (low <= 0 && high >= 0) return { pass: 1 - below - above, fail: below + above };
  const pass = Math.abs(below - above);
  return { pass, fail: 1 - pass };
}

/** Gauss and Legendre's five, on 0 to 1. */
const NODES = [0.04691007703, 0.23076534495, 0.5, 0.76923465505, 0.95308992297];
const WEIGHTS = [0.11846344253, 0.23931433525, 0.28444444444, 0.23931433525, 0.11846344253];

/** The covariance of two normal variables' being within their ends (Drezner and Wesolowsky, 1990). */
function covarianceFor(correlation: number): (a: Interval, b: Interval) => number {
  const angle = Math.asin(correlation);
  const sines = NODES.map((node) => Math.sin(node * angle));
  const corner = (h: number, k: number): number => {
    if (Math.max(Math.abs(h), Math.abs(k)) >= FARTHEST) return 0;
    let sum = 0;
    for (let n = 0; n < sines.length; n++)
      sum += WEIGHTS[n] * Math.exp((sines[n] * h * k - (h * h + k * k) / 2) / (1 - sines[n] ** 2));
    return (sum * angle) / (2 * Math.PI);
  };
  if (correlation === 0) return () => 0;
  return (a, b) =>
    corner(a[0], b[0]) + corner(a[1], b[1]) - corner(a[0], b[1]) - corner(a[1], b[0]);
}

/** The regression below can overshoot where a pass is hopeless. It keeps this share of each chance. */
const LEAST_SHARE = 1e-3;

/**
 * Each variable's passing is regressed on that of those before it (Solow, 1990; Joe, 1995).
 * That is exact for two variables, and for independent ones.
 */
export function jointOdds(
  correlations: readonly (readonly number[])[],
): (ends: readonly Interval[]) => Odds {
  const { length } = correlations;
  const pairs = correlations.map((row) => row.map(covarianceFor));
  const covariances = correlations.map(() => new Float64Array(length));
  const gains = new Float64Array(length);
  return (ends) => {
    const alone = ends.map(oddsWithin);
    for (let i = 0; i < length; i++) {
      covariances[i][i] = alone[i].pass * alone[i].fail;
      for (let j = i + 1; j < length; j++) covariances[i][j] = pairs[i][j](ends[i], ends[j]);
    }
    gains.fill(0);
    let [pass, fail] = [1, 0];
    for (let i = 0; i < length; i++) {
      const gain = Math.min(alone[i].fail, Math.max((LEAST_SHARE - 1) * alone[i].pass, gains[i]));
      fail += pass * (alone[i].fail - gain);
      pass *= alone[i].pass + gain;
      const own = covariances[i];
      for (let j = i + 1; j < length && own[i] > 0; j++) {
        const slope = own[j] / own[i];
        gains[j] += slope * (alone[i].fail - gain);
        for (let k = j; k < length; k++) covariances[j][k] -= slope * own[k];
      }
    }
    for (const one of alone) {
      pass = Math.min(pass, one.pass);
      fail = Math.max(fail, one.fail);
    }
    return { pass, fail };
  };
}
