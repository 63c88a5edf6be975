import { fit } from '../../core/index.ts';
import { faceCentred, grid } from './designs.ts';
import type { Figure } from './figure.ts';
import { sparseTruth } from './screening.ts';
import { repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'A drift is warned of';

const TWICE = grid(3, [-1, 1]).flatMap((point) => [point, point]);
/** With the size of the factors' coefficients, and the drift from one run to the next. */
const CASES = [
  ['Face-centred, in random order: a drift of 0.5 a run', faceCentred(3), true, 3, 0.5],
  ['  no drift', faceCentred(3), true, 3, 0],
  ['Two levels twice, in random order: a drift of 0.5 a run', TWICE, true, 3, 0.5],
  ['  no drift', TWICE, true, 3, 0],
  ['  in standard order, with a drift and no effect', TWICE, false, 0, 0.5],
] as const;

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, design, isShuffled, size, drift] of CASES) {
    const values = await repeat(trials, async (random) => {
      const left = [...design];
      const points = design.flatMap(() =>
        left.splice(isShuffled ? random.below(left.length) : 0, 1),
      );
      const { at } = sparseTruth(3, size, random);
      const table = tableOf(points, {
        Run: points.map((_, run) => run + 1),
        Y: points.map((point, run) => at(point) + drift * run + random.normal()),
      });
      const [{ checks }] = (await fit(table, { maximise: 'Y' })).responses;
      return checks.some(({ subject, outcome }) => subject === 'drift' && outcome !== 'passed');
    });
    figures.push({ name, values });
  }
  return figures;
}
