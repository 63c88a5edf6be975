import { Random } from '../random.ts';
import type { Points } from '../region/points.ts';
import { defaultWork } from './budget.ts';
import { GeneralBreeder } from './general/breeder.ts';
import { divisibleWork } from './general/budget.ts';
import type { Breeder, Chromosome } from './genetic-algorithm.ts';
import type { KernelFactory } from './kernels/kernels.ts';
import { Workspace } from './kernels/workspace.ts';
import { PaperBreeder, withinPaperScope } from './paper/breeder.ts';
import { asQuadraticTask } from './quadratic-task.ts';
import { QuadraticBreeder } from './quadratic/breeder.ts';
import type { Task } from './task.ts';

export interface BreederOptions {
  /** The effort to which the closing polish is sized; null for the breeder's own. */
  readonly polish?: number | null;
  readonly kernels?: KernelFactory;
}

export function breederFor(
  task: Task,
  random: Random,
  isStopped: () => boolean,
  { polish = null, kernels }: BreederOptions = {},
): Breeder<Chromosome> {
  const quadratic = asQuadraticTask(task);
  if (task.method === 'paper') {
    const own = withinPaperScope(quadratic);
    return new PaperBreeder(own, new Workspace(own.problem.model, kernels), random, isStopped);
  }
  if (!quadratic) return new GeneralBreeder(task, random, isStopped, polish);
  const space = new Workspace(quadratic.problem.model, kernels);
  return new QuadraticBreeder(quadratic, space, random, isStopped, polish);
}

/** Makes a design that was found for a stand-in fit a quadratic task, and gives its value there. */
export function adopterFor(task: Task): (points: Points) => { points: Points; value: number } {
  const breeder = breederFor(task, new Random(task.seed), () => false);
  if (!(breeder instanceof QuadraticBreeder))
    throw new Error('Only a quadratic task has stand-ins.');
  return (points) => breeder.adopt(points);
}

/** The work of the task's breeder at effort 1, by which a search is split; 0 keeps it whole. */
export function workOf(task: Task): number {
  const quadratic = asQuadraticTask(task);
  if (task.method === 'paper') return 0;
  return quadratic ? defaultWork(quadratic) : divisibleWork(task);
}
