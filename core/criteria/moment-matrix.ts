import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { memoise } from '../memo.ts';
import { piecesOf } from '../region/pieces.ts';
import { Monomials } from '../region/monomials.ts';
import type { Cones, Polytope } from '../region/polytope.ts';
import type { Problem } from '../problem/problem.ts';
import type { Region } from '../region/region.ts';
import { filler } from '../region/spread.ts';
import type { Model } from '../problem/terms.ts';

/** The mean of f(x) f(x)' over the region: the paper's W / V. */
export interface Moments {
  readonly matrix: readonly (readonly number[])[];
  /** The relative error that the rule may leave in I; 0 where the moments are exact. */
  readonly error: number;
}

/** The mean over a region of a product of factors. */
type Mean = (monomial: readonly number[]) => number;

/** The most numbers that exact integration may hold for the faces of one dimension: 80 MB. */
const MOST_NUMBERS = 1e7;
const RULE_POINTS = 2 ** 16;

const momentsIn = memoise(computeMoments);

export function momentMatrix({ model, region }: Problem): Moments {
  return momentsIn(region, model);
}

function computeMoments(region: Region, model: Model): Moments {
  const matrixOf = (mean: Mean): number[][] =>
    model.terms.map((a) => model.terms.map((b) => mean([...a, ...b])));
  if (region.kind !== 'cut') {
    const mean = region.kind === 'cube' ? meanOnCube : meanOnBall;
    return { matrix: matrixOf((monomial) => mean(powersOf(monomial, model.factors))), error: 0 };
  }

  const pieces = piecesOf(region.constraints, model.factors).map(({ factors, shape }) => ({
    factors,
    ...integrate(shape),
  }));
  const [first, second] = [0, 1].map((half) =>
    matrixOf((monomial) =>
      pieces.reduce((product, { factors, monomials, halves }) => {
        const own = monomial.map((i) => factors.indexOf(i)).filter((i) => i >= 0);
        return product * halves[half][monomials.placeOf(own)];
      }, 1),
    ),
  );
  if (pieces.every(({ halves }) => halves[0] === halves[1])) return { matrix: first, error: 0 };

  // For any design, the two halves' I differ from their mean by at most this eigenvalue.
  const whole = Matrix.add(first, second);
  const gaps = new EigenvalueDecomposition(solve(whole, Matrix.sub(first, second)));
  return {
    matrix: whole.div(2).to2DArray(),
    error: Math.max(...gaps.realEigenvalues.map(Math.abs)),
  };
}

function powersOf(monomial: readonly number[], factors: number): number[] {
  const powers = new Array<number>(factors).fill(0);
  for (const factor of monomial) powers[factor]++;
  return powers;
}

function meanOnCube(powers: readonly number[]): number {
  return powers.reduce((mean, power) => (power % 2 === 0 ? mean / (power + 1) : 0), 1);
}

/** The product of (power - 1)!!, over (k + 2)(k + 4) ... (k + degree). */
function meanOnBall(powers: readonly number[]): number {
  if (powers.some((power) => power % 2 === 1)) return 0;
  let mean = 1;
  let divisor = powers.length;
  for (const power of powers) {
    for (let odd = 1; odd < power; odd += 2) mean *= odd / (divisor += 2);
  }
  return mean;
}

/** The monomials' means by each half of the rule: one and the same array where they are exact. */
function integrate(shape: Polytope): { monomials: Monomials; halves: Float64Array[] } {
  const monomials = new Monomials(shape.dimension);
  const cones = shape.cones();
  const layers = cones && layersOf(cones);
  if (layers?.every(({ length }) => length * monomials.count <= MOST_NUMBERS)) {
    const exact = monomials.meansOverCones(layers);
    return { monomials, halves: [exact, exact] };
  }
  const points = Array.from({ length: RULE_POINTS }, filler(shape));
  const halves = [points.slice(0, RULE_POINTS / 2), points.slice(RULE_POINTS / 2)];
  return { monomials, halves: halves.map((half) => monomials.meansOverPoints(half)) };
}

/** The faces of a decomposition by dimension, vertices first. */
function layersOf(whole: Cones): Cones[][] {
  const layers = [[whole]];
  while (layers.length <= whole.dimension) {
    layers.unshift([...new Set(layers[0].flatMap(({ bases }) => bases.map(({ base }) => base)))]);
  }
  return layers;
}
