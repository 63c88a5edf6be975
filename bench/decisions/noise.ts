import { fit } from '../../core/index.ts';
import { boxBehnken, definitiveScreening, faceCentred, grid, ownPlan } from './designs.ts';
import { plackettBurman, withCentres } from './designs.ts';
import type { Figure } from './figure.ts';
import { observe, repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'Pure noise gets settings';

const DESIGNS = [
  ['3 factors in 10 runs, unless called a guess', ownPlan(3, 10)],
  ['3 factors in 14 runs', ownPlan(3, 14)],
  ['3 factors in 11 runs', ownPlan(3, 11)],
  ['4 factors in 20 runs', ownPlan(4, 20)],
  ['Face-centred, 3 factors', faceCentred(3)],
  ['Box-Behnken, 4 factors', boxBehnken(4)],
  ['Two levels, 3 factors', grid(3, [-1, 1])],
  ['Two levels, 4 factors, with centre runs', withCentres(grid(4, [-1, 1]), 3)],
  ['Plackett-Burman, 7 factors in 12 runs', plackettBurman(7, 12)],
  ['Plackett-Burman, 11 factors in 12 runs', plackettBurman(11, 12)],
  ['Definitive screening, 6 factors in 13 runs', definitiveScreening(6, 13)],
  ['Definitive screening, 6 factors in 17 runs', definitiveScreening(6, 17)],
] as const;

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, points] of DESIGNS) {
    const values = await repeat(trials, async (random) => {
      const table = tableOf(points, { Y: observe(points, () => 50, random) });
      const { best, responses } = await fit(table, { maximise: 'Y' });
      // With a term for every run nothing can be tested, and the settings are called a guess.
      return best !== null && responses[0].verdict !== 'unchecked';
    });
    figures.push({ name, values, atMost: 0.07 });
  }
  return figures;
}
