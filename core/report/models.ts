// The named models: which one a problem has, and which one a design can fit.
import { invertInformation } from '../criteria/information.ts';
import { balanceOf } from '../problem/axes.ts';
import { countColumns } from '../problem/basis.ts';
import { problemOfRuns } from '../problem/nuisance.ts';
import { MAX_COLUMNS } from '../problem/parse-problem.ts';
import type { Problem } from '../problem/problem.ts';
import { hasPower, MODEL_NAMES, namedModel, type ModelName, type Term } from '../problem/terms.ts';
import type { Points } from '../region/points.ts';
import { list } from '../words.ts';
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

/** What one of the usual models allows for, and what of the quadratic one it leaves out. */
export function explainModel({ axes, model }: Pick<Problem, 'axes' | 'model'>): string {
  const isBlend = (term: Term): boolean => term.every((i) => axes[i].kind === 'component');
  const kindOf = (term: Term): string => {
    if (hasPower(term)) return balanceOf(axes) < 0 ? 'curvature' : 'curvature in the other factors';
    return isBlend(term) ? 'how each two components blend' : 'how each two factors interact';
  };
  const kindsIn = (terms: readonly Term[]): string[] => [
    ...new Set(terms.filter(({ length }) => length > 1).map(kindOf)),
  ];
  const own = kindsIn(model.terms);
  const lacking = kindsIn(namedModel('quadratic', axes).terms).filter((one) => !own.includes(one));
  const but = lacking.length > 0 ? `, but not ${lacking.join(' or ')}` : '';
  return `It estimates ${list(['each factor’s own effect', ...own])}${but}.`;
}

/** Among very many runs, about this many for each column are tried first. */
const RUNS_PER_COLUMN = 4;
const MANY_RUNS = 2000;

/** Whether the design can fit the model, and by more than the rounding of its settings. */
export function fitsSoundly(problem: Problem, points: Points): boolean {
  const stride = Math.floor(points.length / (RUNS_PER_COLUMN * countColumns(problem)));
  if (points.length > MANY_RUNS && stride > 1) {
    // What some of the runs can fit, all of them can.
    const some = [...points.keys()].filter((run) => run % stride === 0);
    if (
      fitsSoundly(
        problemOfRuns(problem, some),
        some.map((run) => points[run]),
      )
    )
      return true;
  }
  return (
    countColumns(problem) <= Math.min(points.length, MAX_COLUMNS) &&
    invertInformation(problem, points) !== null &&
    findNullSpace(problem, points).dependencies.length === 0
  );
}

/** The first of `names` that the design can fit soundly. */
function largestModel<Name extends ModelName>(
  problem: Omit<Problem, 'model'>,
  points: Points,
  names: readonly Name[],
): Name | null {
  const fits = (name: Name): boolean =>
    fitsSoundly({ ...problem, model: namedModel(name, problem.axes) }, points);
  return names.find(fits) ?? null;
}

/** The first of `names` that is smaller than the problem's own model, and that the design can fit. */
export function smallerModel(
  problem: Problem,
  points: Points,
  names: readonly ModelName[],
): ModelName | null {
  const isSmaller = (name: ModelName): boolean =>
    countColumns({ ...problem, model: namedModel(name, problem.axes) }) < countColumns(problem);
  return largestModel(problem, points, names.filter(isSmaller));
}
