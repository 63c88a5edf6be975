import { Matrix } from 'ml-matrix';
import { memoise } from '../memo.ts';
import { factorial, type Points } from '../region/points.ts';
import { momentMatrix } from './moment-matrix.ts';
import { unadjusted } from '../problem/nuisance.ts';
import { asQuadratic, isStandard, numericProblem, type Problem } from '../problem/problem.ts';
import type { Region } from '../region/region.ts';
import { spreadPoints } from '../region/spread.ts';
import { canBend, expand, isSquare, type Model, type QuadraticModel } from '../problem/terms.ts';
import type { Values } from './criterion.ts';
import { freeAxes, type Axis } from '../problem/axes.ts';
import { basisOf } from '../problem/basis.ts';
import { landmarksOf, spreadOver } from '../problem/space.ts';
import { invertInformation, type Information } from './information.ts';
import { peaksOfAny } from './maximum/general-maximum.ts';
import { VarianceSurface } from './variance.ts';
import { worstPrediction } from './worst-prediction.ts';
import { localPeaks } from './maximum/estimate-maximum.ts';
import { rankPoints, type Peak } from './maximum/peak.ts';
import { evenPeaks } from './maximum/even-maximum.ts';
import { bestWeights, type Aim } from './measure.ts';
import { standardBounds } from './standard-bounds.ts';
import { QuadraticSurface } from './maximum/quadratic-surface.ts';
import { decidingCorners, highestVariance } from './maximum/quadratic-maximum.ts';

/** On a cut cube with more factors, a bound for a curved model takes many seconds. */
const MAX_CUT_FACTORS = 4;
const MOST_ROUNDS = 25;
/** How far a bound may lie above the optimum, relatively: the aim, and the most that is of use. */
const GAP = { symmetric: 1e-6, cut: 1e-5, any: 1e-4, most: 1e-3 };
/** Points squared times terms, over all rounds: about half a second. */
const MOST_WORK = 2e6;
const MOST_ADDED = 30;
const ROUNDING = 1e-12;
const NO_WEIGHT = 1e-6;

/** With categories or a mixture: the largest model, and the most landmarks to start from. */
const MOST_OF_ANY = { coefficients: 21, landmarks: 100 };

const provenBounds = memoise(proveBounds);
const provenBoundsOfAny = memoise(proveBoundsOfAny);

/**
 * The approximate-theory optimum: no design of any size does better. Null where not proven.
 * Groups only take information away, so the bound without them holds.
 */
export function boundsOf(grouped: Problem): Values | null {
  const problem = unadjusted(grouped);
  const { axes, model, region } = problem;
  if (isStandard(problem)) return standardBounds(model.factors);
  const isFactorial = region.kind === 'cube' && axes.every(({ kind }) => kind !== 'component');
  if (isFactorial && !canBend(model)) {
    // By symmetry the full factorial is best, and its information is the identity.
    const { matrix } = momentMatrix(problem);
    return { D: 100, A: 100, G: 100, I: 1 / matrix.reduce((trace, row, a) => trace + row[a], 0) };
  }
  const quadratic = asQuadratic(problem);
  return quadratic && provenBounds(region, quadratic.model);
}

/**
 * As `boundsOf`, and for small models with categories or a mixture too. Those take up to a second,
 * which a search does not spend.
 */
export function boundsOfAny(problem: Problem): Values | null {
  const { axes, model, region } = problem;
  const isQuadratic = asQuadratic(unadjusted(problem)) !== null;
  return boundsOf(problem) ?? (isQuadratic ? null : provenBoundsOfAny(model, axes, region));
}

/** A model and region, as the proof of a bound needs them. */
interface Landscape extends Omit<Aim, 'loss'> {
  readonly start: Points;
  /** How far above the optimum a bound is aimed to lie, relatively. */
  readonly gap: number;
  /** The local maxima of f' S f, the highest first. */
  peaks(sensitivity: Matrix): Peak[];
  /** What f' S f is proved not to exceed, given the highest of its peaks. */
  ceiling(sensitivity: Matrix, highest: number): number | null;
}

function proveBounds(region: Region, model: QuadraticModel): Values | null {
  const isCut = region.kind === 'cut';
  if (isCut && model.factors > MAX_CUT_FACTORS && !decidingCorners(model, region)) return null;
  const surfaceOf = (form: Matrix): QuadraticSurface =>
    new QuadraticSurface(model, form.to1DArray());
  return boundsOn(numericProblem(model, region), {
    rowOf: (point) => expand(model, point),
    groups: isCut ? [[...model.terms.keys()]] : groupsBySign(model),
    start: firstPoints(model, region),
    gap: isCut ? GAP.cut : GAP.symmetric,
    peaks: (form) => peaksOf(surfaceOf(form), region),
    ceiling: (form, highest) =>
      isCut ? highestVariance(surfaceOf(form), region, GAP.cut).ceiling : highest,
  });
}

function proveBoundsOfAny(model: Model, axes: readonly Axis[], region: Region): Values | null {
  const problem: Problem = { axes, model, region, groups: null };
  const basis = basisOf(problem);
  if (basis.p > MOST_OF_ANY.coefficients || freeAxes(axes).length > MAX_CUT_FACTORS) {
    return null;
  }
  const asVariance = (form: Matrix): Information => ({
    problem,
    runs: 1,
    inverse: form.to2DArray(),
    logDeterminant: 0,
  });
  const start = [...landmarksOf(problem, MOST_OF_ANY.landmarks), ...spreadOver(problem, basis.p)];
  // Where the highest variance of even these points cannot be proved, no bound's could be.
  const trial = invertInformation(problem, start);
  if (!trial || worstPrediction(trial).ceiling === null) return null;
  return boundsOn(problem, {
    rowOf: (point) => basis.rowOf(point),
    groups: [[...Array(basis.p).keys()]],
    start,
    gap: GAP.any,
    peaks: (form) => peaksOfAny(new VarianceSurface(asVariance(form))),
    ceiling: (form) => worstPrediction(asVariance(form)).ceiling,
  });
}

function boundsOn(problem: Problem, landscape: Landscape): Values | null {
  const p = landscape.groups.flat().length;
  const D = upperBound(landscape, null);
  const A = D && upperBound(landscape, Matrix.eye(p));
  const I =
    A && upperBound(landscape, new Matrix(momentMatrix(problem).matrix.map((row) => [...row])));
  return D && A && I ? { D: 100 * D, A: 100 * p * A, G: 100, I } : null;
}

/**
 * Changing the sign of a factor leaves the cube, the ball and each criterion as they are, so some
 * best measure is symmetric in sign. Under it, only the intercept and the squares are correlated.
 */
function groupsBySign({ terms }: QuadraticModel): number[][] {
  const even = [...terms.keys()].filter((a) => a === 0 || isSquare(terms[a]));
  return [even, ...[...terms.keys()].filter((a) => !even.includes(a)).map((a) => [a])];
}

/**
 * By the equivalence theorem, no measure beats another by more than the factor that is the other's
 * highest sensitivity. Each round reweighs the points, then adds those where the sensitivity peaks.
 */
function upperBound(landscape: Landscape, loss: Matrix | null): number | null {
  const p = landscape.groups.flat().length;
  let points = landscape.start;
  for (let round = 1, work = 0; ; round++) {
    work += points.length ** 2 * p;
    const measure = bestWeights({ ...landscape, loss }, points);
    if (!measure) return null;
    const peaks = landscape.peaks(measure.sensitivity);
    if (peaks[0].variance <= 1 + landscape.gap || round === MOST_ROUNDS || work > MOST_WORK) {
      const highest = landscape.ceiling(measure.sensitivity, peaks[0].variance);
      return highest !== null && highest <= 1 + GAP.most
        ? measure.value * highest * (1 + ROUNDING)
        : null;
    }
    const rising = peaks.filter(({ variance }) => variance > 1).slice(0, MOST_ADDED);
    points = [
      ...points.filter((_, i) => measure.weights[i] > NO_WEIGHT),
      ...rising.map(({ point }) => point),
    ];
  }
}

/** Points that can fit any model, and that on the cube and ball often carry the best measure. */
function firstPoints({ factors, terms }: QuadraticModel, region: Region): Points {
  if (region.kind === 'cut') return spreadPoints(region, factors, 2 * terms.length);
  const counts =
    region.kind === 'cube' ? [0, factors - 2, factors - 1, factors] : [0, 1, 2, factors];
  return factorial(factors, [0, 1]).flatMap((point) => {
    const moved = point.filter(Boolean).length;
    const scale = region.kind === 'cube' ? 1 : Math.sqrt(moved);
    return counts.includes(moved) ? [point.map((x) => x && x / scale)] : [];
  });
}

function peaksOf(surface: QuadraticSurface, region: Region): Peak[] {
  if (region.kind !== 'cut') return evenPeaks(surface, region.kind);
  const corners = decidingCorners(surface.model, region);
  return corners ? rankPoints(surface, corners) : localPeaks(surface, region);
}
