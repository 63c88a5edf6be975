// How well a set of columns explains a response, with a normal prior on each coefficient and
// Jeffreys's on the noise (Box and Meyer, 1993).
import type { Observations } from './strata.ts';
import { dot } from '../../region/half-spaces.ts';

/** The likely sizes of a coefficient, in standard deviations of the noise. Each is as probable. */
const SIZES = [1.5, 4, 12, 100];
/** The first has no prior, and is least squares. */
const RIDGES = [0, ...SIZES.map((size) => size ** -2)];
/** The squared length, for each run, below which a coded column is rounding error. */
const NOTHING = 1e-9;

/** Each column of the model matrix. */
export function columnsOf(data: Observations): Float64Array[] {
  const row = new Float64Array(data.p);
  const columns = Array.from(row, () => new Float64Array(data.runs));
  for (let run = 0; run < data.runs; run++) {
    data.row(run, row);
    row.forEach((value, j) => (columns[j][run] = value));
  }
  return columns;
}

/** 1 in these runs, and 0 in the others. */
export function indicator(runs: number, marked: readonly number[]): Float64Array {
  const column = new Float64Array(runs);
  for (const run of marked) column[run] = 1;
  return column;
}

/** What is left of any column once the groups' means, any nuisances and some columns are fitted to it. */
export class Remainder {
  readonly #groups: readonly (readonly number[])[];
  readonly #units: Float64Array[] = [];
  readonly df: number;

  constructor({ runs, groups, nuisances = [] }: Observations, fitted: readonly Float64Array[]) {
    this.#groups = groups ?? [[...Array(runs).keys()]];
    for (const column of [...nuisances, ...fitted]) {
      const rest = this.of(column);
      const squares = dot(rest, rest);
      if (squares > NOTHING * runs) this.#units.push(rest.map((x) => x / Math.sqrt(squares)));
    }
    this.df = runs - this.#groups.length - this.#units.length;
  }

  of(column: Float64Array): Float64Array {
    const rest = column.slice();
    for (const group of this.#groups) {
      const mean = group.reduce((sum, run) => sum + rest[run], 0) / group.length;
      for (const run of group) rest[run] -= mean;
    }
    for (const unit of this.#units) {
      const along = dot(unit, rest);
      for (let run = 0; run < rest.length; run++) rest[run] -= along * unit[run];
    }
    return rest;
  }

  /** Whether nothing is left of the column. */
  spans(column: Float64Array): boolean {
    const rest = this.of(column);
    return dot(rest, rest) <= NOTHING * rest.length;
  }
}

export interface Response {
  readonly y: Float64Array;
  /** The step to which it was rounded. No model explains that error, however exact it looks. */
  readonly rounding: number;
}

/** A stack of columns. Its Cholesky factors grow by a row with each, so that models share their work. */
export class Evidence {
  /** The number of columns in the model. Lower it to take the last ones off. */
  size = 0;
  readonly #capacity: number;
  readonly #df: number;
  readonly #least: number;
  readonly #products: readonly Float64Array[];
  readonly #withResponse: Float64Array;
  readonly #stack: Int32Array;
  /** For each ridge. `left` and `volume` are for each size: the share of squares, and the determinant. */
  readonly #factors: readonly Record<'lower' | 'scores' | 'left' | 'volume', Float64Array>[];

  /** `df` is that of the response, and `capacity` the most columns in a model. */
  constructor(
    columns: readonly Float64Array[],
    { y, rounding }: Response,
    df: number,
    capacity: number,
  ) {
    const length = Math.sqrt(dot(y, y) + (df * rounding ** 2) / 12);
    this.#capacity = capacity;
    this.#df = df;
    this.#least = NOTHING * y.length;
    this.#products = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
    this.#withResponse = Float64Array.from(columns, (column) => dot(column, y) / length);
    this.#stack = new Int32Array(capacity);
    this.#factors = RIDGES.map(() => ({
      lower: new Float64Array(capacity * capacity),
      scores: new Float64Array(capacity),
      left: new Float64Array(capacity + 1).fill(1),
      volume: new Float64Array(capacity + 1).fill(1),
    }));
  }

  /** False if there is no room for the column, or the runs cannot tell it from the others. */
  add(column: number): boolean {
    const { size } = this;
    if (size === this.#capacity) return false;
    const [products, stack, row] = [this.#products[column], this.#stack, size * this.#capacity];
    for (let r = 0; r < RIDGES.length; r++) {
      const { lower, scores, left, volume } = this.#factors[r];
      let pivot = products[column] + RIDGES[r];
      let score = this.#withResponse[column];
      for (let i = 0, above = 0; i < size; i++, above += this.#capacity) {
        let sum = products[stack[i]];
        for (let j = 0; j < i; j++) sum -= lower[row + j] * lower[above + j];
        const entry = (lower[row + i] = sum / lower[above + i]);
        pivot -= entry * entry;
        score -= entry * scores[i];
      }
      if (pivot <= this.#least) return false;
      lower[row + size] = Math.sqrt(pivot);
      scores[size] = score / lower[row + size];
      left[size + 1] = Math.max(left[size] - scores[size] * scores[size], Number.EPSILON);
      volume[size + 1] = (volume[size] * pivot) / RIDGES[r];
    }
    stack[this.size++] = column;
    return true;
  }

  /** The share of the response's squares that least squares leaves. */
  get left(): number {
    return this.#factors[0].left[this.size];
  }

  /** The logarithm of the Bayes factor against the model with no columns. */
  get logFactor(): number {
    let [most, sum] = [-Number.MAX_VALUE, 0];
    for (let r = 1; r < RIDGES.length; r++) {
      const { left, volume } = this.#factors[r];
      const own = -(Math.log(volume[this.size]) + this.#df * Math.log(left[this.size])) / 2;
      sum = own > most ? sum * Math.exp(most - own) + 1 : sum + Math.exp(own - most);
      most = Math.max(most, own);
    }
    return most + Math.log(sum / SIZES.length);
  }
}
