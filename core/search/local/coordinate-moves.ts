import type { Random } from '../../random.ts';
import { LOOP_WORK, type Workspace } from '../kernels/workspace.ts';
import type { RunningInverse } from './running-inverse.ts';

/** A move that shrinks |M| to less than this share would ruin the updates that follow it. */
const LEAST_RATIO = 0.01;
/** Noise is read from a table of this many draws, from a random place: a draw costs more than a move. */
const NOISE_DRAWS = 1024;
const MOST_JUMPS = 3;
/** The square of a step that is only round-off. */
const SAME = 1e-18;

/** Writes the settings that one factor of the run at `at` may jump to, and returns their number. */
export type Jumps = (x: Float64Array, at: number, factor: number, out: Float64Array) => number;

/** Measured: the loops of a draw, for each matrix. */
function weighingWork({ k, p }: Workspace): number {
  return LOOP_WORK * k * (10 + (p * p) / (1.5 * k * k));
}

/** About the work of a whole draw, which also multiplies each matrix by a vector. */
export function drawWork(space: Workspace, isWeighted: boolean): number {
  return (isWeighted ? 2 : 1) * (weighingWork(space) + 2 * space.p * (space.side + LOOP_WORK));
}

/**
 * A symmetric matrix S as one factor of a run sees it. Moving the factor from x to y adds
 * (y - x) g + (y² - x²) e to the run's terms f, where g holds the other half of each term that is
 * linear in the factor, and e marks its square.
 */
class FactorView {
  gg = 0;
  ge = 0;
  ee = 0;
  gf = 0;
  ef = 0;

  /** With δ the change in f: δ' S f. */
  across(step: number, squareStep: number): number {
    return step * this.gf + squareStep * this.ef;
  }

  /** δ' S δ. */
  within(step: number, squareStep: number): number {
    return step * (step * this.gg + 2 * squareStep * this.ge) + squareStep * squareStep * this.ee;
  }
}

/**
 * Changes of one coordinate (Meyer and Nachtsheim, 1995). Such a change touches k + 1 of the p
 * terms, so all of a run's changes are weighed in about the time of one product with M^-1.
 */
export class CoordinateMoves {
  /** The move last drawn. */
  factor = 0;
  setting = 0;
  private readonly space: Workspace;
  private readonly inverse: RunningInverse;
  private readonly jumps: Jumps;
  private readonly random: Random;
  private readonly noise: Float64Array;
  private readonly settings = new Float64Array(MOST_JUMPS);
  /** The terms in which g is not zero, and its entries there. */
  private readonly terms: Int32Array;
  private readonly g: Float64Array;
  private readonly ofInverse = new FactorView();
  private readonly ofSandwich = new FactorView();

  constructor(space: Workspace, inverse: RunningInverse, jumps: Jumps, random: Random) {
    this.space = space;
    this.inverse = inverse;
    this.jumps = jumps;
    this.random = random;
    const gumbel = (): number => -Math.log(-Math.log(random.uniform() || 0.5));
    this.noise = Float64Array.from({ length: NOISE_DRAWS + MOST_JUMPS * space.k + 1 }, gumbel);
    this.terms = new Int32Array(space.k);
    this.g = new Float64Array(space.k);
  }

  /**
   * Draws among a run's moves and its staying put, each with odds of exp(gain / temperature): the
   * highest gain after Gumbel noise is such a draw. Returns false if the run stays.
   */
  draw(x: Float64Array, run: number, temperature: number): boolean {
    const { space, inverse, noise, settings, ofInverse, ofSandwich } = this;
    const at = run * space.k;
    inverse.take(x, at);
    const { d, a, trace, isWeighted } = inverse;
    let next = this.random.below(NOISE_DRAWS);
    let highest = temperature * noise[next++];
    let moves = false;
    for (let factor = 0; factor < space.k; factor++) {
      const count = this.jumps(x, at, factor, settings);
      const size = this.gather(x, at, factor);
      this.view(ofInverse, inverse.matrix.data, inverse.u.data, factor, size);
      if (isWeighted) this.view(ofSandwich, inverse.sandwich.data, inverse.w.data, factor, size);
      const here = x[at + factor];
      for (let choice = 0; choice < count; choice++) {
        const step = settings[choice] - here;
        if (step * step < SAME) continue;
        const squareStep = step * (settings[choice] + here);
        // Fedorov's formulas, as in the kernel exchangeGains, written in δ.
        const across = 1 + ofInverse.across(step, squareStep);
        const within = ofInverse.within(step, squareStep);
        const ratio = across * across + within * (1 - d);
        if (ratio < LEAST_RATIO) continue;
        let improvement = ratio;
        if (isWeighted) {
          const fall =
            (1 - d) * ofSandwich.within(step, squareStep) +
            2 * across * ofSandwich.across(step, squareStep) -
            within * a;
          improvement = (trace * ratio) / (trace * ratio - fall);
        }
        // Close to the logarithm, and far quicker.
        const gain = (2 * (improvement - 1)) / (improvement + 1);
        const score = gain + temperature * noise[next++];
        if (score <= highest || !(improvement > 0)) continue;
        highest = score;
        moves = true;
        this.factor = factor;
        this.setting = settings[choice];
      }
    }
    space.work += (isWeighted ? 2 : 1) * weighingWork(space);
    return moves;
  }

  private gather(x: Float64Array, at: number, factor: number): number {
    const { k, factorTerms } = this.space;
    const { linear, partners } = factorTerms[factor];
    let size = 0;
    for (let i = 0; i < linear.length; i++) {
      const entry = partners[i] < k ? x[at + partners[i]] : 1;
      this.terms[size] = linear[i];
      this.g[size] = entry;
      size += entry === 0 ? 0 : 1;
    }
    return size;
  }

  /** `image` is S f. */
  private view(
    out: FactorView,
    s: Float64Array,
    image: Float64Array,
    factor: number,
    size: number,
  ): void {
    const { terms, g } = this;
    const { side, factorTerms } = this.space;
    const { square } = factorTerms[factor];
    let gg = 0;
    let ge = 0;
    let gf = 0;
    for (let i = 0; i < size; i++) {
      const row = terms[i] * side;
      let before = 0;
      for (let j = 0; j < i; j++) before += s[row + terms[j]] * g[j];
      gg += g[i] * (2 * before + g[i] * s[row + terms[i]]);
      gf += g[i] * image[terms[i]];
      if (square >= 0) ge += g[i] * s[row + square];
    }
    out.gg = gg;
    out.ge = ge;
    out.gf = gf;
    out.ee = square < 0 ? 0 : s[square * (side + 1)];
    out.ef = square < 0 ? 0 : image[square];
  }
}
