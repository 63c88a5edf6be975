// When a search anneals, for how long, and under what. The figures were measured on the cube.
import { countQuadraticTerms } from '../../problem/terms.ts';
import type { Random } from '../../random.ts';
import { defaultWork } from '../budget.ts';
import type { Vector, Workspace } from '../kernels/workspace.ts';
import { isProspected } from '../prospecting/tactics.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import { Annealer, type Cooling } from './annealer.ts';
import { drawWork } from './coordinate-moves.ts';
import { jumpsIn } from './jumps.ts';

/** Annealing takes up to this share of the work, reached at so many coordinates that may move. */
const SHARE = { smooth: 0.65, large: 0.8, climbedG: 0.15 };
const WORTH_ANNEALING = 150;
/** Annealing takes the ball as its cube, so it is worth less there. */
const WORTH_IN_BALL = 0.3;
/**
 * For the full quadratic of a small model, in runs for each term: up to the first, symmetric starts
 * and exchanges do better without annealing, and from the second it has its whole share.
 */
const RUNS_PER_TERM = { none: 1.3, whole: 1.8 };
/** The usual number of sweeps for each coordinate. Each annealing takes from half to twice that. */
const SWEEPS_PER_COORDINATE = 2.5;
/** The moves that are made cost about this much on top of those that are weighed. */
const MOVING_WORK = 1.5;

/**
 * With more terms than this, the best designs are highly regular, several percent better than the
 * rest, and hard to come upon. They form in a narrow range of temperatures: more readily under D
 * than under A or I, and often only with a ridge, which smooths a nearly saturated design's landscape.
 */
const MOST_TERMS_OF_SMALL = 28;
const THROUGH_D = { small: 0.1, large: 0.5 };
const RIDGES = { determinant: [0, 0.2, 0.4, 0.8], trace: [0, 0.5, 2, 4] };

const FORMING = {
  small: { firstShare: 0.22, lastShare: 0.06, temperature: 0.04 },
  large: { firstShare: 0.27, lastShare: 0.09, temperature: 0.04 },
};
const SETTLING: Cooling = { firstShare: 0.07, lastShare: 0.02, temperature: 0.01 };
/** Of an annealing's work. */
const SETTLING_SHARE = { smooth: 0.15, steppedG: 0.6 };

export class Annealing {
  private readonly task: QuadraticTask;
  private readonly space: Workspace;
  private readonly random: Random;
  private readonly annealer: Annealer;
  private readonly size: 'small' | 'large';
  /** Whether it ends under G itself: no climb can follow on set levels. */
  private readonly settlesG: boolean;
  private readonly share: number;
  private spent = 0;

  constructor(
    task: QuadraticTask,
    space: Workspace,
    isDiscrete: boolean,
    random: Random,
    isStopped: () => boolean,
  ) {
    const { problem, levels, criterion, runs, keep } = task;
    const isG = criterion === 'G';
    this.task = task;
    this.space = space;
    this.random = random;
    const jumps = jumpsIn(problem.region, levels, space);
    this.annealer = new Annealer(task, space, jumps, random, isStopped);
    this.size = space.p > MOST_TERMS_OF_SMALL ? 'large' : 'small';
    this.settlesG = isG && isDiscrete && problem.region.kind === 'cube';
    const usual = this.size === 'large' ? SHARE.large : SHARE.smooth;
    const worth = Math.min(1, ((runs - keep.length) * space.k) / WORTH_ANNEALING);
    this.share = this.settlesG ? usual : worth * (isG ? SHARE.climbedG : usual);
    if (isProspected(task)) this.share = 0;
    if (problem.region.kind === 'ball') this.share *= WORTH_IN_BALL;
    const isPlain = problem.region.kind === 'cube' && keep.length === 0 && !isDiscrete;
    if (isPlain && this.size === 'small' && space.p === countQuadraticTerms(space.k)) {
      const { none, whole } = RUNS_PER_TERM;
      this.share *= Math.max(0, Math.min(1, (runs / space.p - none) / (whole - none)));
    }
  }

  /**
   * Melts a design and cools it again, under the criterion with these weights, or with none under
   * D. Returns false, leaving it as it is, if no annealing is due.
   */
  anneal(x: Float64Array, own: Vector | null): boolean {
    const { task, space, random, annealer, size } = this;
    const began = space.work;
    const weights = own && random.chance(THROUGH_D[size]) ? null : own;
    const wanted = this.usualWork(weights !== null) * 4 ** (random.uniform() - 0.5);
    // Annealings come early, so that the other moves have the time to refine what they find.
    const usual = defaultWork(task);
    const allowed = this.share * Math.min(task.effort * usual, began + usual) - this.spent;
    if (allowed <= (this.spent > 0 ? wanted / 2 : 0)) return false;

    const work = Math.min(wanted, allowed);
    const settling = work * SETTLING_SHARE[this.settlesG ? 'steppedG' : 'smooth'];
    const ridge = size === 'large' ? random.pick(RIDGES[weights ? 'trace' : 'determinant']) : 0;
    annealer.anneal(x, weights, ridge, FORMING[size], work - settling);
    if (this.settlesG) annealer.annealMaximum(x, SETTLING, settling);
    else annealer.anneal(x, own, 0, SETTLING, settling);
    this.spent += space.work - began;
    return true;
  }

  private usualWork(isWeighted: boolean): number {
    const { task, space } = this;
    const runs = task.runs - task.keep.length;
    const sweep = runs * MOVING_WORK * drawWork(space, isWeighted);
    return SWEEPS_PER_COORDINATE * runs * space.k * sweep * (this.settlesG ? 2 : 1);
  }
}
