// Whether some runs lie where the others predict: a two-level design's centre, and confirmation runs.
import { meanOf } from '../lists.ts';
import { axesOfKind } from '../problem/axes.ts';
import { hasPower } from '../problem/terms.ts';
import { dot } from '../region/half-spaces.ts';
import type { Point } from '../region/points.ts';
import { countLevels, replicateNumbers } from '../report/replicates.ts';
import type { DesignAsRun } from './design.ts';
import { ALPHA, Regression, unit } from './regression/regression.ts';
import { outliersOf, residualsOf } from './regression/residuals.ts';
import { dependentColumns, stratify } from './regression/strata.ts';
import type { ResponseSurface } from './surface.ts';

/** In coded units: a centre that was rounded to what can be set is still the centre. */
const NEAR_CENTRE = 0.25;
/** Best settings are seldom this near to the centre, and so are not taken for it. */
const AT_CENTRE = 0.05;

export interface Shift {
  /** From 0. */
  readonly runs: readonly number[];
  /** How far they lie above the model of the other runs, on the scale that was fitted. */
  readonly height: number;
  /** Null where they are a fixed block, which may shift by any amount. */
  readonly p: number | null;
  /** The runs that stand out once the shift is allowed for. Without that, it would blame others. */
  readonly outliers: readonly number[];
}

export function isClear(shift: Shift | null): boolean {
  return (shift?.p ?? 1) < ALPHA;
}

/** How far the runs lie above the average of the other blocks. Null unless they are a fixed block. */
function shiftOfBlock(surface: ResponseSurface, first: number): Shift | null {
  const { values, design } = surface.sample;
  const { groups, random } = surface.data;
  const runs = groups?.find(([run]) => run === first);
  if (!groups || random || runs?.length !== values.length - first) return null;
  const own = meanOf(runs.map((run) => values[run])) - surface.at(design.points[first]);
  // The blocks' shifts sum to zero.
  return { runs, height: (own * groups.length) / (groups.length - 1), p: null, outliers: [] };
}

/** Null if the other runs cannot fit the model, or no run is left for a test. */
function shiftOf({ data, sample }: ResponseSurface, isMarked: readonly boolean[]): Shift | null {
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

/** The centre runs of a design whose other runs are at two levels, from 0. */
export function centreRunsOf({ problem, points }: DesignAsRun): number[] {
  const numeric = axesOfKind(problem.axes, 'numeric');
  const isCentre = (point: Point): boolean =>
    numeric.every((i) => Math.abs(point[i]) < NEAR_CENTRE);
  const corners = points.filter((point) => !isCentre(point));
  // With one numeric factor, the bend is that factor's square.
  if (corners.length === 0 || (numeric.length === 1 && problem.model.terms.some(hasPower)))
    return [];
  const levels = countLevels(corners);
  const isTwoLevel = numeric.every((i) => levels[i] <= 2);
  return isTwoLevel ? [...points.keys()].filter((run) => isCentre(points[run])) : [];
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
  return isClear(shift) ? shift : null;
}

/** The last runs, if they repeat one setting more often than the design did any but its centre. */
export function confirmationOf(surface: ResponseSurface): Shift | null {
  const { problem, points } = surface.sample.design;
  const numeric = axesOfKind(problem.axes, 'numeric');
  const isCentre = (run: number): boolean =>
    numeric.length > 0 && numeric.every((i) => Math.abs(points[run][i]) < AT_CENTRE);
  const settings = replicateNumbers(points);
  const first = settings.findLastIndex((setting) => setting !== settings.at(-1)) + 1;
  const repeats = points.length - first;
  if (repeats < 2 || isCentre(first)) return null;
  const counts = new Int32Array(points.length);
  for (let run = 0; run < first; run++) if (!isCentre(run)) counts[settings[run]]++;
  const isLast = points.map((_, run) => run >= first);
  if (counts.some((count) => count >= repeats)) return null;
  return shiftOfBlock(surface, first) ?? shiftOf(surface, isLast);
}
