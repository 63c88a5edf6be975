import type { Point } from '../../region/points.ts';
import { Refusal } from '../../refusal.ts';
import { toBernstein } from './bernstein.ts';
import type { QuadraticSurface } from './quadratic-surface.ts';

/** A polynomial of degree four as a list of monomials. */
export interface Quartic {
  readonly factors: number;
  /** Each monomial's factors, with repeats: [0, 0, 2] is x1^2 x3. */
  readonly monomials: readonly (readonly number[])[];
  readonly coefficients: Float64Array;
}

export function quarticOf({ model, form }: QuadraticSurface): Quartic {
  const { factors, terms } = model;
  const places = new Map<number, number>();
  const monomials: number[][] = [];
  const sums: number[] = [];
  const offsets = terms.map((term) => tensorOffset(term, factors));
  terms.forEach((left, a) => {
    terms.forEach((right, b) => {
      let place = places.get(offsets[a] + offsets[b]);
      if (place === undefined) {
        place = monomials.push([...left, ...right]) - 1;
        places.set(offsets[a] + offsets[b], place);
        sums.push(0);
      }
      sums[place] += form[a * terms.length + b];
    });
  });
  return { factors, monomials, coefficients: Float64Array.from(sums) };
}

function tensorOffset(monomial: readonly number[], factors: number): number {
  return monomial.reduce((offset, factor) => offset + 5 ** (factors - 1 - factor), 0);
}

/** Its 5^k Bernstein coefficients on the cube, the last factor's index changing fastest. */
export function bernsteinTensor({ factors, monomials, coefficients }: Quartic): Float64Array {
  const tensor = new Float64Array(5 ** factors);
  monomials.forEach((monomial, m) => (tensor[tensorOffset(monomial, factors)] = coefficients[m]));
  toBernstein(tensor);
  return tensor;
}

/** Coefficients visited on a grid: a few seconds, as measured. */
const MOST_GRID_WORK = 1e9;
/** What a level costs besides its coefficients. */
const WORK_PER_LEVEL = 10;

/** The highest value on an even grid over the cube, skipping slices that cannot hold it. */
export function gridMaximum(quartic: Quartic, levels: number): { variance: number; point: Point } {
  const slices = Array.from({ length: quartic.factors }, (_, i) => new Float64Array(5 ** i));
  const place = new Array<number>(quartic.factors).fill(0);
  let highest = { variance: -Infinity, point: place };
  let work = 0;
  const scan = (c: Float64Array, factors: number): void => {
    const slice = slices[factors - 1];
    const n = slice.length;
    if ((work += levels * (n + WORK_PER_LEVEL)) > MOST_GRID_WORK) {
      throw new Refusal(
        `A grid of ${levels} levels is too fine to search. Take fewer, or G over the whole cube, which \`score\` gives.`,
      );
    }
    for (let level = 0; level < levels; level++) {
      const t = level / (levels - 1);
      const s = 1 - t;
      let ceiling = -Infinity;
      for (let i = 0; i < n; i++) {
        const outer = s * s * (s * s * c[i] + 4 * s * t * c[n + i] + 6 * t * t * c[2 * n + i]);
        slice[i] = outer + t * t * t * (4 * s * c[3 * n + i] + t * c[4 * n + i]);
        if (slice[i] > ceiling) ceiling = slice[i];
      }
      if (ceiling <= highest.variance) continue;
      place[quartic.factors - factors] = t - s;
      if (factors === 1) highest = { variance: ceiling, point: [...place] };
      else scan(slice, factors - 1);
    }
  };
  scan(bernsteinTensor(quartic), quartic.factors);
  return highest;
}
