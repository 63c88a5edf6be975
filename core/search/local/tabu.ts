import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';
import type { Random } from '../../random.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import type { Exchange } from './exchange.ts';

/** A point that a run has left is barred for up to this many steps, and at least two. */
const LONGEST_BAR = 14;
/** A run that has moved stays for up to this many steps. */
const LONGEST_STAY = 3;
/** Each walk weighs a random share of the runs at a step, from this to all: the fewer, the farther it strays. */
const LEAST_SHARE = 0.3;
/** One step for this many pairs of a run and a candidate. */
const PAIRS_PER_STEP = 8;
/** Rank-one updates gather rounding errors, so the inverse is made afresh this often. */
const FRESH_STEPS = 250;
const SAME = 1e-8;

/**
 * Tabu search (Glover, 1986) over the candidates: each step makes the best exchange that does not
 * undo a recent one, even at a loss. With many runs it reaches designs that restarts do not.
 */
export class TabuWalk {
  private readonly space: Workspace;
  private readonly exchange: Exchange;
  private readonly candidates: Float64Array;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly kept: number;
  /** Each run's candidate, or -1; and the step from which it may move again. */
  private readonly places: Int32Array;
  private readonly freeFrom: Int32Array;
  /** The candidates lately left, as a ring. */
  private readonly barred = new Int32Array(LONGEST_BAR);
  private readonly best: Float64Array;

  constructor(
    { runs, factors, keep }: QuadraticTask,
    space: Workspace,
    exchange: Exchange,
    candidates: Float64Array,
    random: Random,
    isStopped: () => boolean,
  ) {
    this.space = space;
    this.exchange = exchange;
    this.candidates = candidates;
    this.random = random;
    this.isStopped = isStopped;
    this.kept = keep.length;
    this.places = new Int32Array(runs);
    this.freeFrom = new Int32Array(runs);
    this.best = new Float64Array(runs * factors);
  }

  /** Leaves in `x` the best other design that it climbs to, within about that much work. */
  walk(x: Float64Array, weights: Vector | null, work: number): void {
    const { space, exchange, random, places, freeFrom, barred, best, kept } = this;
    const runs = places.length;
    const steps = ((runs - kept) * this.candidates.length) / space.k / PAIRS_PER_STEP;
    const end = space.work + work;
    const share = LEAST_SHARE ** random.uniform();
    const bar = 2 + random.below(LONGEST_BAR - 1);
    for (let run = kept; run < runs; run++) places[run] = this.placeOf(x, run);
    freeFrom.fill(0);
    barred.fill(-1);
    best.set(x);

    // The level is the logarithm of the gain since the start.
    for (let step = 0, level = 0, highest = -Infinity; step < steps && space.work < end; step++) {
      if (this.isStopped() || (step % FRESH_STEPS === 0 && !exchange.begin(x, weights))) break;
      let gain = -Infinity;
      let mover = -1;
      let destination = -1;
      for (let run = kept; run < runs; run++) {
        if (freeFrom[run] > step || !random.chance(share)) continue;
        const candidate = exchange.bestAllowed(x, run, places[run], barred, gain);
        if (candidate < 0) continue;
        gain = exchange.gainAt(candidate);
        mover = run;
        destination = candidate;
      }
      if (mover < 0) continue;
      exchange.moveTo(x, mover, destination);
      barred[step % bar] = places[mover];
      places[mover] = destination;
      freeFrom[mover] = step + 2 + random.below(LONGEST_STAY);
      level += weights ? -Math.log1p(-gain) : Math.log1p(gain);
      if (gain > 0 && level > highest && Math.abs(level) > SAME) {
        highest = level;
        best.set(x);
      }
    }
    x.set(best);
  }

  private placeOf(x: Float64Array, run: number): number {
    const { candidates, space } = this;
    const { k } = space;
    space.work += (LOOP_WORK * candidates.length) / k;
    for (let from = 0; from < candidates.length; from += k) {
      let i = 0;
      while (i < k && candidates[from + i] === x[run * k + i]) i++;
      if (i === k) return from / k;
    }
    return -1;
  }
}
