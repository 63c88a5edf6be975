import { highestCoefficient } from '../../criteria/maximum/bernstein.ts';
import { BoxSearch, STRIDES } from '../../criteria/maximum/box-search.ts';
import { quadraticForm } from '../../criteria/variance.ts';
import { expand, type Model } from '../../problem/terms.ts';
import type { Point } from '../../region/points.ts';
import type { Box } from './boxes.ts';

/** Past this many halvings of one box, the coefficients are taken as they are. */
const MOST_HALVINGS = 2000;

export interface Peak {
  /** No point of the box is higher. */
  readonly ceiling: number;
  /** The highest point seen, if it is above the level that was asked about. */
  readonly point: Point | null;
}

/** Bounds a quartic f(x)' W f(x) over boxes, by its Bernstein coefficients. */
export class BoxMaximum extends BoxSearch {
  private readonly model: Model;
  /** Where each term's powers lie in a tensor with the stride 5^i for factor i. */
  private readonly places: readonly number[];
  private readonly powers: Float64Array;
  private form: Float64Array = new Float64Array();
  private level = 0;
  private accuracy = 0;
  private halvings = 0;
  private point: Point | null = null;

  constructor(model: Model) {
    super();
    this.model = model;
    this.places = model.terms.map((term) => term.reduce((sum, i) => sum + STRIDES[i], 0));
    this.powers = new Float64Array(STRIDES[model.factors]);
  }

  setForm(form: Float64Array): void {
    const { places, powers } = this;
    const p = places.length;
    this.form = form;
    powers.fill(0);
    for (let a = 0; a < p; a++) {
      for (let b = 0; b < p; b++) powers[places[a] + places[b]] += form[a * p + b];
    }
  }

  /** Looks no closer than `accuracy`, nor at what lies under `level`. */
  over({ low, high }: Box, level: number, accuracy: number): Peak {
    this.box = { low: [...low], high: [...high] };
    this.level = level;
    this.accuracy = accuracy;
    this.halvings = 0;
    this.point = null;
    const c = this.borrow(low.length);
    c.set(this.powers);
    const free = low.map((_, axis) => axis);
    for (const axis of free) toBernsteinOn(c, STRIDES[axis], low[axis], high[axis]);
    const ceiling = this.explore(c, free);
    this.spare[low.length].push(c);
    return { ceiling, point: this.point };
  }

  protected explore(c: Float64Array, free: readonly number[]): number {
    const top = highestCoefficient(c);
    if (!(c[top] > this.level + this.accuracy)) return c[top];
    const onFaces = this.exploreFaces(c, free);
    if (onFaces !== null) return onFaces;
    this.visit(this.placeOf(top, free));
    const isDone = free.length === 0 || c[top] <= this.level + this.accuracy;
    return isDone || ++this.halvings > MOST_HALVINGS
      ? c[top]
      : this.exploreHalves(c, free, top, c[top]);
  }

  private visit(point: Point): void {
    const height = quadraticForm(this.form, expand(this.model, point));
    if (height <= this.level) return;
    this.level = height;
    this.point = point;
  }
}

/**
 * Turns coefficients of powers along one axis into Bernstein coefficients on [u, v], in place.
 * The j-th is the quartic's blossom at j copies of v and 4 - j of u.
 */
function toBernsteinOn(c: Float64Array, s: number, u: number, v: number): void {
  for (let block = 0; block < c.length; block += 5 * s) {
    for (let i = block; i < block + s; i++) {
      const a0 = c[i];
      const a1 = c[i + s] / 4;
      const a2 = c[i + 2 * s] / 6;
      const a3 = c[i + 3 * s] / 4;
      const a4 = c[i + 4 * s];
      const u0 = a0 + u * a1;
      const u1 = a1 + u * a2;
      const u2 = a2 + u * a3;
      const u3 = a3 + u * a4;
      const uu0 = u0 + u * u1;
      const uu1 = u1 + u * u2;
      const uu2 = u2 + u * u3;
      const vv0 = a0 + v * (2 * a1 + v * a2);
      const vv1 = a1 + v * (2 * a2 + v * a3);
      const vv2 = a2 + v * (2 * a3 + v * a4);
      const uuu0 = uu0 + u * uu1;
      const uuu1 = uu1 + u * uu2;
      const vvv0 = vv0 + v * vv1;
      const vvv1 = vv1 + v * vv2;
      c[i] = uuu0 + u * uuu1;
      c[i + s] = uuu0 + v * uuu1;
      c[i + 2 * s] = uu0 + v * (2 * uu1 + v * uu2);
      c[i + 3 * s] = vvv0 + u * vvv1;
      c[i + 4 * s] = vvv0 + v * vvv1;
    }
  }
}
