import { Monomials } from './monomials.ts';
import { piecesOf } from './pieces.ts';
import type { Cones, Polytope } from './polytope.ts';
import type { Region } from './region.ts';
import { filler } from './spread.ts';
import { meansOverSlab } from './slab.ts';

/** The coordinates that are multiplied, with repeats. */
type Monomial = readonly number[];

/** The most numbers that exact integration may hold for the faces of one dimension: 80 MB. */
const MOST_NUMBERS = 1e7;
/** Measured: past this, a series is quicker, where the region has one. */
const FEW_NUMBERS = 1e6;
const RULE_POINTS = 2 ** 16;

/** The monomials' means over a region: one list if they are exact, or else one for each half of a rule. */
export function meansOver(
  region: Region,
  dimensions: number,
  monomials: readonly Monomial[],
): number[][] {
  if (region.kind !== 'cut') {
    const mean = region.kind === 'cube' ? meanOnCube : meanOnBall;
    return [monomials.map((monomial) => mean(powersOf(monomial, dimensions)))];
  }
  const pieces = piecesOf(region.constraints, dimensions).map(({ factors, shape }) => {
    const own = monomials.map((all) => all.map((i) => factors.indexOf(i)).filter((i) => i >= 0));
    const table = new Monomials(own);
    return { places: table.places, halves: integrate(shape, table) };
  });
  return Array.from({ length: Math.max(...pieces.map(({ halves }) => halves.length)) }, (_, half) =>
    monomials.map((_, m) =>
      pieces.reduce(
        (product, { places, halves }) => product * (halves[half] ?? halves[0])[places[m]],
        1,
      ),
    ),
  );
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

function integrate(shape: Polytope, monomials: Monomials): Float64Array[] {
  const cones = shape.cones();
  const layers = cones && layersOf(cones);
  const held = Math.max(...(layers?.map(({ length }) => length * monomials.count) ?? [Infinity]));
  const series = held > FEW_NUMBERS ? meansOverSlab(shape.constraints, monomials.list) : null;
  if (series) return [series];
  if (layers && held <= MOST_NUMBERS) return [monomials.meansOverCones(layers)];
  const points = Array.from({ length: RULE_POINTS }, filler(shape));
  const halves = [points.slice(0, RULE_POINTS / 2), points.slice(RULE_POINTS / 2)];
  return halves.map((half) => monomials.meansOverPoints(half));
}

/** The faces of a decomposition by dimension, vertices first. */
function layersOf(whole: Cones): Cones[][] {
  const layers = [[whole]];
  while (layers.length <= whole.dimension) {
    layers.unshift([...new Set(layers[0].flatMap(({ bases }) => bases.map(({ base }) => base)))]);
  }
  return layers;
}
