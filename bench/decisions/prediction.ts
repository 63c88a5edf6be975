import { fit } from '../../core/index.ts';
import { faceCentred, ownPlan } from './designs.ts';
import type { Figure } from './figure.ts';
import { truthOf } from './surfaces.ts';
import { observe, repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'Whether a fit is called sound';

const PLANS = [
  ['3 factors in 14 runs', ownPlan(3, 14)],
  ['4 factors in 19 runs', ownPlan(4, 19)],
  ['4 factors in 19 runs, D-optimal', ownPlan(4, 19, 'D')],
  ['Face-centred, 3 factors', faceCentred(3)],
] as const;

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, points] of PLANS) {
    const verdicts = (range: number): Promise<string[]> =>
      repeat(trials, async (random, i) => {
        const truth = truthOf(i % 2 ? 'sparse' : 'dense', points[0].length, range, random);
        const table = tableOf(points, { Y: observe(points, truth.at, random) });
        return (await fit(table, { maximise: 'Y', region: 'cube' })).responses[0].verdict;
      });
    const isSound = (verdict: string): boolean => verdict === 'sound';
    figures.push(
      {
        name: `${name}: a right model, range 20`,
        values: (await verdicts(20)).map(isSound),
        atLeast: 0.8,
      },
      {
        name: '  one lost in noise, range 2',
        values: (await verdicts(2)).map(isSound),
        atMost: 0.1,
      },
    );
  }
  return figures;
}
