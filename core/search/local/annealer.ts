import type { Random } from '../../random.ts';
import type { Vector, Workspace } from '../kernels/workspace.ts';
import { CoordinateMoves, type Jumps } from './coordinate-moves.ts';
import { RunningInverse } from './running-inverse.ts';
import { SoftMaximum } from './soft-maximum.ts';

/** Rank-one updates gather rounding errors, so the inverse is made afresh after this many sweeps. */
const FRESH_SWEEPS = 20;
/** The most that a sweep changes the logarithm of the temperature: at first, and once it has settled. */
const STEERING = { first: 0.15, settled: 0.02, sweeps: 50 };
/** Under G, moves are proposed at this multiple of the temperature at which they are accepted. */
const PROPOSAL_HEAT = 2;

/**
 * The right temperature differs from one problem to the next, so it is steered until a given share
 * of the runs moves in a sweep. That share falls geometrically over the work.
 */
export interface Cooling {
  readonly firstShare: number;
  readonly lastShare: number;
  /** Where the steering begins, in units of log |X'X|. */
  readonly temperature: number;
}

/** What is annealed. */
interface Walk {
  /** Called before the first sweep and now and then after it. False ends the walk. */
  refresh(): boolean;
  /** Gives a run its chance to move, and says whether it did. */
  visit(run: number, temperature: number): boolean;
  /** The logarithm of the design's value, up to a constant. */
  level(): number;
}

/** Simulated annealing by changes of one coordinate. Each method leaves in `x` the best design that it passes. */
export class Annealer {
  private readonly space: Workspace;
  private readonly runs: number;
  private readonly kept: number;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly inverse: RunningInverse;
  private readonly moves: CoordinateMoves;
  private readonly best: Float64Array;
  private soft: SoftMaximum | undefined;

  constructor(
    { runs, keep }: { readonly runs: number; readonly keep: readonly unknown[] },
    space: Workspace,
    jumps: Jumps,
    random: Random,
    isStopped: () => boolean,
  ) {
    this.space = space;
    this.runs = runs;
    this.kept = keep.length;
    this.random = random;
    this.isStopped = isStopped;
    this.inverse = new RunningInverse(space, runs);
    this.moves = new CoordinateMoves(space, this.inverse, jumps, random);
    this.best = new Float64Array(runs * space.k);
  }

  /** Under |M|, or with `weights` under trace(W M^-1), where M = X'X + ridge I. */
  anneal(
    x: Float64Array,
    weights: Vector | null,
    ridge: number,
    cooling: Cooling,
    work: number,
  ): void {
    const { inverse, moves } = this;
    const { k, p } = this.space;
    // A move changes log |M| about p times as much as the logarithm of a trace.
    const scale = weights ? 1 / p : 1;
    let level = 0;
    this.cool(x, cooling, work, {
      refresh: () => inverse.begin(x, weights, ridge),
      level: () => level,
      visit: (run, temperature) => {
        if (!moves.draw(x, run, scale * temperature)) return false;
        level += Math.log(inverse.change(x, run * k + moves.factor, moves.setting));
        return true;
      },
    });
  }

  /**
   * Under G as it is on {-1, 0, 1}^k. Near a design, a soft maximum of the variance changes as a
   * trace does, so that trace proposes the moves, and the soft maximum accepts them or not.
   */
  annealMaximum(x: Float64Array, cooling: Cooling, work: number): void {
    const { space, inverse, moves, random } = this;
    const soft = (this.soft ??= new SoftMaximum(space, this.runs));
    let [norm, highest] = [0, 0];
    const adopt = (): boolean => {
      ({ norm, highest } = soft);
      return inverse.begin(x, soft.weights());
    };
    this.cool(x, cooling, work, {
      refresh: () => soft.measure(x) && adopt(),
      level: () => -Math.log(highest),
      visit: (run, temperature) => {
        const scaled = temperature / space.p;
        if (!moves.draw(x, run, PROPOSAL_HEAT * scaled)) return false;
        const coordinate = run * space.k + moves.factor;
        const previous = x[coordinate];
        soft.measureChange(inverse, x, coordinate, moves.setting);
        if (Math.log(norm / soft.norm) > scaled * Math.log(random.uniform())) return adopt();
        x[coordinate] = previous;
        return false;
      },
    });
  }

  private cool(x: Float64Array, cooling: Cooling, work: number, walk: Walk): void {
    const { space, runs, kept, best } = this;
    const { firstShare, lastShare } = cooling;
    const began = space.work;
    if (!walk.refresh()) return;
    let { temperature } = cooling;
    let highest = walk.level();
    best.set(x);
    for (let sweep = 1; space.work < began + work && !this.isStopped(); sweep++) {
      let moved = 0;
      for (let run = kept; run < runs; run++) {
        if (!walk.visit(run, temperature)) continue;
        moved++;
        if (!(walk.level() > highest)) continue;
        highest = walk.level();
        best.set(x);
      }
      const aim = firstShare * (lastShare / firstShare) ** ((space.work - began) / work);
      const shortfall = Math.max(-1, 1 - moved / (runs - kept) / aim);
      const steering = Math.max(STEERING.settled, STEERING.first * (1 - sweep / STEERING.sweeps));
      temperature *= Math.exp(shortfall * steering);
      if (sweep % FRESH_SWEEPS === 0 && !walk.refresh()) break;
    }
    x.set(best);
  }
}
