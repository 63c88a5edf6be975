import type { Point, Points } from '../../core/library/present/words.ts';

export interface Stack {
  readonly point: Point;
  readonly count: number;
}

/** Runs nearer than this in every coded setting would hide each other in a picture. */
const OVERLAP = 0.03;

/** The distinct points of a design, each with the number of runs on it. */
export function stackReplicates(points: Points): Stack[] {
  const stacks: { point: Point; count: number }[] = [];
  for (const point of points) {
    const stack = stacks.find((other) =>
      other.point.every((setting, i) => Math.abs(setting - point[i]) <= OVERLAP),
    );
    if (stack) stack.count++;
    else stacks.push({ point, count: 1 });
  }
  return stacks;
}
