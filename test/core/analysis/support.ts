import { analyse } from '../../../core/analysis/analyse.ts';
import { makeGroups } from '../../../core/problem/groups.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { fullFactorial } from '../../../core/region/points.ts';

export const coded = (count) =>
  Array.from({ length: count }, (_, i) => ({ name: 'abcdefghijklmno'[i], low: -1, high: 1 }));

export const grid = (count, levels = [-1, 0, 1]) => fullFactorial(new Array(count).fill(levels));

export function designOf(factors, points, { labels, varianceRatio, ...text } = {}) {
  const groups = labels ? makeGroups(factors, labels, varianceRatio) : null;
  const problem = { ...parseProblem(factors, text), groups };
  return { factors, problem, points, rows: points.map((_, run) => run + 2) };
}

/** `responses` maps each name to a function of a run's point and index. */
export function analysisOf(design, responses, plan = {}) {
  const measured = Object.entries(responses).map(([name, at]) => ({
    name,
    values: design.points.map(at),
  }));
  return analyse(design, measured, {
    goals: [],
    simplify: false,
    optional: [],
    ...plan,
  });
}
