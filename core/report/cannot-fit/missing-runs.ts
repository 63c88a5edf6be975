import type { Problem } from '../../problem/problem.ts';
import { landmarksOf, spreadOver } from '../../problem/space.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Point } from '../../region/points.ts';
import { DEPENDENT, orthonormalise, takeOut } from '../../region/span.ts';
import { departures, type NullSpace } from './dependencies.ts';

/** The candidates: at low, middle and high settings, and at irregular ones. */
const MOST = { plain: 2000, irregular: 256 };
/** A plain run is taken unless an irregular one tells this many times more. */
const PLAINNESS = 25;

/**
 * The fewest runs that let a design fit the model: one for each null vector of its model matrix.
 * Each is the candidate that lies farthest from what the runs so far can already tell. A new fixed
 * block tells only of differences, so it starts with `anchor`, a run that the design has.
 */
export function missingRuns(
  problem: Problem,
  nullSpace: NullSpace,
  { centreFirst, anchor }: { centreFirst: boolean; anchor: Point | null },
): Point[] {
  const moved = (point: Point): number => point.filter(Boolean).length;
  const plain = landmarksOf(problem, MOST.plain).toSorted((a, b) => moved(a) - moved(b));
  const candidates = [...plain, ...spreadOver(problem, MOST.irregular)];
  const base = anchor && departures(problem, nullSpace, anchor);
  const rows = candidates.map((point) =>
    departures(problem, nullSpace, point).map((departure, j) => departure - (base?.[j] ?? 0)),
  );
  const added: Point[] = [];
  while (added.length < nullSpace.dependencies.length) {
    const gains = rows.map((row, i) => dot(row, row) / (i < plain.length ? 1 : PLAINNESS));
    const most = Math.max(...gains);
    if (most < DEPENDENT ** 2) break;
    const centre = centreFirst && moved(candidates[0]) === 0 && gains[0] > 1e-6 * most;
    const chosen = centre ? 0 : gains.findIndex((gain) => gain > most * (1 - 1e-9));
    added.push(candidates[chosen]);
    const { units } = orthonormalise([rows[chosen]]);
    for (const row of rows) takeOut(units, row);
  }
  return anchor ? [anchor, ...added] : added;
}
