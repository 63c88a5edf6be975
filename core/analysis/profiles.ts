import { levelsOf } from '../problem/axes.ts';
import type { Point } from '../region/points.ts';
import { moveAlong, reachAlong } from './lines.ts';
import type { Interval } from './regression/regression.ts';
import type { ResponseSurface } from './surface.ts';

/** The prediction as one factor moves away from a point, with the interval of its mean. */
export type Profile = readonly { coded: number; predicted: number; interval: Interval | null }[];

const STEPS = 24;

/** One for each factor, as far as the region allows. */
export function profilesOf(surface: ResponseSurface, through: Point): Profile[] {
  const { problem } = surface;
  const settingsAlong = (axis: number): readonly number[] => {
    if (problem.axes[axis].kind === 'categorical') return levelsOf(problem.axes[axis]) ?? [];
    const [low, high] = reachAlong(problem, through, axis);
    if (axis === surface.sample.design.bend) return [low, high];
    return Array.from({ length: STEPS + 1 }, (_, step) => low + ((high - low) * step) / STEPS);
  };
  return problem.axes.map((_, axis) =>
    settingsAlong(axis).map((coded) => {
      const { expected, meanInterval } = surface.predict(moveAlong(problem, through, axis, coded));
      return { coded, predicted: expected, interval: meanInterval };
    }),
  );
}
