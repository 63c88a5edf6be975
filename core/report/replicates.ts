// Which runs repeat each other, when settings that differ only by round-off count as equal.
import { numberLabels } from '../lists.ts';
import type { Points } from '../region/points.ts';

/** Settings are shown to this share of a factor's spread, so nearer ones are the same level. */
const ROUND_OFF = 1e-4;
/** In coded units: the noise of arithmetic, in a factor that does not vary. */
const NOISE = 1e-9;

/** Each run's level of one factor, counted from 0 at the lowest. */
function levelNumbers(points: Points, factor: number): number[] {
  const sorted = Float64Array.from(new Set(points.map((point) => point[factor]))).sort();
  const tolerance = Math.max(NOISE, ROUND_OFF * (sorted[sorted.length - 1] - sorted[0]));
  const levels = new Map<number, number>();
  let [level, lowest] = [0, sorted[0]];
  for (const setting of sorted) {
    if (setting - lowest > tolerance) [level, lowest] = [level + 1, setting];
    levels.set(setting, level);
  }
  return points.map((point) => levels.get(point[factor]) ?? 0);
}

/** How many levels each factor takes. */
export function countLevels(points: Points): number[] {
  return points[0].map((_, factor) => new Set(levelNumbers(points, factor)).size);
}

/** A number for each run, from 0 in order of first appearance, that its replicates share. */
export function replicateNumbers(points: Points): number[] {
  const levels = points[0].map((_, factor) => levelNumbers(points, factor));
  return numberLabels(points.map((_, run) => levels.map((own) => own[run]).join()));
}

export function countDistinctRuns(points: Points): number {
  return new Set(replicateNumbers(points)).size;
}
