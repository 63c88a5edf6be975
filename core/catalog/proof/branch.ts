import type { Model } from '../../problem/terms.ts';
import type { Point, Points } from '../../region/points.ts';
import { centreOf, narrowed, type Box } from './boxes.ts';
import { atomAt, weightsByBox, type Atom } from './measure.ts';
import type { Family } from './relaxation.ts';

/** A cut leaves at least this share of a box on either side, so that boxes do shrink. */
const LEAST_PART = 0.2;

/** A box narrower than this is not cut: across it the relaxation is exact but for rounding. */
const NARROWEST = 1e-7;

/** Decides between boxes whose measure is already a design, in favour of the least settled. */
const TIE_BREAK = 1e-9;

/** Each box's weight, the mean of its atoms, and their sum of squares about it along each axis. */
function summarise({ boxes, atoms }: Family): {
  sums: number[];
  means: number[][];
  spreads: number[][];
} {
  const sums = weightsByBox(atoms, boxes);
  const means = boxes.map((box, j) => (sums[j] > 0 ? box.low.map(() => 0) : centreOf(box)));
  const spreads = boxes.map(({ low }) => low.map(() => 0));
  const weighted = atoms.filter(({ weight }) => weight > 0);
  for (const { box, point, weight } of weighted) {
    point.forEach((x, axis) => (means[box][axis] += (x * weight) / sums[box]));
  }
  for (const { box, point, weight } of weighted) {
    point.forEach((x, axis) => (spreads[box][axis] += weight * (x - means[box][axis]) ** 2));
  }
  return { sums, means, spreads };
}

function clampTo({ low, high }: Box, point: Point): number[] {
  return point.map((x, axis) => Math.min(high[axis], Math.max(low[axis], x)));
}

/** The design nearest to a family's measure, if its boxes' weights round to the number of runs. */
export function nearestDesign(family: Family, runs: number): Points | null {
  const counts = weightsByBox(family.atoms, family.boxes).map(Math.round);
  if (counts.reduce((a, b) => a + b) !== runs) return null;
  const { means } = summarise(family);
  return family.boxes.flatMap((box, j) => new Array<Point>(counts[j]).fill(clampTo(box, means[j])));
}

/**
 * Families that together hold every design of this one, or a mirror image of it. They part where
 * its measure is least like a design. Null if it is a single design, and cannot be divided.
 */
export function divide(
  family: Family,
  model: Model,
  runs: number,
  symmetries: readonly (readonly number[])[],
): Family[] | null {
  const { sums, means, spreads } = summarise(family);
  let [worst, chosen, chosenAxis] = [0, -1, 0];
  family.boxes.forEach(({ low, high, fewest, most }, j) => {
    if (most === 0) return;
    const fraction = sums[j] % 1;
    const unsettled = fewest < most ? fraction * (1 - fraction) + TIE_BREAK * (most - fewest) : 0;
    low.forEach((end, axis) => {
      const width = high[axis] - end;
      const spread = width > NARROWEST ? spreads[j][axis] + TIE_BREAK * width : 0;
      if (unsettled + spread > worst) [worst, chosen, chosenAxis] = [unsettled + spread, j, axis];
    });
  });
  if (chosen < 0) return null;
  const { fewest, most } = family.boxes[chosen];
  if (fewest === most) return cutBox(family, model, chosen, chosenAxis, means[chosen][chosenAxis]);
  const count = Math.min(most - 1, Math.max(fewest, Math.floor(sums[chosen])));
  return divideCount(family, runs, chosen, count, symmetries);
}

/**
 * Either a box has more than `count` runs, or it has not. Nor then need any of its mirror images,
 * since a design with more in one of those is the image of one in the first family: the orbital
 * branching of Ostrowski, Linderoth, Rossi and Smriglio (2011).
 */
function divideCount(
  family: Family,
  runs: number,
  chosen: number,
  count: number,
  symmetries: readonly (readonly number[])[],
): Family[] {
  const { boxes } = family;
  const keepsRanges = (images: readonly number[]): boolean =>
    // A cut adds a box, and ends all symmetry.
    images.length === boxes.length &&
    boxes.every(({ fewest, most }, j) => {
      const image = boxes[images[j]];
      return image.fewest === fewest && image.most === most;
    });
  const orbit = new Set([
    chosen,
    ...symmetries.filter(keepsRanges).map((images) => images[chosen]),
  ]);
  return [
    boxes.with(chosen, { ...boxes[chosen], fewest: count + 1 }),
    boxes.map((box, j) => (orbit.has(j) ? { ...box, most: count } : box)),
  ].flatMap((ranges) => {
    const possible = narrowed(ranges, runs);
    if (!possible) return [];
    return { ...family, boxes: possible, atoms: family.atoms.map((atom) => ({ ...atom })) };
  });
}

/** Cuts a box in two, and shares out its runs in every way. */
function cutBox(
  family: Family,
  model: Model,
  chosen: number,
  axis: number,
  near: number,
): Family[] {
  const { boxes } = family;
  const { low, high, most: count } = boxes[chosen];
  const margin = LEAST_PART * (high[axis] - low[axis]);
  const cut = Math.min(high[axis] - margin, Math.max(low[axis] + margin, near));
  return Array.from({ length: count + 1 }, (_, below) => {
    const above = count - below;
    const parts = [
      { low, high: high.with(axis, cut), fewest: below, most: below },
      { low: low.with(axis, cut), high, fewest: above, most: above },
    ];
    const places = [chosen, boxes.length];
    const atoms = family.atoms.flatMap((atom): Atom | Atom[] =>
      atom.box === chosen
        ? parts.map((part, i) => atomAt(model, places[i], clampTo(part, atom.point), atom.weight))
        : { ...atom },
    );
    return { ...family, boxes: [...boxes.with(chosen, parts[0]), parts[1]], atoms };
  });
}
