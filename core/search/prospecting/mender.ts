import type { Workspace } from '../kernels/workspace.ts';
import { Inverse, type SmoothCriterion } from '../local/fitness.ts';
import { guideOf, type LocalSearch } from '../local/local-search.ts';
import { RunningInverse } from '../local/running-inverse.ts';
import type { QuadraticTask } from '../quadratic-task.ts';

/** For designs of one number of runs. */
interface Sized {
  readonly guide: SmoothCriterion;
  readonly inverse: RunningInverse;
}

/** Rates designs that have a few runs too many or too few, and brings them to the task's size. */
export class Mender {
  private readonly task: QuadraticTask;
  private readonly space: Workspace;
  private readonly local: LocalSearch;
  private readonly sizes = new Map<number, Sized>();

  constructor(task: QuadraticTask, space: Workspace, local: LocalSearch) {
    this.task = task;
    this.space = space;
    this.local = local;
  }

  /** By the guide, at the design's own size. */
  fitness(x: Float64Array): number {
    return this.sized(x.length / this.space.k).guide.fitness(x);
  }

  /** May change `x`. */
  mend(x: Float64Array): Float64Array {
    const { k } = this.space;
    const { runs } = this.task;
    const given = x.length / k;
    for (let left = given; left > runs; left--) this.dropRun(x, left);
    const mended = new Float64Array(runs * k);
    mended.set(x.subarray(0, runs * k));
    // The missing runs stand at the centre until they are placed.
    if (given < runs) this.local.exchangeFrom(mended, given);
    return mended;
  }

  /** Removes the run that is missed least from the first `runs`. */
  private dropRun(x: Float64Array, runs: number): void {
    const { k } = this.space;
    const { inverse } = this.sized(runs);
    inverse.begin(x, this.local.guide.weights);
    let [least, dropped] = [Infinity, 0];
    for (let at = 0; at < runs * k; at += k) {
      inverse.take(x, at);
      const loss = inverse.isWeighted ? inverse.a / Math.max(0, 1 - inverse.d) : inverse.d;
      if (loss < least) [least, dropped] = [loss, at];
    }
    x.copyWithin(dropped, (runs - 1) * k, runs * k);
  }

  private sized(runs: number): Sized {
    const { space, task, sizes } = this;
    const sized = sizes.get(runs) ?? {
      guide: guideOf(new Inverse(space, runs), task),
      inverse: new RunningInverse(space, runs),
    };
    sizes.set(runs, sized);
    return sized;
  }
}
