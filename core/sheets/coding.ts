import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { quote, quoted } from '../words.ts';
import { isCoded } from './columns/shape.ts';
import { explainComposite, findFactorialCube } from './composite.ts';
import { checkFactors, toCoded, toSetting, type Factor } from '../problem/factor.ts';
import type { Range } from './range.ts';
import type { Column } from './table.ts';

export interface CodingChoices {
  /** Take a composite design's factorial levels as -1 and 1, not its extremes. */
  readonly factorialAsCube?: boolean;
  /** The region is the ball: unless ranges are given, make it pass through the farthest run. */
  readonly fitBall?: boolean;
}

export interface Coding {
  readonly factors: readonly Factor[];
  readonly points: Points;
  /** The file's settings were within [-1, 1], on both sides of 0, in every factor. */
  readonly alreadyCoded: boolean;
  /** Set for a composite design with axial runs beyond its factorial levels. */
  readonly composite: { readonly axialDistance: number; readonly explanation: string } | null;
  readonly warnings: readonly string[];
}

/** Finds each factor's range, where it is not given, and maps it to [-1, 1]. */
export function code(
  columns: readonly Column[],
  settings: Points,
  given: ReadonlyMap<Column, Range>,
  { factorialAsCube = false, fitBall = false }: CodingChoices,
): Coding {
  const extremes = columns.map((_, i) => ({
    low: settings.reduce((least, run) => Math.min(least, run[i]), Infinity),
    high: settings.reduce((most, run) => Math.max(most, run[i]), -Infinity),
  }));
  const alreadyCoded = extremes.every(({ low, high }) => isCoded(low, high));
  const toBall = fitBall && given.size === 0;
  // On the ball both readings of a composite design are the same.
  const cube = toBall ? null : findFactorialCube(settings);
  if (factorialAsCube && !cube && !toBall) {
    throw new Refusal(
      'This is not a composite design with axial runs beyond its factorial levels. Give its ranges instead.',
    );
  }
  const inferred =
    factorialAsCube && cube
      ? cube.ranges
      : alreadyCoded
        ? extremes.map(() => ({ low: -1, high: 1 }))
        : extremes;
  const factors = columns.map((column, i): Factor => {
    const { low, high } = given.get(column) ?? inferred[i];
    if (low === high && !given.has(column)) {
      throw new Refusal(
        `${quote(column.name)} is ${low} in every run. Give its range, or leave it out.`,
      );
    }
    return { name: column.name, low, high, ...(column.unit ? { unit: column.unit } : {}) };
  });
  checkFactors(factors);
  const points = settings.map((run) => factors.map((factor, i) => toCoded(factor, run[i])));
  if (toBall) return { ...throughFarthestRun(factors, points), alreadyCoded, composite: null };

  const composite = cube && {
    axialDistance: cube.axialDistance,
    explanation: explainComposite(cube, factorialAsCube),
  };
  const doubtful = columns.filter(
    (column, i) => alreadyCoded && !given.has(column) && mayBeNatural(column, extremes[i]),
  );
  const warnings = [
    composite && given.size === 0 && composite.explanation,
    doubtful.length > 0 &&
      'Every setting lies between -1 and 1, so the design was read as coded. ' +
        `If the settings of ${quoted(doubtful.map(({ name }) => name))} are in their own units, give the ranges.`,
  ].filter((warning) => typeof warning === 'string');
  return { factors, points, alreadyCoded, composite, warnings };
}

/** A coded factor nearly always reaches an end of its range, or is named by a symbol. */
function mayBeNatural({ heading }: Column, { low, high }: Pick<Range, 'low' | 'high'>): boolean {
  return Math.max(-low, high) < 1 && !/^(?:x\d+|[a-k])?$/i.test(heading);
}

function throughFarthestRun(
  factors: readonly Factor[],
  points: Points,
): Pick<Coding, 'factors' | 'points' | 'warnings'> {
  const radius = points.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0);
  return {
    factors: factors.map((factor) => ({
      ...factor,
      low: toSetting(factor, -radius),
      high: toSetting(factor, radius),
    })),
    points: points.map((point) => point.map((value) => value / radius)),
    warnings: [
      `The ball is the one through the design's farthest run, ${Number(radius.toPrecision(4))} coded units ` +
        'from the centre, and the ranges are its diameters. Give ranges to judge the design on another ball.',
    ],
  };
}
