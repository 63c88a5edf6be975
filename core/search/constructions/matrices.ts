// Hadamard and conference matrices, by Paley's (1933) and Sylvester's constructions.
import { addDigits, primeOf } from './digits.ts';

type Rows = number[][];

function square(size: number, entry: (row: number, column: number) => number): Rows {
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) => entry(row, column) + 0),
  );
}

/**
 * Whether each difference of two elements is a square (1), is not (-1), or is 0, in the field of q
 * elements. Null if there is no such field of odd size. An element is its digits in the prime.
 */
function jacobsthal(q: number): Rows | null {
  const prime = primeOf(q);
  if (prime === null || prime === 2) return null;
  const plus = (a: number, times: number, b: number): number => addDigits(prime, a, times, b);
  // Try each rule x^degree = rest, until the powers of x run through every element but 0.
  for (let rest = 1; rest < q; rest++) {
    const signs = new Array<number>(q).fill(0);
    let [power, count] = [1, 0];
    for (; power !== 0 && signs[power] === 0; count++) {
      signs[power] = count % 2 === 0 ? 1 : -1;
      power = plus((power * prime) % q, Math.floor((power * prime) / q), rest);
    }
    if (count === q - 1 && power === 1) return square(q, (a, b) => signs[plus(a, prime - 1, b)]);
  }
  return null;
}

/** Zero on the diagonal, ±1 elsewhere, with orthogonal columns. Null if none can be built. */
export function conferenceMatrix(order: number): Rows | null {
  if (order < 4 || order % 2 !== 0) return null;
  const isSkew = order % 4 === 0;
  const core = jacobsthal(order - 1);
  if (core) {
    return square(order, (a, b) =>
      a && b ? core[a - 1][b - 1] : a === b ? 0 : a && isSkew ? -1 : 1,
    );
  }
  const size = order / 2;
  const half = size % 4 === 0 ? conferenceMatrix(size) : null;
  // A skew matrix C doubles to [C, C + I; C - I, -C].
  return (
    half &&
    square(order, (a, b) => {
      const entry = half[a % size][b % size];
      return a >= size && b >= size
        ? -entry
        : entry + (Math.abs(a - b) === size ? Math.sign(b - a) : 0);
    })
  );
}

function unnormalised(order: number): Rows | null {
  if (order <= 2) return square(order, (a, b) => (a && b ? -1 : 1));
  if (order % 4 !== 0) return null;
  const skew = conferenceMatrix(order);
  if (skew) return square(order, (a, b) => skew[a][b] || 1);
  const symmetric = order % 8 === 4 ? conferenceMatrix(order / 2) : null;
  const half = symmetric ?? unnormalised(order / 2);
  return (
    half &&
    square(order, (a, b) => {
      const entry = half[a >> 1][b >> 1];
      return entry ? (a & b & 1 ? -entry : entry) : (a | b) & 1 ? -1 : 1;
    })
  );
}

/** Entries of ±1 in orthogonal columns, the first all 1. Null if none can be built. */
export function hadamardMatrix(order: number): Rows | null {
  return unnormalised(order)?.map((row) => row.map((entry) => entry * row[0])) ?? null;
}
