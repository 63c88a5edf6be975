import { cornersOf, landmarks } from '../../region/landmarks.ts';
import { factorial, type Point, type Points } from '../../region/points.ts';
import type { Region } from '../../region/region.ts';
import { spreadPoints } from '../../region/spread.ts';
import { climber, STEPS_TO_THE_TOP } from './ascent.ts';
import { highestFirst, rankPoints, type Peak, type WorstPrediction } from './peak.ts';
import type { QuadraticSurface } from './quadratic-surface.ts';

/** Many starts climb a little, and the highest of them climb on. Measured on designs made for G. */
const ROUNDS = [
  { climbers: 3000, steps: 4 },
  { climbers: 600, steps: 15 },
  { climbers: 150, steps: STEPS_TO_THE_TOP },
];
const SPREAD_STARTS = 40;

/** The highest variance that climbing from many starts finds. It proves no ceiling. */
export function estimateMaximum(surface: QuadraticSurface, region: Region): WorstPrediction {
  return { ...localPeaks(surface, region)[0], ceiling: null };
}

/** Distinct local maxima of the variance, the highest first. */
export function localPeaks(surface: QuadraticSurface, region: Region): Peak[] {
  const starts = rankPoints(surface, startsIn(region, surface.dimensions));
  return climbInRounds(starts, climber(surface, region));
}

/** Distinct peaks from ranked starts, the highest first. `share` scales the number that climb. */
export function climbInRounds(
  starts: Peak[],
  climb: (start: Point, steps: number) => Peak,
  share = 1,
): Peak[] {
  return ROUNDS.reduce((peaks, { climbers, steps }) => {
    const chosen = peaks.slice(0, Math.ceil(share * climbers));
    return distinct(highestFirst(chosen.map(({ point }) => climb(point, steps))));
  }, starts);
}

function startsIn(region: Region, k: number): Points {
  const marks = region.kind === 'cube' ? factorial(k, [-1, 0, 1]) : landmarks(region, k);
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
