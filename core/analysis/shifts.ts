// Whether some runs lie where the others predict: a two-level design's centre, and confirmation runs.
import { axesOfKind } from '../problem/axes.ts';
import { hasPower } from '../problem/terms.ts';
import type { Point } from '../region/points.ts';
import { countLevels } from '../report/replicates.ts';
import { extremesOf } from '../sheets/coding.ts';
import type { DesignAsRun } from './design.ts';
import { ALPHA, Regression, unit } from './regression/regression.ts';
import { outliersOf, residualsOf } from './regression/residuals.ts';
import { dependentColumns, stratify } from './regression/strata.ts';
import type { ResponseSurface } from './surface.ts';

/** As a share of a factor's span: a centre that was rounded to what can be set is still the centre. */
const NEAR_CENTRE = 0.125;

export interface Shift {
  /** From 0. */
  readonly runs: readonly number[];
  /** How far they lie above the model of the other runs, on the scale that was fitted. */
  readonly height: number;
  readonly p: number;
  /** The runs that stand out once the shift is allowed for. Without that, it would blame others. */
  readonly outliers: readonly number[];
}

/** Null if the other runs cannot fit the model, or no run is left for a test. */
export function shiftOf(
  { data, sample }: ResponseSurface,
  isMarked: readonly boolean[],
): Shift | null {
  const row = (run: number, out: Float64Array): void => {
    data.row(run, out);
    out[data.p] = Number(isMarked[run]);
  };
  const marked = { ...data, p: data.p + 1, row };
  const strata = stratify(marked, [sample.values]);
  if (dependentColumns(strata, marked.p).length > 0) return null;
  const model = new Regression(strata, marked.p);
  const { estimate: height, p } = model.estimate(unit(marked.p, data.p));
  if (p === null) return null;
  const outliers = outliersOf(residualsOf(marked, sample.values, model), model);
  return { runs: [...isMarked.keys()].filter((run) => isMarked[run]), height, p, outliers };
}

/** From 0. */
export function runsAtCentre({ problem, points }: DesignAsRun): number[] {
  const numeric = axesOfKind(problem.axes, 'numeric');
  const spans = numeric.map((i) => ({ i, ...extremesOf(points.map((point) => point[i])) }));
  const isCentre = (point: Point): boolean =>
    spans.every(
      ({ i, low, high }) => Math.abs(point[i] - (low + high) / 2) < NEAR_CENTRE * (high - low),
    );
  return numeric.length > 0 ? [...points.keys()].filter((run) => isCentre(points[run])) : [];
}

/** The same, if the other runs are at two levels. */
export function centreRunsOf(design: DesignAsRun): number[] {
  const { problem, points } = design;
  const numeric = axesOfKind(problem.axes, 'numeric');
  const centre = new Set(runsAtCentre(design));
  const corners = points.filter((_, run) => !centre.has(run));
  // With one numeric factor, the bend is that factor's square.
  if (corners.length === 0 || (numeric.length === 1 && problem.model.terms.some(hasPower)))
    return [];
  const levels = countLevels(corners);
  return numeric.every((i) => levels[i] <= 2) ? [...centre] : [];
}

/** Null unless the other runs are at two levels, the model has no squares, and the centre clearly needs one. */
export function curvatureOf(surface: ResponseSurface): Shift | null {
  const { design, values } = surface.sample;
  const centre = new Set(centreRunsOf(design));
  if (centre.size === 0) return null;
  const straight = surface.without(surface.basis.effects.filter((one) => surface.isBend(one)));
  if (straight.problem.model.terms.some(hasPower)) return null;
  const shift = shiftOf(
    straight,
    Array.from(values, (_, run) => centre.has(run)),
  );
  return shift && shift.p < ALPHA ? shift : null;
}
