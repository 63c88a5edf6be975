import { walkWork } from '../budget.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Random } from '../../random.ts';
import { isProspected } from '../prospecting/tactics.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import { Annealing } from './annealing.ts';
import { Ascent } from './ascent.ts';
import type { Boundary } from './boundary.ts';
import { SmoothClimber, type Climber, type Contest } from './climber.ts';
import { Exchange } from './exchange.ts';
import { Inverse, SmoothCriterion } from './fitness.ts';
import { LevelSteps } from './level-steps.ts';
import { MinimaxClimber } from './minimax-climber.ts';
import { boundaryOf } from './region-boundary.ts';
import { Places } from './places.ts';
import { TabuWalk } from './tabu.ts';

const MOST_PASSES = 20;
/** G on set levels: how far short of its rival a design may be and still be worth single steps. */
const WORTH_STEPS = { fewLevels: 0.2, manyLevels: 0.02 };
const MOST_STEPPING_WORK = 3e8;
/** Tabu walks take up to this share of the work, reached at so many spare runs times candidates. */
const WALKING_SHARE = 0.15;
const WORTH_WALKING = 6000;

/** The ways to change one design for one task. None touches the kept runs. */
export class LocalSearch {
  readonly places: Places;
  readonly climber: Climber;
  /** Holds the kept runs, and the factors that have levels. */
  readonly boundary: Boundary;
  readonly guide: SmoothCriterion;
  private readonly task: QuadraticTask;
  private readonly space: Workspace;
  private readonly neighbours: Float64Array;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly exchange: Exchange;
  private readonly tabu: TabuWalk;
  private readonly annealing: Annealing;
  /** For G on many levels. */
  private readonly levelSteps: LevelSteps | null;
  /** Holds only the kept runs. */
  private readonly relaxed: Boundary;
  private readonly newRuns: number[];
  private readonly walkingShare: number;
  private walked = 0;

  constructor(task: QuadraticTask, space: Workspace, random: Random, isStopped: () => boolean) {
    const { runs, factors: k, criterion, problem, keep, levels } = task;
    const inverse = new Inverse(space, runs);
    const ascent = new Ascent(space, runs * k);
    this.task = task;
    this.space = space;
    this.random = random;
    this.isStopped = isStopped;
    this.places = new Places(task, space, random);
    this.neighbours = new Float64Array(this.places.mostNeighbours * k);
    this.exchange = new Exchange(space, runs, this.places, random);
    this.tabu = new TabuWalk(task, space, this.exchange, this.places.candidates, random, isStopped);
    const isDiscrete = !this.places.hasContinuous && !this.places.hasManyLevels;
    this.annealing = new Annealing(task, space, isDiscrete, random, isStopped);
    this.walkingShare = isProspected(task) ? 0 : walkingShareOf(task, this.places);
    this.guide = guideOf(inverse, task);
    this.climber =
      criterion === 'G'
        ? new MinimaxClimber(ascent, inverse, problem.region, random, isStopped)
        : new SmoothClimber(ascent, this.guide);
    this.levelSteps =
      this.climber instanceof MinimaxClimber && this.places.hasManyLevels
        ? new LevelSteps(task, space, this.places, this.climber.peaks, random, isStopped)
        : null;
    const isNew = new Float64Array(runs * k).fill(1, keep.length * k);
    this.relaxed = boundaryOf(problem.region, k, isNew);
    this.boundary = boundaryOf(
      problem.region,
      k,
      isNew.map((movable, i) => (levels[i % k] ? 0 : movable)),
    );
    this.newRuns = Array.from({ length: runs - keep.length }, (_, i) => keep.length + i);
  }

  /** Moves every new run to an allowed point close by. */
  admit(x: Float64Array): void {
    for (const run of this.newRuns) this.places.admit(x, run * this.task.factors);
  }

  /** Forces some runs, chosen at random, to other places. Returns false if `x` was singular. */
  displace(x: Float64Array, count: number, weights = this.guide.weights): boolean {
    const regular = this.exchange.begin(x, weights);
    for (let i = 0; i < count; i++) this.exchange.displace(x, this.random.pick(this.newRuns));
    return regular;
  }

  /**
   * Displaces some runs, then exchanges runs until none gains. Says whether an exchange gained.
   * With null `weights` it goes by D.
   */
  exchangeAll(x: Float64Array, displaced = 0, weights = this.guide.weights): boolean {
    const { exchange, newRuns } = this;
    let regular = this.displace(x, displaced, weights);
    let gained = false;
    this.random.shuffle(newRuns);
    for (let pass = 0, idle = 0; pass < MOST_PASSES && idle < newRuns.length; pass++) {
      if (pass > 0 && regular && this.isStopped()) break;
      if (pass > 0 && !regular) regular = exchange.begin(x, weights);
      for (let i = 0; i < newRuns.length && idle < newRuns.length; i++) {
        idle = exchange.improve(x, newRuns[i]) ? 0 : idle + 1;
        gained ||= idle === 0;
      }
    }
    return gained;
  }

  /** Takes a design on a tabu walk. Returns false, leaving it as it is, if none is due. */
  walk(x: Float64Array): boolean {
    const began = this.space.work;
    if (this.walked >= this.walkingShare * began) return false;
    this.tabu.walk(x, this.guide.weights, walkWork(this.task, began));
    this.walked += this.space.work - began;
    return true;
  }

  /** Replaces a design by an annealed one. Returns false, leaving it as it is, if none is due. */
  anneal(x: Float64Array): boolean {
    if (!this.annealing.anneal(x, this.guide.weights)) return false;
    this.admit(x);
    // A ridge lets a design end singular.
    if (this.guide.fitness(x) === -Infinity) this.exchangeAll(x);
    return true;
  }

  /** Gives each run from `first` on its best place. */
  exchangeFrom(x: Float64Array, first: number): void {
    this.exchange.begin(x, this.guide.weights);
    for (let run = first; run < this.task.runs; run++) this.exchange.improve(x, run);
  }

  /** Takes a design to a local optimum, and returns its fitness. */
  improve(x: Float64Array, contest: Contest): number {
    const { places, climber, boundary } = this;
    const mayExchange = this.task.criterion !== 'G' && contest.ties === null;
    if (places.hasManyLevels) {
      const relaxed = climber.climb(x, this.relaxed, contest);
      this.admit(x);
      if (relaxed > contest.rival) this.levelSteps?.anneal(x);
    }
    if (places.hasLevels && mayExchange) this.exchangeAll(x);
    if (!places.hasContinuous)
      return mayExchange ? climber.fitness(x) : this.stepToNeighbours(x, contest);
    const fitness = climber.climb(x, boundary, contest);
    const isPromising = fitness > contest.rival + climber.resolution;
    return isPromising && mayExchange && this.exchangeAll(x)
      ? climber.climb(x, boundary, contest)
      : fitness;
  }

  /** Moves runs a level at a time while that gains, rescoring each move, as G requires. */
  private stepToNeighbours(x: Float64Array, { rival }: Contest): number {
    const { climber, neighbours, newRuns, space } = this;
    const { k } = space;
    const end = space.work + MOST_STEPPING_WORK;
    let fitness = climber.fitness(x);
    const margin = WORTH_STEPS[this.places.hasManyLevels ? 'manyLevels' : 'fewLevels'];
    if (fitness < rival - margin || fitness === rival) return fitness;
    for (let visit = 0, idle = 0; idle < newRuns.length && space.work < end; visit++, idle++) {
      const at = k * newRuns[visit % newRuns.length];
      for (let from = k * this.places.neighbours(x, at, neighbours) - k; from >= 0; from -= k) {
        swap(x, at, neighbours, from, k);
        const reached = climber.fitness(x, fitness + climber.precision);
        if (reached > fitness + climber.precision) [fitness, idle] = [reached, -1];
        else swap(x, at, neighbours, from, k);
      }
    }
    return fitness;
  }
}

/** What exchanges go by: the task's criterion, or for G, which has no cheap update, D. */
export function guideOf(inverse: Inverse, { criterion, problem }: QuadraticTask): SmoothCriterion {
  return new SmoothCriterion(inverse, criterion === 'G' ? 'D' : criterion, problem);
}

/** Restarts do as well on a small problem, and under G a walk goes only by D. */
function walkingShareOf(
  { runs, factors, problem, criterion }: QuadraticTask,
  places: Places,
): number {
  if (!places.isWalkable) return 0;
  const size = ((1 + runs - problem.model.terms.length) * places.candidates.length) / factors;
  return WALKING_SHARE * Math.min(1, size / WORTH_WALKING) * (criterion === 'G' ? 0.3 : 1);
}

function swap(a: Float64Array, inA: number, b: Float64Array, inB: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const held = a[inA + i];
    a[inA + i] = b[inB + i];
    b[inB + i] = held;
  }
}
