export type Vector = Float64Array | readonly number[];

/** The R of a QR decomposition, built row by row with Givens rotations, so that no row is kept. */
export class Triangle {
  readonly rows: readonly Float64Array[];
  readonly #work: Float64Array;

  constructor(width: number) {
    this.rows = Array.from({ length: width }, () => new Float64Array(width));
    this.#work = new Float64Array(width);
  }

  add(row: Vector, weight = 1): void {
    const work = this.#work;
    const width = work.length;
    for (let j = 0; j < width; j++) work[j] = weight * row[j];
    for (let i = 0; i < width; i++) {
      if (work[i] === 0) continue;
      const own = this.rows[i];
      const length = Math.sqrt(own[i] * own[i] + work[i] * work[i]);
      if (length === 0) continue;
      const cosine = own[i] / length;
      const sine = work[i] / length;
      own[i] = length;
      for (let j = i + 1; j < width; j++) {
        const above = own[j];
        own[j] = cosine * above + sine * work[j];
        work[j] = cosine * work[j] - sine * above;
      }
    }
  }

  /** Rows with the same sums of squares and products as all that were added. */
  filled(): Float64Array[] {
    return this.rows.filter((row, i) => row[i] !== 0);
  }
}

/** Solves R x = b for the first `size` columns of R. */
export function solve(r: readonly Float64Array[], b: Vector, size: number): Float64Array {
  const x = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) {
    let sum = b[i];
    for (let j = i + 1; j < size; j++) sum -= r[i][j] * x[j];
    x[i] = sum / r[i][i];
  }
  return x;
}

/** Solves R'z = b likewise. Then z·z is b'(X'X)⁻¹b. */
export function solveTransposed(r: readonly Float64Array[], b: Vector, size: number): Float64Array {
  const z = new Float64Array(size);
  for (let i = 0; i < size; i++) z[i] = b[i];
  for (let i = 0; i < size; i++) {
    if (z[i] === 0) continue;
    const row = r[i];
    const solved = (z[i] /= row[i]);
    for (let j = i + 1; j < size; j++) z[j] -= solved * row[j];
  }
  return z;
}
