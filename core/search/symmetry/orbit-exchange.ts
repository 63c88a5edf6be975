import { PointSet } from '../kernels/point-set.ts';
import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';
import { Inverse, RIDGE, type SmoothCriterion } from '../local/fitness.ts';
import type { Random } from '../../random.ts';
import type { Orbit } from './orbits.ts';
import type { Layout, SymmetryClass } from './symmetry-class.ts';

/** Exchange within a symmetry class, where whole orbits leave and enter the design. */
export class OrbitExchange {
  private readonly space: Workspace;
  private readonly criterion: SmoothCriterion;
  private readonly random: Random;
  private readonly inverse: Inverse;
  private readonly sandwich: Vector;
  /** The first point of each orbit of the class `loaded`, with its forms as in Exchange. */
  private readonly set: PointSet;
  private readonly d: Vector;
  private readonly a: Vector;
  private readonly trial: Float64Array;
  private loaded: SymmetryClass | null = null;

  constructor(space: Workspace, runs: number, criterion: SmoothCriterion, random: Random) {
    this.space = space;
    this.criterion = criterion;
    this.random = random;
    this.inverse = new Inverse(space, runs);
    this.sandwich = space.square();
    this.set = new PointSet(space, 3 ** space.k);
    this.d = space.vector(this.set.capacity);
    this.a = space.vector(this.set.capacity);
    this.trial = new Float64Array(runs * space.k);
  }

  /** Replaces `drops` orbits of `x` at random, each newcomer the best of a `share` of the orbits. */
  replace({ symmetry, orbits }: Layout, x: Float64Array, drops: number, share: number): Layout {
    const chosen: Orbit[] = [];
    const dropped: Orbit[] = [];
    let [read, written] = [0, 0];
    orbits.forEach((orbit, index) => {
      const end = read + orbit.coordinates.length;
      if (this.random.below(orbits.length - index) < drops - dropped.length) dropped.push(orbit);
      else {
        x.copyWithin(written, read, end);
        written += end - read;
        chosen.push(orbit);
      }
      read = end;
    });
    while (written < x.length) {
      const orbit = this.chooseOrbit(symmetry, x, written / this.space.k, dropped[0], share);
      x.set(orbit.coordinates, written);
      written += orbit.coordinates.length;
      chosen.push(orbit);
    }
    return { symmetry, orbits: chosen };
  }

  /** Fills `x` with orbits and exchanges them while that gains. Null if it stays singular. */
  start(symmetry: SymmetryClass, x: Float64Array): Layout | null {
    const { criterion, trial, random } = this;
    let layout = this.replace({ symmetry, orbits: [] }, x, 0, 0.2);
    let fitness = criterion.fitness(x);
    for (let failures = 0; failures < layout.orbits.length; failures++) {
      trial.set(x);
      const next = this.replace(layout, trial, random.chance(0.3) ? 2 : 1, 0.6);
      const reached = criterion.fitness(trial);
      if (!(reached > fitness + 1e-9)) continue;
      [layout, fitness, failures] = [next, reached, 0];
      x.set(trial);
    }
    return fitness > -Infinity ? layout : null;
  }

  /** The orbit that fits after `runs` runs and whose first point alone would gain most. */
  private chooseOrbit(
    symmetry: SymmetryClass,
    x: Float64Array,
    runs: number,
    barred: Orbit | undefined,
    share: number,
  ): Orbit {
    const { space, inverse, set, random } = this;
    const { orbits } = symmetry;
    if (this.loaded !== symmetry) {
      orbits.forEach(({ coordinates }, column) => set.set(column, coordinates, 0, 1));
      set.expand(orbits.length);
      this.loaded = symmetry;
    }
    const regular = runs >= space.p && inverse.update(x, 0, runs) > 0;
    if (!regular) inverse.update(x, RIDGE, runs);
    const weights = regular ? this.criterion.weights : null;
    set.quadraticForms(inverse.matrix, this.d);
    if (weights) {
      space.sandwich(inverse.matrix, weights, this.sandwich);
      set.quadraticForms(this.sandwich, this.a);
    }
    space.work += LOOP_WORK * orbits.length;
    const [d, a] = [this.d.data, this.a.data];
    // The centre is an orbit of its own, so any gap can be filled.
    let best = symmetry.centre;
    let most = 0;
    for (let c = 0; c < orbits.length; c++) {
      const gain = weights ? a[c] / (1 + d[c]) : d[c];
      if (gain <= most || orbits[c].size > inverse.runs - runs || orbits[c] === barred) continue;
      if (!random.chance(share)) continue;
      most = gain;
      best = orbits[c];
    }
    return best;
  }
}
