import { Lattice } from '../kernels/lattice.ts';
import { PointSet } from '../kernels/point-set.ts';
import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';

/** Of the multiplicative algorithm. The expansion only guides, so it need not converge. */
const REWEIGHINGS = 60;

/**
 * The logarithm of a criterion to second order about the approximate optimum (Harman and Filová,
 * 2014). With n runs at the points of {-1, 0, 1}^k it is a constant plus worth' n - n' overlap n / 2,
 * so a change of any number of runs is weighed by a few additions.
 */
export class Expansion {
  /** Less the worth of a run as such, so that designs of nearly the same size can be compared. */
  readonly worth: Float64Array;
  private readonly space: Workspace;
  private readonly points: PointSet;
  private readonly inverse: Vector;
  /** M^-1 W M^-1; under D, which has no W, null. */
  private readonly sandwich: Vector | null;
  private readonly scale: number;
  private readonly terms: Vector;
  private readonly image: Vector;
  private readonly forms: readonly Vector[];
  private readonly rows: (Float32Array | undefined)[] = [];

  constructor(space: Workspace, lattice: Float64Array, runs: number, weights: Vector | null) {
    const count = lattice.length / space.k;
    this.space = space;
    this.points = new PointSet(space, count);
    this.points.load(lattice, count);
    this.points.isLattice = true;
    this.inverse = space.square();
    this.sandwich = weights && space.square();
    [this.terms, this.image] = [space.vector(space.p), space.vector(space.p)];
    this.forms = [space.vector(count), space.vector(count)];

    const slopes = this.optimise(runs, weights);
    const total = weights ? space.dot(weights, this.inverse) : space.p;
    this.scale = (weights ? 2 : 1) / total;
    this.worth = slopes.map((slope) => ((weights ? 3 : 2) * slope) / total - 1 / runs);
  }

  /** One point's row of the overlaps. */
  overlaps(point: number): Float32Array {
    return (this.rows[point] ??= this.measure(point));
  }

  /** Leaves the optimum's matrices in place, and returns the criterion's slope at each point. */
  private optimise(runs: number, weights: Vector | null): Float64Array {
    const { space, inverse, sandwich } = this;
    const lattice = new Lattice(space);
    const shares = new Float64Array(lattice.count).fill(runs / lattice.count);
    const slopes = new Float64Array(lattice.count);
    for (let step = 0; step < REWEIGHINGS; step++) {
      lattice.moments(shares, inverse);
      space.invert(inverse);
      if (weights && sandwich) space.sandwich(inverse, weights, sandwich);
      lattice.variances(sandwich ?? inverse, slopes);
      let sum = 0;
      for (let i = 0; i < shares.length; i++)
        sum += shares[i] *= weights ? Math.sqrt(Math.max(0, slopes[i])) : slopes[i];
      for (let i = 0; i < shares.length; i++) shares[i] *= runs / sum;
      space.work += 2 * LOOP_WORK * shares.length;
    }
    return slopes;
  }

  private measure(point: number): Float32Array {
    const { space, points, terms, image, inverse, sandwich, scale } = this;
    for (let a = 0; a < space.p; a++) terms.data[a] = points.terms.data[a * points.stride + point];
    const [first, second = first] = (sandwich ? [inverse, sandwich] : [inverse]).map(
      (square, i) => {
        space.transform(square, terms, image);
        points.dotWith(image, this.forms[i]);
        return this.forms[i].data;
      },
    );
    const row = new Float32Array(points.count);
    for (let i = 0; i < row.length; i++) row[i] = scale * first[i] * second[i];
    space.work += LOOP_WORK * row.length;
    return row;
  }
}
