// The test of a two-level design's centre runs: do they lie where its corners predict?
import { axesOfKind } from '../problem/axes.ts';
import { hasPower } from '../problem/terms.ts';
import { countLevels } from '../report/replicates.ts';
import { ALPHA, Regression, unit } from './regression/regression.ts';
import { outliersOf, residualsOf } from './regression/residuals.ts';
import { dependentColumns, stratify } from './regression/strata.ts';
import { observationsOf } from './sample.ts';
import type { ResponseSurface } from './surface.ts';

/** In coded units: a centre that was rounded to what can be set is still the centre. */
const NEAR_CENTRE = 0.25;

export interface Curvature {
  /** The centre runs, from 0. */
  readonly runs: readonly number[];
  /** How far they lie above the model of the other runs, on the scale that was fitted. */
  readonly height: number;
  readonly p: number;
  /** The runs that stand out once the bend is allowed for. Without that, it would blame the corners. */
  readonly outliers: readonly number[];
}

/** Null unless the other runs are at two levels, the model has no squares, and the centre clearly needs one. */
export function curvatureOf({ sample }: ResponseSurface): Curvature | null {
  const { problem, points } = sample.study;
  const numeric = axesOfKind(problem.axes, 'numeric');
  if (numeric.length === 0 || problem.model.terms.some(hasPower)) return null;
  const isCentre = points.map((point) => numeric.every((i) => Math.abs(point[i]) < NEAR_CENTRE));
  const runs = [...points.keys()].filter((run) => isCentre[run]);
  const levels = countLevels(points.filter((_, run) => !isCentre[run]));
  if (runs.length === 0 || numeric.some((i) => levels[i] > 2)) return null;

  const data = observationsOf(problem, points);
  const row = (run: number, out: Float64Array): void => {
    data.row(run, out);
    out[data.p] = Number(isCentre[run]);
  };
  const width = data.p + 1;
  const bent = { ...data, p: width, row };
  const strata = stratify(bent, [sample.values]);
  if (dependentColumns(strata, width).length > 0) return null;
  const model = new Regression(strata, width);
  const { estimate: height, p } = model.estimate(unit(width, data.p));
  if (p === null || p >= ALPHA) return null;
  return { runs, height, p, outliers: outliersOf(residualsOf(bent, sample.values, model), model) };
}
