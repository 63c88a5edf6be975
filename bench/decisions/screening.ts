import { fit } from '../../core/index.ts';
import { defaultFactorNames } from '../../core/problem/terms.ts';
import type { Random } from '../../core/random.ts';
import type { Point } from '../../core/region/points.ts';
import { definitiveScreening, plackettBurman } from './designs.ts';
import type { Figure } from './figure.ts';
import { observe, repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'The first answer gives settings, and names just the active factors';

type Shape = (x: readonly number[], b: readonly number[]) => number;

const mains: Shape = (x, b) => b[0] * x[0] + b[1] * x[1] + b[2] * x[2];

const SHAPES: Record<string, Shape> = {
  'a product and a square': (x, b) => mains(x, b) + b[3] * x[0] * x[1] + b[4] * x[2] ** 2,
  'main effects alone': mains,
  'a factor that acts only in a product': (x, b) => (b[0] + b[2] * x[2]) * x[0] + b[1] * x[1],
  'no polynomial': (x, b) =>
    b[0] * Math.exp(x[0] / 2) * (2 + x[1]) * 0.8 + b[2] * Math.tanh(2 * x[2]),
};

/** Three of the factors act, through coefficients of about this size and of either sign. */
export function sparseTruth(
  factors: number,
  size: number,
  random: Random,
  shape: Shape = SHAPES['a product and a square'],
): { active: number[]; at: (point: Point) => number } {
  const idle = [...Array(factors).keys()];
  const active = [0, 1, 2].flatMap(() => idle.splice(random.below(idle.length), 1));
  const b = [0, 1, 2, 3, 4].map(
    () => size * (0.75 + random.uniform() / 2) * (random.chance(0.5) ? 1 : -1),
  );
  const settingsOf = (point: Point): number[] => active.map((i) => point[i]);
  return { active, at: (point) => 50 + shape(settingsOf(point), b) };
}

export const SCREENINGS = [
  ['Definitive screening, 6 factors in 13 runs', definitiveScreening(6, 13), 4],
  ['Plackett-Burman, 7 factors in 12 runs', plackettBurman(7, 12), 4],
  ['Plackett-Burman, 11 factors in 12 runs', plackettBurman(11, 12), 4],
  ['Definitive screening, 6 factors in 17 runs', definitiveScreening(6, 17), 2],
  ['Definitive screening, 8 factors in 17 runs', definitiveScreening(8, 17), 2],
] as const;

/** A search that expects few factors must not lose many, nor blame a run for them. */
async function measureDense(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, points, size] of SCREENINGS.filter(([, own]) => own[0].length < 11)) {
    const values = await repeat(trials, async (random) => {
      const b = points[0].map(() => size * (0.75 + random.uniform() / 2));
      const at = (x: Point): number => x.reduce((y, own, i) => y + b[i] * own, 100);
      const [response] = (await fit(tableOf(points, { Y: observe(points, at, random) }))).responses;
      return response.activeFactors.length === b.length && response.outliers.length === 0;
    });
    figures.push({ name: `${name}: every factor acts, and is named`, values });
  }
  return figures;
}

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, points, size] of SCREENINGS) {
    const names = defaultFactorNames(points[0].length);
    for (const [i, [kind, shape]] of Object.entries(SHAPES).entries()) {
      const values = await repeat(trials, async (random) => {
        const { active, at } = sparseTruth(names.length, size, random, shape);
        const table = tableOf(points, { Y: observe(points, at, random) });
        const { best, responses } = await fit(table, { maximise: 'Y' });
        const wanted = names.filter((_, axis) => active.includes(axis));
        return best !== null && String(responses[0].activeFactors) === String(wanted);
      });
      figures.push(
        i === 0
          ? { name: `${name}, coefficients of ${size}: ${kind}`, values, atLeast: 0.85 }
          : { name: `  ${kind}`, values },
      );
    }
  }
  return [...figures, ...(await measureDense(trials))];
}
