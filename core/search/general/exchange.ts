import type { Random } from '../../random.ts';
import type { Vector } from '../kernels/algebra.ts';
import type { Bonds, Unit } from './bonds.ts';
import { Chords } from './chords.ts';
import { Gauge } from './gauges.ts';
import type { Information } from './information.ts';
import { nearestLevel, type Places } from './places.ts';

/** A smaller gain is rounding error. */
const LEAST_GAIN = 1 + 1e-7;
/** Updates gather rounding errors: the inverse is made afresh after so many for each run. */
const UPDATES_PER_RUN = 3;
/** One update that changes |M| by this factor loses as many digits as all those. */
const VIOLENT = 100;
/** A loss of so many temperatures is taken too seldom to be worth a draw. */
const HOPELESS = 7;
/** Swaps weighed in one sweep, for each run. */
const SWAPS_PER_RUN = 12;

/** Changes a design one move at a time, keeping the inverse up to date. */
export class Exchange {
  /** Above 0, a move that loses is sometimes made. */
  temperature = 0;
  /** The logarithm of the gain, and the number of moves that changed it, since they were reset. */
  level = 0;
  moves = 0;
  /** While it is false the inverse has a ridge, and moves go by |M|. */
  isRegular = false;
  readonly determinant: Gauge;
  private wanted: Gauge;
  private gauge: Gauge;
  private x: Float64Array = new Float64Array(0);
  private updates = 0;
  private readonly information: Information;
  private readonly places: Places;
  private readonly bonds: Bonds;
  private readonly random: Random;
  private readonly chords: Chords | null;
  private readonly trial: Vector;
  private readonly before: Float64Array;
  private readonly settings: number[] = [];
  private readonly one = [0];

  constructor(information: Information, places: Places, bonds: Bonds, random: Random) {
    const { space, runs, k } = information;
    const coupled = bonds.easy.filter((i) => places.isCoupled[i]);
    this.information = information;
    this.places = places;
    this.bonds = bonds;
    this.random = random;
    this.determinant = this.wanted = this.gauge = new Gauge(information);
    this.chords = coupled.length > 0 ? new Chords(space, places, coupled, random) : null;
    this.trial = space.vector(space.p);
    this.before = new Float64Array(runs * k);
  }

  /** Takes up a design, which the moves then change in place. */
  begin(x: Float64Array, gauge: Gauge): void {
    this.x = x;
    this.wanted = gauge;
    this.restart(this.information.load(x));
  }

  refresh(): void {
    this.restart(this.information.invert(false));
  }

  /** Tries the other settings of each easy axis of a run. */
  moveRun(unit: Unit): void {
    const { x, information, places, trial, chords, settings } = this;
    const { basis, space, rowWork, k } = information;
    const [run] = unit.runs;
    const at = run * k;
    const row = information.rows[run];
    if (unit.axes.length > 0) this.aimAt(unit.runs);
    for (const axis of unit.axes) {
      if (places.isCoupled[axis]) continue;
      const from = x[at + axis];
      const count = this.listSettings(axis, from);
      let [best, gain] = [from, 0];
      for (let i = 0; i < count; i++) {
        x[at + axis] = settings[i];
        basis.row(x, at, trial.data);
        const own = this.gauge.weigh(trial, row);
        if (own > gain) {
          best = settings[i];
          gain = own;
        }
      }
      space.work += count * rowWork;
      const isMade = this.accepts(gain) || (gain > 0 && this.isAstray(axis, from));
      x[at + axis] = isMade ? best : from;
      if (!isMade) continue;
      this.moveTo(unit, x, at);
      this.aimAt(unit.runs);
    }
    if (!chords || unit.axes !== this.bonds.easy) return;

    let [best, gain] = [0, 0];
    for (let i = chords.list(x, at) - 1; i >= 0; i--) {
      const own = this.weighPoint(run, chords.points, i * k);
      if (own > gain) {
        best = i;
        gain = own;
      }
    }
    if (this.accepts(gain)) this.moveTo(unit, chords.points, best * k);
  }

  /** Tries the other settings of a whole plot's hard-to-change factors, with all its runs. */
  movePlot({ runs, axes }: Unit): void {
    const { x, places, settings, before } = this;
    const { k } = places;
    const at = runs[0] * k;
    for (const axis of axes) {
      if (places.isCoupled[axis]) continue;
      for (let i = this.listSettings(axis, x[at + axis]) - 1; i >= 0; i--) {
        const isForced = this.isAstray(axis, x[at + axis]);
        this.note(runs);
        for (const run of runs) x[run * k + axis] = settings[i];
        this.settle(runs, isForced);
      }
    }
    const coupled = axes.filter((i) => places.isCoupled[i]);
    if (coupled.length === 0) return;
    this.note(runs);
    places.draw(coupled, x, at);
    if (followPlot(places, this.bonds, runs, x)) return this.settle(runs, false);
    for (const run of runs) copyRun(before, run * k, x, run * k, k);
  }

  /** Tries swapping runs between groups whose hard-to-change factors agree. */
  swapRuns(): void {
    const { x, bonds, random, information } = this;
    const { loose, held } = bonds;
    const { k } = information;
    const groups = random.shuffle([...loose.keys()].filter((group) => loose[group].length > 0));
    let left = SWAPS_PER_RUN * information.runs;
    for (let apart = 1; apart < groups.length && left > 0; apart++) {
      for (let i = apart; i < groups.length; i++) {
        const [group, other] = [groups[i - apart], groups[i]];
        const [at, otherAt] = [loose[group][0] * k, loose[other][0] * k];
        let agree = true;
        for (const axis of held) agree &&= x[at + axis] === x[otherAt + axis];
        if (agree) left -= this.swapBetween(group, other);
      }
      information.space.work += 30 * groups.length;
    }
  }

  aimAt(runs: readonly number[]): void {
    this.gauge.aim(this.information.leverOf(runs, this.gauge.lever));
  }

  /** The gain if the runs aimed at, of which this is one, moved to a point. */
  weighPoint(run: number, points: Float64Array, at: number): number {
    const { information, trial } = this;
    information.basis.row(points, at, trial.data);
    information.space.work += 1.5 * information.rowWork;
    return this.gauge.weigh(trial, information.rows[run]);
  }

  /** Moves the runs aimed at to a point, whatever that costs. */
  moveTo({ runs }: Unit, points: Float64Array, at: number): void {
    const { k } = this.information;
    const gain = this.weighPoint(runs[0], points, at);
    if (gain > 0) this.gauge.apply();
    for (const run of runs) {
      copyRun(points, at, this.x, run * k, k);
      this.information.setRow(run, this.trial);
    }
    this.record(gain, this.gauge.ratio, 1);
  }

  private restart(logDeterminant: number): void {
    this.updates = 0;
    this.isRegular = logDeterminant > -Infinity;
    if (!this.isRegular) this.information.invert(true);
    this.gauge = this.isRegular ? this.wanted : this.determinant;
    this.gauge.begin();
  }

  private record(gain: number, ratio: number, updates: number): void {
    if (gain > 0) this.level += Math.log(gain);
    if (gain > LEAST_GAIN || gain < 1 / LEAST_GAIN) this.moves++;
    this.updates += updates;
    // A singular design gains rank in many violent steps, and a fresh inverse for each is too dear.
    const isViolent = this.isRegular ? ratio > VIOLENT || ratio < 1 / VIOLENT : gain === 0;
    if (isViolent || this.updates > UPDATES_PER_RUN * this.information.runs) this.refresh();
  }

  /** By Barker's rule: the odds of making a move are its gain, to the power of 1 / temperature. */
  private accepts(gain: number): boolean {
    const { temperature } = this;
    if (temperature === 0) return gain > LEAST_GAIN;
    const heat = Math.log(gain) / temperature;
    return heat > -HOPELESS && this.random.uniform() * (1 + Math.exp(-heat)) < 1;
  }

  /** Whether a setting that belongs at an end of its range is not there. */
  private isAstray(axis: number, setting: number): boolean {
    return this.places.isAtEnds[axis] && !this.places.options[axis].includes(setting);
  }

  private listSettings(axis: number, from: number): number {
    const { settings } = this;
    const { options, levels, hasManyLevels } = this.places;
    let count = 0;
    for (const option of options[axis]) if (option !== from) settings[count++] = option;
    const own = levels[axis];
    if (!own || !hasManyLevels[axis] || this.temperature > 0) return count;
    const here = nearestLevel(own, from);
    if (here > 0) settings[count++] = own[here - 1];
    if (here < own.length - 1) settings[count++] = own[here + 1];
    return count;
  }

  private note(runs: readonly number[]): void {
    const { k } = this.information;
    for (const run of runs) copyRun(this.x, run * k, this.before, run * k, k);
  }

  /** Follows a change to some noted runs, one after another, and takes it back unless it is accepted. */
  private settle(runs: readonly number[], isForced: boolean): void {
    const { x, gauge, information, trial, before, one } = this;
    const { k } = information;
    let [gain, ratio, done] = [1, 1, 0];
    gauge.save();
    for (; done < runs.length; done++) {
      one[0] = runs[done];
      this.aimAt(one);
      gain *= this.weighPoint(one[0], x, one[0] * k);
      ratio *= gauge.ratio;
      const isLast = done === runs.length - 1;
      if (gain === 0 || (isLast && !isForced && !this.accepts(gain))) break;
      gauge.apply();
      information.setRow(one[0], trial);
    }
    if (done === runs.length) return this.record(gain, ratio, done);
    gauge.restore();
    for (const run of runs) copyRun(before, run * k, x, run * k, k);
    for (let i = 0; i < done; i++) {
      information.basis.row(x, runs[i] * k, trial.data);
      information.setRow(runs[i], trial);
    }
  }

  /** Makes the best swap of two groups' runs, if it is accepted. Returns how many it weighed. */
  private swapBetween(group: number, other: number): number {
    const { x, gauge, information, trial, before } = this;
    const { rows, k } = information;
    const [own, others] = [this.fewOf(group), this.fewOf(other)];
    gauge.aim(information.leverOfSwap(group, other, gauge.lever));
    let [run, partner, gain] = [0, 0, 0];
    for (const i of own) {
      for (const j of others) {
        const weighed = gauge.weigh(rows[j], rows[i]);
        if (weighed <= gain || weighed === 1) continue;
        run = i;
        partner = j;
        gain = weighed;
      }
    }
    if (this.accepts(gain)) {
      gauge.weigh(rows[partner], rows[run]);
      gauge.apply();
      trial.data.set(rows[run].data);
      information.setRow(run, rows[partner]);
      information.setRow(partner, trial);
      copyRun(x, run * k, before, 0, k);
      copyRun(x, partner * k, x, run * k, k);
      copyRun(before, 0, x, partner * k, k);
      this.record(gain, gauge.ratio, 1);
    }
    return own.length * others.length;
  }

  private fewOf(group: number): readonly number[] {
    const runs = this.bonds.loose[group];
    return runs.length > SWAPS_PER_RUN ? this.random.shuffle(runs).slice(0, SWAPS_PER_RUN) : runs;
  }
}

export function copyRun(
  from: Float64Array,
  at: number,
  to: Float64Array,
  toAt: number,
  k: number,
): void {
  for (let i = 0; i < k; i++) to[toAt + i] = from[at + i];
}

/** Gives a plot's runs the held settings of its first, and brings them inside. False if it cannot. */
export function followPlot(
  places: Places,
  bonds: Bonds,
  runs: readonly number[],
  x: Float64Array,
): boolean {
  const { k } = places;
  for (const run of runs) for (const axis of bonds.held) x[run * k + axis] = x[runs[0] * k + axis];
  return bonds.units.every((unit) => {
    const [leader] = unit.runs;
    if (!bonds.areLinked(leader, runs[0]) || !bonds.isFree(unit)) return true;
    if (!places.admit(bonds.easy, x, leader * k)) return false;
    for (const run of unit.runs) copyRun(x, leader * k, x, run * k, k);
    return true;
  });
}
