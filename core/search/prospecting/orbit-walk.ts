import type { Random } from '../../random.ts';
import { LOOP_WORK, padded, type Workspace } from '../kernels/workspace.ts';
import type { OrbitTable } from './orbit-table.ts';

/** A design of whole orbits, which may have a few runs more or fewer than are wanted. */
export interface Sketch {
  /** Its runs, by their places in {-1, 0, 1}^k. */
  readonly places: readonly number[];
  /** By the expansion, less the likely cost of mending its size. */
  readonly promise: number;
}

export interface Pace {
  /** About what a run too many or too few costs, in the logarithm of the value. */
  readonly misfitCost: number;
  /** The size for which a walk aims is up to this far from the one wanted. */
  readonly drift: number;
  readonly stepsPerOrbit: number;
  /** How many a walk returns. */
  readonly sketches: number;
}

/** The most runs that a sketch may have too many or too few. */
const MOST_MISFIT = 5;
/** An orbit that has left is barred for up to this many steps, and one that has entered stays. */
const LONGEST_BAR = 13;
const LONGEST_STAY = 3;
/** A walk from a given design stays close to it. */
const STEPS_FROM_GIVEN = 40;
/** Promises closer than this are one design's, or its mirror image's. */
const SAME = 2e-6;

/** An array of single floats that the kernels can reach. */
interface Singles {
  readonly data: Float32Array;
  readonly at: number;
}

/** An orbit in the design. */
interface Seat {
  orbit: number;
  leavesFrom: number;
  readonly row: Singles;
}

/** Tabu search under the expansion, in which whole orbits of one group leave and enter a design. */
export class OrbitWalk {
  private readonly space: Workspace;
  private readonly random: Random;
  private readonly wanted: number;
  private readonly pace: Pace;
  /** What each orbit would gain by entering; and the same, but for those that are barred. */
  private readonly gains: Singles;
  private readonly offers: Singles;
  /** Each orbit's runs, times the cost of a misfit. */
  private readonly sizes: Singles;
  private readonly bars = new Int32Array(LONGEST_BAR);
  /** The first holds the empty orbit. */
  private readonly seats: Seat[] = [];
  private readonly vacant: Seat[] = [];
  private runs = 0;
  private level = 0;

  constructor(space: Workspace, wanted: number, pace: Pace, random: Random) {
    this.space = space;
    this.random = random;
    this.wanted = wanted;
    this.pace = pace;
    this.gains = this.singles();
    this.offers = this.singles();
    this.sizes = this.singles();
  }

  /** From the given orbits, filled up at random. Returns the best sketches that it passes, best first. */
  walk(table: OrbitTable, from: readonly number[] = []): Sketch[] {
    const { seats, random, wanted } = this;
    const { misfitCost, drift, stepsPerOrbit, sketches } = this.pace;
    const { orbits } = table;
    this.vacant.push(...seats.splice(0));
    this.gains.data.fill(-Infinity).set(table.worths);
    orbits.forEach(({ length }, i) => (this.sizes.data[i] = misfitCost * length));
    this.bars.fill(-1);
    [this.runs, this.level] = [0, 0];
    const aim = wanted - drift + random.below(2 * drift + 1);
    const bar = 2 + random.below(LONGEST_BAR - 1);
    this.enter(table, 0, 0);
    for (const orbit of from) this.enter(table, orbit, 0);
    while (this.runs < aim - drift) this.enter(table, 1 + random.below(orbits.length - 1), 0);

    const best: { design: number[]; promise: number }[] = [];
    const steps = from.length > 0 ? STEPS_FROM_GIVEN : stepsPerOrbit * seats.length;
    for (let step = 1; step <= steps; step++) {
      this.bars[step % bar] = this.step(table, step, aim);
      const misfit = Math.abs(this.runs - wanted);
      const promise = this.level - misfitCost * misfit;
      if (misfit > MOST_MISFIT || promise < best[sketches - 1]?.promise) continue;
      if (best.some((other) => Math.abs(other.promise - promise) < SAME)) continue;
      best.push({ design: seats.map(({ orbit }) => orbit), promise });
      best.sort((a, b) => b.promise - a.promise).splice(sketches);
    }
    return best.map(({ design, promise }) => ({
      places: design.flatMap((orbit) => orbits[orbit]),
      promise,
    }));
  }

  /** Makes the best exchange that undoes no recent one, even at a loss. Returns the orbit that left. */
  private step(table: OrbitTable, step: number, aim: number): number {
    const { space, seats, bars, offers, sizes } = this;
    const { selves } = table;
    const gains = this.gains.data;
    const width = 4 * padded(selves.length);
    offers.data.set(gains);
    for (let i = 0; i < bars.length; i++) if (bars[i] > 0) offers.data[bars[i]] = -Infinity;
    let most = -Infinity;
    let chosen = -1;
    let entrant = -1;
    for (let seat = 0; seat < seats.length; seat++) {
      const { orbit, leavesFrom, row } = seats[seat];
      if (leavesFrom > step) continue;
      const offer = offers.data[orbit];
      const surplus = this.pace.misfitCost * (this.runs - aim) - sizes.data[orbit];
      const loss = gains[orbit] + selves[orbit];
      offers.data[orbit] = -Infinity;
      const best = space.kernels.bestEntrant(
        offers.at,
        row.at,
        sizes.at,
        surplus,
        width,
        most + loss,
      );
      offers.data[orbit] = offer;
      if (best < 0) continue;
      most = offers.data[best] + row.data[best] - Math.abs(sizes.data[best] + surplus) - loss;
      chosen = seat;
      entrant = best;
    }
    space.work += (seats.length + 10) * (selves.length + 20 * LOOP_WORK);
    if (chosen < 0) return -1;
    const leaver = seats[chosen].orbit;
    if (chosen > 0) this.leave(table, chosen);
    if (entrant > 0) this.enter(table, entrant, step + 1 + this.random.below(LONGEST_STAY));
    return leaver;
  }

  private enter(table: OrbitTable, orbit: number, leavesFrom: number): void {
    const seat = this.vacant.pop() ?? { orbit, leavesFrom, row: this.singles() };
    seat.orbit = orbit;
    seat.leavesFrom = leavesFrom;
    seat.row.data.set(table.rowOf(orbit));
    this.seats.push(seat);
    this.level += this.gains.data[orbit];
    this.shift(table, seat, 1);
  }

  private leave(table: OrbitTable, index: number): void {
    const [seat] = this.seats.splice(index, 1);
    this.vacant.push(seat);
    this.shift(table, seat, -1);
    this.level -= this.gains.data[seat.orbit];
  }

  private shift({ orbits }: OrbitTable, { orbit, row }: Seat, sign: number): void {
    this.runs += sign * orbits[orbit].length;
    this.space.kernels.addScaledSingles(this.gains.at, -sign, row.at, 4 * padded(orbits.length));
  }

  private singles(): Singles {
    const { data, at } = this.space.vector(Math.ceil((3 ** this.space.k + 1) / 2));
    return { data: new Float32Array(data.buffer, at, 2 * data.length), at };
  }
}
