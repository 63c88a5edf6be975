import { fullFactorial, type Point } from '../region/points.ts';
import type { Problem } from '../problem/problem.ts';
import { contains } from '../region/region.ts';
import { spreadPoints } from '../region/spread.ts';
import { dot } from '../region/half-spaces.ts';
import { departures, type NullSpace } from './dependencies.ts';

/** Past this many factors the whole three-level grid is too slow to try, and is not needed. */
const MOST_GRID_FACTORS = 6;
/** A plain run is taken unless an irregular one tells this many times more. */
const PLAINNESS = 25;
const NOTHING = 1e-12;

/** Runs at the low, middle and high settings; the centre first. They can fit any quadratic. */
function plainRuns(factors: number): Point[] {
  return fullFactorial(Array.from({ length: factors }, () => [0, -1, 1])).filter(
    (point) => factors <= MOST_GRID_FACTORS || point.filter(Boolean).length <= 2,
  );
}

/**
 * The fewest runs that let a design fit the model: one for each null vector of its model matrix.
 * Each is the candidate that lies farthest from what the runs so far can already tell.
 */
export function missingRuns(
  { model, region }: Problem,
  nullSpace: NullSpace,
  centreFirst: boolean,
): Point[] {
  const plain = plainRuns(model.factors).filter((point) => contains(region, point));
  const candidates = [...plain, ...spreadPoints(region, model.factors, 256)];
  const rows = candidates.map((point) => departures(model, nullSpace, point));
  const added: Point[] = [];
  while (added.length < nullSpace.dependencies.length) {
    const gains = rows.map((row, i) => dot(row, row) / (i < plain.length ? 1 : PLAINNESS));
    const most = Math.max(...gains);
    if (most < NOTHING) break;
    const centre = centreFirst && candidates[0].every((x) => x === 0) && gains[0] > 1e-6 * most;
    const chosen = centre ? 0 : gains.findIndex((gain) => gain > most * (1 - 1e-9));
    added.push(candidates[chosen]);
    const pivot = [...rows[chosen]];
    const size = dot(pivot, pivot);
    for (const row of rows) {
      const share = dot(row, pivot) / size;
      pivot.forEach((entry, j) => (row[j] -= share * entry));
    }
  }
  return added;
}
