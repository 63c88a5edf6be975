import { memoise } from '../memo.ts';
import type { Point } from './points.ts';
import { Polytope } from './polytope.ts';
import type { Constraint } from './region.ts';

/** Factors that constraints tie together, and the shape that they may take. */
export interface Piece {
  readonly factors: readonly number[];
  readonly shape: Polytope;
}

/** A cut cube as a product of smaller ones. A factor that no constraint names is a piece alone. */
export const piecesOf = memoise(
  (constraints: readonly Constraint[], factors: number): readonly Piece[] => {
    const names = ({ coefficients }: Constraint, group: number[]): boolean =>
      group.some((i) => coefficients[i] !== 0);
    let groups = Array.from({ length: factors }, (_, i) => [i]);
    for (const constraint of constraints) {
      const tied = groups.filter((group) => names(constraint, group));
      groups = [tied.flat(), ...groups.filter((group) => !tied.includes(group))];
    }
    return groups.map((group) => {
      const own = constraints
        .filter((constraint) => names(constraint, group))
        .map(({ coefficients, limit }) => ({
          coefficients: group.map((i) => coefficients[i]),
          limit,
        }));
      return { factors: group, shape: new Polytope(own, group.length) };
    });
  },
);

/** The point that has the given part in each piece. */
export function joinParts(pieces: readonly Piece[], parts: readonly Point[]): number[] {
  const point = pieces.flatMap(({ factors }) => factors.map(() => 0));
  pieces.forEach(({ factors }, b) => factors.forEach((factor, i) => (point[factor] = parts[b][i])));
  return point;
}
