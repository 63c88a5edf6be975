import { informationMatrix } from '../criteria/information.ts';
import type { Point, Points } from '../region/points.ts';
import { expand, type Model } from '../problem/terms.ts';
import { dot } from '../region/half-spaces.ts';
import { numericProblem } from '../problem/problem.ts';

/** A term whose column of the model matrix is a sum of multiples of earlier columns. */
export interface Dependency {
  readonly term: number;
  /** The multiple of each term, with -1 for `term` itself: a null vector of the model matrix. */
  readonly weights: readonly number[];
  /** The earlier terms that matter in the sum. None, if the column is zero. */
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
const SMALLEST_PARTNER = 0.04;

/**
 * Regresses each term on the independent terms before it. Unlike the singular vectors, this basis
 * of the null space is sparse, so each of its vectors can be put into words.
 */
export function findNullSpace(model: Model, coded: Points): NullSpace {
  const origin = originOf(model, coded);
  const points = origin.some(Boolean) ? coded.map((point) => shift(point, origin)) : coded;
  const sums = informationMatrix(numericProblem(model), points);
  const lengths = sums.diag().map((square) => Math.sqrt(square) || 1);
  const tableau = sums.divRowVector(lengths).divColumnVector(lengths).to2DArray();
  eliminate(tableau, 0);
  const independent = [0];
  const dependencies: Dependency[] = [];
  for (let term = 1; term < model.terms.length; term++) {
    const shares = independent.map((a) => tableau[a][term]);
    const unexplained = tableau[term][term];
    const weights = model.terms.map((_, a): number => (a === term ? -1 : 0));
    independent.forEach((a, i) => (weights[a] = (shares[i] * lengths[term]) / lengths[a]));
    // One centre run among thousands explains little, but it is no rounding error.
    const stray = (ROUNDING.stray * lengths[term]) / Math.sqrt(points.length);
    const holds = (point: Point): boolean => Math.abs(dot(weights, expand(model, point))) < stray;
    if (unexplained < 1e-12 || (unexplained < ROUNDING.unexplained && points.every(holds))) {
      const partners = independent.filter((_, i) => Math.abs(shares[i]) > SMALLEST_PARTNER);
      dependencies.push({ term, weights, partners });
    } else {
      independent.push(term);
      eliminate(tableau, term);
    }
  }
  return { origin, dependencies };
}

/**
 * A Gauss-Jordan step on X'X. Each later column then holds its coefficients on the pivots so far,
 * and on its diagonal the sum of squares that they leave.
 */
function eliminate(tableau: number[][], pivot: number): void {
  const lead = tableau[pivot];
  for (let b = pivot + 1; b < lead.length; b++) lead[b] /= lead[pivot];
  for (const row of tableau) {
    if (row === lead) continue;
    for (let b = pivot + 1; b < lead.length; b++) row[b] -= row[pivot] * lead[b];
  }
}

/** How far a new run would be from satisfying each dependency. */
export function departures(
  model: Model,
  { origin, dependencies }: NullSpace,
  run: Point,
): number[] {
  const f = expand(model, shift(run, origin));
  return dependencies.map(({ weights }) => dot(weights, f));
}

/**
 * The middle of a design that sits in a corner of wide ranges, where a square looks like a line.
 * A shift changes what a model spans unless each term comes with its factors' own terms.
 */
function originOf({ factors, terms }: Model, points: Points): Point {
  const linear = new Set(terms.filter((term) => term.length === 1).flat());
  const movable = terms.flat().every((i) => linear.has(i));
  return Array.from({ length: factors }, (_, i) => {
    const low = points.reduce((least, point) => Math.min(least, point[i]), Infinity);
    const high = points.reduce((most, point) => Math.max(most, point[i]), -Infinity);
    return movable && Math.abs(low + high) > (high - low) / 2 ? (low + high) / 2 : 0;
  });
}

function shift(point: Point, origin: Point): Point {
  return point.map((x, i) => x - origin[i]);
}
