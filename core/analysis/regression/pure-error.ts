import { dot } from '../../region/half-spaces.ts';
import { fTail } from '../../report/distributions.ts';
import type { Regression, Test } from './regression.ts';

/** What is left when every setting and every group has an effect of its own. */
export interface PureError {
  readonly squares: number;
  readonly df: number;
}

/** Conjugate gradients end within a step for each group, and far sooner unless groups form a long chain. */
const MOST_STEPS = 1000;
/** Shares of a sum of squares: a slope that counts as level, and a remainder that is only rounding. */
const LEVEL = 1e-22;
const ROUNDING = 1e-18;

function sumsBy(labels: readonly number[], values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length);
  values.forEach((value, run) => (sums[labels[run]] += value));
  return sums;
}

/** `settings` and `groups` number each run's from 0. */
export function pureSquares(
  y: Float64Array,
  settings: readonly number[],
  groups?: readonly number[],
): number {
  const repeats = sumsBy(
    settings,
    y.map(() => 1),
  );
  const withinSettings = (values: Float64Array): Float64Array => {
    const sums = sumsBy(settings, values);
    return values.map((value, run) => value - sums[settings[run]] / repeats[settings[run]]);
  };
  const shifted = y.map((value) => value - y[0]);
  const scale = dot(shifted, shifted);
  const left = withinSettings(shifted);

  // Least squares for the groups' effects by conjugate gradients, which needs no matrix.
  let [direction, steepness] = [new Float64Array(y.length), Infinity];
  for (let step = 0; groups && step < MOST_STEPS; step++) {
    const slope = sumsBy(groups, left);
    const kept = dot(slope, slope) / steepness;
    steepness = dot(slope, slope);
    if (steepness <= LEVEL * scale) break;
    direction = direction.map((value, group) => slope[group] + kept * value);
    const change = withinSettings(left.map((_, run) => direction[groups[run]]));
    const length = steepness / dot(change, change);
    change.forEach((value, run) => (left[run] -= length * value));
  }
  const squares = dot(left, left);
  return squares > ROUNDING * scale ? squares : 0;
}

/** Null without both repeats that differ and more settings than terms. */
export function lackOfFit({ within }: Regression, pure: PureError): Test | null {
  const df = within.df - pure.df;
  if (df < 1 || pure.df === 0 || pure.squares === 0) return null;
  const f = Math.max(0, within.squares - pure.squares) / df / (pure.squares / pure.df);
  return { f, df, errorDf: pure.df, p: fTail(f, df, pure.df) };
}
