// Derringer and Suich's (1980) desirability: each response on a scale from 0 to 1, and their weighted geometric mean.
import type { Surface } from '../../criteria/maximum/ascent.ts';
import { dot } from '../../region/half-spaces.ts';
import type { ResponseSurface } from '../surface.ts';

/** A positive function of whole points, to be maximised. */
export interface Height extends Omit<Surface, 'dimensions'> {
  /** The most that a climb takes, where it need not reach the very top. */
  readonly steps?: number;
}

/** On the scale that was fitted. Desirability is 1 at `ideal`, and 0 at `width` from it. */
export interface Wish {
  readonly surface: ResponseSurface;
  readonly ideal: number;
  readonly width: number;
  /** 1 if more is better, -1 if less is, and 0 for a target. */
  readonly direction: number;
  /** Its power in the mean. Those of all wishes sum to 1. */
  readonly weight: number;
}

/** Below this, desirability tails off and never reaches 0, so that a climb finds a slope everywhere. */
const TAIL = 0.01;
/** How much a target's peak is rounded off in each climb. A sharp one would stop the first short. */
const ROUNDINGS = [5e-2, 2e-3, 1e-4, 1e-6];

function heightOf(wishes: readonly Wish[], rounding: number): Height {
  const rows = wishes.map(({ surface }) => new Float64Array(surface.basis.p));
  const rates = new Float64Array(wishes.length);
  const at = (point: ArrayLike<number>): number => {
    let product = 1;
    for (let i = 0; i < wishes.length; i++) {
      const { surface, ideal, width, direction, weight } = wishes[i];
      surface.basis.row(point, 0, rows[i]);
      const off = (dot(surface.regression.coefficients, rows[i]) - ideal) / width;
      const distance = Math.sqrt(off * off + rounding * rounding);
      const straight = 1 + (direction ? direction * off : rounding - distance);
      const own = straight > TAIL ? straight : (TAIL * TAIL) / (2 * TAIL - straight);
      const logSlope = straight > TAIL ? 1 / own : own / (TAIL * TAIL);
      rates[i] = logSlope * (direction || -off / distance) * (weight / width);
      product *= weight === 1 ? own : own ** weight;
    }
    return product;
  };
  return {
    at,
    withGradient(point, gradient) {
      const height = at(point);
      gradient.fill(0);
      wishes.forEach(({ surface: { basis, regression } }, i) => {
        for (let j = 0; j < basis.p; j++)
          rows[i][j] = height * rates[i] * regression.coefficients[j];
        basis.addSlopes(point, 0, rows[i], gradient);
      });
      return height;
    },
  };
}

/** A last stage, which judges a point and does not move it. */
export function judging(at: Height['at']): Height {
  return { at, withGradient: at, steps: 0 };
}

/** The functions to climb in turn, of which the last is the desirability. */
export function stagesOf(wishes: readonly Wish[]): Height[] {
  // Rounding a lone target's peak does not move it.
  const isTraded = wishes.length > 1 && wishes.some(({ direction }) => direction === 0);
  return (isTraded ? ROUNDINGS : ROUNDINGS.slice(0, 1)).map((one) => heightOf(wishes, one));
}
