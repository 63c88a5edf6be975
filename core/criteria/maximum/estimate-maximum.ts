import { fullFactorial, type Point, type Points } from '../../region/points.ts';
import { cornersOf, landmarks } from '../../region/landmarks.ts';
import { projector } from '../../region/projector.ts';
import type { Region } from '../../region/region.ts';
import { spreadPoints } from '../../region/spread.ts';
import type { VarianceSurface } from '../variance.ts';
import type { WorstPrediction } from '../worst-prediction.ts';

export interface Peak {
  readonly point: Point;
  readonly variance: number;
}

/** A race: many starts climb a little, and the highest of them climb on. */
const HEATS = [
  { climbers: 3000, steps: 4 },
  { climbers: 600, steps: 15 },
  { climbers: 150, steps: 200 },
];
const SPREAD_STARTS = 40;

/** The highest variance that climbing from many starts finds. It proves no ceiling. */
export function estimateMaximum(surface: VarianceSurface, region: Region): WorstPrediction {
  return { ...localPeaks(surface, region)[0], ceiling: null };
}

/** Distinct local maxima of the variance, the highest first. */
export function localPeaks(surface: VarianceSurface, region: Region): Peak[] {
  const climb = climber(surface, region);
  let peaks = rankPoints(surface, startsIn(region, surface.model.factors));
  for (const { climbers, steps } of HEATS) {
    peaks = distinct(
      highestFirst(peaks.slice(0, climbers).map(({ point }) => climb(point, steps))),
    );
  }
  return peaks;
}

/** The points with their variances, the highest first. */
export function rankPoints(surface: VarianceSurface, points: Points): Peak[] {
  return highestFirst(points.map((point) => ({ point, variance: surface.at(point) })));
}

function highestFirst(peaks: Peak[]): Peak[] {
  return peaks.sort((a, b) => b.variance - a.variance);
}

function startsIn(region: Region, k: number): Points {
  const marks =
    region.kind === 'cube'
      ? fullFactorial(Array.from({ length: k }, () => [-1, 0, 1]))
      : landmarks(region, k);
  const corners = region.kind === 'cut' ? cornersOf(region.constraints, k) : null;
  const spread = spreadPoints(region, k, SPREAD_STARTS * k);
  // The peaks of a ball are mostly on its sphere, and in no special direction.
  const onSphere =
    region.kind === 'ball' ? spread.map((point) => point.map((x) => x / Math.hypot(...point))) : [];
  return [...marks, ...(corners ?? []), ...spread, ...onSphere];
}

/** Keeps the first of the peaks that agree to two decimals. */
function distinct(peaks: readonly Peak[]): Peak[] {
  const seen = new Set<string>();
  return peaks.filter(({ point }) => {
    const place = point.map((x) => Math.round(100 * x)).join();
    return !seen.has(place) && seen.add(place);
  });
}

/** Climbs within a region by projected gradient steps of Barzilai and Borwein's length. */
export function climber(
  surface: VarianceSurface,
  region: Region,
): (start: Point, steps: number) => Peak {
  const k = surface.model.factors;
  const project = projector(region, k);
  const [point, gradient, next, nextGradient] = [0, 1, 2, 3].map(() => new Float64Array(k));
  const slopeAt = (x: Float64Array, slope: Float64Array): number => {
    const variance = surface.withGradient(x, slope);
    if (region.kind !== 'ball') return variance;
    // On the sphere, the outward slope would hide a gentle one along it.
    let [square, outward] = [0, 0];
    for (let i = 0; i < k; i++) {
      square += x[i] * x[i];
      outward += x[i] * slope[i];
    }
    if (square > 1 - 1e-12 && outward > 0) for (let i = 0; i < k; i++) slope[i] -= outward * x[i];
    return variance;
  };
  return (start, steps) => {
    point.set(start);
    project(point, 0);
    let variance = slopeAt(point, gradient);
    let length = 0.25 / variance;
    for (let step = 0; step < steps; step++) {
      for (let i = 0; i < k; i++) next[i] = point[i] + length * gradient[i];
      project(next, 0);
      let moved = 0;
      for (let i = 0; i < k; i++) moved += (next[i] - point[i]) ** 2;
      if (moved < 1e-18) break;
      const reached = slopeAt(next, nextGradient);
      if (reached < variance) {
        length /= 4;
        continue;
      }
      let turned = 0;
      for (let i = 0; i < k; i++) turned += (next[i] - point[i]) * (gradient[i] - nextGradient[i]);
      length = Math.min(
        turned > 0 ? moved / turned : 4 * length,
        (region.kind === 'ball' ? 1e6 : 100) / reached,
      );
      point.set(next);
      gradient.set(nextGradient);
      variance = reached;
    }
    return { point: [...point], variance };
  };
}
