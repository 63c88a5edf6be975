import { hasPower, type QuadraticModel } from '../../problem/terms.ts';
import { cornersOf } from '../../region/landmarks.ts';
import type { Points } from '../../region/points.ts';
import type { Region } from '../../region/region.ts';
import { MAX_CERTIFIED_FACTORS, maximumOverCube } from './cube-maximum.ts';
import { estimateMaximum } from './estimate-maximum.ts';
import { evenPeaks, oddPart } from './even-maximum.ts';
import { rankPoints, type WorstPrediction } from './peak.ts';
import type { QuadraticSurface } from './quadratic-surface.ts';
import { MAX_PROVEN_FACTORS, proveMaximum } from './simplex-maximum.ts';

/** The widest relative gap between a variance and its ceiling that counts as certified. */
export const BRACKET = 1e-7;
export const ROUNDING = 1e-12;

/** The maximum by the first proof that applies, or else an estimate. */
export function highestVariance(
  surface: QuadraticSurface,
  region: Region,
  bracket = BRACKET,
): WorstPrediction {
  const k = surface.model.factors;
  const corners = decidingCorners(surface.model, region);
  if (corners) {
    const [peak] = rankPoints(surface, corners);
    return { ...peak, ceiling: peak.variance * (1 + ROUNDING) };
  }
  if (region.kind === 'cube' && k <= MAX_CERTIFIED_FACTORS) return maximumOverCube(surface);
  if (region.kind !== 'cut') {
    const [peak] = evenPeaks(surface, region.kind);
    const gap = 2 * oddPart(surface) + ROUNDING * peak.variance;
    if (gap <= bracket * peak.variance) return { ...peak, ceiling: peak.variance + gap };
  }
  const estimate = estimateMaximum(surface, region);
  return region.kind !== 'cube' && k <= MAX_PROVEN_FACTORS[region.kind]
    ? proveMaximum(surface, region, estimate, bracket)
    : estimate;
}

/**
 * The region's vertices, if the variance must be highest at one of them. It is convex along each
 * factor in a model without squares, and in every direction in a model without products too.
 */
export function decidingCorners({ factors, terms }: QuadraticModel, region: Region): Points | null {
  if (region.kind === 'ball') return null;
  const constraints = region.kind === 'cut' ? region.constraints : [];
  const isFree = (i: number): boolean =>
    constraints.every(({ coefficients }) => coefficients[i] === 0);
  const convex = terms.every((term) => term.length < 2 || (!hasPower(term) && term.some(isFree)));
  return convex ? cornersOf(constraints, factors) : null;
}
