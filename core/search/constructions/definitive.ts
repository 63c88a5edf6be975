// Definitive screening designs (Jones and Nachtsheim, 2011), from conference matrices (Xiao, Lin and
// Bai, 2012). A factor of two categories takes a side wherever it would be in the middle.
import { axesOfKind, type Axis } from '../../problem/axes.ts';
import type { Points } from '../../region/points.ts';
import { conferenceMatrix } from './matrices.ts';

/** With categories, the centre is run once on each side. */
function centreRunsFor(axes: readonly Axis[]): number {
  return axesOfKind(axes, 'categorical').length > 0 ? 2 : 1;
}

export function fewestDefinitiveRuns(axes: readonly Axis[]): number {
  let order = axes.length;
  while (!conferenceMatrix(order)) order++;
  return 2 * order + centreRunsFor(axes);
}

/**
 * The largest such design within `runs`, filled up with centre runs; null if the runs are too few.
 * The factors must be numeric, or have two categories.
 */
export function definitiveScreening(
  axes: readonly Axis[],
  runs: number,
  centreRuns = 0,
): Points | null {
  const least = Math.max(centreRuns, centreRunsFor(axes));
  for (let order = (runs - least) >> 1; order >= axes.length; order--) {
    const matrix = conferenceMatrix(order);
    if (!matrix) continue;
    const rows = [...matrix, ...new Array<number[]>(runs).fill([])];
    return Array.from({ length: runs }, (_, run) => {
      const side = run % 2 === 0 ? 1 : -1;
      return axes.map(({ kind }, i) => {
        const entry = rows[run >> 1][i] ?? 0;
        return kind === 'categorical' ? Number(side * (entry || 1) > 0) : side * entry + 0;
      });
    });
  }
  return null;
}
