import { basisOf } from '../../problem/basis.ts';
import type { Random } from '../../random.ts';
import { Algebra } from '../kernels/algebra.ts';
import { simdKernels } from '../kernels/kernels.ts';
import type { Task } from '../task.ts';
import { Bonds } from './bonds.ts';
import { BondedBoundary } from './boundary.ts';
import { STEP_WORK } from './budget.ts';
import { climberFor, type Climber } from './climber.ts';
import { Demands } from './demands.ts';
import { copyRun, Exchange, followPlot } from './exchange.ts';
import type { Gauge } from './gauges.ts';
import { Geometry } from './geometry.ts';
import { Information, type Space } from './information.ts';
import type { Member } from './member.ts';
import { Places } from './places.ts';
import { Walks } from './walks.ts';
import { countProbes } from './worst.ts';

/** Whether to stop is asked after each so much work. */
const ASKING_WORK = 3e6;
/** The greatest gain of recent climbs fades by this factor with each that is skipped. */
const FADING = 0.98;
const DRAWS = 30;

/** A generous count of the numbers that a search keeps. Memory that is never touched costs nothing. */
function bytesFor({ runs, problem, criterion }: Task, p: number): number {
  const columns = 16 * p + 4 * runs + 100 + (criterion === 'G' ? countProbes(p) : 0);
  return 8 * ((p + 12) * columns + 20 * (runs * problem.axes.length + 4));
}

/** The ways to take one design uphill. None touches the kept runs. */
export class LocalSearch {
  readonly space: Space;
  readonly information: Information;
  readonly places: Places;
  readonly bonds: Bonds;
  readonly walks: Walks;
  readonly demands: Demands;
  readonly climber: Climber;
  readonly determinant: Gauge;
  /** Whether each axis has no levels, or so many that it is climbed as if it had none. */
  readonly relaxed: readonly boolean[];
  readonly canClimb: boolean;
  private readonly task: Task;
  private readonly isStopped: () => boolean;
  private readonly continuous: readonly boolean[];
  /** Whether the room for a climb depends on settings that it leaves alone. */
  private readonly isHemmedIn: boolean;
  private boundary: { version: number; slides: readonly boolean[]; made: BondedBoundary } | null =
    null;
  private deadline = Infinity;
  private nextAsking = 0;
  private hasStopped = false;
  private greatestGain = Infinity;

  constructor(task: Task, random: Random, isStopped: () => boolean) {
    const { problem, runs } = task;
    const { p } = basisOf(problem);
    const space = new Algebra(p, bytesFor(task, p), simdKernels);
    const places = new Places(task, new Geometry(problem, space), random);
    const information = new Information(space, problem, runs, places.spread);
    const bonds = new Bonds(task);
    const exchange = new Exchange(information, places, bonds, random);
    this.task = task;
    this.isStopped = isStopped;
    this.space = space;
    this.places = places;
    this.information = information;
    this.bonds = bonds;
    this.determinant = exchange.determinant;
    this.walks = new Walks(exchange, bonds, random, runs * places.k, () => this.mustEnd());
    this.demands = new Demands(task, places, bonds, exchange, random);
    this.climber = climberFor(task, information, places, this.determinant);
    this.continuous = places.levels.map((own, i) => !own && !places.isAtEnds[i]);
    this.relaxed = places.hasManyLevels.includes(true)
      ? this.continuous.map((slides, i) => slides || places.hasManyLevels[i])
      : this.continuous;
    this.canClimb = this.relaxed.includes(true);
    this.isHemmedIn = places.geometry.coupled.some((i) => places.levels[i]);
  }

  /** What is done from now on ends within so much work, or a step's worth if that is less. */
  allow(work: number): void {
    this.deadline = this.space.work + Math.min(work, STEP_WORK);
  }

  get left(): number {
    return this.hasStopped ? 0 : this.deadline - this.space.work;
  }

  mustEnd(): boolean {
    const { work } = this.space;
    if (work >= this.nextAsking) {
      this.nextAsking = work + ASKING_WORK;
      this.hasStopped ||= this.isStopped();
    }
    return this.hasStopped || work >= this.deadline;
  }

  /** Moves every new run to an allowed point close by, or else to any. False if a run has none. */
  admit(x: Float64Array): boolean {
    const { places, bonds } = this;
    const { k } = places;
    const all = [...bonds.held, ...bonds.easy];
    const place = (axes: readonly number[], run: number, isDone: () => boolean): boolean => {
      for (let draw = 0; draw < DRAWS; draw++) {
        if (places.admit(axes, x, run * k) && isDone()) return true;
        places.draw(axes, x, run * k);
      }
      return false;
    };
    if (bonds.plots.length > 0) {
      return bonds.plots.every(({ runs, axes }) => {
        const follow = (): boolean => followPlot(places, bonds, runs, x);
        return axes === bonds.held ? place(all, runs[0], follow) : follow();
      });
    }
    return bonds.units.every((unit) => {
      const [first, ...others] = unit.runs;
      if (!bonds.isFree(unit)) return true;
      if (!place(all, first, () => true)) return false;
      for (const run of others) copyRun(x, first * k, x, run * k, k);
      return true;
    });
  }

  /** Takes a member to a local optimum and sets its fitness, exactly only if it beats its parent's. */
  improve(member: Member, parent: Member | null): void {
    const { climber, walks } = this;
    const { genes: x } = member;
    const rival = parent?.fitness ?? -Infinity;
    member.fitness = member.roughFitness = -Infinity;
    if (!this.demands.impose(x, climber.guide)) return;
    // Exchanges for G go by peaks that an ascent would move, so they are for levels alone.
    if (this.task.criterion !== 'G' || !this.canClimb) this.descend(x);
    member.rough.set(x);
    member.fitness = member.roughFitness = climber.fitness(x);
    if (!this.canClimb || member.fitness === -Infinity) return;

    this.greatestGain *= FADING;
    const isKnown = Math.abs(member.roughFitness - (parent?.roughFitness ?? 0)) < 1e-11;
    if (isKnown || member.fitness + this.greatestGain < rival) return;
    member.fitness = this.climb(x, rival);
    const gain = member.fitness - member.roughFitness;
    this.greatestGain = Math.max(
      parent && this.greatestGain < Infinity ? this.greatestGain : 0,
      1.3 * gain,
    );
    const isPromising = member.fitness > rival + climber.resolution && this.task.criterion !== 'G';
    if (isPromising && walks.descend(x, climber.guide)) member.fitness = this.climb(x, rival);
  }

  /** Climbs to full precision. */
  polish(member: Member, work: number): void {
    const x = member.genes.slice();
    if (!this.continuous.includes(true) || !this.demands.impose(x, this.climber.guide)) return;
    const fitness = this.climber.polish(x, this.boundaryAt(x, this.continuous), work);
    if (fitness < member.fitness - this.climber.resolution && this.demands.exist) return;
    member.genes.set(x);
    member.fitness = fitness;
  }

  /** Under G the gauge watches only the peaks that it began with, so it is checked in rounds. */
  private descend(x: Float64Array): void {
    const { walks, climber } = this;
    if (this.task.criterion !== 'G') return void walks.descend(x, climber.guide);
    const trial = x.slice();
    for (let fitness = climber.fitness(x); walks.descend(trial, climber.gaugeAt(trial));) {
      const reached = climber.fitness(trial);
      if (reached <= fitness) return;
      fitness = reached;
      x.set(trial);
    }
  }

  private climb(x: Float64Array, rival: number): number {
    const { climber, continuous, relaxed } = this;
    if (relaxed !== continuous) {
      const rounded = x.slice();
      const ceiling = climber.climb(rounded, this.boundaryAt(x, relaxed), rival, this.left);
      if (ceiling > rival && this.admit(rounded)) {
        this.descend(rounded);
        if (climber.fitness(rounded) > climber.fitness(x)) x.set(rounded);
      }
      if (ceiling <= rival || !continuous.includes(true)) return climber.fitness(x);
    }
    return climber.climb(x, this.boundaryAt(x, continuous), rival, this.left);
  }

  private boundaryAt(x: Float64Array, slides: readonly boolean[]): BondedBoundary {
    const { bonds, boundary } = this;
    const { version } = bonds;
    if (boundary?.version === version && boundary.slides === slides && !this.isHemmedIn)
      return boundary.made;
    const made = new BondedBoundary(this.space, this.places.geometry, bonds, slides, x);
    this.boundary = { version, slides, made };
    return made;
  }
}
