import type { Region } from '../../region/region.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Jumps } from './coordinate-moves.ts';

/** What floating-point arithmetic may overstep a face by. */
const SLACK = 1e-12;
/** On a shorter chord, a run would only rock to and fro. */
const SHORTEST_CHORD = 1e-3;

/**
 * Where annealing may put one factor of a run: at either end of its range, or of the chord that the
 * cuts leave of it, and in the middle if the model has its square. The ball is taken as its cube.
 */
export function jumpsIn(
  region: Region,
  levels: readonly (readonly number[] | null)[],
  { k, factorTerms }: Workspace,
): Jumps {
  const cuts = region.kind === 'cut' ? region.constraints : [];
  const isCut = levels.map((_, i) => cuts.some(({ coefficients }) => coefficients[i] !== 0));
  const usual = levels.map((own, i) => {
    const all = own ?? [-1, 0, 1];
    const [low, high] = [all[0], all[all.length - 1]];
    const offCentre = (level: number): number => Math.abs(2 * level - low - high);
    const middle = all.reduce((a, b) => (offCentre(b) < offCentre(a) ? b : a));
    const needsMiddle = factorTerms[i].square >= 0 || isCut[i];
    return Float64Array.from(new Set(needsMiddle ? [low, middle, high] : [low, high]));
  });
  return (x, at, factor, out) => {
    const own = usual[factor];
    if (!isCut[factor]) {
      for (let i = 0; i < own.length; i++) out[i] = own[i];
      return own.length;
    }
    let low = -1;
    let high = 1;
    for (const { coefficients, limit } of cuts) {
      let room = limit;
      for (let i = 0; i < k; i++) if (i !== factor) room -= coefficients[i] * x[at + i];
      const slope = coefficients[factor];
      if (slope > 0) high = Math.min(high, room / slope);
      if (slope < 0) low = Math.max(low, room / slope);
    }
    let count = 0;
    if (levels[factor]) {
      for (const level of own)
        if (level > low - SLACK && level < high + SLACK) out[count++] = level;
    } else if (high - low > SHORTEST_CHORD) {
      for (; count < 3; count++) out[count] = low + (count * (high - low)) / 2;
    }
    return count;
  };
}
