import { Lattice } from '../kernels/lattice.ts';
import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';
import { RunningInverse } from './running-inverse.ts';

/** Measured: orders from 8 to 32 do about as well. `sumPowers` squares four times. */
const ORDER = 16;

/** A norm of the variances on {-1, 0, 1}^k, of an order high enough to follow their maximum. */
export class SoftMaximum {
  /** Of the design last measured. */
  norm = 0;
  highest = 0;
  private readonly space: Workspace;
  private readonly trial: RunningInverse;
  private readonly lattice: Lattice;
  private readonly variances: Float64Array;
  private readonly powers: Float64Array;
  private readonly moments: Vector;

  constructor(space: Workspace, runs: number) {
    this.space = space;
    this.trial = new RunningInverse(space, runs);
    this.lattice = new Lattice(space);
    this.variances = new Float64Array(this.lattice.count);
    this.powers = new Float64Array(this.lattice.count);
    this.moments = space.square();
  }

  /** Returns false if the design is singular. */
  measure(x: Float64Array): boolean {
    const isRegular = this.trial.begin(x, null);
    this.sumPowers();
    return isRegular;
  }

  /** Changes a coordinate of the design whose inverse is `from`, and measures that. */
  measureChange(from: RunningInverse, x: Float64Array, coordinate: number, setting: number): void {
    this.trial.matrix.data.set(from.matrix.data);
    this.trial.change(x, coordinate, setting);
    this.sumPowers();
  }

  /** The W for which trace(W M^-1) has the slopes of the norm. Call it once for each measure. */
  weights(): Vector {
    const { variances, powers } = this;
    for (let j = 0; j < powers.length; j++) powers[j] /= variances[j];
    this.lattice.moments(powers, this.moments);
    return this.moments;
  }

  private sumPowers(): void {
    const { variances, powers } = this;
    this.lattice.variances(this.trial.matrix, variances);
    let sum = 0;
    let highest = 0;
    for (let j = 0; j < variances.length; j++) {
      const variance = variances[j];
      const fourth = variance * variance * (variance * variance);
      if (variance > highest) highest = variance;
      sum += powers[j] = fourth * fourth * (fourth * fourth);
    }
    this.highest = highest;
    this.norm = sum ** (1 / ORDER);
    this.space.work += LOOP_WORK * variances.length;
  }
}
