import { fit } from '../../core/index.ts';
import type { Random } from '../../core/random.ts';
import { definitiveScreening, faceCentred, grid, ownPlan, plackettBurman } from './designs.ts';
import { withCentres } from './designs.ts';
import type { Figure } from './figure.ts';
import { sparseTruth } from './screening.ts';
import { observe, repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'Slipped decimals are named, and no terms are advised for them';

const DESIGNS = [
  ['Definitive screening, 6 factors in 13 runs', definitiveScreening(6, 13)],
  ['Plackett-Burman, 11 factors in 12 runs', plackettBurman(11, 12)],
  ['Plackett-Burman, 7 factors in 16 runs', plackettBurman(7, 16)],
  ['Two levels, 3 factors, with a centre run', withCentres(grid(3, [-1, 1]), 1)],
  ['3 factors in 14 runs', ownPlan(3, 14)],
  ['Face-centred, 3 factors', faceCentred(3)],
] as const;

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, points] of DESIGNS) {
    const isRight = async (slips: number, random: Random): Promise<boolean> => {
      const values = observe(points, sparseTruth(points[0].length, 3, random).at, random);
      const others = [...points.keys()];
      const runs = Array.from(
        { length: slips },
        () => others.splice(random.below(others.length), 1)[0],
      );
      for (const run of runs) values[run] *= random.chance(0.5) ? 10 : 0.1;
      const { outliers, missingTerms } = (
        await fit(tableOf(points, { Y: values }), { maximise: 'Y', region: 'cube' })
      ).responses[0];
      const areNamed = outliers.length === slips && runs.every((run) => outliers.includes(run + 2));
      return areNamed && (slips === 0 || missingTerms.length === 0);
    };
    const outcomes = (slips: number): Promise<boolean[]> =>
      repeat(trials, (random) => isRight(slips, random));
    figures.push(
      { name: `${name}: one slip`, values: await outcomes(1), atLeast: 0.95 },
      { name: '  two slips', values: await outcomes(2) },
      {
        name: '  none, but a run is named',
        values: (await outcomes(0)).map((right) => !right),
        atMost: 0.07,
      },
    );
  }
  return figures;
}
