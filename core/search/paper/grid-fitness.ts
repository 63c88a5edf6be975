// G as the paper takes it: over a grid.
import { invertInformation } from '../../criteria/information.ts';
import { worstOnGrid } from '../../criteria/worst-prediction.ts';
import { fullFactorial } from '../../region/points.ts';
import { toPoints } from '../genes.ts';
import { PointSet } from '../kernels/point-set.ts';
import type { Inverse } from '../local/fitness.ts';
import { numericProblem } from '../../problem/problem.ts';

/** Exact if above `rival`; otherwise any figure that is not. */
export type Fitness = (genes: Float64Array, rival?: number) => number;

const MOST_WITNESSES = 256;

function gOver(points: PointSet, inverse: Inverse): Fitness {
  const { space, runs } = inverse;
  const variances = space.vector(points.capacity);
  return (genes) => {
    if (inverse.update(genes) === 0) return -Infinity;
    points.quadraticForms(inverse.matrix, variances);
    let highest = 0;
    for (let i = 0; i < points.count; i++) highest = Math.max(highest, variances.data[i]);
    return Math.log((100 * space.p) / (runs * highest));
  };
}

export function gOnFiveLevels(inverse: Inverse): Fitness {
  const points = fullFactorial(
    Array.from({ length: inverse.space.k }, () => [-1, -0.5, 0, 0.5, 1]),
  );
  const grid = new PointSet(inverse.space, points.length);
  grid.load(Float64Array.from(points.flat()), points.length);
  return gOver(grid, inverse);
}

/** The grid is large, so the points that were worst before are tried first: most trials fail there. */
export function gOnTwentyOneLevels(inverse: Inverse): Fitness {
  const { space } = inverse;
  const witnesses = new PointSet(space, MOST_WITNESSES);
  const gOverWitnesses = gOver(witnesses, inverse);
  const problem = numericProblem(space.model);
  let found = 0;
  return (genes, rival = -Infinity) => {
    const ceiling = gOverWitnesses(genes);
    if (ceiling <= rival) return ceiling;
    const information = invertInformation(problem, toPoints(genes, space.k));
    if (!information) return -Infinity;
    const { variance, point } = worstOnGrid(problem.model, information, 21);
    const fitness = Math.log((100 * space.p) / variance);
    if (fitness < ceiling - 1e-12) {
      witnesses.set(found++ % MOST_WITNESSES, Float64Array.from(point), 0, 1);
      witnesses.expand(Math.min(found, MOST_WITNESSES));
    }
    return fitness;
  };
}
