import type { Point } from './points.ts';
import type { Cones } from './polytope.ts';

/** Some monomials and all their divisors, each after its own divisors. */
export class Monomials {
  readonly count: number;
  /** Where each of the wanted monomials is. */
  readonly places: readonly number[];
  /** Each monomial's factors, ascending and with repeats. */
  readonly list: (readonly number[])[] = [];
  /** For each factor of each monomial, the place of the monomial without it. */
  private readonly without: number[][] = [];

  constructor(wanted: readonly (readonly number[])[]) {
    const known = new Map<string, number>();
    const enter = (monomial: readonly number[]): number => {
      const key = monomial.join();
      let place = known.get(key);
      if (place === undefined) {
        const divisors = monomial.map((_, i) => enter(monomial.toSpliced(i, 1)));
        this.without.push(divisors);
        known.set(key, (place = this.list.push(monomial) - 1));
      }
      return place;
    };
    this.places = wanted.map((monomial) => enter(monomial.toSorted((a, b) => a - b)));
    this.count = this.list.length;
  }

  meansOverPoints(points: readonly Point[]): Float64Array {
    const { list, without, count } = this;
    const sums = new Float64Array(count);
    const values = new Float64Array(count).fill(1);
    const first = Int32Array.from(list, ([factor = 0]) => factor);
    const rest = Int32Array.from(without, ([place = 0]) => place);
    const x = new Float64Array(points[0].length);
    for (const point of points) {
      x.set(point);
      for (let m = 1; m < count; m++) sums[m] += values[m] = x[first[m]] * values[rest[m]];
    }
    sums[0] = points.length;
    return sums.map((sum) => sum / points.length);
  }

  /**
   * Exact means over a polytope, from its vertices up (Lasserre, 1998). By the divergence theorem,
   * a monomial f of degree q has, on a face of dimension d with the apex v,
   * (d + q) mean(f) = d mean(f on the bases, weighed by their cones) + mean(v · grad f).
   */
  meansOverCones(layers: readonly (readonly Cones[])[]): Float64Array {
    const { list, without, count } = this;
    let below = new Map<Cones, Float64Array>();
    for (const layer of layers) {
      const found = new Map<Cones, Float64Array>();
      for (const face of layer) {
        const { dimension, apex } = face;
        const means = new Float64Array(count);
        for (const { base, volume } of face.bases) {
          const own = below.get(base) ?? means;
          const weight = (dimension * volume) / face.volume;
          for (let m = 1; m < count; m++) means[m] += weight * own[m];
        }
        means[0] = 1;
        for (let m = 1; m < count; m++) {
          const degree = list[m].length;
          for (let i = 0; i < degree; i++) means[m] += apex[list[m][i]] * means[without[m][i]];
          means[m] /= dimension + degree;
        }
        found.set(face, means);
      }
      below = found;
    }
    return [...below.values()][0];
  }
}
