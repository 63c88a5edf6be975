import { memoise } from '../memo.ts';
import { spanOf, type Axis } from './axes.ts';
import type { Factor } from './factor.ts';
import type { Problem } from './problem.ts';
import { isDifference, MAX_DEGREE, type Term } from './terms.ts';

/** What a column multiplies: a factor's setting, one of its contrasts, or two components' difference. */
export interface Part {
  readonly axis: number;
  /** Which contrast, for a categorical factor. */
  readonly contrast?: number;
  /** The component that is subtracted. */
  readonly minus?: number;
}

/** A term, with its columns of the model matrix: several, if it has a categorical factor. */
export interface Effect {
  readonly term: Term;
  readonly columns: readonly number[];
}

/** Helmert's contrasts, scaled to a mean square of 1. With two categories, -1 and 1. */
export function contrastAt(count: number, contrast: number, category: number): number {
  const earlier = contrast + 1;
  const size = category < earlier ? -1 : category === earlier ? earlier : 0;
  return size * Math.sqrt(count / (earlier * (earlier + 1)));
}

/** A contrast is named after the category that it sets against the mean of those before it. */
export function categoriesOf(factors: readonly Factor[], parts: readonly Part[]): string {
  const labels = parts.flatMap(({ axis, contrast }) =>
    contrast === undefined ? [] : [factors[axis].categories?.[contrast + 1]],
  );
  return labels.length > 0 ? ` [${labels.join(', ')}]` : '';
}

/** The number of columns of a model matrix, without making them. */
export function countColumns({ axes, model }: Pick<Problem, 'axes' | 'model'>): number {
  const widths = axes.map((axis) => (axis.kind === 'categorical' ? axis.count - 1 : 1));
  return model.terms.reduce((sum, term) => sum + term.reduce((n, i) => n * widths[i], 1), 0);
}

export const basisOf = memoise((problem: Pick<Problem, 'axes' | 'model'>) => new Basis(problem));

function columnsOfTerm(term: Term, axes: readonly Axis[]): Part[][] {
  if (isDifference(term, axes)) {
    const [axis, minus] = new Set(term);
    return [[{ axis }, { axis: minus }, { axis, minus }]];
  }
  return term.reduce<Part[][]>(
    (columns, axis) => {
      const own = axes[axis];
      const parts: Part[] =
        own.kind === 'categorical'
          ? Array.from({ length: own.count - 1 }, (_, contrast) => ({ axis, contrast }))
          : [{ axis }];
      return columns.flatMap((column) => parts.map((part) => [...column, part]));
    },
    [[]],
  );
}

/** The columns of a model matrix, as functions of a coded point. Nothing is allocated in use. */
export class Basis {
  readonly p: number;
  readonly effects: readonly Effect[];
  /** Each column is the product of its parts. */
  readonly columns: readonly (readonly Part[])[];
  /** The distinct parts. */
  readonly parts: readonly Part[];
  /** Three indices into the parts' values for each column. The index past the last part is a 1. */
  readonly slots: Int32Array;
  /** A part that is not a contrast is offset + slope x[first] - minusSlope x[second]. */
  private readonly lines: Float64Array;
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  /** A contrast's value for each category. */
  private readonly tables: readonly (Float64Array | null)[];
  private readonly values: Float64Array;
  private readonly rates: Float64Array;

  constructor({ axes, model }: Pick<Problem, 'axes' | 'model'>) {
    const columns: Part[][] = [];
    this.effects = model.terms.map((term) => ({
      term,
      columns: columnsOfTerm(term, axes).map((column) => columns.push(column) - 1),
    }));
    const keyOf = ({ axis, contrast, minus }: Part): string => `${axis} ${contrast} ${minus}`;
    const distinct = new Map(columns.flat().map((part) => [keyOf(part), part]));
    const places = new Map([...distinct.keys()].map((key, place) => [key, place]));
    const parts = [...distinct.values()];
    this.p = columns.length;
    this.columns = columns;
    this.parts = parts;
    this.slots = new Int32Array(MAX_DEGREE * this.p).fill(parts.length);
    columns.forEach((column, a) =>
      column.forEach((part, i) => (this.slots[MAX_DEGREE * a + i] = places.get(keyOf(part)) ?? 0)),
    );
    this.first = Int32Array.from(parts, ({ axis }) => axis);
    this.second = Int32Array.from(parts, ({ axis, minus }) => minus ?? axis);
    this.lines = Float64Array.from(
      parts.flatMap(({ axis, minus }) => {
        if (axes[axis].kind !== 'component') return [0, 1, 0];
        const [own, other] = [spanOf(axes[axis]) / 2, minus ? spanOf(axes[minus]) / 2 : 0];
        return [own - other, own, other];
      }),
    );
    this.tables = parts.map(({ axis, contrast = 0 }) => {
      const own = axes[axis];
      if (own.kind !== 'categorical') return null;
      return Float64Array.from({ length: own.count }, (_, c) => contrastAt(own.count, contrast, c));
    });
    this.values = new Float64Array(parts.length + 1).fill(1);
    this.rates = new Float64Array(parts.length + 1);
  }

  /** The parts' values at the point that starts at `x[at]`, then a 1. Valid until the next call. */
  partsAt(x: ArrayLike<number>, at: number): Float64Array {
    const { values, tables, lines, first, second } = this;
    for (let s = 0; s < tables.length; s++) {
      const table = tables[s];
      const setting = x[at + first[s]];
      values[s] = table
        ? table[setting]
        : lines[3 * s] + lines[3 * s + 1] * setting - lines[3 * s + 2] * x[at + second[s]];
    }
    return values;
  }

  /** Writes the row of the point that starts at `x[at]`, from `out[outAt]` on. */
  row(x: ArrayLike<number>, at: number, out: Float64Array, outAt = 0): void {
    const { slots, p } = this;
    const z = this.partsAt(x, at);
    for (let a = 0, s = 0; a < p; a++, s += MAX_DEGREE) {
      out[outAt + a] = z[slots[s]] * z[slots[s + 1]] * z[slots[s + 2]];
    }
  }

  rowOf(point: ArrayLike<number>): number[] {
    const row = new Float64Array(this.p);
    this.row(point, 0, row);
    return Array.from(row);
  }

  /**
   * Adds the gradient of `weights` · row to `out`, from `outAt` on. Each component is varied alone,
   * as if there were no total, and a categorical factor has no slope.
   */
  addSlopes(
    x: ArrayLike<number>,
    at: number,
    weights: ArrayLike<number>,
    out: Float64Array,
    outAt = 0,
  ): void {
    const { slots, p, rates, tables, lines, first, second } = this;
    const z = this.partsAt(x, at);
    rates.fill(0);
    for (let a = 0, s = 0; a < p; a++, s += MAX_DEGREE) {
      const u = slots[s];
      const v = slots[s + 1];
      const w = slots[s + 2];
      rates[u] += weights[a] * z[v] * z[w];
      rates[v] += weights[a] * z[u] * z[w];
      rates[w] += weights[a] * z[u] * z[v];
    }
    for (let s = 0; s < tables.length; s++) {
      if (tables[s]) continue;
      out[outAt + first[s]] += rates[s] * lines[3 * s + 1];
      out[outAt + second[s]] -= rates[s] * lines[3 * s + 2];
    }
  }
}
