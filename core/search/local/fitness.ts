import type { Criterion } from '../../criteria/criterion.ts';
import { momentMatrix } from '../../criteria/moment-matrix.ts';
import type { Problem } from '../../problem/problem.ts';
import { PointSet } from '../kernels/point-set.ts';
import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';

/** Added to the diagonal of X'X, this lets an exchange climb out of a singular design. */
export const RIDGE = 1e-5;

/** The logarithm of a criterion's value, as a smooth function of a design's coordinates. */
export interface Objective {
  /** -Infinity if the design is singular. */
  fitness(x: Float64Array): number;
  /** At the design last passed to `fitness`. */
  gradient(out: Float64Array): void;
}

/** The inverse of X'X, and the chain rule from it back to the design. */
export class Inverse {
  readonly space: Workspace;
  readonly runs: number;
  readonly matrix: Vector;
  private readonly design: PointSet;
  private readonly sandwich: Vector;

  constructor(space: Workspace, runs: number) {
    this.space = space;
    this.runs = runs;
    this.matrix = space.square();
    this.sandwich = space.square();
    this.design = new PointSet(space, runs);
  }

  /** Inverts X'X + ridge I over the first `runs` runs, and returns its determinant, or 0 if it is singular. */
  update(x: Float64Array, ridge = 0, runs = this.runs): number {
    const { space, matrix, design } = this;
    design.load(x, runs);
    design.gram(matrix);
    if (ridge > 0) for (let a = 0; a < space.p; a++) matrix.data[a * (space.side + 1)] += ridge;
    return space.invert(matrix);
  }

  /** The gradient of scale log |X'X|, or with weights W, of -scale trace(W (X'X)^-1). */
  gradient(weights: Vector | null, scale: number, out: Float64Array): void {
    const { space, design, runs } = this;
    if (weights) space.sandwich(this.matrix, weights, this.sandwich);
    design.apply(weights ? this.sandwich : this.matrix);
    design.differentiate();
    const { k } = space;
    const { stride } = design;
    const slopes = design.slopes.data;
    for (let i = 0; i < k; i++) {
      for (let run = 0; run < runs; run++) out[run * k + i] = 2 * scale * slopes[i * stride + run];
    }
    space.work += LOOP_WORK * runs * k;
  }
}

/** D, or a criterion of the form 1 / (N trace(W (X'X)^-1)), as A and I are. */
export class SmoothCriterion implements Objective {
  /** Null for D. */
  readonly weights: Vector | null;
  private readonly inverse: Inverse;
  private trace = 1;

  constructor(inverse: Inverse, criterion: Exclude<Criterion, 'G'>, problem: Problem) {
    const { space } = inverse;
    const { terms } = problem.model;
    this.inverse = inverse;
    this.weights = null;
    if (criterion === 'I') this.weights = space.square(momentMatrix(problem).matrix);
    if (criterion === 'A') {
      this.weights = space.square(
        terms.map((a) => terms.map((b) => (a === b ? 0.01 / space.p : 0))),
      );
    }
  }

  fitness(x: Float64Array): number {
    const { inverse, weights } = this;
    const determinant = inverse.update(x);
    if (determinant === 0) return -Infinity;
    if (!weights) return Math.log(determinant) / inverse.space.p + Math.log(100 / inverse.runs);
    this.trace = inverse.space.dot(weights, inverse.matrix);
    return this.trace > 0 ? -Math.log(inverse.runs * this.trace) : -Infinity;
  }

  gradient(out: Float64Array): void {
    const { inverse, weights } = this;
    inverse.gradient(weights, 1 / (weights ? this.trace : inverse.space.p), out);
  }
}
