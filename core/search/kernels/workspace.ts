import { pairsOf, type QuadraticModel } from '../../problem/terms.ts';
import { Algebra } from './algebra.ts';
import { simdKernels, type KernelFactory } from './kernels.ts';

export { LOOP_WORK, padded, type Vector } from './algebra.ts';

/** 16 MB, enough for the largest search. */
const BYTES = 2 ** 24;

/** The terms that one factor is in. */
interface FactorTerms {
  /** The term that is its square, or -1. */
  readonly square: number;
  /** The other terms, and in each the factor that it multiplies, or k for none. */
  readonly linear: Int32Array;
  readonly partners: Int32Array;
}

function termsWith(factor: number, pairs: readonly (readonly number[])[]): FactorTerms {
  const degrees = pairs.map((pair) => pair.filter((half) => half === factor).length);
  const linear = Int32Array.from([...pairs.keys()].filter((term) => degrees[term] === 1));
  const partners = linear.map((term) => pairs[term][0] + pairs[term][1] - factor);
  return { square: degrees.indexOf(2), linear, partners };
}

/** The algebra of a quadratic model, whose terms the kernels can expand themselves. */
export class Workspace extends Algebra {
  readonly model: QuadraticModel;
  readonly k: number;
  /** Each term is z[first] z[second], where z is the point followed by a 1. */
  readonly pairs: Int32Array;
  readonly pairsAt: number;
  readonly factorTerms: readonly FactorTerms[];

  constructor(model: QuadraticModel, makeKernels: KernelFactory = simdKernels) {
    super(model.terms.length, BYTES, makeKernels);
    this.model = model;
    this.k = model.factors;
    const { data, at } = this.vector(this.p);
    this.pairsAt = at;
    this.pairs = new Int32Array(data.buffer, at, 2 * this.p);
    const pairs = pairsOf(model);
    this.pairs.set(pairs.flat());
    this.factorTerms = Array.from({ length: this.k }, (_, factor) => termsWith(factor, pairs));
  }
}
