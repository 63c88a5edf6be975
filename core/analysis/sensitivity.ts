// How much the noise factors move a response, and the settings at which they move it least.
import type { Point } from '../region/points.ts';
import { SCALE_NOUNS } from '../study/scales.ts';
import { figure, list } from '../words.ts';
import type { Sensitivity } from './answer.ts';
import { noiseColumns } from './noise.ts';
import { noiseCoefficients, testNuisances, varianceOf } from './nuisances.ts';
import type { Height } from './optimum/desirability.ts';
import { highest, startsOf } from './optimum/highest.ts';
import { roundSettings } from './optimum/round.ts';
import { ALPHA } from './regression/regression.ts';
import type { ResponseSurface } from './surface.ts';
import { describeSettings } from './words.ts';

/** In coded units, for slopes by central differences. */
const STEP = 1e-5;

/** Highest where the variance is least. */
function steadiness(
  { problem }: ResponseSurface,
  variance: (point: Point) => number,
  scale: number,
): Height {
  const at = (point: ArrayLike<number>): number => 1 / (1 + variance(Array.from(point)) / scale);
  return {
    at,
    withGradient(point, gradient) {
      const own = Array.from(point);
      own.forEach((x, i) => {
        gradient[i] =
          problem.axes[i].kind === 'categorical'
            ? 0
            : (at(own.with(i, x + STEP)) - at(own.with(i, x - STEP))) / (2 * STEP);
      });
      return at(own);
    },
  };
}

/** Null without noise factors. Only their clear interactions count, lest chance choose the settings. */
export function sensitivityOf(surface: ResponseSurface, best: Point | null): Sensitivity | null {
  const { problem, sample } = surface;
  const { noise, factors } = sample.design;
  if (!noise) return null;
  const response = sample.name;
  const names = noise.whole.factors.map(({ name }) => name);
  const sources = list(noise.axes.map((axis) => names[axis]));
  const columns = noiseColumns(noise).map(({ name, term }) => ({
    name,
    set: term.filter((axis) => !noise.axes.includes(axis)).map((axis) => names[axis]),
  }));
  const tests = testNuisances(surface).filter(({ name, test }) =>
    columns.some((own) => test && own.name === name && own.set.length > 0),
  );
  // Bonferroni's bound, over the interactions.
  const clear = tests
    .filter(({ test }) => test && test.p * tests.length < ALPHA)
    .map(({ name }) => name);
  if (clear.length === 0) {
    const text =
      tests.length > 0
        ? `No setting makes ${response} clearly less sensitive to ${sources}.`
        : `This model and these runs cannot show which settings make ${response} less sensitive to ${sources}.`;
    return { response, factors: [], settings: null, sigma: null, sigmaAtBest: null, text };
  }

  const coefficients = noiseCoefficients(surface).map(({ estimate }, j) =>
    columns[j].set.length === 0 || clear.includes(columns[j].name) ? estimate : 0,
  );
  const variance = (point: Point): number => varianceOf(noise, coefficients, point);
  const height = steadiness(surface, variance, Math.hypot(...coefficients) ** 2);
  const { point } = highest(problem, [height], startsOf(problem), () => 0);
  const settings = roundSettings(factors, problem, point);
  const acting = columns.flatMap(({ name, set }) => (clear.includes(name) ? set : []));
  // A component cannot change alone.
  const isBlend = factors.some(({ name, component }) => component && acting.includes(name));
  const shown = [...factors.keys()].filter(
    (i) => acting.includes(factors[i].name) || (isBlend && factors[i].component),
  );
  const [least, atBest] = [point, best ?? point].map((at) => Math.sqrt(variance(at)));
  const where = describeSettings(
    shown.map((i) => factors[i]),
    shown.map((i) => settings[i]),
  );
  const [own, other] = [least, atBest].map((sigma) =>
    sigma < STEP * Math.hypot(...coefficients) ? '0' : figure(sigma, 2),
  );
  const against = own === other ? '' : `, against ${other} at the best settings`;
  return {
    response,
    factors: shown.map((i) => factors[i].name),
    settings,
    sigma: least,
    sigmaAtBest: best && atBest,
    text: `${response} is least sensitive to ${sources} with ${where}. There the standard deviation that the noise adds${sample.scale.name === 'plain' ? '' : ` to its ${SCALE_NOUNS[sample.scale.name]}`} is about ${own}${against}.`,
  };
}
