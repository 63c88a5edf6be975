import type { Point, Points } from '../region/points.ts';
import { cornersOf } from '../region/landmarks.ts';
import type { Region } from '../region/region.ts';
import type { Model } from '../problem/terms.ts';
import { MAX_CERTIFIED_FACTORS, maximumOverCube } from './maximum/cube-maximum.ts';
import { estimateMaximum, rankPoints } from './maximum/estimate-maximum.ts';
import { evenPeaks, oddPart } from './maximum/even-maximum.ts';
import type { Information } from './information.ts';
import { gridMaximum, quarticOf } from './maximum/quartic.ts';
import { MAX_PROVEN_FACTORS, proveMaximum } from './maximum/simplex-maximum.ts';
import { VarianceSurface } from './variance.ts';

/** The highest scaled prediction variance in a region. */
export interface WorstPrediction {
  /** The variance at `point`. */
  readonly variance: number;
  readonly point: Point;
  /** No point of the region exceeds this. Null where the maximum is an estimate, not certified. */
  readonly ceiling: number | null;
}

/** The widest relative gap between a variance and its ceiling that counts as certified. */
const BRACKET = 1e-7;
const ROUNDING = 1e-12;

export function worstPrediction(information: Information, region: Region): WorstPrediction {
  return highestVariance(new VarianceSurface(information), region);
}

/** The maximum by the first proof that applies, or else an estimate. */
export function highestVariance(
  surface: VarianceSurface,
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
export function decidingCorners({ factors, terms }: Model, region: Region): Points | null {
  if (region.kind === 'ball') return null;
  const constraints = region.kind === 'cut' ? region.constraints : [];
  const isFree = (i: number): boolean =>
    constraints.every(({ coefficients }) => coefficients[i] === 0);
  const convex = terms.every(
    (term) => term.length < 2 || (term[0] !== term[1] && term.some(isFree)),
  );
  return convex ? cornersOf(constraints, factors) : null;
}

/** The highest variance on an even grid over the cube. */
export function worstOnGrid(information: Information, levels: number): WorstPrediction {
  return { ...gridMaximum(quarticOf(new VarianceSurface(information)), levels), ceiling: null };
}
