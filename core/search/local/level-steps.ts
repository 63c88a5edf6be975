import type { Random } from '../../random.ts';
import { WORK_PER_SECOND } from '../budget.ts';
import { PointSet } from '../kernels/point-set.ts';
import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import type { Peaks } from './peaks.ts';
import { areMany, type Places } from './places.ts';
import { RunningInverse } from './running-inverse.ts';

// These four were measured on four to seven factors, in steps of 0.02 to 0.25.
const SWEEPS = 40;
/** Only the highest peaks judge a step. They are chosen again after each sweep. */
const MOST_JUDGES = 400;
/** The maximum is softened to a norm, whose order is about this over the distance between levels. */
const ORDER = 12;
/** In the logarithm of that norm, times the number of runs, over the distance between levels. */
const TEMPERATURE = { first: 0.2, last: 0.035 };
/** A design of very many runs gets fewer sweeps. */
const MOST_WORK = WORK_PER_SECOND;
/** A step that shrinks |M| to less than this share would ruin the updates that follow it. */
const LEAST_RATIO = 0.01;

/**
 * Simulated annealing under G, by steps of one level. Rounding leaves some of a design's many equal
 * peaks several percent higher, and no single step lowers all of those, so a greedy search stalls.
 */
export class LevelSteps {
  private readonly task: QuadraticTask;
  private readonly space: Workspace;
  private readonly places: Places;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly inverse: RunningInverse;
  private readonly peaks: Peaks;
  private readonly judges: PointSet;
  /** At each judge: the variance, and the covariance with the run as it is and as it would be. */
  private readonly variances: Vector;
  private readonly withOld: Vector;
  private readonly withNew: Vector;
  private readonly trial: Float64Array;
  /** M^-1 f and f' M^-1 f, for the run as it is. */
  private readonly oldImage: Vector;
  /** The widest mean distance between the levels of a factor that has many. */
  private readonly spacing: number;
  private readonly squarings: number;
  private oldVariance = 0;
  private unit = 1;
  private norm = 0;

  constructor(
    task: QuadraticTask,
    space: Workspace,
    places: Places,
    peaks: Peaks,
    random: Random,
    isStopped: () => boolean,
  ) {
    this.task = task;
    this.space = space;
    this.places = places;
    this.random = random;
    this.isStopped = isStopped;
    this.inverse = new RunningInverse(space, task.runs);
    this.peaks = peaks;
    this.judges = new PointSet(space, MOST_JUDGES);
    [this.variances, this.withOld, this.withNew] = [0, 1, 2].map(() => space.vector(MOST_JUDGES));
    this.trial = new Float64Array(MOST_JUDGES);
    this.oldImage = space.vector(space.p);
    this.spacing = Math.max(
      ...task.levels.map((own) => (own && areMany(own) ? 2 / (own.length - 1) : 0)),
    );
    this.squarings = Math.round(Math.log2(ORDER / this.spacing));
  }

  /** Leaves in `x` the best design that ends a sweep. */
  anneal(x: Float64Array): void {
    const { space, inverse, peaks, task } = this;
    const { first, last } = TEMPERATURE;
    const began = space.work;
    const best = x.slice();
    peaks.reset();
    for (let sweep = 0, lowest = Infinity; inverse.begin(x, null); sweep++) {
      this.unit = peaks.locate(inverse.matrix, sweep > 0 ? 1 : 4);
      if (this.unit < lowest) best.set(x);
      lowest = Math.min(lowest, this.unit);
      const share = Math.max(sweep / SWEEPS, (space.work - began) / MOST_WORK);
      if (share >= 1 || this.isStopped()) break;
      peaks.loadHighest(this.judges);
      this.judges.quadraticForms(inverse.matrix, this.variances);
      this.norm = this.normOf(this.variances.data);
      const temperature = (this.spacing * first * (last / first) ** share) / task.runs;
      for (let run = task.keep.length; run < task.runs; run++) this.visit(x, run, temperature);
    }
    x.set(best);
  }

  /** Offers each of a run's factors a step. */
  private visit(x: Float64Array, run: number, temperature: number): void {
    const { space, random, inverse, trial } = this;
    const at = run * space.k;
    this.takeOld(x, at);
    for (let factor = 0; factor < space.k; factor++) {
      const here = x[at + factor];
      const next = this.places.step(x, at, factor, random.chance(0.5) ? 1 : -1);
      if (next === null) continue;
      x[at + factor] = next;
      const norm = this.weigh(x, at);
      x[at + factor] = here;
      if (!(this.norm - norm > temperature * Math.log(random.uniform()))) continue;
      inverse.change(x, at + factor, next);
      this.variances.data.set(trial);
      this.norm = norm;
      this.takeOld(x, at);
    }
  }

  private takeOld(x: Float64Array, at: number): void {
    const { inverse } = this;
    inverse.take(x, at);
    this.oldImage.data.set(inverse.u.data);
    this.oldVariance = inverse.d;
    this.judges.dotWith(inverse.u, this.withOld);
  }

  /** Fedorov's formula for the variances after an exchange, into `trial`. Returns their norm. */
  private weigh(x: Float64Array, at: number): number {
    const { space, inverse, judges, trial } = this;
    inverse.take(x, at);
    const [kept, grown] = [1 - this.oldVariance, 1 + inverse.d];
    const across = space.dot(inverse.f, this.oldImage);
    const ratio = kept * grown + across * across;
    if (ratio < LEAST_RATIO) return Infinity;
    judges.dotWith(inverse.u, this.withNew);
    const [variances, olds, news] = [this.variances.data, this.withOld.data, this.withNew.data];
    const scale = 1 / ratio;
    for (let j = 0; j < judges.count; j++) {
      const a = olds[j];
      const b = news[j];
      trial[j] = variances[j] - scale * (b * (kept * b + 2 * across * a) - grown * a * a);
    }
    return this.normOf(trial);
  }

  /** As a logarithm. */
  private normOf(variances: Float64Array): number {
    const { count } = this.judges;
    const { squarings } = this;
    const scale = 1 / this.unit;
    let sum = 0;
    for (let j = 0; j < count; j++) {
      let power = scale * variances[j];
      for (let i = 0; i < squarings; i++) power *= power;
      sum += power;
    }
    this.space.work += 2 * LOOP_WORK * count;
    return Math.log(sum) / 2 ** squarings;
  }
}
