// Classical designs, built from their definitions, for a search to start from.
import type { Axis } from '../../problem/axes.ts';
import { groupSizes } from '../../problem/groups.ts';
import type { Problem } from '../../problem/problem.ts';
import { degreeOf, hasPower, type Model } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import { regularFraction } from './fractions.ts';
import { keyedDesign } from './keys.ts';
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

function twoLevelDesign(model: Model, runs: number): Points | null {
  const { factors, terms } = model;
  const size = Math.min(runs & -runs, 2 ** factors);
  // Copies of a small fraction alias more than a Plackett-Burman design of the full size does.
  const prefersHadamard = degreeOf(model) === 1 && size < runs && size < 2 ** factors;
  const hadamard = prefersHadamard ? plackettBurman(factors, runs) : null;
  if (hadamard) return hadamard;
  const fraction = regularFraction(terms, factors, size);
  return fraction && Array.from({ length: runs }, (_, run) => fraction[run % size]);
}

/** A design in which the terms are orthogonal to each other and to any groups. Null if none is found. */
function orthogonalDesign({ axes, model, groups }: Problem, runs: number): Points | null {
  const signs = !groups && axes.every(hasTwoEnds) ? twoLevelDesign(model, runs) : null;
  const sizes = groups ? groupSizes(groups) : [runs];
  if (sizes.some((size) => size * sizes.length !== runs)) return null;
  const design =
    signs?.map((run) => run.map((x) => Number(x > 0))) ??
    keyedDesign({
      levels: axes.map((axis) => (axis.kind === 'categorical' ? axis.count : 2)),
      terms: model.terms,
      groupOf: groups?.of ?? new Array<number>(runs).fill(0),
      held: groups?.held ?? [],
    });
  const settingOf = (level: number, i: number): number =>
    axes[i].kind === 'categorical' ? level : 2 * level - 1;
  return design?.map((run) => run.map(settingOf)) ?? null;
}

/** How many runs a breeder may have to add to an orthogonal design, or drop from it. */
const MOST_MISSING = 3;

/** An orthogonal design of so many runs; or else those of nearly as many. Often there is none. */
export function constructedStarts(problem: Problem, runs: number): Points[] {
  const { axes, model, region, groups } = problem;
  const isFactorial = axes.every((axis) => axis.kind === 'categorical' || hasTwoEnds(axis));
  if (region.kind !== 'cube' || !isFactorial || model.terms.some(hasPower)) return [];
  const exact = orthogonalDesign(problem, runs);
  if (exact || groups) return exact ? [exact] : [];
  const unit = axes.every(hasTwoEnds) ? 4 : 1;
  return Array.from({ length: 2 * MOST_MISSING + 1 }, (_, i) => runs - MOST_MISSING + i)
    .filter((size) => size > 0 && size % unit === 0 && size !== runs)
    .map((size) => orthogonalDesign(problem, size))
    .filter((design) => design !== null);
}
