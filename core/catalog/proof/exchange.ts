import { dot } from '../../region/half-spaces.ts';
import type { Box } from './boxes.ts';
import { addOuter, apply } from './matrices.ts';
import { SAME_WEIGHT, weightsByBox, type Atom } from './measure.ts';
import type { Tangent } from './tangent.ts';

/** Measured: more exchanges gain less than a fresh look for the boxes' peaks does. */
const EXCHANGES_PER_ATOM = 4;

/** An atom's row times H, and that times L. */
interface Images {
  readonly u: Float64Array;
  readonly lu: Float64Array;
}

/** Improves a measure for D, A or I by moving weight between two atoms at a time (Böhning, 1986). */
export class WeightExchange {
  private readonly tangent: Tangent;
  private readonly first: Images;
  private readonly second: Images;
  private readonly hlu: Float64Array;

  constructor(tangent: Tangent) {
    const vector = (): Float64Array => new Float64Array(tangent.model.terms.length);
    this.tangent = tangent;
    this.first = { u: vector(), lu: vector() };
    this.second = { u: vector(), lu: vector() };
    this.hlu = vector();
  }

  /**
   * Stops when no move is between sensitivities more than `accuracy` apart. The tangent must touch
   * the measure, with the atoms' sensitivities up to date, and must be made again afterwards.
   */
  improve(atoms: readonly Atom[], boxes: readonly Box[], accuracy: number): void {
    const sums = weightsByBox(atoms, boxes);
    const highest = boxes.map((): Atom | null => null);
    for (let step = EXCHANGES_PER_ATOM * atoms.length; step > 0; step--) {
      // The most sensitive atom of each box, and of all the boxes with room.
      let open: Atom | null = null;
      highest.fill(null);
      for (const atom of atoms) {
        const { box, sensitivity } = atom;
        if (sensitivity > (highest[box]?.sensitivity ?? -Infinity)) highest[box] = atom;
        const hasRoom = sums[box] < boxes[box].most - SAME_WEIGHT;
        if (hasRoom && sensitivity > (open?.sensitivity ?? -Infinity)) open = atom;
      }
      let from: Atom | null = null;
      let to: Atom | null = null;
      let widest = accuracy;
      for (const atom of atoms) {
        if (atom.weight <= 0) continue;
        let taker = highest[atom.box] ?? atom;
        const mayLeave = sums[atom.box] > boxes[atom.box].fewest + SAME_WEIGHT;
        if (mayLeave && open && open.sensitivity > taker.sensitivity) taker = open;
        if (taker.sensitivity - atom.sensitivity <= widest) continue;
        widest = taker.sensitivity - atom.sensitivity;
        from = atom;
        to = taker;
      }
      if (!from || !to) return;

      let moved = Math.min(from.weight, this.bestMove(from, to));
      if (from.box !== to.box) {
        const spare = sums[from.box] - boxes[from.box].fewest;
        moved = Math.min(moved, spare, boxes[to.box].most - sums[to.box]);
      }
      if (!(moved > 0)) return;
      sums[from.box] -= moved;
      sums[to.box] += moved;
      this.addWeight(atoms, to, this.first, moved);
      this.addWeight(atoms, from, this.imagesOf(from, this.second), -moved);
    }
  }

  private imagesOf({ row }: Atom, images: Images): Images {
    const { inverse, moments } = this.tangent;
    apply(inverse, row, images.u);
    if (moments) apply(moments, images.u, images.lu);
    return images;
  }

  /** The weight whose move gains most. Leaves the images of `to` in `first`. */
  private bestMove(from: Atom, to: Atom): number {
    const [a, b] = [this.imagesOf(to, this.first), this.imagesOf(from, this.second)];
    const da = dot(a.u, to.row);
    const db = dot(b.u, from.row);
    const dab = dot(a.u, from.row);
    // Moving t multiplies the determinant by 1 + t (da - db) - t² bend.
    const bend = Math.max(0, da * db - dab * dab);
    if (!this.tangent.moments) return (da - db) / (2 * bend);
    // It lowers the trace by (t rise - t² fall) over that multiple.
    const sa = dot(a.u, a.lu);
    const sb = dot(b.u, b.lu);
    const rise = sa - sb;
    const fall = da * sb + db * sa - 2 * dab * dot(a.u, b.lu);
    const discriminant = fall * fall - rise * (rise * bend - fall * (da - db));
    return rise / (fall + Math.sqrt(Math.max(0, discriminant)));
  }

  /** Updates H and the sensitivities by Sherman and Morrison's formula. */
  private addWeight(
    atoms: readonly Atom[],
    changed: Atom,
    { u, lu }: Images,
    weight: number,
  ): void {
    const { inverse, moments } = this.tangent;
    const { hlu } = this;
    const p = u.length;
    const c = weight / (1 + weight * dot(u, changed.row));
    // Each sensitivity changes by (u'f) (slope'f), with the slope kept in `hlu`.
    if (moments) {
      apply(inverse, lu, hlu);
      const own = c * dot(u, lu);
      for (let a = 0; a < p; a++) hlu[a] = c * (own * u[a] - 2 * hlu[a]);
    } else for (let a = 0; a < p; a++) hlu[a] = -c * u[a];
    for (const atom of atoms) {
      const { row } = atom;
      let along = 0;
      let slope = 0;
      for (let a = 0; a < p; a++) {
        along += u[a] * row[a];
        slope += hlu[a] * row[a];
      }
      atom.sensitivity += along * slope;
    }
    addOuter(inverse, u, -c);
    changed.weight += weight;
  }
}
