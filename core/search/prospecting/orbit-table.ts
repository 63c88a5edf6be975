import { LOOP_WORK, type Workspace } from '../kernels/workspace.ts';
import type { Expansion } from './expansion.ts';

/** The expansion, summed over the orbits of one group. */
export class OrbitTable {
  /** The first is empty, so that an exchange for it only adds or only drops. */
  readonly orbits: readonly (readonly number[])[];
  /** For each orbit: its overlap with itself, and what it alone is worth. */
  readonly selves: Float32Array;
  readonly worths: Float32Array;
  private readonly space: Workspace;
  private readonly expansion: Expansion;
  private readonly rows: (Float32Array | undefined)[];
  /** The orbits' points, one after another. */
  private readonly places: Int32Array;
  private readonly ends: Int32Array;

  constructor(space: Workspace, expansion: Expansion, orbits: readonly number[][]) {
    this.space = space;
    this.expansion = expansion;
    this.orbits = [[], ...orbits];
    const count = this.orbits.length;
    this.selves = new Float32Array(count);
    this.worths = new Float32Array(count);
    this.rows = new Array<Float32Array | undefined>(count);
    this.rows[0] = new Float32Array(count);
    this.places = new Int32Array(expansion.worth.length);
    this.ends = new Int32Array(count);
    for (let i = 1, end = 0; i < count; i++) {
      const orbit = this.orbits[i];
      const overlaps = expansion.overlaps(orbit[0]);
      for (const place of orbit) {
        this.selves[i] += orbit.length * overlaps[place];
        this.places[end++] = place;
      }
      this.ends[i] = end;
      this.worths[i] = orbit.length * expansion.worth[orbit[0]] - this.selves[i] / 2;
    }
    space.work += 8 * LOOP_WORK * this.places.length;
  }

  /** An orbit's overlap with each. By symmetry, its first point stands for all of its points. */
  rowOf(index: number): Float32Array {
    const { orbits, places, ends, rows } = this;
    const known = rows[index];
    if (known) return known;
    const overlaps = this.expansion.overlaps(orbits[index][0]);
    const size = orbits[index].length;
    const row = new Float32Array(orbits.length);
    for (let i = 1, at = 0; i < row.length; i++) {
      let sum = 0;
      for (const end = ends[i]; at < end; at++) sum += overlaps[places[at]];
      row[i] = size * sum;
    }
    this.space.work += (LOOP_WORK / 2) * (places.length + 2 * row.length);
    return (rows[index] = row);
  }
}
