import type { VarianceSurface } from '../variance.ts';

/** A box inside the cube. A factor whose two ends are equal is fixed. */
export interface Box {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

const MOST_STEPS = 200;

/**
 * Climbs the variance from `point` within a box, in place, by projected gradient steps of
 * Barzilai and Borwein's length. Returns the variance reached, and `rise`: the most that the
 * tangent plane there gains anywhere in the box.
 */
export function climbInBox(
  surface: VarianceSurface,
  { low, high }: Box,
  point: Float64Array,
  tolerance: number,
): { variance: number; rise: number } {
  const k = point.length;
  const [gradient, next, nextGradient] = [0, 1, 2].map(() => new Float64Array(k));
  let variance = surface.withGradient(point, gradient);
  let length = 1 / variance;
  for (let step = 0; ; step++) {
    let rise = 0;
    for (let i = 0; i < k; i++) {
      rise += gradient[i] * ((gradient[i] > 0 ? high[i] : low[i]) - point[i]);
      next[i] = Math.min(high[i], Math.max(low[i], point[i] + length * gradient[i]));
    }
    if (rise <= tolerance * variance || step === MOST_STEPS) return { variance, rise };
    const reached = surface.withGradient(next, nextGradient);
    // Close to a peak the gain is below rounding error, while the gradient still tells the way.
    if (reached < variance * (1 - 1e-14)) {
      length /= 4;
      continue;
    }
    let moved = 0;
    let turned = 0;
    for (let i = 0; i < k; i++) {
      moved += (next[i] - point[i]) ** 2;
      turned += (next[i] - point[i]) * (gradient[i] - nextGradient[i]);
    }
    length = turned > 0 ? moved / turned : 4 * length;
    point.set(next);
    gradient.set(nextGradient);
    variance = reached;
  }
}
