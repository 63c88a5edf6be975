// True responses on the cube, drawn at random.
import type { Random } from '../../core/random.ts';
import type { Point } from '../../core/region/points.ts';
import { quadraticModel, type Term } from '../../core/problem/terms.ts';
import { grid } from './designs.ts';

type Shape = (point: Point) => number;

export interface Truth {
  readonly at: Shape;
  readonly highest: number;
}

function polynomial(terms: readonly Term[], random: Random): Shape {
  const sizes = terms.map((term) => random.normal() / Math.sqrt(term.length));
  return (point) =>
    terms.reduce((sum, term, j) => sum + term.reduce((y, i) => y * point[i], sizes[j]), 0);
}

function termsOf(factors: number): Term[] {
  return quadraticModel(factors).terms.filter((term) => term.length > 0);
}

const SHAPES = {
  /** Every term of the quadratic. */
  dense: (factors: number, random: Random): Shape => polynomial(termsOf(factors), random),
  /** Two or three factors act, with half of their second-order terms. */
  sparse(factors: number, random: Random): Shape {
    const ranks = Array.from({ length: factors }, () => random.normal());
    const least = ranks.toSorted((a, b) => b - a)[Math.min(factors - 1, 1 + random.below(2))];
    const terms = termsOf(factors).filter((term) => term.every((i) => ranks[i] >= least));
    return polynomial(
      terms.filter((term) => term.length === 1 || random.chance(0.5)),
      random,
    );
  },
  /** A bell, which no polynomial follows exactly. */
  bell(factors: number, random: Random): Shape {
    const axes = Array.from({ length: factors }, () => ({
      peak: random.normal() / 2,
      width: 1.8 * Math.exp(random.normal() / 4),
    }));
    return (point) =>
      Math.exp(
        -axes.reduce((sum, { peak, width }, i) => sum + ((point[i] - peak) / width) ** 2, 0),
      );
  },
};

export type Kind = keyof typeof SHAPES;
export const KINDS = Object.keys(SHAPES) as Kind[];

/** The extremes are found on a grid of about this many points. */
const GRID_POINTS = 2500;

/** A surface that runs from 50 to 50 + `range`. */
export function truthOf(kind: Kind, factors: number, range: number, random: Random): Truth {
  const shape = SHAPES[kind](factors, random);
  const steps = Math.max(2, Math.round(GRID_POINTS ** (1 / factors)) - 1);
  const levels = Array.from({ length: steps + 1 }, (_, i) => (2 * i) / steps - 1);
  const values = grid(factors, levels).map(shape);
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return { at: (point) => 50 + (range * (shape(point) - low)) / (high - low), highest: 50 + range };
}
