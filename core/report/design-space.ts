import { invertInformation } from '../criteria/information.ts';
import { VarianceSurface } from '../criteria/variance.ts';
import { meanOf } from '../lists.ts';
import { memoise } from '../memo.ts';
import type { Axis } from '../problem/axes.ts';
import { standardProblem, type Problem } from '../problem/problem.ts';
import { spreadOver } from '../problem/space.ts';
import { countFactors, type Points } from '../region/points.ts';
import type { Region } from '../region/region.ts';

/** The scaled prediction variance is at most `variance` in this fraction of the region. */
export interface Quantile {
  readonly fraction: number;
  readonly variance: number;
}

/** The mean scaled prediction variance in each category of one factor. */
export interface CategoryVariances {
  readonly factor: number;
  readonly means: readonly number[];
}

const SAMPLE = 2001;
const STEPS = 100;
/** Enough to give a mean to about 1%. */
const SAMPLE_FOR_MEANS = 400;

const sampleOf = memoise((region: Region, axes: readonly Axis[]): Points =>
  spreadOver({ axes, region }, SAMPLE),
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
  return information ? quantilesOf(new VarianceSurface(information), maximum) : [];
}

export function quantilesOf(surface: VarianceSurface, maximum: number): Quantile[] {
  const sample = sampleOf(surface.problem.region, surface.problem.axes);
  const variances = new Float64Array(sample.map((point) => surface.at(point))).sort();
  variances[SAMPLE - 1] = Math.max(variances[SAMPLE - 1], maximum);
  return Array.from({ length: STEPS + 1 }, (_, step) => ({
    fraction: step / STEPS,
    variance: variances[(step * (SAMPLE - 1)) / STEPS],
  }));
}

/** For each categorical factor. */
export function variancesByCategory(surface: VarianceSurface): CategoryVariances[] {
  const { region, axes } = surface.problem;
  const sample = sampleOf(region, axes).slice(0, SAMPLE_FOR_MEANS);
  return axes.flatMap((axis, factor) => {
    if (axis.kind !== 'categorical') return [];
    const meanIn = (category: number): number =>
      meanOf(sample.map((point) => surface.at(point.with(factor, category))));
    return [{ factor, means: [...Array(axis.count).keys()].map(meanIn) }];
  });
}
