import { Lattice } from '../kernels/lattice.ts';
import { PointSet } from '../kernels/point-set.ts';
import { type Vector, type Workspace } from '../kernels/workspace.ts';
import type { Random } from '../../random.ts';
import { RunningInverse } from './running-inverse.ts';
import type { Places } from './places.ts';

const LEAST_GAIN = 1e-7;
/** A forced move goes at least this far in some factor. */
const LEAST_JUMP = 0.5;
/** The chance that a forced move may take any one candidate. */
const ELIGIBLE_SHARE = 0.6;

/** Where a run may go. */
type Moves = Pick<
  Places,
  'candidates' | 'isLattice' | 'needsNeighbours' | 'mostNeighbours' | 'neighbours'
>;

/** Points that a run could move to, with d = f' M^-1 f and a = f' M^-1 W M^-1 f for each. */
class Destinations {
  readonly points: Float64Array;
  readonly set: PointSet;
  readonly d: Vector;
  readonly a: Vector;
  /** The same forms between each point and the run in hand. */
  readonly dAcross: Vector;
  readonly aAcross: Vector;
  readonly gains: Vector;
  best = -1;

  constructor(space: Workspace, points: Float64Array) {
    const count = points.length / space.k;
    this.points = points;
    this.set = new PointSet(space, count);
    this.set.load(points, count);
    // One after another in memory, as the kernel expects them.
    [this.d, this.a, this.dAcross, this.aAcross] = [0, 1, 2, 3].map(() => space.vector(count));
    this.gains = space.vector(count);
  }
}

/**
 * Fedorov's exchange of one run for another point, under D or under trace(W M^-1), where M = X'X.
 */
export class Exchange {
  private readonly space: Workspace;
  private readonly places: Moves;
  private readonly random: Random;
  private readonly inverse: RunningInverse;
  private readonly candidates: Destinations;
  private readonly neighbours: Destinations;
  private lattice: Lattice | undefined;

  constructor(space: Workspace, runs: number, places: Moves, random: Random) {
    this.space = space;
    this.places = places;
    this.random = random;
    this.inverse = new RunningInverse(space, runs);
    this.candidates = new Destinations(space, places.candidates);
    this.candidates.set.isLattice = places.isLattice;
    this.neighbours = new Destinations(space, new Float64Array(places.mostNeighbours * space.k));
  }

  /** Starts on a design. Returns false if it is singular: moves then serve only to raise its rank. */
  begin(x: Float64Array, weights: Vector | null): boolean {
    const regular = this.inverse.begin(x, weights);
    this.measure(this.candidates);
    return regular;
  }

  /** Moves a run to the point that gains most, if any does. */
  improve(x: Float64Array, run: number): boolean {
    const { candidates, neighbours, places } = this;
    const at = run * this.space.k;
    this.inverse.take(x, at);
    const gain = this.findBest(candidates, LEAST_GAIN);
    neighbours.best = -1;
    if (places.needsNeighbours) {
      neighbours.set.load(neighbours.points, places.neighbours(x, at, neighbours.points));
      this.measure(neighbours);
      this.findBest(neighbours, gain);
    }
    return this.move(x, at, neighbours.best >= 0 ? neighbours : candidates);
  }

  /** Moves a run well away, to the best of a random part of the candidates, even at a loss. */
  displace(x: Float64Array, run: number): void {
    const at = run * this.space.k;
    this.inverse.take(x, at);
    const { candidates, random } = this;
    const gains = candidates.gains.data;
    this.findBest(candidates, -Infinity);
    while (
      candidates.best >= 0 &&
      !(this.isFar(candidates.points, candidates.best, x, at) && random.chance(ELIGIBLE_SHARE))
    ) {
      gains[candidates.best] = -Infinity;
      candidates.best = this.space.kernels.highest(
        candidates.gains.at,
        candidates.set.count,
        -Infinity,
      );
    }
    this.move(x, at, candidates);
  }

  /** The candidate, neither `own` nor barred, that gains most for a run; -1 if none beats `floor`. */
  bestAllowed(
    x: Float64Array,
    run: number,
    own: number,
    barred: Int32Array,
    floor: number,
  ): number {
    const { candidates, space } = this;
    const { gains, set } = candidates;
    this.inverse.take(x, run * space.k);
    this.weigh(candidates);
    space.work += 3 * set.count;
    if (own >= 0) gains.data[own] = -Infinity;
    for (let i = 0; i < barred.length; i++) if (barred[i] >= 0) gains.data[barred[i]] = -Infinity;
    return space.kernels.highest(gains.at, set.count, floor);
  }

  /** The relative gain of moving the run last weighed to a candidate. */
  gainAt(candidate: number): number {
    return this.candidates.gains.data[candidate];
  }

  moveTo(x: Float64Array, run: number, candidate: number): void {
    this.candidates.best = candidate;
    this.move(x, run * this.space.k, this.candidates);
  }

  private measure({ set, d, a }: Destinations): void {
    const { inverse } = this;
    const lattice = set.isLattice ? (this.lattice ??= new Lattice(this.space)) : null;
    if (lattice) lattice.variances(inverse.matrix, d.data);
    else set.quadraticForms(inverse.matrix, d);
    if (!inverse.isWeighted) return;
    if (lattice) lattice.variances(inverse.sandwich, a.data);
    else set.quadraticForms(inverse.sandwich, a);
  }

  private cross({ set, dAcross, aAcross }: Destinations): void {
    set.dotWith(this.inverse.u, dAcross);
    if (this.inverse.isWeighted) set.dotWith(this.inverse.w, aAcross);
    this.space.work += 5 * set.count;
  }

  /** Sets the gain of moving the run in hand to each of the points. */
  private weigh(to: Destinations): void {
    const { space, inverse } = this;
    const { d, gains } = to;
    this.cross(to);
    const trace = inverse.isWeighted ? inverse.trace : 0;
    space.kernels.exchangeGains(d.at, d.bytes, inverse.d, inverse.a, trace, gains.at);
  }

  /** Sets `to.best`, and returns its relative gain, or `floor` if none is above that. */
  private findBest(to: Destinations, floor: number): number {
    this.weigh(to);
    to.best = this.space.kernels.highest(to.gains.at, to.set.count, floor);
    return to.best < 0 ? floor : to.gains.data[to.best];
  }

  private isFar(points: Float64Array, point: number, x: Float64Array, at: number): boolean {
    const { k } = this.space;
    for (let i = 0; i < k; i++)
      if (Math.abs(points[point * k + i] - x[at + i]) > LEAST_JUMP) return true;
    return false;
  }

  private move(x: Float64Array, at: number, { points, best }: Destinations): boolean {
    if (best < 0) return false;
    const { k } = this.space;
    // Add before removing: without the run, a saturated design would be singular.
    this.update(points, best * k, 1);
    this.update(x, at, -1);
    for (let i = 0; i < k; i++) x[at + i] = points[best * k + i];
    return true;
  }

  /** M += sign f f', with the candidates' forms kept current. */
  private update(x: Float64Array, at: number, sign: number): void {
    const { candidates, inverse } = this;
    inverse.take(x, at);
    this.cross(candidates);
    const gamma = sign / (1 + sign * inverse.d);
    const { count } = candidates.set;
    const d = candidates.d.data;
    const dAcross = candidates.dAcross.data;
    for (let c = 0; c < count; c++) d[c] -= gamma * dAcross[c] * dAcross[c];
    if (inverse.isWeighted) {
      const a = candidates.a.data;
      const aAcross = candidates.aAcross.data;
      const alpha = gamma * inverse.a;
      for (let c = 0; c < count; c++)
        a[c] += gamma * dAcross[c] * (alpha * dAcross[c] - 2 * aAcross[c]);
    }
    inverse.add(sign);
  }
}
