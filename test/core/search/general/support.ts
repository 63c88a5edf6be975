import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect } from 'vitest';
import { categoricalFactor } from '../../../../core/problem/factor.ts';
import { assignGroups, makeGroups } from '../../../../core/problem/groups.ts';
import { parseProblem } from '../../../../core/problem/parse-problem.ts';
import { isInside } from '../../../../core/problem/space.ts';
import { taskOf } from '../../../../core/search/task.ts';

export const numeric = (count, extra = {}, prefix = 'x') =>
  Array.from({ length: count }, (_, i) => ({
    name: `${prefix}${i + 1}`,
    low: -1,
    high: 1,
    ...extra,
  }));
export const components = (count, extra = {}) =>
  numeric(count, { low: 0, component: true, ...extra }, 'm');
export const categorical = (name, count, extra = {}) => ({
  ...categoricalFactor(name, [...'abcdefghijkl'.slice(0, count)]),
  ...extra,
});
export const HARD = { hardToChange: true };

/** `groups` is a count or the sizes. */
export function taskFor({
  factors,
  groups,
  ratio,
  model,
  region,
  constraints,
  effort = 0.03,
  ...others
}) {
  const problem = parseProblem(factors, { model, region, constraints });
  const labels = groups && assignGroups(groups, others.runs, 'block');
  return taskOf({
    criterion: 'D',
    problem: { ...problem, groups: labels ? makeGroups(factors, labels, ratio) : null },
    budget: { effort },
    ...others,
  });
}

/** The runs less the rank of the indicators of groups and distinct runs (Gilmour and Trinca, 2012). */
export function pureError({ problem }, points) {
  const indicators = (labels) =>
    labels.map((label) => [...new Set(labels)].map((other) => Number(other === label)));
  const groups = indicators(problem.groups?.of ?? points.map(() => 0));
  const matrix = new Matrix(
    indicators(points.map(String)).map((row, run) => [...row, ...groups[run]]),
  );
  const { diagonal } = new SingularValueDecomposition(matrix, { autoTranspose: true });
  return points.length - diagonal.filter((value) => value > 1e-8).length;
}

export function expectAllowed(task, points) {
  const { problem, keep, runs } = task;
  expect(points).toHaveLength(runs);
  expect(points.slice(0, keep.length)).toEqual(keep);
  for (const point of points.slice(keep.length)) {
    expect(isInside(problem, point, 2e-12)).toBe(true);
    problem.axes.forEach(({ levels, count }, i) => {
      if (levels || count) expect(levels ?? [...Array(count).keys()]).toContain(point[i]);
    });
  }
  const { of = [], held = [] } = problem.groups ?? {};
  for (const axis of held) {
    expect(points.map((point) => point[axis])).toEqual(
      of.map((group) => points[of.indexOf(group)][axis]),
    );
  }
  expect(pureError(task, points)).toBeGreaterThanOrEqual(task.replicates);
}
