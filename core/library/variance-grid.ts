import { invertInformation } from '../criteria/information.ts';
import { VarianceSurface } from '../criteria/variance.ts';
import type { Points } from '../region/points.ts';
import { standardProblem } from '../problem/problem.ts';

const SIZE = 61;

/** The scaled prediction variance of a champion of one or two factors, as its plot needs it. */
export function varianceGrid(points: Points): number[] {
  const factors = points[0].length;
  const information = invertInformation(standardProblem(factors), points);
  if (!information) throw new Error('The catalog holds a design that cannot fit the model.');
  const surface = new VarianceSurface(information);
  const coded = (step: number): number => (2 * step) / (SIZE - 1) - 1;
  return Array.from({ length: SIZE ** factors }, (_, i) =>
    surface.at([i % SIZE, Math.floor(i / SIZE)].slice(0, factors).map(coded)),
  );
}
