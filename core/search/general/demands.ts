import { centreOf } from '../../problem/space.ts';
import type { Random } from '../../random.ts';
import type { Task } from '../task.ts';
import type { Bonds, Unit } from './bonds.ts';
import { followPlot, type Exchange } from './exchange.ts';
import type { Gauge } from './gauges.ts';
import type { Places } from './places.ts';

/** Runs are written to six decimals. */
const SAME = 1e-6;
/** For each replicate that is lacking, so many runs each try so many others' points. */
const MOVERS = 10;
const DESTINATIONS = 20;
/** The chance that a centre run joins a whole plot that is at the centre already. */
const SHARES_PLOT = 0.7;

/** Holds a design to its centre runs and its degrees of freedom for pure error. */
export class Demands {
  readonly exist: boolean;
  private readonly task: Task;
  private readonly places: Places;
  private readonly bonds: Bonds;
  private readonly exchange: Exchange;
  private readonly random: Random;
  /** The axes on which a centre run has a setting of its own. */
  private readonly numbers: readonly number[];
  private readonly centre: Float64Array | null;

  constructor(task: Task, places: Places, bonds: Bonds, exchange: Exchange, random: Random) {
    const { problem, centreRuns, replicates } = task;
    this.task = task;
    this.places = places;
    this.bonds = bonds;
    this.exchange = exchange;
    this.random = random;
    this.exist = centreRuns + replicates > 0;
    this.numbers = [...problem.axes.keys()].filter((i) => problem.axes[i].kind !== 'categorical');
    const centre = centreRuns > 0 ? Float64Array.from(centreOf(problem)) : null;
    this.centre = centre && places.admit(this.numbers, centre, 0) ? centre : null;
  }

  /** Binds as many centre runs and replicates as are wanted, making those that are lacking. */
  impose(x: Float64Array, gauge: Gauge): boolean {
    const { task, bonds } = this;
    if (!this.exist) return true;
    bonds.release();
    const runs = [...Array(task.runs).keys()];
    this.random.shuffle(runs, task.keep.length);
    if (!this.pinCentreRuns(x, runs)) return false;
    this.tieReplicates(x, runs);
    bonds.gather();
    if (bonds.pureError < task.replicates) this.exchange.begin(x, gauge);
    while (bonds.pureError < task.replicates) if (!this.addReplicate(x)) return false;
    return true;
  }

  private pinCentreRuns(x: Float64Array, runs: readonly number[]): boolean {
    const { task, bonds, centre, numbers, places } = this;
    if (task.centreRuns === 0) return true;
    if (!centre) return false;
    const isCentral = (run: number, axes: readonly number[]): boolean =>
      axes.every((i) => Math.abs(x[run * places.k + i] - centre[i]) < SAME);
    const held = bonds.held.filter((i) => numbers.includes(i));
    const pinned = runs.filter((run) => isCentral(run, numbers)).slice(0, task.centreRuns);
    while (pinned.length < task.centreRuns) {
      const open = runs.filter((run) => run >= task.keep.length && !pinned.includes(run));
      const run = this.chooseCentreRun(
        open,
        pinned,
        held.length > 0 ? (own) => isCentral(own, held) : null,
      );
      if (run === undefined) return false;
      for (const mate of bonds.groups[bonds.groupOf[run]]) {
        if (mate >= task.keep.length) for (const i of held) x[mate * places.k + i] = centre[i];
      }
      if (held.length > 0 && !followPlot(places, bonds, bonds.groups[bonds.groupOf[run]], x))
        return false;
      pinned.push(run);
    }
    for (const run of pinned) {
      if (run >= task.keep.length) for (const i of numbers) x[run * places.k + i] = centre[i];
      bonds.pinToCentre(run);
    }
    return true;
  }

  /** Centre runs are spread over blocks, but each that has its own whole plot costs that plot. */
  private chooseCentreRun(
    open: readonly number[],
    pinned: readonly number[],
    isPlotCentral: ((run: number) => boolean) | null,
  ): number | undefined {
    const { groupOf, groups } = this.bonds;
    if (!isPlotCentral) {
      const crowd = groups.map((runs) => runs.filter((run) => pinned.includes(run)).length);
      return open.toSorted((a, b) => crowd[groupOf[a]] - crowd[groupOf[b]]).at(0);
    }
    const ready = open.find(isPlotCentral);
    const movable = open.find((run) => groups[groupOf[run]][0] >= this.task.keep.length);
    return this.random.chance(SHARES_PLOT) ? (ready ?? movable) : (movable ?? ready);
  }

  /** Ties the runs that are alike: the kept ones, then those within a group, then those across. */
  private tieReplicates(x: Float64Array, runs: readonly number[]): void {
    const { task, bonds } = this;
    const { k } = this.places;
    if (task.replicates === 0) return;
    const firsts = new Map<string, number[]>();
    for (const run of runs) {
      const key = x
        .subarray(run * k, run * k + k)
        .reduce((text, setting) => `${text} ${Math.round(setting / SAME)}`, '');
      firsts.set(key, [...(firsts.get(key) ?? []), run]);
    }
    const pairs = [...firsts.values()].flatMap((alike) =>
      alike.slice(1).map((run) => {
        const near = alike.find((other) => bonds.groupOf[other] === bonds.groupOf[run]);
        const other = near === run || near === undefined ? alike[0] : near;
        return { run, other, rank: run < task.keep.length ? 0 : other === near ? 1 : 2 };
      }),
    );
    for (const { run, other } of this.random.shuffle(pairs).sort((a, b) => a.rank - b.rank)) {
      if (bonds.pureError < task.replicates) bonds.tie(run, other);
    }
  }

  /** Makes the cheapest of some moves that put one run, with its replicates, on another. */
  private addReplicate(x: Float64Array): boolean {
    const { bonds, exchange, places, random } = this;
    const { k } = places;
    const units = random.shuffle([...bonds.units]);
    let best: { mover: Unit; onto: number; gain: number } | null = null;
    let movers = 0;
    for (const mover of units) {
      if (movers >= MOVERS && best && best.gain > 0) break;
      if (!bonds.isFree(mover)) continue;
      const [run] = mover.runs;
      const others = units.filter((unit) => unit !== mover && bonds.areLinked(run, unit.runs[0]));
      exchange.aimAt(mover.runs);
      movers++;
      for (const {
        runs: [onto],
      } of random.shuffle(others).slice(0, DESTINATIONS)) {
        if (!places.allows(x, onto * k)) continue;
        const gain = exchange.weighPoint(run, x, onto * k);
        if (!best || gain > best.gain) best = { mover, onto, gain };
      }
    }
    if (!best) return false;
    exchange.aimAt(best.mover.runs);
    exchange.moveTo(best.mover, x, best.onto * k);
    bonds.tie(best.mover.runs[0], best.onto);
    bonds.gather();
    return true;
  }
}
