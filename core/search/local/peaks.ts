import type { Point } from '../../region/points.ts';
import { landmarks } from '../../region/landmarks.ts';
import { projector } from '../../region/projector.ts';
import { spreadPoints } from '../../region/spread.ts';
import type { Region } from '../../region/region.ts';
import { PointSet } from '../kernels/point-set.ts';
import { LOOP_WORK, type Vector, type Workspace } from '../kernels/workspace.ts';

const MOST_WATCHED = 1200;
/** Of many probes, those below this share of the ideal variance are not watched. */
const WATCHED_ABOVE = 0.7;
const MOST_ADDED = 64;
/** On the cube, each probe keeps to one of the 3^k boxes that these cuts make. */
const CUT = 0.6;
/** How far from its home any other probe may roam. */
const TETHER = 0.3;
const LONGEST_STEP = 0.25;

/**
 * Probes that follow the peaks of the variance v = f' M^-1 f as a design changes. Between calls of
 * `locate` they stand still, and a parabola at each tells where its peak has gone and how high it is.
 */
export class Peaks {
  /** The probes high enough to matter, and each one's predicted height after `predict`. */
  readonly watched = new Int32Array(MOST_WATCHED);
  readonly heights: Vector;
  /** The number of probes that there can be. */
  readonly capacity: number;
  count = 0;
  /** The share of all probes that is in use. */
  coverage = 1;
  private readonly space: Workspace;
  private readonly block: PointSet;
  private readonly project: ((x: Float64Array, offset: number) => void) | null;
  private readonly homes: Float64Array;
  private readonly places: Float64Array;
  private readonly standing: Float64Array;
  private readonly inUse: Int32Array;
  private readonly curvatures: Float64Array;
  private readonly summits: Float64Array;
  /** For each factor: its square's term or -1, then pairs of a term and its other factor. */
  private readonly termsOf: Int32Array[];
  private readonly derivative: Float64Array;
  private readonly regular: number;
  /** No design's highest variance is below this. */
  private readonly ideal: number;
  private used = 0;
  private added = 0;

  constructor(space: Workspace, region: Region, runs: number) {
    this.ideal = space.p / runs;
    const { k, model } = space;
    const homes = [...landmarks(region, k)];
    this.project = region.kind === 'cube' ? null : projector(region, k);
    if (this.project) homes.push(...outerPoints(region, k, this.project));
    this.space = space;
    this.regular = homes.length;
    this.capacity = homes.length + MOST_ADDED;
    this.homes = new Float64Array(this.capacity * k);
    homes.forEach((home, probe) => this.homes.set(home, probe * k));
    this.places = this.homes.slice();
    this.standing = new Float64Array(this.capacity);
    this.inUse = new Int32Array(this.capacity);
    this.block = new PointSet(space, Math.min(this.capacity, MOST_WATCHED));
    this.heights = space.vector(this.block.capacity);
    this.curvatures = new Float64Array(this.block.capacity * k);
    this.summits = new Float64Array(this.block.capacity * k);
    this.derivative = new Float64Array(k + 1);
    this.termsOf = Array.from({ length: k }, (_, factor) =>
      Int32Array.from([
        model.terms.findIndex((term) => term[0] === factor && term[1] === factor),
        ...model.terms.flatMap((term, a) =>
          term.includes(factor) ? [a, (term[0] === factor ? term[1] : term[0]) ?? k] : [],
        ),
      ]),
    );
  }

  /** Sends the probes home. A symmetric design needs only one of each orbit: pass those. */
  reset(only?: Int32Array): void {
    this.used = only?.length ?? this.regular;
    for (let i = 0; i < this.used; i++) this.inUse[i] = only ? only[i] : i;
    this.coverage = this.used / this.regular;
    this.added = 0;
    this.places.set(this.homes);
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
    this.block.quadraticForms(inverse, this.heights);
    let highest = 0;
    for (let j = 0; j < this.count; j++) highest = Math.max(highest, this.heights.data[j]);
    return highest;
  }

  /** Sets `heights` for another design. */
  predict(inverse: Vector): void {
    this.block.quadraticForms(inverse, this.heights);
    this.extrapolate();
  }

  /** Loads a block with the predicted peaks, so that its Gram matrix is the sum of weight f f'. */
  loadWeighted(weights: Float64Array, block: PointSet): void {
    let count = 0;
    for (let j = 0; j < this.count; j++) {
      if (weights[j] > 0)
        block.set(count++, this.summits, j * this.space.k, Math.sqrt(Math.sqrt(weights[j])));
    }
    block.expand(count);
  }

  private load(points: Float64Array, probes: Int32Array, from: number, count: number): void {
    for (let j = 0; j < count; j++) this.block.set(j, points, probes[from + j] * this.space.k, 1);
    this.block.expand(count);
  }

  /**
   * Sets each probe's standing, and returns the highest. A probe that has followed one slope goes
   * home if that is now higher, or a design could raise the variance there unseen.
   */
  private survey(inverse: Vector): number {
    const { block, standing, inUse, used, homes, places } = this;
    const { k } = this.space;
    const heights = this.heights.data;
    let highest = 0;
    for (let from = 0; from < used; from += block.capacity) {
      const count = Math.min(block.capacity, used - from);
      this.load(places, inUse, from, count);
      block.quadraticForms(inverse, this.heights);
      for (let j = 0; j < count; j++) standing[from + j] = heights[j];
      this.load(homes, inUse, from, count);
      block.quadraticForms(inverse, this.heights);
      for (let j = 0; j < count; j++) {
        if (heights[j] > standing[from + j]) {
          standing[from + j] = heights[j];
          for (let i = 0, at = inUse[from + j] * k; i < k; i++) places[at + i] = homes[at + i];
        }
        highest = Math.max(highest, standing[from + j]);
      }
    }
    return highest;
  }

  private chooseWatched(inverse: Vector): void {
    const { block, standing, inUse, used } = this;
    const highest = this.survey(inverse);
    // A small set is watched whole: a design would soon sink onto the few that are chosen.
    let floor = used > 100 ? WATCHED_ABOVE * Math.min(highest, this.ideal) : 0;
    if (used > block.capacity)
      floor = Math.max(floor, standing.slice(0, used).sort()[used - block.capacity]);
    this.count = 0;
    for (let i = 0; i < used && this.count < block.capacity; i++) {
      if (standing[i] > floor) this.watched[this.count++] = inUse[i];
    }
    for (let i = 0; i < used && this.count < block.capacity; i++) {
      if (standing[i] === floor) this.watched[this.count++] = inUse[i];
    }
  }

  /** Half of -v'' along each factor at each probe, kept above a floor where v is not concave. */
  private measureCurvatures(inverse: Vector): void {
    const { space, block, derivative, curvatures } = this;
    const { k, side } = space;
    const { stride } = block;
    const z = block.coordinates.data;
    const m = inverse.data;
    block.differentiate();
    for (let j = 0; j < this.count; j++) {
      let sharpest = 0;
      for (let i = 0; i < k; i++) {
        const terms = this.termsOf[i];
        const square = terms[0];
        let curvature = 0;
        const here = z[i * stride + j];
        const isPressedToFace = here * here === 1 && here * block.slopes.data[i * stride + j] >= 0;
        if (square >= 0 && !isPressedToFace) {
          curvature = -2 * block.image.data[square * stride + j];
          for (let a = 1; a < terms.length; a += 2) {
            const slope = (terms[a] === square ? 2 : 1) * z[terms[a + 1] * stride + j];
            let across = 0;
            for (let b = 1; b < a; b += 2)
              across += m[terms[a] * side + terms[b]] * derivative[b >> 1];
            derivative[a >> 1] = slope;
            curvature -= slope * (2 * across + slope * m[terms[a] * (side + 1)]);
          }
          space.work += (LOOP_WORK * k * k) / 2;
        }
        const floor =
          0.02 * this.heights.data[j] + (square < 0 ? 0 : 0.25 * m[square * (side + 1)]);
        curvatures[j * k + i] = Math.max(curvature, floor);
        sharpest = Math.max(sharpest, curvatures[j * k + i]);
      }
      // A step that is then projected must be as long in every direction.
      if (this.project) curvatures.fill(sharpest + this.heights.data[j], j * k, (j + 1) * k);
    }
  }

  /** Finds the top of each probe's parabola within its bounds, and raises its height to that. */
  private extrapolate(): void {
    const { space, block, homes, summits, curvatures, project, watched, regular } = this;
    const { k } = space;
    const { stride } = block;
    const z = block.coordinates.data;
    const slopes = block.slopes.data;
    const heights = this.heights.data;
    block.differentiate();
    space.work += (project ? 6 : 2) * LOOP_WORK * this.count * k;
    for (let j = 0; j < this.count; j++) {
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

  private riseWithin(project: (x: Float64Array, offset: number) => void, j: number): number {
    const { k } = this.space;
    const { stride, coordinates, slopes } = this.block;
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
