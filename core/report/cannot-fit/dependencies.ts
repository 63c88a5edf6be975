import { informationMatrix } from '../../criteria/information.ts';
import { balanceOf } from '../../problem/axes.ts';
import { basisOf } from '../../problem/basis.ts';
import { groupSizes } from '../../problem/groups.ts';
import { unadjusted } from '../../problem/nuisance.ts';
import type { Problem } from '../../problem/problem.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Point, Points } from '../../region/points.ts';
import { DEPENDENT, eliminate } from '../../region/span.ts';
import { extremesOf } from '../../sheets/coding.ts';

/** A column of the model matrix that is a sum of multiples of earlier columns. */
export interface Dependency {
  readonly column: number;
  /** The multiple of each column, with -1 for `column` itself: a null vector of the matrix. */
  readonly weights: readonly number[];
  /** The earlier columns that matter in the sum. None, if the column is zero. */
  readonly partners: readonly number[];
}

/** What a design cannot tell apart, or could not but for rounding. */
export interface NullSpace {
  /** The point from which settings are measured in the dependencies. */
  readonly origin: Point;
  readonly dependencies: readonly Dependency[];
}

/**
 * Settings rounded to two figures (0.71 for √½, 0.33 for a third) leave this share of a column's
 * sum of squares unexplained, and no run further from the sum than this share of a typical entry.
 */
const ROUNDING = { unexplained: 5e-4, stray: 0.1 };
/** The share that the arithmetic alone leaves unexplained. */
const NOISE = DEPENDENT ** 2;
const SMALLEST_PARTNER = 0.04;

/**
 * Regresses each column on the independent ones before it, and on any fixed blocks. Unlike the
 * singular vectors, this basis of the null space is sparse, so it can be put into words.
 */
export function findNullSpace(problem: Problem, coded: Points): NullSpace {
  const basis = basisOf(problem);
  const { origin, points, lengths, tableau } = scaledProducts(problem, coded);
  // In a narrow region a mixture's columns are nearly dependent, however good the design.
  const allowance = balanceOf(problem.axes) < 0 ? ROUNDING.unexplained : 0;
  const independent: number[] = [];
  const dependencies: Dependency[] = [];
  for (let column = 0; column < basis.p; column++) {
    const shares = independent.map((a) => tableau[a][column]);
    const unexplained = tableau[column][column];
    const weights = lengths.map((_, a): number => (a === column ? -1 : 0));
    independent.forEach((a, i) => (weights[a] = (shares[i] * lengths[column]) / lengths[a]));
    // One centre run among thousands explains little, but it is no rounding error.
    const stray = (ROUNDING.stray * lengths[column]) / Math.sqrt(points.length);
    const holds = (): boolean =>
      residualsOf(problem, points, weights).every((residual) => Math.abs(residual) < stray);
    if (unexplained < NOISE || (unexplained < allowance && holds())) {
      const partners = independent.filter((_, i) => Math.abs(shares[i]) > SMALLEST_PARTNER);
      dependencies.push({ column, weights, partners });
    } else {
      independent.push(column);
      eliminate(tableau, column);
    }
  }
  return { origin, dependencies };
}

/**
 * How many of the model's columns the design cannot tell apart, leaving rounded settings as they are.
 * Taking the largest pivot first keeps an ill-conditioned one from hiding a dependency.
 */
export function countLostColumns(problem: Problem, coded: Points): number {
  const { tableau } = scaledProducts(problem, coded);
  let left = [...tableau.keys()];
  while (left.length > 0) {
    const pivot = left.reduce((best, a) => (tableau[a][a] > tableau[best][best] ? a : best));
    const lead = tableau[pivot];
    if (lead[pivot] < NOISE) break;
    left = left.filter((a) => a !== pivot);
    for (const a of left) for (const b of left) tableau[a][b] -= (lead[a] * lead[b]) / lead[pivot];
  }
  return left.length;
}

/** X'X, less what any fixed blocks take, for columns that are scaled to a length of 1. */
function scaledProducts(
  problem: Problem,
  coded: Points,
): { origin: Point; points: Points; lengths: number[]; tableau: number[][] } {
  const origin = originOf(problem, coded);
  const points = origin.some(Boolean) ? coded.map((point) => shift(point, origin)) : coded;
  const whole = informationMatrix(unadjusted(problem), points);
  const lengths = whole.diag().map((square) => Math.sqrt(square) || 1);
  const groups = problem.groups?.ratio === 'fixed' ? problem.groups : null;
  const sums =
    (groups ?? problem.nuisances) ? informationMatrix({ ...problem, groups }, points) : whole;
  const tableau = sums.divRowVector(lengths).divColumnVector(lengths).to2DArray();
  return { origin, points, lengths, tableau };
}

/** Each run's weighted sum of the columns, less the mean of its fixed block. */
function residualsOf(problem: Problem, points: Points, weights: readonly number[]): number[] {
  const basis = basisOf(problem);
  const sums = points.map((point) => dot(weights, basis.rowOf(point)));
  const { groups } = problem;
  if (groups?.ratio !== 'fixed') return sums;
  const sizes = groupSizes(groups);
  const means = sizes.map(() => 0);
  groups.of.forEach((group, run) => (means[group] += sums[run] / sizes[group]));
  return sums.map((sum, run) => sum - means[groups.of[run]]);
}

/** How far a new run would be from satisfying each dependency. */
export function departures(
  problem: Problem,
  { origin, dependencies }: NullSpace,
  run: Point,
): number[] {
  const f = basisOf(problem).rowOf(shift(run, origin));
  return dependencies.map(({ weights }) => dot(weights, f));
}

/**
 * The middle of a design that sits in a corner of wide ranges, where a square looks like a line.
 * Shifting a factor changes what a model spans, unless each term comes with what is left without it.
 */
function originOf({ axes, model: { terms } }: Problem, points: Points): Point {
  const present = new Set(terms.map(String));
  return axes.map(({ kind }, i) => {
    const isMovable =
      kind === 'numeric' &&
      terms.every(
        (term) => !term.includes(i) || present.has(String(term.toSpliced(term.indexOf(i), 1))),
      );
    const { low, high } = extremesOf(points.map((point) => point[i]));
    return isMovable && Math.abs(low + high) > (high - low) / 2 ? (low + high) / 2 : 0;
  });
}

function shift(point: Point, origin: Point): Point {
  return point.map((x, i) => x - origin[i]);
}
