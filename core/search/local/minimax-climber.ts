import { invertInformation } from '../../criteria/information.ts';
import { worstPrediction } from '../../criteria/worst-prediction.ts';
import type { Point } from '../../region/points.ts';
import type { Region } from '../../region/region.ts';
import { certificationWork } from '../budget.ts';
import { toPoints } from '../genes.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Random } from '../../random.ts';
import type { Ascent } from './ascent.ts';
import type { Boundary } from './boundary.ts';
import type { Climber, Contest } from './climber.ts';
import type { Inverse } from './fitness.ts';
import { LatticeProbes } from './lattice-probes.ts';
import { Minimax } from './minimax.ts';
import { Peaks } from './peaks.ts';
import { numericProblem } from '../../problem/problem.ts';

/** Each stage climbs a smooth maximum, finds the peaks again, and updates the multipliers. */
interface Schedule {
  readonly stages: number;
  readonly steps: number;
  readonly firstSharpness: number;
  readonly growth: number;
  readonly lastSharpness: number;
  /** A stage ends once a step promises less than this divided by the sharpness. */
  readonly tolerance: number;
  /** Done when the fitness is this close to the most that the basin can give. */
  readonly gap: number;
  /** By how much a first stage may fall short of the rival and yet go on. */
  readonly margin: number;
}

const QUICK: Schedule = {
  stages: 8,
  steps: 20,
  firstSharpness: 8,
  growth: 2.5,
  lastSharpness: 300,
  tolerance: 1e-3,
  gap: 3e-4,
  margin: 1e-3,
};
/** A soft first stage finds wide basins, but washes out the narrow ones that this finds. */
const SHARP: Schedule = { ...QUICK, firstSharpness: 50, margin: 3e-3 };
const SHARP_CLIMBS = 0.25;
const THOROUGH: Schedule = {
  stages: 80,
  steps: 300,
  firstSharpness: 100,
  growth: 1.5,
  lastSharpness: 3000,
  tolerance: 1e-11,
  gap: 5e-8,
  margin: 1e-3,
};

/** After more steps than this, a design has raised the variance where no probe watches. Measured. */
const TRUSTED_STEPS = 20;

/** From so many factors on, a climb's first stages watch only {-1, 0, 1}^k. Measured. */
const FEWEST_LATTICE_FACTORS = 5;
const LATTICE_STAGES = 2;

/** How often a polish starts again after the certified maximum has shown it a peak that it missed. */
const MOST_CORRECTIONS = 5;

/** Local search for G: a smooth maximum of the variance's peaks, sharpened to the true minimax. */
export class MinimaxClimber implements Climber {
  readonly resolution = 5e-4;
  readonly precision = 3e-7;
  readonly peaks: Peaks;
  private readonly space: Workspace;
  private readonly ascent: Ascent;
  private readonly region: Region;
  private readonly random: Random;
  private readonly inverse: Inverse;
  private readonly minimax: Minimax;
  /** Takes the first stages of a climb on a cube of many factors. */
  private readonly onLattice: Minimax | null;
  private readonly isStopped: () => boolean;
  private readonly best: Float64Array;

  constructor(
    ascent: Ascent,
    inverse: Inverse,
    region: Region,
    random: Random,
    isStopped: () => boolean,
  ) {
    this.space = inverse.space;
    this.ascent = ascent;
    this.region = region;
    this.random = random;
    this.inverse = inverse;
    this.peaks = new Peaks(inverse.space, region, inverse.runs);
    this.minimax = new Minimax(inverse, this.peaks);
    this.onLattice =
      region.kind === 'cube' && inverse.space.k >= FEWEST_LATTICE_FACTORS
        ? new Minimax(inverse, new LatticeProbes(inverse.space))
        : null;
    this.isStopped = isStopped;
    this.best = new Float64Array(inverse.runs * inverse.space.k);
  }

  fitness(x: Float64Array, rival = -Infinity): number {
    if (rival > -Infinity && this.ceiling(x) <= rival) return -Infinity;
    this.peaks.reset();
    this.minimax.reset();
    return this.minimax.measure(x, 4);
  }

  climb(x: Float64Array, boundary: Boundary, contest: Contest): number {
    const { minimax, onLattice, isStopped } = this;
    const { representatives } = contest;
    let schedule = this.random.chance(SHARP_CLIMBS) ? SHARP : QUICK;
    this.peaks.reset(representatives);
    minimax.reset();
    if (onLattice && !representatives) {
      onLattice.reset();
      const opening = { ...schedule, stages: LATTICE_STAGES };
      const { isBeaten } = this.runStages(onLattice, x, boundary, contest, opening, isStopped);
      if (isBeaten) return -Infinity;
      minimax.reset(onLattice);
      const sharpness = Math.min(
        schedule.lastSharpness,
        schedule.firstSharpness * schedule.growth ** (LATTICE_STAGES - 1),
      );
      schedule = { ...schedule, firstSharpness: sharpness };
    }
    return this.runStages(minimax, x, boundary, contest, schedule, isStopped).fitness;
  }

  /** A few steps of a climb. Returns a forecast of where it would end, good only for ranking. */
  glance(x: Float64Array, boundary: Boundary, steps: number): number {
    const minimax = this.onLattice ?? this.minimax;
    this.peaks.reset();
    minimax.reset();
    if (minimax.measure(x, 2) === -Infinity) return -Infinity;
    minimax.sharpen(QUICK.firstSharpness);
    this.ascent.climb(minimax, x, boundary, null, { steps, tolerance: 1e-4, rival: -Infinity });
    return minimax.updateMultipliers(x);
  }

  polish(x: Float64Array, boundary: Boundary, contest: Contest, work: number): number {
    const { space } = this;
    const end = space.work + work;
    const isSpent = (): boolean => space.work > end;
    const mayCertify = certificationWork(space.k) < work;
    const trial = x.slice();
    let fitness = -Infinity;
    this.fitness(trial);
    for (let correction = 0; correction <= MOST_CORRECTIONS; correction++) {
      const measured = this.runStages(
        this.minimax,
        trial,
        boundary,
        contest,
        THOROUGH,
        isSpent,
      ).fitness;
      const worst = mayCertify && measured > contest.rival ? this.certify(trial) : null;
      const reached = worst?.fitness ?? measured;
      if (reached > fitness) {
        fitness = reached;
        x.set(trial);
      }
      if (!worst || reached > measured - this.precision || isSpent()) break;
      this.peaks.add(worst.point);
    }
    return fitness;
  }

  /** The most that a design's fitness can be, judged by the peaks of the one last measured. */
  private ceiling(x: Float64Array): number {
    const { inverse, space } = this;
    if (inverse.update(x) === 0) return -Infinity;
    return Math.log((100 * space.p) / (inverse.runs * this.peaks.highestAtProbes(inverse.matrix)));
  }

  private certify(x: Float64Array): { fitness: number; point: Point } | null {
    const { space } = this;
    const information = invertInformation(
      numericProblem(space.model, this.region),
      toPoints(x, space.k),
    );
    if (!information) return null;
    const { variance, point } = worstPrediction(information);
    space.work += certificationWork(space.k);
    return { fitness: Math.log((100 * space.p) / variance), point };
  }

  private runStages(
    minimax: Minimax,
    x: Float64Array,
    boundary: Boundary,
    { rival, ties }: Contest,
    schedule: Schedule,
    isOver: () => boolean,
  ): { fitness: number; isBeaten: boolean } {
    const { best } = this;
    let isBeaten = false;
    const { margin } = schedule;
    const steps = this.peaks.isPartial ? Math.min(schedule.steps, TRUSTED_STEPS) : schedule.steps;
    let fitness = minimax.measure(x, 2);
    let sharpness = schedule.firstSharpness;
    best.set(x);
    for (let stage = 1; stage <= schedule.stages && fitness > -Infinity && !isOver(); stage++) {
      minimax.sharpen(sharpness);
      const tolerance = schedule.tolerance / sharpness;
      this.ascent.climb(minimax, x, boundary, ties, { steps, tolerance, rival: rival - margin });
      const ceiling = minimax.updateMultipliers(x);
      isBeaten = ceiling + margin / stage < rival;
      if (isBeaten) break;
      const reached = minimax.measure(x, 2);
      if (reached > fitness) {
        fitness = reached;
        best.set(x);
      }
      if (Math.abs(ceiling - reached) < schedule.gap) break;
      sharpness = Math.min(schedule.lastSharpness, sharpness * schedule.growth);
    }
    x.set(best);
    return { fitness, isBeaten };
  }
}
