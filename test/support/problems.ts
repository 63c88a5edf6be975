import { numericAxes } from '../../core/problem/axes.ts';
import { defaultFactorNames, namedModel } from '../../core/problem/terms.ts';
import { parseProblem } from '../../core/problem/parse-problem.ts';

export const codedFactors = (k) =>
  defaultFactorNames(k).map((name) => ({ name, low: -1, high: 1 }));

export const problemOf = (k, text) => parseProblem(codedFactors(k), text);

export const cutCube = (k, ...constraints) => problemOf(k, { constraints }).region;

/** `x1 + x2 + ... + xk` */
export const sumOf = (k) => defaultFactorNames(k).join(' + ');

/** Components a, b, c... from their ranges. */
export const componentsOf = (...ranges) =>
  ranges.map(([low, high], i) => ({ name: 'abcdefghijklm'[i], low, high, component: true }));

export const linearModel = (factors) => namedModel('linear', numericAxes(factors));
export const interactionsModel = (factors) => namedModel('interactions', numericAxes(factors));
