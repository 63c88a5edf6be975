// The reproduction operators of Borkowski (2003), section 4.
import type { Draws } from '../random.ts';

/** The success probability of each operator's test, and the standard deviation of a creep. */
export interface Rates {
  readonly blend: number;
  readonly zero: number;
  readonly extreme: number;
  readonly signChange: number;
  readonly creep: number;
  readonly sigma: number;
}

type GeneOperator = (gene: number, draws: Draws, sigma: number) => number;

const zero: GeneOperator = () => 0;
const extreme: GeneOperator = (_, draws) => (draws.below(2) === 0 ? -1 : 1);
const signChange: GeneOperator = (gene) => -gene;
const creep: GeneOperator = (gene, draws, sigma) =>
  Math.max(-1, Math.min(1, gene + sigma * draws.normal()));

/** Turns copies of two parents into their offspring, row by row from `firstRow`. */
export function mate(
  a: Float64Array,
  b: Float64Array,
  k: number,
  rates: Rates,
  draws: Draws,
  firstRow = 0,
): void {
  const rows = a.length / k;
  for (let row = firstRow; row < rows; row++) {
    const at = row * k;
    if (draws.uniform() < rates.blend) {
      blend(a, at, b, (firstRow + draws.below(rows - firstRow)) * k, k, draws.uniform());
    }
    sweep(a, b, at, k, zero, rates.zero, rates.sigma, draws);
    sweep(a, b, at, k, extreme, rates.extreme, rates.sigma, draws);
    sweep(a, b, at, k, signChange, rates.signChange, rates.sigma, draws);
    sweep(a, b, at, k, creep, rates.creep, rates.sigma, draws);
  }
}

function blend(
  a: Float64Array,
  inA: number,
  b: Float64Array,
  inB: number,
  k: number,
  beta: number,
): void {
  for (let i = 0; i < k; i++) {
    const shift = (1 - beta) * (b[inB + i] - a[inA + i]);
    a[inA + i] += shift;
    b[inB + i] -= shift;
  }
}

/** Tests each gene of one row in both chromosomes, and applies the operator where the test passes. */
function sweep(
  a: Float64Array,
  b: Float64Array,
  at: number,
  k: number,
  operator: GeneOperator,
  rate: number,
  sigma: number,
  draws: Draws,
): void {
  for (let i = at; i < at + k; i++) if (draws.uniform() < rate) a[i] = operator(a[i], draws, sigma);
  for (let i = at; i < at + k; i++) if (draws.uniform() < rate) b[i] = operator(b[i], draws, sigma);
}

/** Random points, shared among the 2^k orthants as equally as their number allows. */
export function fillOrthants(x: Float64Array, k: number, draws: Draws): void {
  let unfilled: number[] = [];
  for (let at = 0; at < x.length; at += k) {
    if (unfilled.length === 0) unfilled = Array.from({ length: 2 ** k }, (_, orthant) => orthant);
    const [orthant] = unfilled.splice(draws.below(unfilled.length), 1);
    for (let i = 0; i < k; i++) x[at + i] = ((orthant >> i) & 1 ? 1 : -1) * (1 - draws.uniform());
  }
}
