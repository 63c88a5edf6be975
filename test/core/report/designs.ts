import { assess } from '../../../core/report/evaluate.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { toCoded } from '../../../core/problem/factor.ts';

export const TWO = [-1, 1];
export const THREE = [-1, 0, 1];

export const grid = (levels, factors) => fullFactorial(Array(factors).fill(levels));
export const withNonzero = (factors, nonzero) =>
  grid(THREE, factors).filter((point) => point.filter(Boolean).length === nonzero);
export const centres = (factors, runs) => Array(runs).fill(Array(factors).fill(0));
export const axial = (factors, distance) =>
  withNonzero(factors, 1).map((point) => point.map((x) => x * distance));

export const BOX_BEHNKEN = [...withNonzero(3, 2), ...centres(3, 3)];
export const FACE_CENTRED = [...grid(TWO, 3), ...axial(3, 1)];

/** Coded runs as an experiment in the factors A, B, C... */
export function coded(points) {
  return {
    factors: points[0].map((_, i) => ({ name: 'ABCDEFGHIJ'[i], low: -1, high: 1 })),
    points,
  };
}

/** Runs in their own units, with each factor's extremes as its range. */
export function natural(names, rows) {
  const factors = names.map((name, i) => ({
    name,
    low: Math.min(...rows.map((row) => row[i])),
    high: Math.max(...rows.map((row) => row[i])),
  }));
  return { factors, points: rows.map((row) => row.map((x, i) => toCoded(factors[i], x))) };
}

/** Without the library's checks and its catalog. */
export const evaluateDesign = (design, options) => assess(design, options).evaluation;
