// The highest variance of any problem: found by climbing, and proved only in the simplest cases.
import { axesOfKind, balanceLine, balanceOf, freeAxes, levelsOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import {
  categoryCombinations,
  countCombinations,
  fromFree,
  landmarksOf,
  spreadOver,
  toFree,
} from '../../problem/space.ts';
import { hasPower } from '../../problem/terms.ts';
import { cornersOf } from '../../region/landmarks.ts';
import type { Point, Points } from '../../region/points.ts';
import type { VarianceSurface } from '../variance.ts';
import { climber, type Surface } from './ascent.ts';
import { climbInRounds } from './estimate-maximum.ts';
import { rankPoints, type Peak, type WorstPrediction } from './peak.ts';
import { BRACKET, ROUNDING } from './quadratic-maximum.ts';

/** Multiply-adds for listing corners, or for climbing: about a second, as measured. */
const MOST_WORK = 1e9;
/** Evaluations that the full rounds of climbing take, as measured. */
const CLIMBING_EVALUATIONS = 30_000;
/** Each round of each climb also tries every other category. */
const EVALUATIONS_PER_CATEGORY = 2000;
const MOST_LISTED = 100_000;
const STARTS = { landmarks: 8000, spread: 1000 };

export function highestOfAny(surface: VarianceSurface): WorstPrediction {
  const { problem, form } = surface;
  // Where no column exceeds 1 in size, this bound holds, and an orthogonal design meets it.
  const isBounded = problem.axes.every((axis) => axis.kind !== 'categorical' || axis.count === 2);
  const bound = form.reduce((sum, entry) => sum + Math.abs(entry), 0) * (1 + ROUNDING);
  const meetsBound = ({ variance }: Peak): boolean =>
    isBounded && bound <= variance * (1 + BRACKET);
  if (problem.region.kind === 'cube' && balanceOf(problem.axes) < 0) {
    const [corner] = rankPoints(surface, [problem.axes.map(() => 1)]);
    if (meetsBound(corner)) return { ...corner, ceiling: bound };
  }
  const corners = decidingPoints(problem, Math.min(MOST_LISTED, (2 * MOST_WORK) / form.length));
  if (corners) {
    const [peak] = rankPoints(surface, corners);
    return { ...peak, ceiling: peak.variance * (1 + ROUNDING) };
  }
  const [peak] = peaksOfAny(surface);
  return { ...peak, ceiling: meetsBound(peak) ? bound : null };
}

/**
 * Each vertex with each combination of categories, if the variance must be highest at one of those
 * and they are few enough. It is convex along any line on which every column is linear.
 */
function decidingPoints(problem: Problem, most: number): Points | null {
  const { axes, model, region } = problem;
  if (region.kind === 'ball') return null;
  const constraints = region.kind === 'cut' ? region.constraints : [];
  const free = freeAxes(axes);
  const isTied = (axis: number): boolean =>
    axes[axis].kind === 'component' ||
    constraints.some(({ coefficients }) => coefficients[free.indexOf(axis)]);
  if (model.terms.some((term) => hasPower(term) || term.filter(isTied).length > 1)) return null;
  const corners = cornersOf(constraints, free.length);
  if (!corners || corners.length * countCombinations(axes) > most) return null;
  return categoryCombinations(axes, most).flatMap((like) =>
    corners.map((corner) => fromFree(problem, corner, like)),
  );
}

/** Distinct local maxima of the variance, the highest first. */
export function peaksOfAny(surface: VarianceSurface): Peak[] {
  const { problem, form } = surface;
  const share = Math.min(1, MOST_WORK / (CLIMBING_EVALUATIONS * form.length));
  const starts = [
    ...landmarksOf(problem, Math.ceil(share * STARTS.landmarks)),
    ...spreadOver(problem, Math.ceil(share * STARTS.spread)),
  ];
  const categories = problem.axes.reduce(
    (sum, axis) => sum + (axis.kind === 'categorical' ? axis.count - 1 : 0),
    0,
  );
  const evaluations = CLIMBING_EVALUATIONS + EVALUATIONS_PER_CATEGORY * categories;
  const climbing = Math.min(1, MOST_WORK / (evaluations * form.length));
  return climbInRounds(rankPoints(surface, starts), wholeClimber(surface, problem), climbing);
}

/** Climbs in the free axes, then tries each other category and each opposite end of a range. */
function wholeClimber(
  surface: Omit<Surface, 'dimensions'>,
  problem: Problem,
): (start: Point, steps: number) => Peak {
  const { axes, region } = problem;
  const [free, balance] = [freeAxes(axes), balanceOf(axes)];
  const line = balance < 0 ? null : balanceLine(axes);
  const slopes = new Float64Array(axes.length);
  let like: Point = [];
  const climb = climber(
    {
      dimensions: free.length,
      at: (place) => surface.at(fromFree(problem, place, like)),
      withGradient(place, gradient) {
        const height = surface.withGradient(fromFree(problem, place, like), slopes);
        free.forEach((axis, i) => {
          gradient[i] = slopes[axis] + (line ? slopes[balance] * line.slopes[i] : 0);
        });
        return height;
      },
    },
    region,
  );
  const jumps = [
    ...axesOfKind(axes, 'categorical').map((axis) => ({ axis, to: levelsOf(axes[axis]) ?? [] })),
    ...(region.kind === 'cube' && !line ? free.map((axis) => ({ axis, to: [-1, 1] })) : []),
  ];
  return (start, steps) => {
    let best: Peak = { point: start, variance: -Infinity };
    for (let round = 0, jumped = true; jumped && round < steps / 4; round++) {
      like = best.point;
      const { point, variance } = climb(toFree(problem, like), steps);
      best = { point: fromFree(problem, point, like), variance };
      jumped = false;
      for (const { axis, to } of jumps) {
        for (const setting of to.filter((other) => other !== best.point[axis])) {
          const other = best.point.with(axis, setting);
          const height = surface.at(other);
          if (height <= best.variance * (1 + ROUNDING)) continue;
          [best, jumped] = [{ point: other, variance: height }, true];
        }
      }
    }
    return best;
  };
}
