import { basisOf } from '../../problem/basis.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Points } from '../../region/points.ts';
import { orthonormalise } from '../../region/span.ts';

/** The rank of the runs' model matrix, with a column for each of their `blocks`. */
export function rankOf(
  problem: Pick<Problem, 'axes' | 'model'>,
  points: Points,
  blocks: readonly number[] = [],
): number {
  const basis = basisOf(problem);
  const labels = [...new Set(blocks)];
  const rows = points.map((point, run) => [
    ...basis.rowOf(point),
    ...labels.map((block) => Number(block === blocks[run])),
  ]);
  return orthonormalise(rows).units.length;
}
