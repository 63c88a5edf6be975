// Classical two-level designs, built from their definitions, for a search to start from.
import type { Axis } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { degreeOf, hasPower, type Model } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import { regularFraction } from './fractions.ts';
import { hadamardMatrix } from './matrices.ts';

function hasTwoEnds(axis: Axis): boolean {
  if (axis.kind === 'categorical') return axis.count === 2;
  return axis.kind === 'numeric' && [-1, 1].every((end) => axis.levels?.includes(end) ?? true);
}

/** Columns of a Hadamard matrix, or of two on top of each other where one cannot be built. */
function plackettBurman(factors: number, runs: number): Points | null {
  if (runs % 4 !== 0 || runs <= factors) return null;
  const columnsOf = (order: number): Points | undefined =>
    hadamardMatrix(order)?.map((row) => row.slice(1, factors + 1));
  const whole = columnsOf(runs);
  if (whole) return whole;
  for (let part = 4 * (runs >> 3); part > factors; part -= 4) {
    const [upper, lower] = [columnsOf(part), columnsOf(runs - part)];
    if (upper && lower) return [...upper, ...lower];
  }
  return null;
}

/** A design in which the model's columns are orthogonal, or null if none can be built. */
function orthogonalDesign(model: Model, runs: number): Points | null {
  const { factors, terms } = model;
  const size = Math.min(runs & -runs, 2 ** factors);
  // Copies of a small fraction alias more than a Plackett-Burman design of the full size does.
  const prefersHadamard = degreeOf(model) === 1 && size < runs && size < 2 ** factors;
  const hadamard = prefersHadamard ? plackettBurman(factors, runs) : null;
  if (hadamard) return hadamard;
  const fraction = regularFraction(terms, factors, size);
  return fraction && Array.from({ length: runs }, (_, run) => fraction[run % size]);
}

/** How many runs a breeder may have to add to an orthogonal design, or drop from it. */
const MOST_MISSING = 3;

/** An orthogonal design of so many runs; or else those of nearly as many. Often there is none. */
export function constructedStarts(
  { axes, model, region, groups }: Problem,
  runs: number,
): Points[] {
  if (groups || region.kind !== 'cube' || !axes.every(hasTwoEnds) || model.terms.some(hasPower)) {
    return [];
  }
  const exact = orthogonalDesign(model, runs);
  const sizes = Array.from({ length: 2 * MOST_MISSING + 1 }, (_, i) => runs - MOST_MISSING + i);
  const designs = exact
    ? [exact]
    : sizes
        .filter((size) => size > 0 && size % 4 === 0 && size !== runs)
        .map((size) => orthogonalDesign(model, size));
  return designs
    .filter((design) => design !== null)
    .map((design) =>
      design.map((run) => run.map((x, i) => (axes[i].kind === 'categorical' ? Number(x > 0) : x))),
    );
}
