import { ascend, type Rules } from '../../criteria/maximum/ascent.ts';
import { levelsOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { categoryCombinations, countCombinations, landmarksOf } from '../../problem/space.ts';
import { hasPower } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import type { Vector } from '../kernels/algebra.ts';
import type { Information } from './information.ts';
import type { Places } from './places.ts';

/** An ascent's first step, over the variance; its longest, likewise; and its shortest. */
const FIRST_STEP = 0.1;
const LONGEST_STEP = 100;
const LEAST_STEP = 3e-5;

/** Where the prediction variance can peak, and the way up to a peak. */
export class Peaks {
  /** Points that cover the region. */
  readonly survey: Points;
  /** Whether the variance must be highest at one of those. */
  readonly isComplete: boolean;
  /** For each axis, the settings to jump to where the survey is too thin to hold them all. */
  private readonly jumps: readonly (readonly number[])[];
  private readonly isCurved: boolean;
  private readonly information: Information;
  private readonly places: Places;
  private readonly row: Vector;
  private readonly image: Vector;
  private readonly scratch: Float64Array[];

  constructor(information: Information, places: Places, problem: Problem, most: number) {
    const { space, k } = information;
    const { axes, model } = problem;
    // Along a free factor without powers the variance is convex, and highest at an end.
    const isStraight = (i: number): boolean =>
      !places.isCoupled[i] && !model.terms.some((term) => hasPower(term.filter((j) => j === i)));
    const settings = axes.map((axis, i) =>
      axis.kind === 'categorical' ? (levelsOf(axis) ?? []) : isStraight(i) ? [-1, 1] : [-1, 0, 1],
    );
    const lattice = settings.map(({ length }) => ({ kind: 'categorical', count: length }) as const);
    const isListed = countCombinations(lattice) <= most;
    this.information = information;
    this.places = places;
    this.isCurved = ![...axes.keys()].every(isStraight);
    this.isComplete = isListed && !this.isCurved;
    this.jumps = settings.map((own, i) => (isListed || places.isCoupled[i] ? [] : own));
    const marks =
      places.geometry.coupled.length > 0
        ? landmarksOf(problem, most)
        : categoryCombinations(lattice, most).map((point) =>
            point.map((level, i) => settings[i][level]),
          );
    this.survey = this.isCurved ? [...marks, ...places.spread] : marks;
    this.row = space.vector(space.p);
    this.image = space.vector(space.p);
    this.scratch = Array.from({ length: 3 }, () => new Float64Array(k));
  }

  /** Moves a point uphill, and returns its variance, or 0 if it did not move. */
  climb(point: Float64Array, steps: number): number {
    const from = this.varianceAt(point);
    let height = from;
    for (let round = 0, last = 0; round < steps / 2 && height > last; round++) {
      last = height;
      height = this.jump(point, height);
    }
    if (this.isCurved) height = ascend(point, this.rulesFor(point, steps), this.scratch);
    return height > from ? height : 0;
  }

  private jump(point: Float64Array, from: number): number {
    let height = from;
    this.jumps.forEach((settings, axis) => {
      let best = point[axis];
      for (const setting of settings) {
        if (setting === best) continue;
        point[axis] = setting;
        const reached = this.varianceAt(point);
        if (reached > height) [best, height] = [setting, reached];
      }
      point[axis] = best;
    });
    return height;
  }

  private rulesFor(point: Float64Array, steps: number): Rules {
    return {
      firstLength: FIRST_STEP,
      longest: LONGEST_STEP,
      steps,
      slopeAt: (x, slope) => this.slopeAt(x, slope),
      project: (x, at) => this.places.geometry.project(x, at),
      hasArrived(_height, _slope, next) {
        let moved = 0;
        for (let i = 0; i < next.length; i++) moved += (next[i] - point[i]) ** 2;
        return moved < LEAST_STEP ** 2;
      },
    };
  }

  private varianceAt(point: Float64Array): number {
    const { space, basis, inverse, rowWork } = this.information;
    basis.row(point, 0, this.row.data);
    space.transform(inverse, this.row, this.image);
    space.work += rowWork;
    return space.dot(this.row, this.image);
  }

  /** Returns the variance, and writes half its gradient. */
  private slopeAt(point: Float64Array, slope: Float64Array): number {
    const { space, basis, rowWork } = this.information;
    const variance = this.varianceAt(point);
    basis.addSlopes(point, 0, this.image.data, slope.fill(0));
    space.work += 4 * rowWork;
    return variance;
  }
}
