import { Matrix } from 'ml-matrix';
import { memoise } from '../memo.ts';
import { fullFactorial, type Points } from '../region/points.ts';
import { momentMatrix } from './moment-matrix.ts';
import { isStandard, type Problem } from '../problem/problem.ts';
import type { Region } from '../region/region.ts';
import { spreadPoints } from '../region/spread.ts';
import type { Model } from '../problem/terms.ts';
import type { Values } from './criterion.ts';
import { localPeaks, rankPoints, type Peak } from './maximum/estimate-maximum.ts';
import { evenPeaks } from './maximum/even-maximum.ts';
import { bestWeights, type Aim } from './measure.ts';
import { standardBounds } from './standard-bounds.ts';
import { VarianceSurface } from './variance.ts';
import { decidingCorners, highestVariance } from './worst-prediction.ts';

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

/** The approximate-theory optimum: no design of any size does better. Null where not proven. */
export function boundsOf(problem: Problem): Values | null {
  const { model, region } = problem;
  return isStandard(problem) ? standardBounds(model.factors) : provenBounds(region, model);
}

function proveBounds(region: Region, model: Model): Values | null {
  const isCut = region.kind === 'cut';
  if (isCut && model.factors > MAX_CUT_FACTORS && !decidingCorners(model, region)) return null;
  const p = model.terms.length;
  const groups = isCut ? [[...model.terms.keys()]] : groupsBySign(model);
  const bound = (loss: Matrix | null): number | null => upperBound({ model, groups, loss }, region);
  const D = bound(null);
  const A = D && bound(Matrix.eye(p));
  const I = A && bound(new Matrix(momentMatrix({ model, region }).matrix.map((row) => [...row])));
  return D && A && I ? { D: 100 * D, A: 100 * p * A, G: 100, I } : null;
}

/**
 * Changing the sign of a factor leaves the cube, the ball and each criterion as they are, so some
 * best measure is symmetric in sign. Under it, only the intercept and the squares are correlated.
 */
function groupsBySign({ terms }: Model): number[][] {
  const even = [...terms.keys()].filter((a) => terms[a][0] === terms[a][1]);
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
    const inverse = measure.sensitivity.to2DArray();
    const surface = new VarianceSurface({ model, runs: 1, inverse, logDeterminant: 0 });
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
function firstPoints({ factors, terms }: Model, region: Region): Points {
  if (region.kind === 'cut') return spreadPoints(region, factors, 2 * terms.length);
  const counts =
    region.kind === 'cube' ? [0, factors - 2, factors - 1, factors] : [0, 1, 2, factors];
  return fullFactorial(Array.from({ length: factors }, () => [0, 1])).flatMap((point) => {
    const moved = point.filter(Boolean).length;
    const scale = region.kind === 'cube' ? 1 : Math.sqrt(moved);
    return counts.includes(moved) ? [point.map((x) => x && x / scale)] : [];
  });
}

function peaksOf(surface: VarianceSurface, region: Region): Peak[] {
  if (region.kind !== 'cut') return evenPeaks(surface, region.kind);
  const corners = decidingCorners(surface.model, region);
  return corners ? rankPoints(surface, corners) : localPeaks(surface, region);
}
