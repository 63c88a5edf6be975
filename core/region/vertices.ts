import { factorial, type Point } from './points.ts';
import { dot } from './half-spaces.ts';
import type { Constraint } from './region.ts';

/** A vertex of a cut cube. Bit c of `on` says that it lies on half-space c, walls first. */
export interface Vertex {
  readonly point: Point;
  readonly on: bigint;
}

const ON_PLANE = 1e-10;
const MOST_VERTICES = 12_000;

/**
 * The vertices of a cut cube by the double description method: each constraint drops the vertices
 * beyond it, and adds one on each edge that it crosses. Null if there are too many to list.
 */
export function verticesOf(constraints: readonly Constraint[], factors: number): Vertex[] | null {
  if (2 ** factors > MOST_VERTICES) return null;
  let vertices = factorial(factors, [1, -1]).map((point): Vertex => ({
    point,
    on: point.reduce((on, x, i) => on | (1n << BigInt(2 * i + (x > 0 ? 0 : 1))), 0n),
  }));
  for (const [c, constraint] of constraints.entries()) {
    vertices = cut(vertices, constraint, 2 * factors + c);
    if (vertices.length > MOST_VERTICES) return null;
  }
  return vertices;
}

function cut(vertices: Vertex[], { coefficients, limit }: Constraint, index: number): Vertex[] {
  const bit = 1n << BigInt(index);
  const excess = vertices.map(({ point }) => dot(coefficients, point) - limit);
  const kept = vertices.flatMap(({ point, on }, v) =>
    excess[v] > ON_PLANE ? [] : [{ point, on: excess[v] < -ON_PLANE ? on : on | bit }],
  );
  const neighboursOf = neighbours(vertices, coefficients.length, index);
  vertices.forEach((outer, v) => {
    if (excess[v] <= ON_PLANE) return;
    for (const w of neighboursOf(v, (other) => excess[other] < -ON_PLANE)) {
      const share = excess[w] / (excess[w] - excess[v]);
      const point = vertices[w].point.map((x, i) => x + share * (outer.point[i] - x));
      kept.push({ point, on: (outer.on & vertices[w].on) | bit });
    }
  });
  return kept;
}

/** Gives the `wanted` vertices that an edge joins to vertex v, ascending. */
function neighbours(
  vertices: readonly Vertex[],
  dimension: number,
  halfSpaces: number,
): (v: number, wanted: (w: number) => boolean) => number[] {
  const planes = vertices.map(({ on }) => bitsOf(on));
  const onPlane = Array.from({ length: halfSpaces }, (): number[] => []);
  planes.forEach((own, v) => own.forEach((plane) => onPlane[plane].push(v)));

  // A vertex on no more planes than it must has an edge along all but any one of them.
  const edgesOf = (v: number): bigint[] =>
    planes[v].length > dimension
      ? []
      : planes[v].map((plane) => vertices[v].on ^ (1n << BigInt(plane)));
  const ends = new Map<bigint, number[]>();
  vertices.forEach((_, v) => {
    for (const edge of edgesOf(v)) ends.set(edge, [...(ends.get(edge) ?? []), v]);
  });

  const shared = new Uint8Array(vertices.length);
  return (v, wanted) => {
    const found = edgesOf(v).flatMap((edge) => ends.get(edge)?.filter((w) => w !== v) ?? []);
    if (found.length === dimension) return found.filter(wanted).sort((a, b) => a - b);

    shared.fill(0);
    for (const plane of planes[v]) for (const w of onPlane[plane]) shared[w]++;
    const near: number[] = [];
    for (let w = 0; w < shared.length; w++) {
      if (w !== v && shared[w] >= dimension - 1) near.push(w);
    }
    // Two vertices span an edge unless a third lies on all the planes that they share.
    return near.filter(wanted).filter((w) => {
      const on = vertices[v].on & vertices[w].on;
      return !near.some((other) => other !== w && (vertices[other].on & on) === on);
    });
  };
}

/** The places of the ones in a set of bits, ascending. */
export function bitsOf(set: bigint): number[] {
  const digits = set.toString(2);
  const places: number[] = [];
  for (let i = 0; i < digits.length; i++) if (digits[digits.length - 1 - i] === '1') places.push(i);
  return places;
}
