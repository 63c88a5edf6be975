import { Lattice } from '../kernels/lattice.ts';
import type { Vector, Workspace } from '../kernels/workspace.ts';
import type { Probes } from './minimax.ts';

/**
 * Probes that stay on {-1, 0, 1}^k. They miss the tops of the peaks, so they flatter a design, but
 * they are several times quicker than those that follow the peaks, and they leave no point out.
 */
export class LatticeProbes implements Probes {
  readonly capacity: number;
  readonly count: number;
  readonly coverage = 1;
  readonly watched: Int32Array;
  readonly heights: Float64Array;
  private readonly lattice: Lattice;

  constructor(space: Workspace) {
    this.lattice = new Lattice(space);
    this.capacity = this.count = this.lattice.count;
    this.watched = Int32Array.from({ length: this.count }, (_, probe) => probe);
    this.heights = new Float64Array(this.count);
  }

  locate(inverse: Vector): number {
    this.predict(inverse);
    return this.heights.reduce((highest, height) => Math.max(highest, height), 0);
  }

  predict(inverse: Vector): void {
    this.lattice.variances(inverse, this.heights);
  }

  moments(weights: Float64Array, out: Vector): void {
    this.lattice.moments(weights, out);
  }
}
