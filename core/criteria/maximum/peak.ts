import type { Point, Points } from '../../region/points.ts';

export interface Peak {
  readonly point: Point;
  /** The variance at `point`. */
  readonly variance: number;
}

/** The highest scaled prediction variance in a region. */
export interface WorstPrediction extends Peak {
  /** No point of the region exceeds this. Null where the maximum is an estimate, not certified. */
  readonly ceiling: number | null;
}

/** The points with their variances, the highest first. */
export function rankPoints(surface: { at(point: Point): number }, points: Points): Peak[] {
  return highestFirst(points.map((point) => ({ point, variance: surface.at(point) })));
}

export function highestFirst<Own extends Peak>(peaks: Own[]): Own[] {
  return peaks.sort((a, b) => b.variance - a.variance);
}
