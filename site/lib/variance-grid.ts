import { invertInformation } from '../../core/criteria/information.ts';
import { VarianceSurface } from '../../core/criteria/variance.ts';
import type { Points } from '../../core/region/points.ts';
import { CUBE } from '../../core/region/region.ts';
import { standardProblem } from '../../core/problem/problem.ts';
import { varianceSlice } from '../../core/report/variance-slice.ts';

const SIZE = 61;

/** The scaled prediction variance of a champion of one or two factors, as its plot needs it. */
export function varianceGrid(points: Points): number[] {
  const factors = points[0].length;
  const information = invertInformation(standardProblem(factors), points);
  if (!information) throw new Error('The catalog holds a design that cannot fit the model.');
  const grid = varianceSlice(new VarianceSurface(information), CUBE, {
    x: 0,
    y: 1,
    at: [0, 0],
    size: SIZE,
  });
  return factors === 1 ? grid.slice(0, SIZE) : grid;
}
