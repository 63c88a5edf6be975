import type { Region } from '../../region/region.ts';
import { CubeBoundary, type Boundary } from './boundary.ts';
import { quickProjector } from './quick-projector.ts';

/** A run this close to a face is on it. */
const CONTACT = 1e-9;

/** `movable` is 1 for each coordinate that may move, and 0 for the others. */
export function boundaryOf(region: Region, k: number, movable: Float64Array): Boundary {
  if (region.kind === 'cube') return new CubeBoundary(movable);
  return region.kind === 'ball'
    ? new BallBoundary(k, movable)
    : new CutBoundary(region, k, movable);
}

/** A boundary whose faces are not square to the axes: each run has its own engaged normals. */
abstract class SlantedBoundary implements Boundary {
  protected readonly k: number;
  protected readonly movable: Float64Array;
  /** Up to k orthonormal vectors for each run. */
  private readonly normals: Float64Array;
  private readonly engaged: Int32Array;

  constructor(k: number, movable: Float64Array) {
    this.k = k;
    this.movable = movable;
    this.normals = new Float64Array(movable.length * k);
    this.engaged = new Int32Array(movable.length / k);
  }

  /** Writes the outward normal of the face at a run that `v` most crosses, if it crosses any. */
  protected abstract findCrossed(
    x: Float64Array,
    v: Float64Array,
    at: number,
    normal: Float64Array,
    to: number,
  ): boolean;

  /** Brings the run at `at` of `out` back inside. It came from the same run of `x`. */
  protected abstract bringInside(x: Float64Array, out: Float64Array, at: number): void;

  engage(x: Float64Array, gradient: Float64Array): void {
    const { k, normals, engaged, movable } = this;
    engaged.fill(0);
    for (let run = 0, at = 0; at < x.length; run++, at += k) {
      this.restrictRun(gradient, at, run);
      while (engaged[run] < k) {
        const to = (at + engaged[run]) * k;
        if (!this.findCrossed(x, gradient, at, normals, to)) break;
        this.restrictRun(normals, to, run);
        let squared = 0;
        for (let i = 0; i < k; i++) squared += movable[at + i] * normals[to + i] ** 2;
        if (squared < 1e-20) break;
        for (let i = 0; i < k; i++) normals[to + i] /= Math.sqrt(squared);
        engaged[run]++;
        this.restrictRun(gradient, at, run);
      }
    }
  }

  restrict(direction: Float64Array): void {
    for (let run = 0; run < this.engaged.length; run++)
      this.restrictRun(direction, run * this.k, run);
  }

  advance(x: Float64Array, direction: Float64Array, length: number, out: Float64Array): void {
    for (let at = 0; at < x.length; at += this.k) {
      let moves = false;
      for (let i = at; i < at + this.k; i++) {
        out[i] = x[i] + length * direction[i];
        moves ||= direction[i] !== 0;
      }
      if (moves) this.bringInside(x, out, at);
    }
  }

  private restrictRun(v: Float64Array, at: number, run: number): void {
    const { k, normals, movable } = this;
    for (let i = 0; i < k; i++) v[at + i] *= movable[run * k + i];
    for (let face = 0; face < this.engaged[run]; face++) {
      const normal = (run * k + face) * k;
      let along = 0;
      for (let i = 0; i < k; i++) along += v[at + i] * normals[normal + i];
      for (let i = 0; i < k; i++) v[at + i] -= along * normals[normal + i];
    }
  }
}

class BallBoundary extends SlantedBoundary {
  protected findCrossed(
    x: Float64Array,
    v: Float64Array,
    at: number,
    normal: Float64Array,
    to: number,
  ): boolean {
    let squared = 0;
    let outward = 0;
    for (let i = 0; i < this.k; i++) {
      normal[to + i] = x[at + i];
      squared += x[at + i] ** 2;
      outward += x[at + i] * v[at + i];
    }
    return squared > 1 - CONTACT && outward > 1e-14;
  }

  protected bringInside(_: Float64Array, out: Float64Array, at: number): void {
    const { k, movable } = this;
    let held = 0;
    let free = 0;
    for (let i = at; i < at + k; i++) {
      if (movable[i]) free += out[i] ** 2;
      else held += out[i] ** 2;
    }
    if (held + free <= 1 || free === 0) return;
    const shrink = Math.sqrt(Math.max(0, 1 - held) / free);
    for (let i = at; i < at + k; i++) if (movable[i]) out[i] *= shrink;
  }
}

class CutBoundary extends SlantedBoundary {
  /** The cuts: k coefficients, then the limit. */
  private readonly faces: Float64Array[];
  private readonly project: (x: Float64Array, offset: number) => void;

  constructor(region: Region & { kind: 'cut' }, k: number, movable: Float64Array) {
    super(k, movable);
    this.project = quickProjector(region, k);
    this.faces = region.constraints.map(({ coefficients, limit }) =>
      Float64Array.of(...coefficients, limit),
    );
  }

  protected findCrossed(
    x: Float64Array,
    v: Float64Array,
    at: number,
    normal: Float64Array,
    to: number,
  ): boolean {
    let most = 1e-14;
    for (const face of this.faces) {
      if (this.along(face, x, at) < face[this.k] - CONTACT) continue;
      const outward = this.along(face, v, at);
      if (outward <= most) continue;
      most = outward;
      for (let i = 0; i < this.k; i++) normal[to + i] = face[i];
    }
    let wall = -1;
    for (let i = 0; i < this.k; i++) {
      const outward = x[at + i] > 0 ? v[at + i] : -v[at + i];
      if (outward <= most || Math.abs(x[at + i]) < 1 - CONTACT) continue;
      most = outward;
      wall = i;
    }
    if (wall >= 0)
      for (let i = 0; i < this.k; i++) normal[to + i] = i === wall ? Math.sign(x[at + i]) : 0;
    return most > 1e-14;
  }

  protected bringInside(x: Float64Array, out: Float64Array, at: number): void {
    const { k, movable } = this;
    let held = false;
    for (let i = at; i < at + k; i++) held ||= movable[i] === 0;
    if (!held) return this.project(out, at);
    // The nearest point could be off the run's levels, so it stops at the first face instead.
    let share = 1;
    for (const face of this.faces) {
      const from = this.along(face, x, at);
      const to = this.along(face, out, at);
      if (to > face[k] + 1e-13)
        share = Math.min(share, Math.max(0, (face[k] - from) / (to - from)));
    }
    for (let i = at; i < at + k; i++) {
      const side = Math.sign(out[i]);
      if (side * out[i] > 1 + 1e-13)
        share = Math.min(share, Math.max(0, (side - x[i]) / (out[i] - x[i])));
    }
    for (let i = at; i < at + k; i++) out[i] = x[i] + share * (out[i] - x[i]);
  }

  private along(face: Float64Array, v: Float64Array, at: number): number {
    let sum = 0;
    for (let i = 0; i < this.k; i++) sum += face[i] * v[at + i];
    return sum;
  }
}
