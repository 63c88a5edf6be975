// The nuisances' own effects, which the rest of a fit is only adjusted for.
import { memoise } from '../memo.ts';
import { nuisanceColumns, type NuisanceColumn } from '../problem/nuisance.ts';
import type { Problem } from '../problem/problem.ts';
import { dot } from '../region/half-spaces.ts';
import type { Point } from '../region/points.ts';
import { extremesOf } from '../sheets/coding.ts';
import { SCALE_NOUNS } from '../study/scales.ts';
import { figure, list } from '../words.ts';
import type { Coefficient } from './answer.ts';
import type { NoiseFactors } from './design.ts';
import { departuresAt } from './noise.ts';
import { Regression, unit, type Test } from './regression/regression.ts';
import { stratify, withNuisancesFirst, type Observations } from './regression/strata.ts';
import type { Sample } from './sample.ts';

/** As much of a response's surface as is needed here. */
interface Fitted {
  readonly problem: Problem;
  readonly sample: Sample;
  readonly data: Observations;
  readonly regression: Regression;
}

interface NuisanceFit {
  /** They are the regression's first columns. */
  readonly columns: readonly NuisanceColumn[];
  readonly regression: Regression;
}

/** The same fit, with the nuisances as columns of the model. Null if there are none. */
const fitNuisances = memoise(({ problem, sample, data: own }: Fitted): NuisanceFit | null => {
  const columns = nuisanceColumns(problem, own.runs);
  if (columns.length === 0) return null;
  const data = withNuisancesFirst(own);
  return { columns, regression: new Regression(stratify(data, [sample.values]), data.p) };
});

/** A test of each nuisance, and of each term of a noise factor, as if it were added last. */
export function testNuisances(surface: Fitted): { name: string; df: number; test: Test | null }[] {
  const fitted = fitNuisances(surface);
  if (!fitted) return [];
  const { columns, regression } = fitted;
  return [...new Set(columns.map(({ of }) => of.name))].map((name) => {
    const contrasts = columns.flatMap(({ of }, j) =>
      of.name === name ? [unit(regression.p, j)] : [],
    );
    return { name, df: contrasts.length, test: regression.test(contrasts) };
  });
}

/** Of the noise factors' terms, in coded units and in the order of `noiseColumns`. */
export const noiseCoefficients = memoise((surface: Fitted): Coefficient[] => {
  const fitted = surface.sample.design.noise && fitNuisances(surface);
  if (!fitted) return [];
  const { columns, regression } = fitted;
  return columns.flatMap(({ of: { noiseColumn: name } }, j) =>
    name ? [{ name, ...regression.estimate(unit(regression.p, j)) }] : [],
  );
});

/** The variance over the noise conditions of the terms with these coefficients. */
export function varianceOf(
  noise: NoiseFactors,
  coefficients: readonly number[],
  point: Point,
): number {
  const departures = departuresAt(noise, point);
  return departures.reduce((sum, row) => sum + dot(coefficients, row) ** 2, 0) / departures.length;
}

/** Nuisances are no sample of future ones, so the interval leaves out how much they differ. */
export function shiftOfNuisances(surface: Fitted): string[] {
  const fitted = fitNuisances(surface);
  const sigma = surface.regression.noise?.sigma;
  if (!fitted || sigma === undefined) return [];
  const { columns, regression } = fitted;
  const shifting = [...new Set(columns.map(({ of }) => of))].flatMap((nuisance) => {
    const own = [...columns.keys()].filter((j) => columns[j].of === nuisance);
    const { low, high } = extremesOf(
      nuisance.values.map((_, run) =>
        own.reduce((sum, j) => sum + regression.coefficients[j] * columns[j].values[run], 0),
      ),
    );
    return nuisance.noiseColumn || high - low < 2 * sigma
      ? []
      : `${nuisance.name} by up to ${figure(high - low, 2)}`;
  });
  const { name, scale } = surface.sample;
  return shifting.length > 0
    ? [
        `The interval is for average conditions. In these runs ${scale.name === 'plain' ? '' : `the ${SCALE_NOUNS[scale.name]} of `}${name} shifted with ${list(shifting)}, and a confirmation run may shift too.`,
      ]
    : [];
}
