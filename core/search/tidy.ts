import type { Point, Points } from '../region/points.ts';
import { roundInside } from '../region/round-inside.ts';
import type { Region } from '../region/region.ts';
import { toPoints } from './genes.ts';

const DECIMALS = 6;

function compareRows(a: Point, b: Point): number {
  const differing = a.findIndex((setting, i) => setting !== b[i]);
  return differing < 0 ? 0 : a[differing] - b[differing];
}

/** Kept runs first, as they were; then the others in ascending order. */
export function inCanonicalOrder(keep: Points, others: Points): Points {
  return [...keep, ...others.toSorted(compareRows)];
}

interface Limits {
  readonly problem: { readonly region: Region };
  /** The runs that never moved, of which the first `kept` keep their places. */
  readonly keep: Points;
  readonly kept: number;
  readonly levels: readonly (readonly number[] | null)[];
}

/** Rounds the new runs, leaving each inside the region and on its levels, and orders them. */
export function tidy({ problem, keep, kept, levels }: Limits, genes: Float64Array): Points {
  const rounded = toPoints(genes, levels.length)
    .slice(keep.length)
    .map((point) => roundInside(problem.region, point, DECIMALS, (i) => levels[i] !== null));
  return inCanonicalOrder(keep.slice(0, kept), [...keep.slice(kept), ...rounded]);
}
