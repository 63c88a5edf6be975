import { LOOP_WORK, type Workspace } from '../kernels/workspace.ts';
import type { Random } from '../../random.ts';
import { generateGroup, randomSymmetry } from './group.ts';
import { orbitsOf, type Orbit } from './orbits.ts';
import type { Ties } from './ties.ts';

/** The designs that one group of the cube's symmetries leaves unchanged: unions of its orbits. */
export interface SymmetryClass {
  /** Those small enough to be part of the design. */
  readonly orbits: readonly Orbit[];
  readonly centre: Orbit;
  /** One point of every orbit, by its place in {-1, 0, 1}^k. */
  readonly representatives: Int32Array;
}

/** A design in a symmetry class. Its runs are those of `orbits`, in order. */
export interface Layout {
  readonly symmetry: SymmetryClass;
  readonly orbits: readonly Orbit[];
}

export function drawSymmetryClass(space: Workspace, runs: number, random: Random): SymmetryClass {
  const { k } = space;
  const generators = [randomSymmetry(k, random)];
  // A large group mostly leaves a design too few orbits to choose from.
  const mostSymmetries = random.chance(0.25) ? 2 * runs : runs / 2;
  let group = generateGroup(generators, Infinity) ?? [];
  for (let more = random.below(3), attempts = 0; more > 0 && attempts < 12; attempts++) {
    const generator = randomSymmetry(k, random);
    const larger = generateGroup([...generators, generator], mostSymmetries);
    space.work += 100 * LOOP_WORK * (larger?.length ?? runs) * generators.length;
    if (!larger) continue;
    generators.push(generator);
    group = larger;
    more--;
  }
  const orbits = orbitsOf(group);
  space.work += 12 * LOOP_WORK * k * 3 ** k;
  return {
    orbits: orbits.filter(({ size }) => size <= runs),
    centre: orbits.filter(({ first }) => first === (3 ** k - 1) / 2)[0],
    representatives: Int32Array.from(orbits, ({ first }) => first),
  };
}

/** Sets the ties that keep a design in its class. */
export function tieOrbits({ orbits }: Layout, ties: Ties): Ties {
  let at = 0;
  for (const { follows, sign } of orbits) {
    for (let i = 0; i < sign.length; i++) {
      ties.variable[at + i] = at + follows[i];
      ties.sign[at + i] = sign[i];
    }
    at += sign.length;
  }
  return ties;
}
