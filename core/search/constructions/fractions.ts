// Regular two-level fractions. A factor's column is a set of the basic factors, held as bits, and
// a product of factors is the exclusive or of their columns. A word is a product that is constant.
import type { Term } from '../../problem/terms.ts';
import { addDigits } from './digits.ts';

/** Longer words alias no two terms of a cubic model. */
const LONGEST_WORD = 7;

/** For each size up to `longest`, how many sets of so many columns have each product. */
export function countProducts(
  columns: readonly number[],
  runs: number,
  longest: number,
  prime = 2,
): Float64Array[] {
  const counts = Array.from({ length: longest + 1 }, () => new Float64Array(runs));
  counts[0][0] = 1;
  for (const column of columns) {
    for (let size = longest; size > 0; size--) {
      for (let times = 1; times < prime; times++) {
        for (let v = 0; v < runs; v++)
          counts[size][v] += counts[size - 1][addDigits(prime, v, times, column)];
      }
    }
  }
  return counts;
}

/** The length of the shortest word; Infinity for a full factorial. */
export function resolutionOf(columns: readonly number[], runs: number): number {
  const counts = countProducts(columns, runs, Math.min(columns.length, Math.log2(runs) + 1));
  const shortest = counts.findIndex(([words], size) => size > 0 && words > 0);
  return shortest < 0 ? Infinity : shortest;
}

/** Takes each column in turn that keeps the resolution. This reaches 17 factors in 256 runs at V. */
function greedyColumns(factors: number, runs: number, resolution: number): number[] | null {
  const columns: number[] = [];
  while (columns.length < factors) {
    const counts = countProducts(columns, runs, resolution - 2);
    const next = counts[0].findIndex((_, v) => counts.every((own) => own[v] === 0));
    if (next < 0) return null;
    columns.push(next);
  }
  return columns;
}

/** Swaps columns while that leaves fewer of the shortest words: towards minimum aberration. */
function lessenAberration(columns: number[], runs: number): number[] {
  for (let at = 0, idle = 0; idle < columns.length; at = (at + 1) % columns.length, idle++) {
    const counts = countProducts(columns.toSpliced(at, 1), runs, LONGEST_WORD - 1);
    for (let v = 1; v < runs; v++) {
      const deciding = counts.find((own) => own[v] !== own[columns[at]]);
      if (deciding && deciding[v] < deciding[columns[at]]) [columns[at], idle] = [v, -1];
    }
  }
  return columns;
}

function productOf(term: Term, columns: readonly number[]): number {
  return term.reduce((product, i) => product ^ columns[i], 0);
}

/** The fraction of highest resolution in `runs`, a power of two. Null if it aliases two terms. */
export function regularFraction(
  terms: readonly Term[],
  factors: number,
  runs: number,
): number[][] | null {
  if (terms.length > runs) return null;
  let columns: number[] | null = null;
  for (
    let resolution = Math.max(3, Math.log2(runs) + 1);
    !columns && resolution >= 3;
    resolution--
  ) {
    columns = greedyColumns(factors, runs, resolution);
  }
  const best = columns && lessenAberration(columns, runs);
  if (!best || new Set(terms.map((term) => productOf(term, best))).size < terms.length) return null;
  const sign = (bits: number): number => (bits === 0 ? 1 : -sign(bits & (bits - 1)));
  return Array.from({ length: runs }, (_, run) => best.map((column) => sign(run & column)));
}
