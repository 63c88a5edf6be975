import type { Point, Points } from '../region/points.ts';
import { roundInside } from '../region/round-inside.ts';
import type { Task } from './task.ts';

const DECIMALS = 6;

function compareRows(a: Point, b: Point): number {
  const differing = a.findIndex((setting, i) => setting !== b[i]);
  return differing < 0 ? 0 : a[differing] - b[differing];
}

/** Kept runs first, as they were; then the others in ascending order. */
export function inCanonicalOrder({ keep }: Task, others: Points): Points {
  return [...keep, ...others.toSorted(compareRows)];
}

/** Rounds the new runs, leaving each inside the region and on its levels, and orders them. */
export function tidy(task: Task, points: Points): Points {
  return inCanonicalOrder(
    task,
    points.slice(task.keep.length).map((point) => roundRun(task, point)),
  );
}

function roundRun({ problem: { region }, levels }: Task, point: Point): Point {
  return roundInside(region, point, DECIMALS, (factor) => levels[factor] !== null);
}
