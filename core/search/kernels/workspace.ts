import { pairsOf, type QuadraticModel } from '../../problem/terms.ts';
import { Algebra } from './algebra.ts';
import { simdKernels, type KernelFactory } from './kernels.ts';

export { LOOP_WORK, padded, type Vector } from './algebra.ts';

/** 16 MB, enough for the largest search. */
const BYTES = 2 ** 24;

/** The algebra of a quadratic model, whose terms the kernels can expand themselves. */
export class Workspace extends Algebra {
  readonly model: QuadraticModel;
  readonly k: number;
  /** Each term is z[first] z[second], where z is the point followed by a 1. */
  readonly pairs: Int32Array;
  readonly pairsAt: number;

  constructor(model: QuadraticModel, makeKernels: KernelFactory = simdKernels) {
    super(model.terms.length, BYTES, makeKernels);
    this.model = model;
    this.k = model.factors;
    const { data, at } = this.vector(this.p);
    this.pairsAt = at;
    this.pairs = new Int32Array(data.buffer, at, 2 * this.p);
    this.pairs.set(pairsOf(model).flat());
  }
}
