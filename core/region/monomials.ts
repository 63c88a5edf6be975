import type { Point } from './points.ts';
import type { Cones } from './polytope.ts';

/** The monomials up to degree four in some factors, in order of degree. */
export class Monomials {
  readonly count: number;
  /** Each monomial's factors, ascending and with repeats. */
  private readonly list: number[][] = [[]];
  private readonly places: Map<string, number>;
  /** For each factor of each monomial, the place of the monomial without it. */
  private readonly without: number[][];

  constructor(factors: number) {
    for (const monomial of this.list) {
      if (monomial.length === 4) break;
      for (let i = monomial.at(-1) ?? 0; i < factors; i++) this.list.push([...monomial, i]);
    }
    this.count = this.list.length;
    this.places = new Map(this.list.map((monomial, m) => [monomial.join(), m]));
    this.without = this.list.map((own) => own.map((_, i) => this.placeOf(own.toSpliced(i, 1))));
  }

  placeOf(monomial: readonly number[]): number {
    return this.places.get(monomial.toSorted((a, b) => a - b).join()) ?? -1;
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
