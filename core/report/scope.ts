import { count, figure } from '../words.ts';
import type { Evaluation } from './evaluate.ts';
import type { Grouping } from './verdict/grouping.ts';

const REGIONS = { cube: 'the cube', ball: 'the ball', cut: 'the cube within the constraints' };

/** What a design was judged for: `the quadratic model of 10 terms on the cube, in 2 fixed blocks`. */
export function describeScope(evaluation: Evaluation): string {
  const { model, terms, coefficients, grouping } = evaluation;
  const more = coefficients > terms.length ? ` (${coefficients} coefficients)` : '';
  const size = `${count(terms.length, 'term')}${more}`;
  const groups = grouping ? `, in ${describeGroups(grouping)}` : '';
  return `${model ? `the ${model}` : 'a'} model of ${size} ${describeRegion(evaluation)}${groups}`;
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
