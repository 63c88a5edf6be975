import type { Criterion } from '../../criteria/criterion.ts';
import { momentMatrix } from '../../criteria/moment-matrix.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Vector } from '../kernels/algebra.ts';
import type { Objective } from '../local/fitness.ts';
import type { Information } from './information.ts';

/** D, or a criterion of the form 1 / (N trace(W M^-1)), as A and I are. */
export class SmoothObjective implements Objective {
  /** Null for D. */
  readonly weights: Vector | null = null;
  private readonly information: Information;
  private readonly sandwich: Vector;
  private x: Float64Array = new Float64Array(0);
  private trace = 1;

  constructor(information: Information, criterion: Exclude<Criterion, 'G'>, problem: Problem) {
    const { space } = information;
    this.information = information;
    this.sandwich = space.square();
    if (criterion === 'I') this.weights = space.square(momentMatrix(problem).matrix);
    if (criterion === 'A') {
      this.weights = space.square();
      for (let a = 0; a < space.p; a++)
        this.weights.data[a * (space.side + 1)] = 1 / (100 * space.p);
    }
  }

  fitness(x: Float64Array): number {
    const { information, weights } = this;
    const { space, runs, inverse } = information;
    const logDeterminant = information.load((this.x = x));
    if (!weights || logDeterminant === -Infinity)
      return logDeterminant / space.p + Math.log(100 / runs);
    this.trace = space.dot(weights, inverse);
    return this.trace > 0 ? -Math.log(runs * this.trace) : -Infinity;
  }

  gradient(out: Float64Array): void {
    const { information, weights, sandwich, x } = this;
    const { space, inverse } = information;
    if (weights) space.sandwich(inverse, weights, sandwich);
    information.gradient(
      x,
      weights ? sandwich : inverse,
      1 / (weights ? this.trace : space.p),
      out,
    );
  }
}
