import { LOOP_WORK, type Algebra, type Vector } from '../kernels/algebra.ts';
import type { Ties } from '../symmetry/ties.ts';
import type { Boundary } from './boundary.ts';
import type { Objective } from './fitness.ts';

const MEMORY = 7;
const FIRST_STEP = 0.2;
/** A climb gives up when this many of its recent gains would still not reach its rival. */
const GAINS_TO_COME = 10;
/** The first steps say little about the gains to come. */
const TRIAL_STEPS = 3;
/** No coordinate moves further in one step, so that a climb stays in its own basin. */
const LONGEST_STEP = 0.5;

export interface Limits {
  readonly steps: number;
  /** Stop once a step promises less than this. */
  readonly tolerance: number;
  /** Give up once this fitness is clearly out of reach. */
  readonly rival: number;
  readonly work?: number;
}

/** Limited-memory BFGS, projected onto the region. */
export class Ascent {
  private readonly space: Algebra;
  private readonly size: number;
  private readonly moves: Vector[];
  private readonly turns: Vector[];
  private readonly curvatures = new Float64Array(MEMORY);
  private readonly alphas = new Float64Array(MEMORY);
  private readonly gradient: Vector;
  private readonly direction: Vector;
  private readonly previousGradient: Float64Array;
  private readonly trial: Float64Array;
  private remembered = 0;
  private newest = 0;
  private scale = 1;

  constructor(space: Algebra, size: number) {
    this.space = space;
    this.size = size;
    this.moves = Array.from({ length: MEMORY }, () => space.vector(size));
    this.turns = Array.from({ length: MEMORY }, () => space.vector(size));
    this.gradient = space.vector(size);
    this.direction = space.vector(size);
    this.previousGradient = new Float64Array(size);
    this.trial = new Float64Array(size);
  }

  /** Moves `x` uphill and returns its fitness. */
  climb(
    objective: Objective,
    x: Float64Array,
    boundary: Boundary,
    ties: Ties | null,
    limits: Limits,
  ): number {
    const { space, size, gradient, direction, trial } = this;
    let fitness = objective.fitness(x);
    if (fitness === -Infinity) return fitness;
    this.remembered = 0;
    this.scale = 0;
    let recentGain = 0;
    const end = space.work + (limits.work ?? Infinity);
    for (let step = 0; step < limits.steps && space.work < end; step++) {
      // The gradient along the faces that the runs press against.
      objective.gradient(gradient.data);
      ties?.average(gradient.data);
      boundary.engage(x, gradient.data);
      if (step > 0) this.remember(boundary);
      for (let i = 0; i < size; i++) this.previousGradient[i] = gradient.data[i];
      space.work += (ties ? 9 : 6) * LOOP_WORK * size;

      this.chooseDirection(boundary);
      const promise = space.dot(gradient, direction);
      if (!(promise > limits.tolerance)) break;
      const hope = fitness + GAINS_TO_COME * Math.max(promise, recentGain);
      if (step > TRIAL_STEPS && hope < limits.rival) break;

      const reached = this.searchLine(objective, x, boundary, fitness, promise);
      if (reached === fitness) break;
      recentGain = Math.max(reached - fitness, step > TRIAL_STEPS ? recentGain / 2 : 0);
      fitness = reached;
      const move = this.moves[(this.newest + 1) % MEMORY].data;
      for (let i = 0; i < size; i++) {
        move[i] = trial[i] - x[i];
        x[i] = trial[i];
      }
    }
    return fitness;
  }

  /** Backtracks to a gain, leaving the point in `trial`. Returns `fitness` if there is none. */
  private searchLine(
    objective: Objective,
    x: Float64Array,
    boundary: Boundary,
    fitness: number,
    promise: number,
  ): number {
    const direction = this.direction.data;
    let longest = 0;
    for (let i = 0; i < this.size; i++) longest = Math.max(longest, Math.abs(direction[i]));
    let length = Math.min(1, LONGEST_STEP / longest);
    for (let attempt = 0; attempt < 12; attempt++) {
      boundary.advance(x, direction, length, this.trial);
      const reached = objective.fitness(this.trial);
      if (reached > fitness) return reached;
      // The peak of the parabola through what is known, kept within a safe range.
      length *= Math.max(0.1, (0.5 * promise * length) / (promise * length + fitness - reached));
    }
    return fitness;
  }

  private remember(boundary: Boundary): void {
    const { space, previousGradient } = this;
    const slot = (this.newest + 1) % MEMORY;
    const turn = this.turns[slot];
    const gradient = this.gradient.data;
    for (let i = 0; i < this.size; i++) turn.data[i] = previousGradient[i] - gradient[i];
    boundary.restrict(turn.data);
    const curvature = space.dot(this.moves[slot], turn);
    const turned = space.dot(turn, turn);
    if (curvature > 1e-10 * turned) {
      this.curvatures[slot] = curvature;
      this.scale = curvature / turned;
      this.newest = slot;
      this.remembered = Math.min(this.remembered + 1, MEMORY - 1);
    } else {
      this.scale *= 2;
    }
  }

  /** Nocedal's two loops. */
  private chooseDirection(boundary: Boundary): void {
    const { space, direction, gradient, moves, turns, curvatures, alphas } = this;
    if (this.scale === 0) this.scale = FIRST_STEP / Math.sqrt(space.dot(gradient, gradient) + 1e-8);
    direction.data.set(gradient.data);
    for (let age = 0; age < this.remembered; age++) {
      const slot = (this.newest - age + MEMORY) % MEMORY;
      alphas[slot] = space.dot(moves[slot], direction) / curvatures[slot];
      space.addScaled(direction, -alphas[slot], turns[slot]);
    }
    space.addScaled(direction, this.scale - 1, direction);
    for (let age = this.remembered - 1; age >= 0; age--) {
      const slot = (this.newest - age + MEMORY) % MEMORY;
      const beta = space.dot(turns[slot], direction) / curvatures[slot];
      space.addScaled(direction, alphas[slot] - beta, moves[slot]);
    }
    boundary.restrict(direction.data);
  }
}
