// Each category's adjusted mean, and which of them cannot be told from the best.
import { axesOfKind } from '../problem/axes.ts';
import { dot } from '../region/half-spaces.ts';
import { rangeTail } from '../report/distributions.ts';
import type { Comparison, Goal } from './answer.ts';
import { ALPHA } from './regression/regression.ts';
import type { ResponseSurface } from './surface.ts';

/** The model's row for each category: at the runs' mean settings, and averaged over other categories. */
function rowsOf({ problem, basis, sample }: ResponseSurface, axis: number): number[][] {
  const { points, factors } = sample.design;
  const mean = problem.axes.map(({ kind }, i) =>
    kind === 'categorical' ? 0 : points.reduce((sum, point) => sum + point[i], 0) / points.length,
  );
  // A contrast averages 0 over its factor's categories.
  const isAveraged = basis.columns.map((parts) =>
    parts.some((part) => part.contrast !== undefined && part.axis !== axis),
  );
  return (factors[axis].categories ?? []).map((_, category) =>
    basis.rowOf(mean.with(axis, category)).map((value, j) => (isAveraged[j] ? 0 : value)),
  );
}

function compare(surface: ResponseSurface, axis: number, goal?: Goal): Comparison {
  const { basis, regression, sample } = surface;
  const { name, categories = [] } = sample.design.factors[axis];
  const rows = rowsOf(surface, axis);
  const means = rows.map((row) => surface.toResponse(dot(regression.coefficients, row)));
  const merit = (category: number): number => {
    if (goal?.aim === 'target') return -Math.abs(means[category] - goal.target);
    return goal?.aim === 'minimise' ? -means[category] : means[category];
  };
  const ranked = [...rows.keys()].sort((a, b) => merit(b) - merit(a));
  const against = (category: number): number | null => {
    const difference = rows[category].map((value, j) => value - rows[ranked[0]][j]);
    const { estimate, standardError, df } = regression.estimate(difference);
    return standardError && df ? rangeTail(estimate / standardError, rows.length, df) : null;
  };
  const partners = basis.effects
    .filter(({ term }) => term.length > 1 && term.includes(axis))
    .filter(({ term }) => term.every((i) => surface.problem.axes[i].kind !== 'component'))
    .filter((effect) => (regression.test(surface.contrastsOf(effect))?.p ?? 1) < ALPHA)
    .flatMap(({ term }) => term.filter((i) => i !== axis));
  return {
    factor: name,
    aim: goal?.aim ?? 'maximise',
    means: ranked.map((category, place) => {
      const { interval } = regression.estimate(rows[category]);
      return {
        category: categories[category],
        mean: means[category],
        interval: interval && [surface.toResponse(interval[0]), surface.toResponse(interval[1])],
        p: place === 0 ? null : against(category),
      };
    }),
    dependsOn: [...new Set(partners)].map((i) => sample.design.factors[i].name),
  };
}

/** One for each categorical factor in the model. */
export function comparisonsOf(surface: ResponseSurface, goal?: Goal): Comparison[] {
  const { axes, model } = surface.problem;
  return axesOfKind(axes, 'categorical')
    .filter((axis) => model.terms.some((term) => term.includes(axis)))
    .map((axis) => compare(surface, axis, goal));
}
