import { projector, type Projector } from '../../region/projector.ts';
import type { Constraint } from '../../region/region.ts';
import { LOOP_WORK, type Algebra } from '../kernels/algebra.ts';
import type { Boundary } from '../local/boundary.ts';
import type { Bonds, Unit } from './bonds.ts';
import { clamp, projectionWork, shrinkInto, type Geometry } from './geometry.ts';

/** A run this close to a face is on it. */
const CONTACT = 1e-9;
/** A step this short, projected back, shows which faces the gradient presses against. */
const NUDGE = 1e-5;

/** What is left of the ball for a run's own coordinates and those that its plot shares. */
interface Sphere {
  readonly own: readonly number[];
  readonly room: number;
}

/** Coordinates that the region ties together: those of a run, or of a whole plot. */
class Cluster {
  /** Their places in the design, the shared ones first. */
  readonly genes: readonly number[];
  private readonly shared: readonly number[];
  private readonly faces: readonly Constraint[];
  private readonly spheres: readonly Sphere[];
  private readonly project: Projector;
  private readonly here: Float64Array;
  private readonly there: Float64Array;
  /** The engaged faces' normals, made orthonormal. */
  private readonly normals: Float64Array[] = [];
  private engaged = 0;
  readonly work: number;

  constructor(geometry: Geometry, plot: Unit, units: readonly Unit[], x: Float64Array) {
    const { k } = geometry;
    const genes = plot.axes.map((axis) => plot.runs[0] * k + axis);
    const faces: Constraint[] = [];
    const spheres: Sphere[] = [];
    const size = units.reduce((sum, { axes }) => sum + axes.length, genes.length);
    this.shared = [...genes.keys()];
    for (const { runs, axes } of units) {
      const [at, both] = [runs[0] * k, [...plot.axes, ...axes]];
      const own = axes.map((axis) => genes.push(at + axis) - 1);
      const places = [...this.shared, ...own];
      if (geometry.isBall) spheres.push({ own, room: geometry.roomInBall(both, x, at) });
      for (const { coefficients, limit } of geometry.facesOver(both, x, at)) {
        const spread = new Array<number>(size).fill(0);
        places.forEach((place, i) => (spread[place] = coefficients[i]));
        faces.push({ coefficients: spread, limit });
      }
    }
    this.genes = genes;
    this.faces = faces;
    this.spheres = spheres;
    this.here = new Float64Array(size);
    this.there = new Float64Array(size);
    this.project = geometry.isBall
      ? (point) => this.shrink(point)
      : projector({ kind: 'cut', constraints: faces }, size);
    this.work = geometry.isBall ? 3 * LOOP_WORK * size : projectionWork(size, faces.length);
  }

  /** Finds the faces that the gradient presses against, and clears `free` for those of the cube. */
  engage(x: Float64Array, gradient: Float64Array, free: Float64Array): void {
    const { genes, here, there } = this;
    let squared = 0;
    for (const gene of genes) squared += gradient[gene] ** 2;
    const scale = squared > 0 ? NUDGE / Math.sqrt(squared) : 0;
    for (let i = 0; i < genes.length; i++) {
      here[i] = x[genes[i]];
      there[i] = here[i] + scale * gradient[genes[i]];
    }
    this.project(there, 0);
    for (let i = 0; i < genes.length; i++) {
      free[genes[i]] = Math.min(Math.abs(here[i]), Math.abs(there[i])) > 1 - CONTACT / 100 ? 0 : 1;
    }
    this.engaged = 0;
    for (const { coefficients, limit } of this.faces) {
      let [from, to] = [-limit, -limit];
      for (let i = 0; i < genes.length; i++) {
        from += coefficients[i] * here[i];
        to += coefficients[i] * there[i];
      }
      if (from > -CONTACT && to > -CONTACT / 100) this.addNormal(coefficients, free);
    }
    for (const { own, room } of this.spheres) {
      const normal = new Float64Array(genes.length);
      let [from, to] = [-room, -room];
      for (const i of [...this.shared, ...own]) {
        normal[i] = here[i];
        from += here[i] ** 2;
        to += there[i] ** 2;
      }
      if (from > -CONTACT && to > -CONTACT / 100) this.addNormal(normal, free);
    }
  }

  restrict(direction: Float64Array): void {
    const { genes } = this;
    for (let face = 0; face < this.engaged; face++) {
      const normal = this.normals[face];
      let along = 0;
      for (let i = 0; i < genes.length; i++) along += normal[i] * direction[genes[i]];
      for (let i = 0; i < genes.length; i++) direction[genes[i]] -= along * normal[i];
    }
  }

  bringInside(x: Float64Array): void {
    const { genes, there } = this;
    for (let i = 0; i < genes.length; i++) there[i] = x[genes[i]];
    this.project(there, 0);
    for (let i = 0; i < genes.length; i++) x[genes[i]] = there[i];
  }

  private addNormal(coefficients: ArrayLike<number>, free: Float64Array): void {
    const { genes, normals } = this;
    const normal = (normals[this.engaged] ??= new Float64Array(genes.length));
    for (let i = 0; i < genes.length; i++) normal[i] = coefficients[i] * free[genes[i]];
    for (let face = 0; face < this.engaged; face++) {
      let along = 0;
      for (let i = 0; i < genes.length; i++) along += normal[i] * normals[face][i];
      for (let i = 0; i < genes.length; i++) normal[i] -= along * normals[face][i];
    }
    let squared = 0;
    for (let i = 0; i < genes.length; i++) squared += normal[i] ** 2;
    if (squared < 1e-16) return;
    for (let i = 0; i < genes.length; i++) normal[i] /= Math.sqrt(squared);
    this.engaged++;
  }

  /** The plot's coordinates take what they can of the ball, and each run's own take the rest. */
  private shrink(point: Float64Array): void {
    for (const { room } of this.spheres) shrinkInto(point, this.shared, room);
    const taken = this.shared.reduce((sum, i) => sum + point[i] ** 2, 0);
    for (const { own, room } of this.spheres) shrinkInto(point, own, room - taken);
  }
}

/** Keeps an ascent inside the region, and moves tied runs and each plot's held settings as one. */
export class BondedBoundary implements Boundary {
  private readonly space: Algebra;
  /** The coordinates that lead and are in no cluster; and pairs of a follower and its leader. */
  private readonly plain: number[] = [];
  private readonly followers: number[] = [];
  private readonly clusters: Cluster[] = [];
  private readonly free: Float64Array;
  private readonly work: number;

  /** `slides` says which axes may move. The others stay as they are in `x`. */
  constructor(
    space: Algebra,
    geometry: Geometry,
    bonds: Bonds,
    slides: readonly boolean[],
    x: Float64Array,
  ) {
    const { k, coupled } = geometry;
    this.space = space;
    this.free = new Float64Array(x.length);
    for (const { runs, axes } of [...bonds.units, ...bonds.plots]) {
      for (const axis of axes.filter((i) => slides[i])) {
        const leader = runs[0] * k + axis;
        if (!coupled.includes(axis)) this.plain.push(leader);
        for (const run of runs.slice(1)) this.followers.push(run * k + axis, leader);
      }
    }
    const coupledPart = ({ runs, axes }: Unit): Unit => ({
      runs,
      axes: axes.filter((i) => slides[i] && coupled.includes(i)),
    });
    const alone = new Set(coupled.length > 0 ? bonds.units.map(coupledPart) : []);
    for (const plot of bonds.plots.map(coupledPart).filter(({ axes }) => axes.length > 0)) {
      const units = [...alone].filter(({ runs }) => bonds.areLinked(runs[0], plot.runs[0]));
      for (const unit of units) alone.delete(unit);
      this.clusters.push(new Cluster(geometry, plot, units, x));
    }
    for (const unit of alone) {
      if (unit.axes.length > 0)
        this.clusters.push(new Cluster(geometry, { runs: [], axes: [] }, [unit], x));
    }
    this.work = this.clusters.reduce((sum, { work }) => sum + work, 0);
    space.work += 10 * LOOP_WORK * x.length + 20_000 * this.clusters.length;
  }

  engage(x: Float64Array, gradient: Float64Array): void {
    const { followers, free } = this;
    for (let i = 0; i < followers.length; i += 2)
      gradient[followers[i + 1]] += gradient[followers[i]];
    for (const i of this.plain) free[i] = x[i] * x[i] >= 1 && x[i] * gradient[i] > 0 ? 0 : 1;
    for (const cluster of this.clusters) cluster.engage(x, gradient, free);
    this.space.work += 2 * this.work;
    this.restrict(gradient);
  }

  restrict(direction: Float64Array): void {
    const { free } = this;
    for (let i = 0; i < free.length; i++) direction[i] *= free[i];
    for (const cluster of this.clusters) cluster.restrict(direction);
  }

  advance(x: Float64Array, direction: Float64Array, length: number, out: Float64Array): void {
    const { followers } = this;
    for (let i = 0; i < out.length; i++) out[i] = x[i] + length * direction[i];
    for (const i of this.plain) out[i] = clamp(out[i]);
    for (const cluster of this.clusters) cluster.bringInside(out);
    for (let i = 0; i < followers.length; i += 2) out[followers[i]] = out[followers[i + 1]];
    this.space.work += this.work / 2;
  }
}
