import type { Factor } from '../problem/factor.ts';
import { count, figure } from '../words.ts';
import type { Evaluation } from './evaluate.ts';
import type { Grouping } from './verdict/grouping.ts';

const REGIONS = {
  cube: 'the cube (all settings within the ranges)',
  ball: 'the ball (a round region, without the corners)',
  cut: 'the cube within the constraints',
};

/** What a design was judged for: `the quadratic model, with 10 coefficients, on the cube …`. */
export function describeScope(evaluation: Evaluation): string {
  const { model, terms, coefficients, grouping } = evaluation;
  const named = model ? `the ${model} model` : `a model of ${count(terms.length, 'term')}`;
  const size = model || coefficients > terms.length ? `, with ${coefficients} coefficients,` : '';
  const groups = grouping ? `, in ${describeGroups(grouping)}` : '';
  return `${named}${size} ${describeRegion(evaluation)}${groups}`;
}

/** The factors with the ranges of their settings, which a round design's ball may overreach. */
export function columnsAsRead({ round, columns }: Evaluation): readonly Factor[] {
  return round?.cube.columns ?? columns;
}

function describeRegion({ columns, region, total }: Evaluation): string {
  if (columns.every(({ categories }) => categories)) return 'over all combinations of categories';
  if (total === null) return `on ${REGIONS[region]}`;
  const limits = region === 'cut' ? 'ranges and constraints' : 'ranges';
  return `over the blends that sum to ${figure(total, 8)} within the ${limits}`;
}

function describeGroups({ kind, sizes, varianceRatio }: Grouping): string {
  const groups = count(sizes.length, kind.slice(0, -1));
  return varianceRatio === null ? groups : `${groups} with a variance ratio of ${varianceRatio}`;
}
