import { asQuadratic } from '../problem/problem.ts';
import type { QuadraticModel } from '../problem/terms.ts';
import type { Information } from './information.ts';
import { highestOfAny } from './maximum/general-maximum.ts';
import type { Peak, WorstPrediction } from './maximum/peak.ts';
import { highestVariance } from './maximum/quadratic-maximum.ts';
import { QuadraticSurface } from './maximum/quadratic-surface.ts';
import { gridMaximum, quarticOf } from './maximum/quartic.ts';
import { highestOverSlices } from './maximum/slices.ts';
import { VarianceSurface } from './variance.ts';

/** The highest variance in the region, by the first proof that applies, or else an estimate. */
export function worstPrediction(information: Information): WorstPrediction {
  const surface = new VarianceSurface(information);
  // Groups have done their part once M is known.
  const quadratic = asQuadratic({ ...information.problem, groups: null });
  return quadratic
    ? highestVariance(new QuadraticSurface(quadratic.model, surface.form), quadratic.region)
    : (highestOverSlices(surface) ?? highestOfAny(surface));
}

/** The highest variance on an even grid over the cube. */
export function worstOnGrid(model: QuadraticModel, information: Information, levels: number): Peak {
  const surface = new QuadraticSurface(model, new VarianceSurface(information).form);
  return gridMaximum(quarticOf(surface), levels);
}
