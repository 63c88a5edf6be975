// Straight paths through the region, along which one factor changes.
import { sumOf } from '../lists.ts';
import { spanOf } from '../problem/axes.ts';
import type { Problem } from '../problem/problem.ts';
import { fromFree, isInside, spreadOver, toFree } from '../problem/space.ts';
import { centroid } from '../region/half-spaces.ts';
import type { Point } from '../region/points.ts';

const INSIDE = 1e-9;
const HALVINGS = 30;

/** The mean of the region, with the first of each factor's categories. */
export function middleOf(problem: Problem): Point {
  const places = spreadOver(problem, 200).map((point) => toFree(problem, point));
  return fromFree(
    problem,
    problem.region.kind === 'cut' ? centroid(places) : places[0].map(() => 0),
  );
}

/** The point with one setting changed. The other components of a mixture keep their proportions. */
export function moveAlong({ axes }: Problem, from: Point, axis: number, setting: number): Point {
  if (axes[axis].kind !== 'component') return from.with(axis, setting);
  const spans = axes.map((own, i) => (i === axis ? 0 : spanOf(own)));
  const shares = spans.map((span, i) => (span * (from[i] + 1)) / 2);
  // In a pure blend the others have no proportions, and come in by their ranges.
  const weights = shares.some((share) => share > INSIDE) ? shares : spans;
  const rest = 1 - (spanOf(axes[axis]) * (setting + 1)) / 2;
  const scale = rest / sumOf(weights);
  return from
    .map((x, i) => (spans[i] > 0 ? (2 * scale * weights[i]) / spans[i] - 1 : x))
    .with(axis, setting);
}

/** The lowest and highest settings to which a factor can move from a point within the region. */
export function reachAlong(problem: Problem, from: Point, axis: number): number[] {
  const isOpen = (setting: number): boolean =>
    isInside(problem, moveAlong(problem, from, axis, setting), INSIDE);
  return [-1, 1].map((end) => {
    if (isOpen(end)) return end;
    let [open, shut] = [from[axis], end];
    for (let i = 0; i < HALVINGS; i++) {
      const middle = (open + shut) / 2;
      if (isOpen(middle)) open = middle;
      else shut = middle;
    }
    return open;
  });
}
