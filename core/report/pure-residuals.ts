// What is left of a column when every setting and every group has an effect of its own.
import { nuisanceColumns } from '../problem/nuisance.ts';
import type { Problem } from '../problem/problem.ts';
import { dot } from '../region/half-spaces.ts';
import type { Points } from '../region/points.ts';
import { orthonormalise } from '../region/span.ts';
import { replicateNumbers } from './replicates.ts';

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
export function pureResiduals(
  y: Float64Array,
  settings: readonly number[],
  groups?: readonly number[],
): Float64Array {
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
  return dot(left, left) > ROUNDING * scale ? left : left.fill(0);
}

/** An orthonormal basis of what the nuisances take from the pure error. */
export function nuisancesInPureError(problem: Problem, points: Points): Float64Array[] {
  const columns = nuisanceColumns(problem, points.length);
  const settings = columns.length > 0 ? replicateNumbers(points) : [];
  return orthonormalise(
    columns.map(({ values }) => pureResiduals(values, settings, problem.groups?.of)),
    columns.map(() => Math.sqrt(points.length)),
  ).units;
}
