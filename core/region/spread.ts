import { Random } from '../random.ts';
import { piecesOf, joinParts } from './pieces.ts';
import type { Point, Points } from './points.ts';
import { dot, walls } from './half-spaces.ts';
import { landmarks } from './landmarks.ts';
import type { Cones, Polytope } from './polytope.ts';
import { deepestPoint } from './projector.ts';
import type { Region } from './region.ts';
import { evenPoint, evenSteps } from './sequence.ts';

const SIEVE_TRIALS = 20_000;
/** The share of the cube below which sieving costs more than walking. */
const LEAST_SIEVED = 0.005;

/** Points that fill a region uniformly, the same each time. The first few are spread as well. */
export function spreadPoints(region: Region, factors: number, count: number): Points {
  const make = <T>(one: (n: number) => T): T[] => Array.from({ length: count }, (_, n) => one(n));
  if (region.kind === 'cube') return make((n) => evenPoint(n, factors).map((u) => 2 * u - 1));
  if (region.kind === 'ball') return make((n) => intoBall(evenPoint(n, factors + 2), factors));

  const pieces = piecesOf(region.constraints, factors);
  const mappings = pieces.map(({ shape }) => {
    const cones = shape.cones();
    return cones ? (u: Point) => intoCones(cones, u) : filler(shape);
  });
  return make((n) => {
    const u = evenPoint(n, 2 * factors);
    return joinParts(
      pieces,
      pieces.map((piece, b) => mappings[b](u.splice(0, 2 * piece.factors.length))),
    );
  });
}

/** A direction from Box and Muller's normal deviates, and a radius that keeps the density even. */
function intoBall(u: Point, factors: number): Point {
  const normal = Array.from({ length: factors }, (_, i) => {
    const [size, turn] = [u[1 + (i & ~1)], u[2 + (i & ~1)]];
    return Math.sqrt(-2 * Math.log(size)) * Math.sin(2 * Math.PI * (turn + (i % 2) / 4));
  });
  const scale = u[0] ** (1 / factors) / Math.hypot(...normal);
  return normal.map((x) => x * scale);
}

/** Picks a cone by its volume, a point in its base likewise, and a place on the way to the apex. */
function intoCones({ dimension, apex, bases, volume }: Cones, u: Point): Point {
  if (dimension === 0) return apex;
  let rest = u[2 * dimension - 1] * volume;
  const { base } = bases.find((cone) => (rest -= cone.volume) < 0) ?? bases[0];
  const share = u[2 * dimension - 2] ** (1 / dimension);
  return intoCones(base, u).map((x, i) => apex[i] + share * (x - apex[i]));
}

/** Gives one point after another that fill a shape with too many faces to decompose. */
export function filler(shape: Polytope): () => Point {
  return sieve(shape) ?? walker(shape);
}

/** The cube's even points that lie in the shape. Null if few do. */
function sieve({ constraints, dimension }: Polytope): (() => Point) | null {
  const x = new Float64Array(dimension);
  const steps = evenSteps(dimension);
  const rows = constraints.map(({ coefficients }) => Float64Array.from(coefficients));
  const advance = (): boolean => {
    for (let i = 0; i < dimension; i++) {
      x[i] += 2 * steps[i];
      x[i] -= 2 * Math.floor((x[i] + 1) / 2);
    }
    for (let c = 0; c < rows.length; c++) {
      const row = rows[c];
      let height = 0;
      for (let i = 0; i < dimension; i++) height += row[i] * x[i];
      if (height > constraints[c].limit) return false;
    }
    return true;
  };
  let inside = 0;
  for (let trial = 0; trial < SIEVE_TRIALS; trial++) if (advance()) inside++;
  if (inside < LEAST_SIEVED * SIEVE_TRIALS) return null;
  return () => {
    while (!advance());
    return Array.from(x);
  };
}

/**
 * A hit-and-run walk, for a shape that is too thin to sieve. It moves along the lines
 * between vertices, which follow the shape however thin it is.
 */
function walker({ constraints, dimension, vertices }: Polytope): () => Point {
  const halfSpaces = [...walls(dimension), ...constraints];
  const ends =
    vertices?.map(({ point }) => point) ?? landmarks({ kind: 'cut', constraints }, dimension);
  const sides = halfSpaces.length;
  const heightsOf = (point: Point): number[] =>
    halfSpaces.map(({ coefficients }) => dot(coefficients, point));
  const heights = new Float64Array(ends.flatMap(heightsOf));
  const limits = new Float64Array(halfSpaces.map(({ limit }) => limit));
  const at = new Float64Array(heightsOf(deepestPoint(constraints, dimension)));
  const rates = new Float64Array(sides);
  const random = new Random(1);
  const walk = (): Point => {
    for (let move = 0; move < 2 * dimension; move++) {
      const from = sides * Math.floor(random.uniform() * ends.length);
      const to = sides * Math.floor(random.uniform() * ends.length);
      // The reciprocals of the longest steps back and forth, which need no test of a rate's sign.
      let back = 0;
      let forth = 0;
      for (let c = 0; c < sides; c++) {
        rates[c] = heights[to + c] - heights[from + c];
        const nearness = rates[c] / (limits[c] - at[c]);
        if (nearness > forth) forth = nearness;
        if (nearness < back) back = nearness;
      }
      const step = 1 / back + random.uniform() * (1 / forth - 1 / back);
      if (!Number.isFinite(step)) continue;
      for (let c = 0; c < sides; c++) at[c] += step * rates[c];
    }
    // The height along the wall x <= 1 is x itself.
    return Array.from({ length: dimension }, (_, i) => at[2 * i]);
  };
  for (let warmUp = 0; warmUp < 100; warmUp++) walk();
  return walk;
}
