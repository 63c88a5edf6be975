import type { Random } from '../../random.ts';
import type { Points } from '../../region/points.ts';
import { withoutKept } from '../genes.ts';
import type { Task } from '../task.ts';
import { copyRun, followPlot } from './exchange.ts';
import type { Gauge } from './gauges.ts';
import type { LocalSearch } from './local-search.ts';
import type { Member } from './member.ts';
import { borderedStart, isNearlySaturated } from './saturated.ts';

/** Annealing takes up to this share of the work: less where moves are along chords, and imprecise. */
const ANNEALING_SHARE = { free: 0.6, coupled: 0.4 };
/** An annealing lasts for at least so many sweeps, and takes at most this share of the work so far. */
const LEAST_SWEEPS = 12;
const MOST_SWEEPS = 3000;
const ANNEALING_LENGTH = 0.15;
/** The chances of each way to make an offspring. */
const CROSSES = 0.15;
const SHAKES = { G: 0.12, smooth: 0.04 };
const RESETS_PLOT = 0.35;
const RELEASES_BONDS = 0.3;
const GOES_BY_D = 0.3;
const BLOCKS_AFTERWARDS = 0.4;
const BORDERS = 0.8;
const MOST_DISPLACED = 3;
/** The greatest standard deviation of a shake, in coded units. */
const HARDEST_SHAKE = 0.6;

/** Makes the designs that local search starts from. */
export class Variation {
  private readonly task: Task;
  private readonly local: LocalSearch;
  private readonly random: Random;
  private readonly newRuns: readonly number[];
  private readonly axes: readonly number[];
  private readonly isCoupled: boolean;
  private readonly isSaturated: boolean;
  private drawn = 0;
  private annealed = 0;
  private sweepWork = Infinity;

  constructor(task: Task, local: LocalSearch, random: Random) {
    this.task = task;
    this.local = local;
    this.random = random;
    this.newRuns = [...Array(task.runs).keys()].slice(task.keep.length);
    this.axes = [...task.problem.axes.keys()];
    this.isSaturated = isNearlySaturated(task);
    this.isCoupled = local.places.geometry.coupled.length > 0;
  }

  /** False if no design can be laid out. */
  startAtRandom(x: Float64Array): boolean {
    if (this.isSaturated && this.random.chance(BORDERS)) return this.startBordered(x);
    if (!this.startFrom(x, [])) return false;
    // A large search may afford one design only. D leads to G best, and blocking afterwards is a gamble.
    const isFirst = this.drawn++ === 0;
    const gauge =
      isFirst && this.task.criterion === 'G' ? this.local.determinant : this.chooseGauge();
    this.local.walks.descend(x, gauge);
    if (!isFirst && this.mayBlockAfterwards()) this.chooseThenBlock(x, gauge);
    else if (this.isAnnealingDue()) this.anneal(x, gauge, 'all');
    return true;
  }

  /** Runs are dropped at random, or added, to make a design fit. */
  startFrom(x: Float64Array, design: Points): boolean {
    const { task, local, random, newRuns } = this;
    const { k } = local.places;
    const others = [...withoutKept(design, task.keep)];
    while (others.length > newRuns.length) others.splice(random.below(others.length), 1);
    x.set([...task.keep, ...others].flat());
    for (const run of newRuns.slice(others.length)) local.places.draw(this.axes, x, run * k);
    local.bonds.release();
    return local.admit(x);
  }

  /** Shares a design's points among the blocks, by swaps alone. */
  block(x: Float64Array, gauge: Gauge): void {
    const { walks, bonds } = this.local;
    if (bonds.groups.length === 1) return;
    walks.descend(x, gauge, 'swaps');
    this.anneal(x, gauge, 'swaps');
    walks.descend(x, gauge, 'swaps');
  }

  /** Turns a copy of a parent into its offspring, which may take some runs from the other parent. */
  vary(member: Member, other: Member): void {
    const { genes: x, rough } = member;
    const { local, random } = this;
    const { bonds, walks } = local;
    const isAnnealed = this.isAnnealingDue();
    const isWorst = this.task.criterion === 'G';
    if (!isAnnealed && this.isSaturated && random.chance(BORDERS)) {
      member.start = null;
      return void this.startBordered(x);
    }
    if (!isAnnealed && local.canClimb && random.chance(SHAKES[isWorst ? 'G' : 'smooth']))
      return this.shake(x);
    const isRough = isAnnealed || random.chance(this.isCoupled || isWorst ? 0.25 : 0.8);
    if (isRough) x.set(rough);
    bonds.release();
    if (!isAnnealed) {
      if (random.chance(CROSSES)) this.cross(x, isRough ? other.rough : other.genes);
      else if (bonds.plots.length > 0 && random.chance(RESETS_PLOT)) this.resetPlots(x);
      else this.displace(x);
    }
    const gauge = this.chooseGauge();
    const isReleased = local.demands.exist && random.chance(RELEASES_BONDS);
    if (isAnnealed) {
      if (!isReleased) local.demands.impose(x, gauge);
      this.anneal(
        x,
        isWorst && !local.canClimb && random.chance(0.7) ? local.climber.gaugeAt(x) : gauge,
        'all',
      );
    }
    const goesByAnother = isWorst ? isRough : gauge !== local.climber.guide && isAnnealed;
    if (isReleased || goesByAnother) walks.descend(x, gauge);
  }

  private startBordered(x: Float64Array): boolean {
    this.local.space.work += 1000 * this.task.runs ** 2;
    return this.startFrom(x, borderedStart(this.task, this.random));
  }

  private chooseGauge(): Gauge {
    const { determinant, climber } = this.local;
    return this.random.chance(this.task.criterion === 'G' ? 0.6 : GOES_BY_D)
      ? determinant
      : climber.guide;
  }

  private isAnnealingDue(): boolean {
    const share = ANNEALING_SHARE[this.isCoupled ? 'coupled' : 'free'];
    return this.annealed < share * this.local.space.work;
  }

  private mayBlockAfterwards(): boolean {
    const { groups, held } = this.local.bonds;
    return groups.length > 1 && held.length === 0 && this.random.chance(BLOCKS_AFTERWARDS);
  }

  /** The best points for no blocks often block almost perfectly, and moves within blocks miss them. */
  private chooseThenBlock(x: Float64Array, gauge: Gauge): void {
    const { information, walks } = this.local;
    information.ignoresGroups = true;
    this.anneal(x, gauge, 'runs');
    walks.descend(x, gauge, 'runs');
    information.ignoresGroups = false;
    this.block(x, gauge);
  }

  /** Annealings grow with the work before them, so that a short search has several. */
  private anneal(x: Float64Array, gauge: Gauge, moves: 'all' | 'runs' | 'swaps'): void {
    const { space, walks } = this.local;
    const began = space.work;
    const affordable = Math.min(ANNEALING_LENGTH * began, 0.7 * this.local.left) / this.sweepWork;
    const most = Math.max(LEAST_SWEEPS, Math.min(MOST_SWEEPS, affordable));
    const sweeps = Math.round(Math.max(LEAST_SWEEPS, most * 0.1 ** this.random.uniform()));
    walks.anneal(x, gauge, sweeps, moves);
    this.annealed += space.work - began;
    this.sweepWork = (space.work - began) / sweeps;
  }

  private displace(x: Float64Array): void {
    const { random, newRuns } = this;
    const { places, bonds } = this.local;
    for (let left = 1 + random.below(MOST_DISPLACED); left > 0; left--) {
      const at = places.k * random.pick(newRuns);
      const before = x.slice(at, at + places.k);
      places.draw(bonds.easy, x, at);
      if (bonds.held.length > 0 && !places.admit(bonds.easy, x, at)) x.set(before, at);
    }
  }

  /** Moves every setting a little. A symmetric design is stationary, so an ascent alone never leaves it. */
  private shake(x: Float64Array): void {
    const { random, local, task } = this;
    const { k } = local.places;
    const before = x.slice();
    const size = HARDEST_SHAKE * random.uniform();
    const keyOf = (run: number): string => before.subarray(run * k, run * k + k).join();
    const keys = local.demands.exist
      ? Array.from({ length: task.runs }, (_, run) => keyOf(run))
      : [];
    for (const run of this.newRuns) {
      // Runs that are alike may be the replicates or centre runs that were asked for.
      if (keys.some((key, other) => other !== run && key === keys[run])) continue;
      for (const i of this.axes) if (local.relaxed[i]) x[run * k + i] += size * random.normal();
    }
    local.bonds.release();
    if (!local.admit(x)) x.set(before);
  }

  /** One plot takes new hard-to-change settings, or two trade theirs. */
  private resetPlots(x: Float64Array): void {
    const { random } = this;
    const { places, bonds } = this.local;
    const plots = bonds.plots.filter(({ axes }) => axes.length > 0);
    if (plots.length === 0) return this.displace(x);
    const before = x.slice();
    const [{ runs }, { runs: others }] = [random.pick(plots), random.pick(plots)];
    const [at, otherAt] = [runs[0] * places.k, others[0] * places.k];
    if (random.chance(0.5)) {
      places.draw(bonds.held, x, at);
    } else {
      for (const i of bonds.held)
        [x[at + i], x[otherAt + i]] = [before[otherAt + i], before[at + i]];
    }
    if (![runs, others].every((own) => followPlot(places, bonds, own, x))) x.set(before);
  }

  /** Takes one group from the other parent, or without groups a few runs. */
  private cross(x: Float64Array, other: Float64Array): void {
    const { random, newRuns } = this;
    const {
      places: { k },
      bonds: { groups },
    } = this.local;
    const runs =
      groups.length > 1
        ? random.pick(groups)
        : Array.from({ length: 1 + random.below(MOST_DISPLACED) }, () => random.pick(newRuns));
    for (const run of runs) copyRun(other, run * k, x, run * k, k);
  }
}
