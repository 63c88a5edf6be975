import { quadraticModel } from '../../../core/problem/terms.ts';
import { CUBE } from '../../../core/region/region.ts';
import { asQuadraticTask } from '../../../core/search/quadratic-task.ts';
import { search } from '../../../core/search/search.ts';
import { taskOf } from '../../../core/search/task.ts';

/** A task in numeric factors, from one flat object. */
export function numericTask({
  factors,
  model = quadraticModel(factors),
  region = CUBE,
  levels = Array(factors).fill(null),
  effort = 1,
  generations,
  ...others
}) {
  const axes = levels.map((own) => ({ kind: 'numeric', levels: own }));
  const budget = generations ? { generations } : { effort };
  return taskOf({ problem: { axes, model, region, groups: null }, budget, ...others });
}

export const quadraticTask = (options) => asQuadraticTask(numericTask(options));

export const searchFor = (options, hooks) => search(numericTask(options), hooks);
