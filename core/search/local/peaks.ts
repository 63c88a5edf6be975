import { fullFactorial, type Point } from '../../region/points.ts';
import { landmarks } from '../../region/landmarks.ts';
import { spreadPoints } from '../../region/spread.ts';
import type { Region } from '../../region/region.ts';
import { Lattice } from '../kernels/lattice.ts';
import { PointSet } from '../kernels/point-set.ts';
import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';
import type { Probes } from './minimax.ts';
import { quickProjector } from './quick-projector.ts';

const MOST_WATCHED = 1200;
/** Of many probes, those below this share of the ideal variance are not watched. */
const WATCHED_ABOVE = 0.7;
/** So few probes are all watched, or the climb would lower those watched by raising the others. */
const FEW_PROBES = 100;
/** Measured, for each number sorted. */
const SORT_WORK = 600;
const MOST_ADDED = 64;
/** On the cube, each probe keeps to one of the 3^k boxes that these cuts make. */
const CUT = 0.6;
/** How far from its home any other probe may roam. */
const TETHER = 0.3;
const LONGEST_STEP = 0.25;
const ON_SPHERE = 1 - 1e-9;
/** Half of -v'' along the sphere is taken as this multiple of v. Measured: 0.8 to 1.5 do as well. */
const SPHERE_CURVATURE = 1.2;

/**
 * Probes that follow the peaks of the variance v = f' M^-1 f as a design changes. Between calls of
 * `locate` they stand still, and a parabola at each tells where its peak has gone and how high it is.
 */
export class Peaks implements Probes {
  readonly watched = new Int32Array(MOST_WATCHED);
  readonly heights: Float64Array;
  readonly capacity: number;
  count = 0;
  coverage = 1;
  /** `heights`, as the kernels see it. */
  private readonly forms: Vector;
  private readonly weighted: PointSet;
  /** Null unless the probes' homes are the points of the lattice. */
  private readonly lattice: Lattice | null;
  private readonly ranked: Float64Array;
  private readonly space: Workspace;
  private readonly set: PointSet;
  private readonly project: ((x: Float64Array, offset: number) => void) | null;
  private readonly homes: Float64Array;
  private readonly places: Float64Array;
  private readonly standing: Float64Array;
  private readonly inUse: Int32Array;
  private readonly curvatures: Float64Array;
  private readonly summits: Float64Array;
  private readonly derivative: Float64Array;
  private readonly isBall: boolean;
  private readonly regular: number;
  /** No design's highest variance is below this. */
  private readonly ideal: number;
  private used = 0;
  private added = 0;

  constructor(space: Workspace, region: Region, runs: number) {
    this.ideal = space.p / runs;
    const { k } = space;
    this.project = region.kind === 'cube' ? null : quickProjector(region, k);
    this.isBall = region.kind === 'ball';
    this.lattice = this.project ? null : new Lattice(space);
    const homes = this.project
      ? [...landmarks(region, k), ...outerPoints(region, k, this.project)]
      : fullFactorial(Array.from({ length: k }, () => [-1, 0, 1]));
    this.space = space;
    this.regular = homes.length;
    this.capacity = homes.length + MOST_ADDED;
    this.homes = new Float64Array(this.capacity * k);
    homes.forEach((home, probe) => this.homes.set(home, probe * k));
    this.places = this.homes.slice();
    this.standing = new Float64Array(this.capacity);
    this.inUse = new Int32Array(this.capacity);
    this.set = new PointSet(space, Math.min(this.capacity, MOST_WATCHED));
    this.weighted = new PointSet(space, this.set.capacity);
    this.forms = space.vector(this.set.capacity);
    this.heights = this.forms.data;
    this.ranked = new Float64Array(this.capacity);
    this.curvatures = new Float64Array(this.set.capacity * k);
    this.summits = new Float64Array(this.set.capacity * k);
    this.derivative = new Float64Array(k + 1);
  }

  /** Whether some peaks may go unwatched, or be poorly foreseen, while a design changes. */
  get isPartial(): boolean {
    return this.isBall || this.used > MOST_WATCHED;
  }

  /** Sends the probes home. A symmetric design needs only one of each orbit: pass those. */
  reset(only?: Int32Array): void {
    this.used = only?.length ?? this.regular;
    for (let i = 0; i < this.used; i++) this.inUse[i] = only ? only[i] : i;
    this.coverage = this.used / this.regular;
    this.added = 0;
    for (let j = 0; j < this.count; j++) this.sendHome(this.watched[j]);
    this.count = 0;
  }

  /** Adds a probe at a peak that the others have missed. */
  add(point: Point): void {
    if (this.added === MOST_ADDED) return;
    const probe = this.regular + this.added++;
    this.homes.set(point, probe * this.space.k);
    this.places.set(point, probe * this.space.k);
    this.inUse[this.used++] = probe;
  }

  /** Chooses the probes to watch, climbs them by Newton steps, and returns the highest variance. */
  locate(inverse: Vector, steps: number): number {
    const { k } = this.space;
    this.chooseWatched(inverse);
    let highest = 0;
    for (let step = 0; ; step++) {
      this.load(this.places, this.watched, 0, this.count);
      highest = Math.max(highest, this.highestAtProbes(inverse));
      if (step === 0 || step === steps) this.measureCurvatures(inverse);
      if (step === steps) return highest;
      this.extrapolate();
      for (let j = 0; j < this.count; j++) {
        for (let i = 0; i < k; i++) this.places[this.watched[j] * k + i] = this.summits[j * k + i];
      }
    }
  }

  /** The highest variance of a design where the probes stand. Its maximum is no lower. */
  highestAtProbes(inverse: Vector): number {
    this.set.quadraticForms(inverse, this.forms);
    let highest = 0;
    for (let j = 0; j < this.count; j++) highest = Math.max(highest, this.heights[j]);
    return highest;
  }

  /** Fills a set with the highest of the peaks that were last located. */
  loadHighest(into: PointSet): void {
    const { heights, count } = this;
    const floor = heights.slice(0, count).sort()[Math.max(0, count - into.capacity)];
    this.space.work += SORT_WORK * count;
    let size = 0;
    for (let j = 0; j < count && size < into.capacity; j++)
      if (heights[j] >= floor) into.set(size++, this.places, this.watched[j] * this.space.k, 1);
    into.expand(size);
  }

  /** Sets `heights` for another design. */
  predict(inverse: Vector): void {
    this.set.quadraticForms(inverse, this.forms);
    this.extrapolate();
  }

  moments(weights: Float64Array, out: Vector): void {
    const set = this.weighted;
    let count = 0;
    for (let j = 0; j < this.count; j++) {
      if (weights[j] > 0)
        set.set(count++, this.summits, j * this.space.k, Math.sqrt(Math.sqrt(weights[j])));
    }
    set.expand(count);
    set.gram(out);
  }

  private load(points: Float64Array, probes: Int32Array, from: number, count: number): void {
    for (let j = 0; j < count; j++) this.set.set(j, points, probes[from + j] * this.space.k, 1);
    this.set.expand(count);
  }

  private sendHome(probe: number): void {
    const { k } = this.space;
    for (let i = probe * k; i < (probe + 1) * k; i++) this.places[i] = this.homes[i];
  }

  /**
   * Sets each probe's standing. A probe that has followed one slope goes home if that is now
   * higher, or a design could raise the variance there unseen.
   */
  private survey(inverse: Vector): void {
    const { set, standing, inUse, used, heights, watched, lattice } = this;
    const isWhole = lattice !== null && this.coverage === 1;
    if (isWhole) lattice.variances(inverse, standing);
    for (let from = isWhole ? this.regular : 0; from < used; from += set.capacity) {
      const count = Math.min(set.capacity, used - from);
      this.load(this.homes, inUse, from, count);
      set.quadraticForms(inverse, this.forms);
      for (let j = 0; j < count; j++) standing[inUse[from + j]] = heights[j];
    }
    // Only watched probes are ever away from home.
    this.load(this.places, watched, 0, this.count);
    set.quadraticForms(inverse, this.forms);
    for (let j = 0; j < this.count; j++) {
      if (heights[j] >= standing[watched[j]]) standing[watched[j]] = heights[j];
      else this.sendHome(watched[j]);
    }
  }

  private chooseWatched(inverse: Vector): void {
    const { set, standing, inUse, used, watched, ranked } = this;
    this.survey(inverse);
    let highest = 0;
    for (let i = 0; i < used; i++) highest = Math.max(highest, standing[inUse[i]]);
    let floor = used > FEW_PROBES ? WATCHED_ABOVE * Math.min(highest, this.ideal) : 0;
    let above = 0;
    for (let i = 0; i < used; i++)
      if (standing[inUse[i]] >= floor) ranked[above++] = standing[inUse[i]];
    if (above > set.capacity) {
      floor = ranked.subarray(0, above).sort()[above - set.capacity];
      this.space.work += SORT_WORK * above;
    }
    const before = watched.slice(0, this.count);
    this.count = 0;
    for (let i = 0; i < used; i++) if (standing[inUse[i]] > floor) watched[this.count++] = inUse[i];
    for (let i = 0; i < used && this.count < set.capacity; i++) {
      if (standing[inUse[i]] === floor) watched[this.count++] = inUse[i];
    }
    for (const probe of before) if (standing[probe] <= floor) this.sendHome(probe);
    this.space.work += 2 * LOOP_WORK * used;
  }

  /** Half of -v'' along each factor at each probe, kept above a floor where v is not concave. */
  private measureCurvatures(inverse: Vector): void {
    const { space, set, derivative, curvatures } = this;
    const { k, side } = space;
    const { stride } = set;
    const z = set.coordinates.data;
    const m = inverse.data;
    set.differentiate();
    for (let j = 0; j < this.count; j++) {
      let sharpest = 0;
      for (let i = 0; i < k; i++) {
        const { square, linear, partners } = space.factorTerms[i];
        let curvature = 0;
        const here = z[i * stride + j];
        const isPressedToFace = here * here === 1 && here * set.slopes.data[i * stride + j] >= 0;
        if (square >= 0 && !isPressedToFace) {
          // The slope of f along the factor is 2x in its square, and its partners in the other terms.
          const twice = 2 * here;
          curvature = -2 * set.image.data[square * stride + j];
          curvature -= twice * twice * m[square * (side + 1)];
          for (let a = 0; a < linear.length; a++) {
            const row = linear[a] * side;
            const slope = (derivative[a] = z[partners[a] * stride + j]);
            let across = m[row + square] * twice;
            for (let b = 0; b < a; b++) across += m[row + linear[b]] * derivative[b];
            curvature -= slope * (2 * across + slope * m[row + linear[a]]);
          }
          space.work += (LOOP_WORK * k * k) / 2;
        }
        const floor = 0.02 * this.heights[j] + (square < 0 ? 0 : 0.25 * m[square * (side + 1)]);
        curvatures[j * k + i] = Math.max(curvature, floor);
        sharpest = Math.max(sharpest, curvatures[j * k + i]);
      }
      // A step that is then projected must be as long in every direction.
      if (this.project) curvatures.fill(sharpest + this.heights[j], j * k, (j + 1) * k);
    }
  }

  /** Finds the top of each probe's parabola within its bounds, and raises its height to that. */
  private extrapolate(): void {
    const { space, set, homes, summits, curvatures, project, watched, regular } = this;
    const { k } = space;
    const { stride } = set;
    const z = set.coordinates.data;
    const slopes = set.slopes.data;
    const heights = this.heights;
    set.differentiate();
    space.work += (project ? 6 : 2) * LOOP_WORK * this.count * k;
    for (let j = 0; j < this.count; j++) {
      if (this.isBall && this.slideOnSphere(j)) continue;
      const probe = watched[j];
      const tethered = project !== null || probe >= regular;
      let rise = 0;
      for (let i = 0; i < k; i++) {
        const here = z[i * stride + j];
        const slope = slopes[i * stride + j];
        if (here * here === 1 && here * slope >= 0 && !project) {
          summits[j * k + i] = here;
          continue;
        }
        const home = homes[probe * k + i];
        const reach = tethered ? TETHER : home === 0 ? CUT : 1 - CUT;
        const low = Math.max(-1, home - reach, here - LONGEST_STEP);
        const high = Math.min(1, home + reach, here + LONGEST_STEP);
        const top = here + slope / curvatures[j * k + i];
        summits[j * k + i] = project ? top : top < low ? low : top > high ? high : top;
        const step = summits[j * k + i] - here;
        rise += step * (2 * slope - curvatures[j * k + i] * step);
      }
      heights[j] += project ? this.riseWithin(project, j) : rise;
    }
  }

  /** As `extrapolate`, for a probe that is pressed to the sphere. Returns false for any other. */
  private slideOnSphere(j: number): boolean {
    const { summits, heights } = this;
    const { k } = this.space;
    const { stride } = this.set;
    const z = this.set.coordinates.data;
    const slopes = this.set.slopes.data;
    let [radius, outward, steepness] = [0, 0, 0];
    for (let at = j; at < k * stride; at += stride) {
      radius += z[at] * z[at];
      outward += z[at] * slopes[at];
      steepness += slopes[at] * slopes[at];
    }
    if (radius < ON_SPHERE || outward <= 0) return false;
    const along = Math.max(0, steepness - outward * outward);
    const curvature = SPHERE_CURVATURE * heights[j];
    const length = Math.min(1 / curvature, LONGEST_STEP / Math.sqrt(along));
    const shrink = 1 / Math.sqrt(1 + length * length * along);
    for (let i = 0, at = j; i < k; i++, at += stride)
      summits[j * k + i] = shrink * (z[at] + length * (slopes[at] - outward * z[at]));
    heights[j] += along * length * (2 - curvature * length);
    return true;
  }

  private riseWithin(project: (x: Float64Array, offset: number) => void, j: number): number {
    const { k } = this.space;
    const { stride, coordinates, slopes } = this.set;
    project(this.summits, j * k);
    let rise = 0;
    for (let i = 0; i < k; i++) {
      const step = this.summits[j * k + i] - coordinates.data[i * stride + j];
      rise += step * (2 * slopes.data[i * stride + j] - this.curvatures[j * k + i] * step);
    }
    return rise;
  }
}

/** Points spread over the surface of a region, where its peaks can lie anywhere. */
function outerPoints(
  region: Region,
  k: number,
  project: (x: Float64Array, offset: number) => void,
): Point[] {
  return spreadPoints(region, k, 8 * k * k).map((point) => {
    const outer = Float64Array.from(point, (setting) => 4 * setting);
    project(outer, 0);
    return [...outer];
  });
}
