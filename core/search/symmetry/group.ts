import type { Model } from '../../problem/terms.ts';
import type { Random } from '../../random.ts';

/** A symmetry of the cube: coordinate j of the image is `sign[j]` times coordinate `from[j]`. */
export interface Symmetry {
  readonly from: readonly number[];
  readonly sign: readonly number[];
}

/** Whether swapping factors leaves the model as it is: each kind of term is there for all or none. */
export function treatsFactorsAlike({ factors: k, terms }: Model): boolean {
  const linear = terms.filter((term) => term.length === 1).length;
  const squares = terms.filter((term) => term.length === 2 && term[0] === term[1]).length;
  const products = terms.length - 1 - linear - squares;
  return linear % k === 0 && squares % k === 0 && [0, (k * (k - 1)) / 2].includes(products);
}

function identity(k: number): Symmetry {
  return { from: Array.from({ length: k }, (_, j) => j), sign: new Array<number>(k).fill(1) };
}

function compose(a: Symmetry, b: Symmetry): Symmetry {
  return { from: a.from.map((j) => b.from[j]), sign: a.from.map((j, i) => a.sign[i] * b.sign[j]) };
}

function keyOf({ from, sign }: Symmetry): number {
  return from.reduce((key, j, i) => key * 20 + 2 * j + (sign[i] + 1) / 2, 0);
}

/** The group that some symmetries generate, identity first; null if it has more than `most`. */
export function generateGroup(generators: readonly Symmetry[], most: number): Symmetry[] | null {
  const group = [identity(generators[0].from.length)];
  const seen = new Set(group.map(keyOf));
  for (const element of group) {
    for (const generator of generators) {
      const product = compose(element, generator);
      const key = keyOf(product);
      if (seen.has(key)) continue;
      seen.add(key);
      if (group.push(product) > most) return null;
    }
  }
  return group;
}

/** A random power of a random symmetry, since those of small order are otherwise rare. */
export function randomSymmetry(k: number, random: Random): Symmetry {
  for (;;) {
    const from = random.shuffle([...identity(k).from]);
    const base = { from, sign: from.map(() => (random.chance(0.5) ? 1 : -1)) };
    let power: Symmetry = base;
    for (let more = random.below(4); more > 0; more--) power = compose(power, base);
    if (keyOf(power) !== keyOf(identity(k))) return power;
  }
}
