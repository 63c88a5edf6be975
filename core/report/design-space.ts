import { invertInformation } from '../criteria/information.ts';
import { VarianceSurface } from '../criteria/variance.ts';
import { memoise } from '../memo.ts';
import { countFactors, type Points } from '../region/points.ts';
import { standardProblem, type Problem } from '../problem/problem.ts';
import type { Region } from '../region/region.ts';
import { spreadPoints } from '../region/spread.ts';

/** The scaled prediction variance is at most `variance` in this fraction of the region. */
export interface Quantile {
  readonly fraction: number;
  readonly variance: number;
}

const SAMPLE = 2001;
const STEPS = 100;

const sampleOf = memoise((region: Region, factors: number): Points =>
  spreadPoints(region, factors, SAMPLE),
);

/**
 * The fraction of design space curve of Zahran, Anderson-Cook and Myers (2003); empty if the design
 * cannot fit the model. A sample never reaches a corner, so `maximum` ends the curve where known.
 */
export function fractionOfDesignSpace(
  points: Points,
  problem: Problem = standardProblem(countFactors(points)),
  maximum = 0,
): Quantile[] {
  const information = invertInformation(problem, points);
  return information ? quantilesOf(new VarianceSurface(information), problem.region, maximum) : [];
}

export function quantilesOf(surface: VarianceSurface, region: Region, maximum: number): Quantile[] {
  const sample = sampleOf(region, surface.problem.model.factors);
  const variances = new Float64Array(sample.map((point) => surface.at(point))).sort();
  variances[SAMPLE - 1] = Math.max(variances[SAMPLE - 1], maximum);
  return Array.from({ length: STEPS + 1 }, (_, step) => ({
    fraction: step / STEPS,
    variance: variances[(step * (SAMPLE - 1)) / STEPS],
  }));
}
