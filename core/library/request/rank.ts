import { basisOf } from '../../problem/basis.ts';
import type { Problem } from '../../problem/problem.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Points } from '../../region/points.ts';

/** A row that adds less than this share of its length adds only rounding. */
const NEGLIGIBLE = 1e-6;

/** The rank of the runs' model matrix, with a column for each of their `blocks`, by Gram and Schmidt. */
export function rankOf(
  problem: Pick<Problem, 'axes' | 'model'>,
  points: Points,
  blocks: readonly number[] = [],
): number {
  const basis = basisOf(problem);
  const labels = [...new Set(blocks)];
  const units: number[][] = [];
  for (const [run, point] of points.entries()) {
    const row = [...basis.rowOf(point), ...labels.map((block) => Number(block === blocks[run]))];
    const whole = Math.hypot(...row);
    // Twice, since one pass leaves too much of a row that is nearly dependent.
    for (const unit of [...units, ...units]) {
      const share = dot(unit, row);
      unit.forEach((entry, a) => (row[a] -= share * entry));
    }
    const left = Math.hypot(...row);
    if (left > NEGLIGIBLE * whole) units.push(row.map((entry) => entry / left));
    if (units.length === row.length) break;
  }
  return units.length;
}
