import { expand, type Model } from '../../problem/terms.ts';
import type { Point } from '../../region/points.ts';
import type { Box } from './boxes.ts';

/** A point of a design measure. Its weight counts runs, but need not be a whole number. */
export interface Atom {
  /** The index of the box that it lies in. */
  readonly box: number;
  readonly point: Point;
  /** Its row of the model matrix. */
  readonly row: readonly number[];
  weight: number;
  sensitivity: number;
}

/** Sums of weights that differ by less are the same. */
export const SAME_WEIGHT = 1e-9;

/** Lets a box without weight take some when the others are full. */
const LEAST_SHARE = 1e-3;

export function atomAt(model: Model, box: number, point: Point, weight = 0): Atom {
  return { box, point, row: expand(model, point), weight, sensitivity: 0 };
}

/** One flat list, at a fifth of the memory, for a node that has to wait. */
export function pack(atoms: readonly Atom[]): number[] {
  const packed: number[] = [];
  for (const { box, weight, point } of atoms) packed.push(box, weight, ...point);
  return packed;
}

export function unpack(model: Model, packed: readonly number[]): Atom[] {
  const atoms: Atom[] = [];
  for (let at = 0; at < packed.length; at += 2 + model.factors) {
    const point = packed.slice(at + 2, at + 2 + model.factors);
    atoms.push(atomAt(model, packed[at] | 0, point, packed[at + 1]));
  }
  return atoms;
}

export function weightsByBox(atoms: readonly Atom[], boxes: readonly Box[]): number[] {
  const sums = boxes.map(() => 0);
  for (const { box, weight } of atoms) sums[box] += weight;
  return sums;
}

/** Rescales the weights to the boxes' ranges of runs. Each box that may hold runs needs an atom. */
export function fitWeights(atoms: readonly Atom[], boxes: readonly Box[], runs: number): void {
  const had = weightsByBox(atoms, boxes);
  const clamp = (sum: number, j: number): number =>
    Math.min(boxes[j].most, Math.max(boxes[j].fewest, sum));
  let sums = had.map(clamp);
  // Each pass either places all that is missing, or fills a box.
  for (let pass = 0; pass <= boxes.length; pass++) {
    const missing = sums.reduce((rest, sum) => rest - sum, runs);
    if (Math.abs(missing) < SAME_WEIGHT) break;
    const shares = sums.map((sum, j) =>
      sum === (missing > 0 ? boxes[j].most : boxes[j].fewest) ? 0 : Math.max(sum, LEAST_SHARE),
    );
    const all = shares.reduce((a, b) => a + b);
    sums = sums.map((sum, j) => clamp(sum + (missing * shares[j]) / all, j));
  }
  for (const atom of atoms) {
    const j = atom.box;
    if (had[j] > 0) atom.weight *= sums[j] / had[j];
    else [atom.weight, sums[j]] = [sums[j], 0];
  }
}
