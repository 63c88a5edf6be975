import { Matrix } from 'ml-matrix';
import { memoise } from '../memo.ts';
import { fullFactorial, type Points } from '../region/points.ts';
import { momentMatrix } from './moment-matrix.ts';
import { asQuadratic, isStandard, numericProblem, type Problem } from '../problem/problem.ts';
import type { Region } from '../region/region.ts';
import { spreadPoints } from '../region/spread.ts';
import { hasPower, isSquare, type QuadraticModel } from '../problem/terms.ts';
import type { Values } from './criterion.ts';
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
const GAP = { symmetric: 1e-6, cut: 1e-5, most: 1e-3 };
/** Points squared times terms, over all rounds: about half a second. */
const MOST_WORK = 2e6;
const MOST_ADDED = 30;
const ROUNDING = 1e-12;
const NO_WEIGHT = 1e-6;

const provenBounds = memoise(proveBounds);

/**
 * The approximate-theory optimum: no design of any size does better. Null where not proven.
 * Groups only take information away, so the bound without them holds.
 */
export function boundsOf(grouped: Problem): Values | null {
  const problem = grouped.groups ? { ...grouped, groups: null } : grouped;
  const { axes, model, region } = problem;
  if (isStandard(problem)) return standardBounds(model.factors);
  const isFactorial = region.kind === 'cube' && axes.every(({ kind }) => kind !== 'component');
  if (isFactorial && !model.terms.some(hasPower)) {
    // By symmetry the full factorial is best, and its information is the identity.
    const { matrix } = momentMatrix(problem);
    return { D: 100, A: 100, G: 100, I: 1 / matrix.reduce((trace, row, a) => trace + row[a], 0) };
  }
  const quadratic = asQuadratic(problem);
  return quadratic && provenBounds(region, quadratic.model);
}

function proveBounds(region: Region, model: QuadraticModel): Values | null {
  const isCut = region.kind === 'cut';
  if (isCut && model.factors > MAX_CUT_FACTORS && !decidingCorners(model, region)) return null;
  const p = model.terms.length;
  const groups = isCut ? [[...model.terms.keys()]] : groupsBySign(model);
  const bound = (loss: Matrix | null): number | null => upperBound({ model, groups, loss }, region);
  const D = bound(null);
  const A = D && bound(Matrix.eye(p));
  const I =
    A &&
    bound(new Matrix(momentMatrix(numericProblem(model, region)).matrix.map((row) => [...row])));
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
function upperBound(aim: Aim, region: Region): number | null {
  const { model } = aim;
  const gap = region.kind === 'cut' ? GAP.cut : GAP.symmetric;
  let points = firstPoints(model, region);
  for (let round = 1, work = 0; ; round++) {
    work += points.length ** 2 * model.terms.length;
    const measure = bestWeights(aim, points);
    if (!measure) return null;
    const surface = new QuadraticSurface(model, measure.sensitivity.to1DArray());
    const peaks = peaksOf(surface, region);
    if (peaks[0].variance <= 1 + gap || round === MOST_ROUNDS || work > MOST_WORK) {
      const highest =
        region.kind === 'cut' ? highestVariance(surface, region, gap).ceiling : peaks[0].variance;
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
  return fullFactorial(Array.from({ length: factors }, () => [0, 1])).flatMap((point) => {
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
