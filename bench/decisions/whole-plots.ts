import { fit } from '../../core/index.ts';
import { grid } from './designs.ts';
import type { Figure } from './figure.ts';
import { observe, repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'A factor that is hard to change is called clear';

/** The setting of x1 in each whole plot, and the model. */
const LAYOUTS = [
  ['Four whole plots at three levels', [-1, 1, 0, -1], 'interactions + x1^2'],
  ['Four whole plots at two levels', [-1, 1, 1, -1], 'interactions'],
  ['Eight whole plots', [-1, 1, 0, -1, 1, 0, -1, 1], 'interactions + x1^2'],
] as const;
const WITHIN = grid(2, [-1, 1]);

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, settings, model] of LAYOUTS) {
    const points = settings.flatMap((x1) => WITHIN.map((others) => [x1, ...others]));
    const plots = settings.flatMap((_, plot) => WITHIN.map(() => plot + 1));
    const areClear = (slope: number, plotSigma: number): Promise<boolean[]> =>
      repeat(trials, async (random) => {
        const shifts = settings.map(() => plotSigma * random.normal());
        const within = observe(points, ([x1, x2]) => 50 + slope * x1 + 3 * x2, random);
        const Y = within.map((y, run) => y + shifts[plots[run] - 1]);
        const table = tableOf(points, { 'Whole plot': plots, Y });
        const [{ effects }] = (await fit(table, { maximise: 'Y', model })).responses;
        return (effects.find((effect) => effect.name === 'x1')?.p ?? 1) < 0.05;
      });
    figures.push(
      { name: `${name}: idle, plots vary by 1`, values: await areClear(0, 1), atMost: 0.07 },
      { name: '  idle, plots vary by 3', values: await areClear(0, 3), atMost: 0.07 },
      { name: '  a slope of 3, plots vary by 1', values: await areClear(3, 1) },
    );
  }
  return figures;
}
