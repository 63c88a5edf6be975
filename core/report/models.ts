// The named models: which one a problem has, and which one a design can fit.
import { invertInformation } from '../criteria/information.ts';
import { balanceOf } from '../problem/axes.ts';
import { countColumns } from '../problem/basis.ts';
import { MAX_COLUMNS } from '../problem/parse-problem.ts';
import type { Problem } from '../problem/problem.ts';
import { MODEL_NAMES, namedModel, type ModelName } from '../problem/terms.ts';
import type { Points } from '../region/points.ts';
import { findNullSpace } from './cannot-fit/dependencies.ts';

/** The models that a design is tried for as run, the largest first. */
export const USUAL_MODELS = ['quadratic', 'interactions', 'linear'] as const;

/** Null for other terms. Where two names stand for the same terms, the one in common use. */
export function nameOfModel({ axes, model }: Pick<Problem, 'axes' | 'model'>): ModelName | null {
  const keys = new Set(model.terms.map(String));
  const hasSame = (name: ModelName): boolean => {
    const { terms } = namedModel(name, axes);
    return terms.length === keys.size && terms.every((term) => keys.has(String(term)));
  };
  const name = MODEL_NAMES.find(hasSame) ?? null;
  const isScheffe = name === 'interactions' && balanceOf(axes) >= 0 && hasSame('quadratic');
  return isScheffe ? 'quadratic' : name;
}

/** The first of `names` that the design can fit, and by more than the rounding of its settings. */
export function largestModel<Name extends ModelName>(
  problem: Omit<Problem, 'model'>,
  points: Points,
  names: readonly Name[],
): Name | null {
  const fits = (name: Name): boolean => {
    const tried = { ...problem, model: namedModel(name, problem.axes) };
    return (
      countColumns(tried) <= Math.min(points.length, MAX_COLUMNS) &&
      invertInformation(tried, points) !== null &&
      findNullSpace(tried, points).dependencies.length === 0
    );
  };
  return names.find(fits) ?? null;
}
