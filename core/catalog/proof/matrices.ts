// Square matrices of side n, row after row, written in place: a proof makes millions of them.

export function apply(matrix: Float64Array, vector: ArrayLike<number>, out: Float64Array): void {
  const n = vector.length;
  for (let a = 0; a < n; a++) {
    let sum = 0;
    for (let b = 0; b < n; b++) sum += matrix[a * n + b] * vector[b];
    out[a] = sum;
  }
}

/** Adds weight × v v'. */
export function addOuter(matrix: Float64Array, v: ArrayLike<number>, weight: number): void {
  const n = v.length;
  for (let a = 0; a < n; a++) {
    const scaled = weight * v[a];
    if (scaled !== 0) for (let b = 0; b < n; b++) matrix[a * n + b] += scaled * v[b];
  }
}

export function multiply(
  left: Float64Array,
  right: Float64Array,
  n: number,
  out: Float64Array,
): void {
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < n; b++) {
      let sum = 0;
      for (let c = 0; c < n; c++) sum += left[a * n + c] * right[c * n + b];
      out[a * n + b] = sum;
    }
  }
}

/**
 * Overwrites the lower triangle with its Cholesky factor. A pivot below `least` is raised to it,
 * so the factor is that of a nearby positive definite matrix whatever is given.
 */
export function factorise(matrix: Float64Array, n: number, least: number): void {
  for (let a = 0; a < n; a++) {
    for (let b = 0; b <= a; b++) {
      let sum = matrix[a * n + b];
      for (let c = 0; c < b; c++) sum -= matrix[a * n + c] * matrix[b * n + c];
      matrix[a * n + b] = b < a ? sum / matrix[b * n + b] : Math.sqrt(sum > least ? sum : least);
    }
  }
}

/** Vectors whose outer products sum to a positive definite matrix. */
export function rootOf(matrix: Float64Array): number[][] {
  const n = Math.sqrt(matrix.length);
  const factor = matrix.slice();
  factorise(factor, n, 0);
  const indices = Array.from({ length: n }, (_, i) => i);
  return indices.map((b) => indices.map((a) => (a < b ? 0 : factor[a * n + b])));
}

/** Solves C C' x = v in place, for a Cholesky factor C. */
export function solve(factor: Float64Array, v: Float64Array): void {
  const n = v.length;
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) v[a] -= factor[a * n + b] * v[b];
    v[a] /= factor[a * n + a];
  }
  for (let a = n - 1; a >= 0; a--) {
    v[a] /= factor[a * n + a];
    for (let b = 0; b < a; b++) v[b] -= factor[a * n + b] * v[a];
  }
}

/**
 * Writes R'R, for R the inverse of a Cholesky factor, which is overwritten. Returns its
 * determinant: R is triangular, so that is right even where R is a poor inverse.
 */
export function invertFactored(factor: Float64Array, n: number, out: Float64Array): number {
  let root = 1;
  for (let a = 0; a < n; a++) {
    const pivot = 1 / factor[a * n + a];
    for (let b = 0; b < a; b++) {
      let sum = 0;
      for (let c = b; c < a; c++) sum += factor[a * n + c] * factor[c * n + b];
      factor[a * n + b] = -sum * pivot;
    }
    factor[a * n + a] = pivot;
    root *= pivot;
  }
  for (let a = 0; a < n; a++) {
    for (let b = 0; b <= a; b++) {
      let sum = 0;
      for (let c = a; c < n; c++) sum += factor[c * n + a] * factor[c * n + b];
      out[a * n + b] = out[b * n + a] = sum;
    }
  }
  return root * root;
}
