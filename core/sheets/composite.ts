import type { Points } from '../region/points.ts';

/** The factorial levels of a composite design, in the units of its settings. */
export interface FactorialCube {
  readonly ranges: readonly { readonly low: number; readonly high: number }[];
  /** How far out the farthest axial run is, where the factorial levels are -1 and 1. */
  readonly axialDistance: number;
}

/** The share of a factor's range by which rounding may have moved a setting. */
const ROUNDING = 0.015;

/** Recognises a composite design whose axial runs lie beyond its factorial levels. */
export function findFactorialCube(settings: Points): FactorialCube | null {
  const factors = settings[0].length;
  if (factors < 2) return null;
  const columns = settings[0].map((_, i) => new Float64Array(settings.map((run) => run[i])).sort());
  // The median is the centre even where one axial run is missing or was pulled in.
  const centres = columns.map((column) => column[column.length >> 1]);
  const slack = columns.map((column) => ROUNDING * (column[column.length - 1] - column[0]));
  const offCentre = settings.map(
    (run) => run.filter((value, i) => Math.abs(value - centres[i]) > slack[i]).length,
  );
  const corners = settings.filter((_, run) => offCentre[run] === factors);
  const axial = settings.filter((_, run) => offCentre[run] === 1);
  const others = offCentre.filter((count) => count > 1 && count < factors);
  if (corners.length < factors || axial.length < factors || others.length > 0) return null;
  // Doehlert's hexagon is four corners and two runs on one axis.
  const axes = centres.filter((centre, i) =>
    axial.some((run) => Math.abs(run[i] - centre) > slack[i]),
  );
  if (axes.length < 2) return null;

  const ranges = centres.map((_, i) => ({
    low: corners.reduce((least, run) => Math.min(least, run[i]), Infinity),
    high: corners.reduce((most, run) => Math.max(most, run[i]), -Infinity),
  }));
  const twoLevel = ranges.every(
    ({ low, high }, i) =>
      Math.abs(low + high - 2 * centres[i]) <= 2 * slack[i] &&
      corners.every((run) => Math.min(run[i] - low, high - run[i]) <= slack[i] / 2),
  );
  if (!twoLevel) return null;
  const axialDistance = Math.max(
    ...ranges.map(({ low, high }, i) => {
      const column = columns[i];
      return (
        Math.max(low + high - 2 * column[0], 2 * column[column.length - 1] - low - high) /
        (high - low)
      );
    }),
  );
  return axialDistance > 1.01 ? { ranges, axialDistance } : null;
}

export function explainComposite(
  { axialDistance }: FactorialCube,
  factorialAsCube: boolean,
): string {
  const opening = `This is a composite design with axial runs at ±${Number(axialDistance.toFixed(2))}, beyond its factorial levels`;
  return factorialAsCube
    ? `${opening}. Those levels are taken as the cube, so the axial runs lie outside it and the figures cannot be ranked against designs that stay inside.`
    : `${opening}. Its extremes are taken as the cube, which leaves the corners unexplored; with its factorial levels as the cube it scores higher, but only through runs outside the region.`;
}
