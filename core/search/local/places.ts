import { landmarks } from '../../region/landmarks.ts';
import { projector } from '../../region/projector.ts';
import { spreadPoints } from '../../region/spread.ts';
import { fullFactorial, type Point, type Points } from '../../region/points.ts';
import { contains, type Region } from '../../region/region.ts';
import { Refusal } from '../../refusal.ts';
import type { Random } from '../../random.ts';
import { Geometry } from '../general/geometry.ts';
import type { Algebra } from '../kernels/algebra.ts';
import type { QuadraticTask } from '../quadratic-task.ts';

const MOST_CANDIDATES = 800;
const MOST_ENUMERATED = 60_000;
/** A factor with more levels than this is climbed as if it were continuous, and then set. */
const FEW_LEVELS = 7;
const ANY_SETTING = [-1, 0, 1];

export function areMany(levels: readonly number[] | null): boolean {
  return levels !== null && levels.length > FEW_LEVELS;
}

/** The points at which a run may be made: inside the region, and on each factor's levels. */
export class Places {
  /** Points that an exchange tries, one after another. */
  readonly candidates: Float64Array;
  /** Whether the candidates leave out places that a run should be able to jump to. */
  readonly needsNeighbours: boolean;
  /** Whether the candidates are {-1, 0, 1}^k in order. */
  readonly isLattice: boolean;
  /** Whether good designs lie on or near the candidates, so that a walk among those can find them. */
  readonly isWalkable: boolean;
  readonly hasLevels: boolean;
  readonly hasManyLevels: boolean;
  readonly hasContinuous: boolean;
  readonly mostNeighbours: number;
  private readonly levels: QuadraticTask['levels'];
  private readonly region: Region;
  private readonly random: Random;
  private readonly project: (x: Float64Array, offset: number) => void;
  /** Brings a run inside without taking it off its levels. */
  private readonly projectContinuous?: (x: Float64Array, offset: number) => void;
  private readonly point: number[];

  constructor(task: QuadraticTask, space: Algebra, random: Random) {
    const { problem, factors, levels, criterion } = task;
    const { region } = problem;
    this.levels = levels;
    this.region = region;
    this.random = random;
    this.project = projector(region, factors);
    this.point = new Array<number>(factors).fill(0.5);
    this.hasLevels = levels.some((own) => own !== null);
    this.hasManyLevels = levels.some(areMany);
    this.hasContinuous = levels.includes(null);
    this.mostNeighbours = FEW_LEVELS * factors;
    // Under the other criteria, exchanges put back a run that was thrown off the boundary.
    if (criterion === 'G' && this.hasLevels && this.hasContinuous) {
      const geometry = new Geometry(problem, space);
      const continuous = geometry.coupled.filter((i) => !levels[i]);
      this.projectContinuous = (x, at) => geometry.projectAlong(continuous, x, at);
    }
    const all = this.listCandidates();
    if (all.length === 0) {
      throw new Refusal('No combination of the allowed levels lies inside the region.');
    }
    this.needsNeighbours = this.hasLevels || all.length > MOST_CANDIDATES;
    this.isLattice = region.kind === 'cube' && !this.hasLevels && !this.needsNeighbours;
    this.isWalkable =
      this.isLattice ||
      (!this.hasContinuous && !this.hasManyLevels && all.length <= MOST_CANDIDATES);
    // The best designs for A, G and I have runs at the centre, so a sample must not miss it.
    const chosen = all.length > MOST_CANDIDATES ? random.shuffle(innermostFirst(all), 1) : all;
    this.candidates = Float64Array.from(chosen.slice(0, MOST_CANDIDATES).flat());
  }

  /** Moves a run to an allowed point: one close by if it can, or else any candidate. */
  admit(x: Float64Array, at: number): void {
    if (!this.moveNearby(x, at)) this.drawCandidate(x, at);
  }

  drawCandidate(x: Float64Array, at: number): void {
    const k = this.levels.length;
    const from = k * this.random.below(this.candidates.length / k);
    for (let i = 0; i < k; i++) x[at + i] = this.candidates[from + i];
  }

  /** Writes the allowed points that differ from a run in one factor, and returns their number. */
  neighbours(x: Float64Array, at: number, out: Float64Array): number {
    const k = this.levels.length;
    let count = 0;
    for (let factor = 0; factor < k; factor++) {
      const levels = this.levels[factor] ?? ANY_SETTING;
      const last = levels.length - 1;
      const here = nearestLevel(levels, x[at + factor]);
      for (let choice = 0; choice <= Math.min(last, FEW_LEVELS - 1); choice++) {
        // Of many levels: both ends, the middle, and two on either side of the present one.
        const beside = here + (choice < 5 ? choice - 5 : choice - 4);
        const level = last < FEW_LEVELS ? choice : choice < 3 ? (choice * last) >> 1 : beside;
        if (level < 0 || level > last || levels[level] === x[at + factor]) continue;
        for (let i = 0; i < k; i++) out[count * k + i] = x[at + i];
        out[count * k + factor] = levels[level];
        if (this.isInside(out, count * k)) count++;
      }
    }
    return count;
  }

  /** A factor's next level up or down from a run; null if there is none inside the region. */
  step(x: Float64Array, at: number, factor: number, direction: 1 | -1): number | null {
    const levels = this.levels[factor];
    if (!levels) return null;
    const here = x[at + factor];
    const next = nearestLevel(levels, here) + direction;
    if (next < 0 || next >= levels.length) return null;
    x[at + factor] = levels[next];
    const isInside = this.isInside(x, at);
    x[at + factor] = here;
    return isInside ? levels[next] : null;
  }

  private isInside(x: Float64Array, at: number): boolean {
    if (this.region.kind === 'cube') return true;
    for (let i = 0; i < this.point.length; i++) this.point[i] = x[at + i];
    return contains(this.region, this.point);
  }

  private moveNearby(x: Float64Array, at: number): boolean {
    this.project(x, at);
    if (!this.hasLevels) return true;
    for (let attempt = 0; attempt < 24; attempt++) {
      for (let i = 0; i < this.levels.length; i++) {
        const levels = this.levels[i];
        if (!levels) continue;
        // After the nearest levels have failed, now and then the one on the other side.
        let level = nearestLevel(levels, x[at + i]);
        if (attempt > 0 && this.random.chance(0.5)) level += Math.sign(x[at + i] - levels[level]);
        x[at + i] = levels[Math.max(0, Math.min(levels.length - 1, level))];
      }
      if (this.projectContinuous && !this.isInside(x, at)) this.projectContinuous(x, at);
      if (this.isInside(x, at)) return true;
      this.project(x, at);
    }
    return false;
  }

  private listCandidates(): Points {
    const { levels, region } = this;
    const k = levels.length;
    if (!this.hasLevels) return landmarks(region, k);
    const choices = levels.map((own) => own ?? ANY_SETTING);
    const combinations = choices.reduce((count, own) => count * own.length, 1);
    const listed =
      combinations <= MOST_ENUMERATED
        ? fullFactorial(choices).filter((point) => contains(region, point))
        : [];
    const few = listed.length <= MOST_CANDIDATES ? listed : [];
    const extra = region.kind === 'cube' ? [] : spreadPoints(region, k, 20 * k);
    const nearby = [...landmarks(region, k), ...extra].flatMap((point) => {
      const x = Float64Array.from(point);
      return this.moveNearby(x, 0) ? [[...x]] : [];
    });
    const distinct = new Map([...few, ...nearby].map((point) => [point.join(), point]));
    return distinct.size > 0 ? [...distinct.values()] : listed;
  }
}

function innermostFirst(points: Points): Point[] {
  const squares = points.map((point) => point.reduce((sum, x) => sum + x * x, 0));
  const innermost = squares.reduce((least, square, i) => (square < squares[least] ? i : least), 0);
  return [points[innermost], ...points.filter((_, i) => i !== innermost)];
}

function nearestLevel(levels: readonly number[], setting: number): number {
  let low = 0;
  let high = levels.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (levels[middle] <= setting) low = middle;
    else high = middle;
  }
  return setting - levels[low] <= levels[high] - setting ? low : high;
}
