import { memoise } from '../memo.ts';
import { piecesOf, joinParts } from './pieces.ts';
import { combinations, fullFactorial, type Point, type Points } from './points.ts';
import { walls } from './half-spaces.ts';
import type { Polytope } from './polytope.ts';
import { projector } from './projector.ts';
import type { Constraint, Region } from './region.ts';
import { evenSample } from './sequence.ts';

/** All of {-1, 0, 1}^k up to eight factors. */
const MOST_LANDMARKS = 3 ** 8;
/** Past this, {-1, 0, 1}^k is too large to list and choose from. */
const MOST_LISTED_FACTORS = 10;
const MOST_CORNERS = 50_000;

/**
 * Where optimal runs and the peaks of the variance tend to lie: the centre, and the centroid of
 * each vertex, edge and face. On the ball, those of the cube are moved to the sphere.
 */
export const landmarks = memoise((region: Region, factors: number): Points => {
  if (region.kind === 'cut') return ofCutCube(region.constraints, factors);
  if (region.kind === 'cube') return ofCube(factors);
  return ofCube(factors).map((point) => point.map((x) => x && x / Math.hypot(...point)));
});

/** Every vertex of a cube, cut or not. Null if there are too many to list. */
export function cornersOf(constraints: readonly Constraint[], factors: number): Points | null {
  const pieces = piecesOf(constraints, factors);
  const parts = pieces.map(({ shape }) => shape.vertices?.map(({ point }) => point) ?? []);
  const count = parts.reduce((product, { length }) => product * length, 1);
  if (count === 0 || count > MOST_CORNERS) return null;
  return combinations(parts, count).map((chosen) => joinParts(pieces, chosen));
}

function ofCube(factors: number): Points {
  const each = (levels: number[]): number[][] => Array.from({ length: factors }, () => levels);
  if (factors > MOST_LISTED_FACTORS) {
    const axial = walls(factors).map(({ coefficients }) => coefficients);
    const share = (MOST_LANDMARKS - axial.length - 1) >> 1;
    const others = [each([-1, 1]), each([-1, 0, 1])].flatMap((lists) => combinations(lists, share));
    return [new Array<number>(factors).fill(0), ...axial, ...others];
  }
  const lattice = fullFactorial(each([-1, 0, 1]));
  if (lattice.length <= MOST_LANDMARKS) return lattice;
  const isEssential = (point: Point): boolean => {
    const moved = point.filter((x) => x !== 0).length;
    return moved <= 2 || moved === factors;
  };
  const essential = lattice.filter(isEssential);
  const others = lattice.filter((point) => !isEssential(point));
  return [...essential, ...evenSample(others, MOST_LANDMARKS - essential.length)];
}

function ofCutCube(constraints: readonly Constraint[], factors: number): Points {
  const pieces = piecesOf(constraints, factors);
  const parts = pieces.map(({ shape }) => ofPolytope(shape));
  const centre = joinParts(
    pieces,
    parts.map(([first]) => first),
  );
  const corners = evenSample(cornersOf(constraints, factors) ?? [], MOST_LANDMARKS >> 1);
  const others = combinations(parts, MOST_LANDMARKS).map((chosen) => joinParts(pieces, chosen));
  const distinct = new Map([centre, ...corners, ...others].map((point) => [point.join(), point]));
  return [...distinct.values()].slice(0, MOST_LANDMARKS);
}

/** The centre comes first. */
function ofPolytope(shape: Polytope): Points {
  const { constraints, dimension, vertices } = shape;
  if (vertices) {
    const corners = evenSample(vertices, MOST_LANDMARKS >> 1).map(({ point }) => point);
    return [...shape.faceCentroids(MOST_LANDMARKS - corners.length), ...corners];
  }
  const project = projector({ kind: 'cut', constraints }, dimension);
  return [new Array<number>(dimension).fill(0), ...ofCube(dimension)].map((point) => {
    const x = Float64Array.from(point, (setting) => 2 * setting);
    project(x, 0);
    return [...x];
  });
}
