import type { Criterion } from '../criteria/criterion.ts';
import { levelsOf } from '../problem/axes.ts';
import { asQuadratic, type QuadraticProblem } from '../problem/problem.ts';
import { hasPower } from '../problem/terms.ts';
import type { Points } from '../region/points.ts';
import { missingCentreRuns } from './given.ts';
import { treatsFactorsAlike } from './symmetry/group.ts';
import { effortOf, generationsOf, type Task } from './task.ts';

/** A task as the paper's breeder and the quadratic one read it. */
export interface QuadraticTask {
  readonly problem: QuadraticProblem;
  readonly factors: number;
  readonly runs: number;
  readonly criterion: Criterion;
  /** The runs that never move: the `kept` that were given, then the centre runs that they lack. */
  readonly keep: Points;
  readonly kept: number;
  readonly starts: readonly Points[];
  /** For each factor its settings, ascending, or null for any. */
  readonly levels: readonly (readonly number[] | null)[];
  readonly effort: number;
  readonly generations: number | null;
}

/** Null for a task that is the general breeder's. */
export function asQuadraticTask(task: Task): QuadraticTask | null {
  const { runs, criterion, keep, starts, replicates } = task;
  const problem = asQuadratic(task.problem);
  if (!problem || replicates > 0) return null;
  // Under D a model without powers needs only the cube's corners, which the general breeder keeps to.
  const isTwoLevel =
    criterion === 'D' && problem.region.kind === 'cube' && !problem.model.terms.some(hasPower);
  if (isTwoLevel && task.method !== 'paper') return null;
  return {
    problem,
    factors: problem.axes.length,
    runs,
    criterion,
    keep: [...keep, ...missingCentreRuns(task, keep)],
    kept: keep.length,
    starts,
    levels: problem.axes.map(levelsOf),
    effort: effortOf(task),
    generations: generationsOf(task),
  };
}

/** Whether swapping and reversing factors turns every design into one as good. */
export function hasCubeSymmetry({ problem, keep, levels }: QuadraticTask): boolean {
  return (
    problem.region.kind === 'cube' &&
    treatsFactorsAlike(problem.model) &&
    keep.length === 0 &&
    levels.every((own) => own === null)
  );
}
