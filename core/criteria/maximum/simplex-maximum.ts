import { factorial, type Point, type Points } from '../../region/points.ts';
import { dot } from '../../region/half-spaces.ts';
import { Polytope, type Cones } from '../../region/polytope.ts';
import type { Region } from '../../region/region.ts';
import { pairsOf } from '../../problem/terms.ts';
import { climber, STEPS_TO_THE_TOP } from './ascent.ts';
import { dominatedVertex, halveAlong, simplexBasis } from './simplex-basis.ts';
import type { QuadraticSurface } from './quadratic-surface.ts';
import type { Peak, WorstPrediction } from './peak.ts';

/** With more factors, the proof would nearly always run out of work. */
export const MAX_PROVEN_FACTORS = { ball: 4, cut: 6 };

/** Coefficients visited before the proof is given up: about a third of a second. */
const MOST_WORK = 1.5e7;

interface Simplex {
  readonly vertices: Points;
  /** The Bernstein coefficients of the variance. */
  readonly variance: readonly number[];
  /** Those of 1 - |x|² on the ball, which the simplices overlap. Null on a cut cube, which they tile. */
  readonly room: readonly number[] | null;
}

/**
 * Tries to prove that nothing in the region is higher than a peak by the share `bracket`, by branch
 * and bound on simplices. It takes up any higher peak that it meets.
 */
export function proveMaximum(
  surface: QuadraticSurface,
  region: Region,
  found: Peak,
  bracket: number,
): WorstPrediction {
  const climb = climber(surface, region);
  const covering = cover(region, surface.model.factors);
  let best = found;
  let work = 0;
  for (const vertices of covering ?? []) {
    const room = region.kind === 'ball' ? roomOn(vertices) : null;
    const stack: Simplex[] = [{ vertices, variance: varianceOn(surface, vertices), room }];
    for (let simplex; (simplex = stack.pop());) {
      if ((work += simplex.variance.length) > MOST_WORK) return { ...best, ceiling: null };
      if (staysUnder(simplex, best.variance * (1 + bracket))) continue;
      for (const [v, corner] of simplexBasis(simplex.vertices.length).corners.entries()) {
        if (simplex.variance[corner] <= best.variance || (simplex.room?.[corner] ?? 0) < 0)
          continue;
        const peak = climb(simplex.vertices[v], STEPS_TO_THE_TOP);
        if (peak.variance > best.variance) best = peak;
      }
      if (simplex.vertices.length > 1) stack.push(...branch(simplex));
    }
  }
  return { ...best, ceiling: covering && best.variance * (1 + bracket) };
}

function cover(region: Region, k: number): Points[] | null {
  if (region.kind === 'ball') {
    const tips = factorial(k, [-Math.sqrt(k), Math.sqrt(k)]);
    return tips.map((tip) => [
      tip.map(() => 0),
      ...tip.map((x, i) => tip.map((_, j) => (i === j ? x : 0))),
    ]);
  }
  const triangulate = ({ dimension, apex, bases }: Cones): Points[] =>
    dimension === 0
      ? [[apex]]
      : bases.flatMap(({ base }) => triangulate(base).map((simplex) => [apex, ...simplex]));
  const cones = new Polytope(region.kind === 'cut' ? region.constraints : [], k).cones();
  return cones && triangulate(cones);
}

/** The variance's polar form, from the polar forms of the model's terms at each pair of vertices. */
function varianceOn({ model, form }: QuadraticSurface, vertices: Points): number[] {
  const p = model.terms.length;
  const terms = pairsOf(model);
  const at = (point: Point, factor: number): number => point[factor] ?? 1;
  const pairs = vertices.map((u, high) =>
    vertices.slice(0, high + 1).map((v) => {
      const f = terms.map(([i, j]) => (at(u, i) * at(v, j) + at(u, j) * at(v, i)) / 2);
      const formF = f.map((_, a) => {
        let sum = 0;
        for (let b = 0; b < p; b++) sum += form[a * p + b] * f[b];
        return sum;
      });
      return { f, formF };
    }),
  );
  const product = (a: number, b: number, c: number, d: number): number =>
    dot(pairs[b][a].f, pairs[d][c].formF);
  return simplexBasis(vertices.length).choices.map(
    ([a, b, c, d]) => (product(a, b, c, d) + product(a, c, b, d) + product(a, d, b, c)) / 3,
  );
}

function roomOn(vertices: Points): number[] {
  return simplexBasis(vertices.length).choices.map((choice) => {
    const products = choice.flatMap((a, i) =>
      choice.slice(0, i).map((b) => dot(vertices[a], vertices[b])),
    );
    return products.reduce((room, product) => room - product / products.length, 1);
  });
}

/** On the ball, it is enough that the variance plus some positive multiple of the room stays under. */
function staysUnder({ variance, room }: Simplex, ceiling: number): boolean {
  if (!room) return variance.every((coefficient) => coefficient <= ceiling);
  let [least, most] = [0, Infinity];
  for (let c = 0; c < variance.length && least <= most; c++) {
    const gap = ceiling - variance[c];
    if (room[c] > 0) most = Math.min(most, gap / room[c]);
    else if (room[c] < 0) least = Math.max(least, gap / room[c]);
    else if (gap < 0) return false;
  }
  return least <= most;
}

/** A facet that holds the maximum, or else the halves on either side of the longest edge. */
function branch({ vertices, variance, room }: Simplex): Simplex[] {
  const basis = simplexBasis(vertices.length);
  const spare = room ? -1 : dominatedVertex(variance, basis);
  if (spare >= 0) {
    const facet = Array.from(basis.without[spare], (c) => variance[c]);
    return [{ vertices: vertices.toSpliced(spare, 1), variance: facet, room }];
  }
  let [from, to, longest] = [0, 1, 0];
  for (let b = 1; b < vertices.length; b++) {
    for (let a = 0; a < b; a++) {
      let square = 0;
      for (let i = 0; i < vertices[a].length; i++) square += (vertices[a][i] - vertices[b][i]) ** 2;
      if (square > longest) [from, to, longest] = [a, b, square];
    }
  }
  const middle = vertices[from].map((x, i) => (x + vertices[to][i]) / 2);
  const variances = halveAlong(variance, basis.lines[from][to]);
  const rooms = room && halveAlong(room, basis.lines[from][to]);
  return [to, from].map((replaced, half) => ({
    vertices: vertices.with(replaced, middle),
    variance: variances[half],
    room: rooms && rooms[half],
  }));
}
