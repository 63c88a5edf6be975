import type { Box as Part } from '../../criteria/maximum/ascent.ts';
import { factorial, fullFactorial } from '../../region/points.ts';

/** A part of the cube, and how many of a design's runs lie in it. */
export interface Box extends Part {
  readonly fewest: number;
  readonly most: number;
}

/** Good designs have their runs near -1, 0 and 1, so each of those gets an interval to itself. */
const THIRDS = [
  [-1, -0.5],
  [-0.5, 0.5],
  [0.5, 1],
];

/** Boxes that cover the cube, or one for each point of a grid, with any number of runs in each. */
export function coveringBoxes(factors: number, runs: number, levels?: readonly number[]): Box[] {
  const intervals = levels?.map((level) => [level, level]) ?? THIRDS;
  const indices = intervals.map((_, i) => i);
  return factorial(factors, indices).map((place) => ({
    low: place.map((i) => intervals[i][0]),
    high: place.map((i) => intervals[i][1]),
    fewest: 0,
    most: runs,
  }));
}

export function centreOf({ low, high }: Box): number[] {
  return low.map((end, axis) => (end + high[axis]) / 2);
}

/** The symmetries of the cube that map the boxes onto each other, as the image of each box. */
export function symmetriesOf(boxes: readonly Box[]): number[][] {
  const axes = boxes[0].low.map((_, axis) => axis);
  const places = new Map(boxes.map(({ low, high }, j) => [[low, high].join(), j]));
  const orders = fullFactorial(axes.map(() => axes)).filter(
    (order) => new Set(order).size === axes.length,
  );
  const flips = fullFactorial(axes.map(() => [0, 1]));
  return orders
    .flatMap((order) =>
      flips.map((flip) =>
        boxes.map(({ low, high }) => {
          const from = order.map((axis) => (flip[axis] ? -high[axis] : low[axis]));
          const to = order.map((axis) => (flip[axis] ? -low[axis] : high[axis]));
          return places.get([from, to].join()) ?? -1;
        }),
      ),
    )
    .filter((images) => !images.includes(-1));
}

/** Narrows each box's range of runs to what the others leave. Null if no design has so many. */
export function narrowed(boxes: readonly Box[], runs: number): Box[] | null {
  let spare = runs;
  let room = -runs;
  for (const { fewest, most } of boxes) {
    if (fewest > most) return null;
    spare -= fewest;
    room += most;
  }
  if (spare < 0 || room < 0) return null;
  return boxes.map((box) => {
    const fewest = Math.max(box.fewest, box.most - room);
    const most = Math.min(box.most, box.fewest + spare);
    return fewest === box.fewest && most === box.most ? box : { ...box, fewest, most };
  });
}

/** The highest total that the runs can have, if each earns the figure of its box. */
export function highestTotal(
  boxes: readonly Box[],
  figures: readonly number[],
  runs: number,
): number {
  let total = 0;
  let spare = runs;
  const open: number[] = [];
  boxes.forEach(({ fewest, most }, j) => {
    if (fewest > 0) total += fewest * figures[j];
    if (most > fewest) open.push(j);
    spare -= fewest;
  });
  for (const j of open.sort((a, b) => figures[b] - figures[a])) {
    const taken = Math.min(spare, boxes[j].most - boxes[j].fewest);
    total += taken * figures[j];
    spare -= taken;
    if (spare === 0) break;
  }
  return total;
}
