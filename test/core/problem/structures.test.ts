import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { countColumns } from '../../../core/problem/basis.ts';
import { categoricalFactor, toCoded } from '../../../core/problem/factor.ts';
import { assignGroups, groupSizes, makeGroups } from '../../../core/problem/groups.ts';
import { totalOf, warnOfBounds } from '../../../core/problem/mixture.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { settleRuns } from '../../../core/problem/settable.ts';
import { isInside, runsOutside } from '../../../core/problem/space.ts';
import { termName } from '../../../core/problem/terms.ts';
import { Refusal } from '../../../core/refusal.ts';
import { codedFactors, componentsOf } from '../../support/problems.ts';

const SIMPLEX = componentsOf([0, 1], [0, 1], [0, 1]);
const KIND = categoricalFactor('Kind', ['p', 'q', 'r']);
const [X, Z] = ['x', 'z'].map((name) => ({ name, low: -1, high: 1 }));
const PAIR = SIMPLEX.slice(0, 2);

test.each([
  [[X, Z], 'cubic', 'Intercept x z x*z x^2 z^2 x^2*z x*z^2 x^3 z^3', 10],
  [[X, Z], 'linear + x³ + z*x*z', 'Intercept x z x*z^2 x^3', 5],
  [[X, Z, KIND], 'y ~ x*z*Kind', 'Intercept x z Kind x*z x*Kind z*Kind x*z*Kind', 12],
  [[X, KIND], 'quadratic', 'Intercept x Kind x*Kind x^2', 7],
  [SIMPLEX, 'linear', 'a b c', 3],
  [SIMPLEX, 'Special-Cubic', 'a b c a*b a*c b*c a*b*c', 7],
  [SIMPLEX, 'cubic', 'a b c a*b a*c b*c a*b*c a*b*(a-b) a*c*(a-c) b*c*(b-c)', 10],
  [SIMPLEX, 'special cubic - a*b + c*b*(c - b)', 'a b c a*c b*c a*b*c b*c*(b-c)', 7],
  [SIMPLEX, 'y ~ -1 + a:b', 'a b c a*b', 4],
  [[...PAIR, X, Z], 'linear', 'a b a*x a*z b*x b*z', 6],
  [[...PAIR, X, Z], 'quadratic', 'a b a*b a*x a*z b*x b*z x*z x^2 z^2', 10],
])('case %#: a model has its terms and columns', (factors, model, terms, columns) => {
  const problem = parseProblem(factors, { model });
  const names = factors.map(({ name }) => name);
  const written = problem.model.terms.map((term) => termName(term, names, problem.axes));
  expect(written.join(' ')).toBe(terms);
  expect(countColumns(problem)).toBe(columns);
  expect(parseProblem(factors, { model: written.join(' + ') }).model).toEqual(problem.model);
});

test.each([
  [[X, KIND], { model: 'x + Kind^2' }, '"Kind" is categorical, and so has no powers'],
  [[X, KIND], { constraints: ['x + Kind <= 1'] }, 'names a categorical factor'],
  [[KIND], { region: 'ball' }, 'every factor is categorical'],
  [[categoricalFactor('Kind', ['p', 'p '])], {}, 'has the category "p" twice'],
  [
    [categoricalFactor('Kind', [...Array(101).keys()].map(String))],
    {},
    '101 categories; the limit is 100',
  ],
  [[X], { total: 1 }, 'no factor is a component'],
  [SIMPLEX, { model: 'a^2*b' }, 'components have no powers'],
  [[...PAIR, X], { model: 'linear + x' }, 'x both alone and times every component'],
  [SIMPLEX, { region: 'ball' }, 'set by its bounds'],
  [SIMPLEX, { constraints: ['a + b + c <= 1'] }, 'limits only the total'],
  [SIMPLEX, { constraints: ['a + b >= 0.8', 'c >= 0.5'] }, 'contradict each other'],
  [
    componentsOf([0.6, 1], [0.5, 1]),
    {},
    '(a 0.6 and b 0.5) add up to 1.1, more than the total of 1',
  ],
  [componentsOf([0, 0.3], [0, 0.7]), {}, 'only one blend meets them'],
  [componentsOf([100, 200], [20, 90]), {}, 'Give the total, which must lie between 120 and 290'],
  [codedFactors(30), { model: 'cubic' }, '5,456 coefficients; the limit is 500'],
])('case %#: an impossible problem is refused', (factors, text, message) => {
  expect(() => parseProblem(factors, text)).toThrow(message);
});

test('the ranges show the total', () => {
  expect(totalOf(componentsOf([0.1, 0.6], [0, 0.9]))).toBe(1);
  expect(totalOf(componentsOf([10, 60], [0, 90]))).toBe(100);
  expect(totalOf(componentsOf([0, 250], [0, 250]))).toBe(250);
});

test('bounds that the others tighten are named', () => {
  const factors = componentsOf([20, 100], [30, 60], [0, 10]);
  expect(warnOfBounds(factors, parseProblem(factors))).toEqual([
    'The total and the other limits leave room for "a" only from 30 to 70 (not 20 to 100).',
  ]);
  expect(warnOfBounds(SIMPLEX, parseProblem(SIMPLEX))).toEqual([]);
});

test("a mixture's region holds the blends that meet its limits, in grams", async () => {
  const factors = componentsOf([50, 200], [0, 120], [10, 100]);
  const problem = parseProblem(factors, { total: 250, constraints: ['a <= 3*b + 20.5'] });
  const amount = fc.integer({ min: 0, max: 130 });
  const property = fc.property(amount, amount, (b, c) => {
    const blend = [250 - b - c, b, c];
    const isAllowed =
      blend[0] <= 3 * b + 20.5 &&
      factors.every(({ low, high }, i) => low <= blend[i] && blend[i] <= high);
    expect(
      isInside(
        problem,
        blend.map((x, i) => toCoded(factors[i], x)),
      ),
    ).toBe(isAllowed);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a rounded blend is inside, and one off its total is not', () => {
  const blends = [
    [0.33, 0.33, 0.33],
    [0.667, 0.334, 0],
    [0.5, 0.3, 0],
  ];
  const points = blends.map((blend) => blend.map((x) => 2 * x - 1));
  expect(runsOutside(parseProblem(SIMPLEX), points)).toEqual([2]);
});

test('groups are as equal as can be, and whole plots are random', () => {
  const of = assignGroups(3, 14, 'block');
  expect(groupSizes({ of })).toEqual([5, 5, 4]);
  expect(makeGroups([X], of).ratio).toBe('fixed');
  expect(makeGroups([X, { ...Z, hardToChange: true }], ['Mon', 'Tue', 'Mon'])).toEqual({
    of: [0, 1, 0],
    ratio: 1,
    held: [1],
  });
  expect(() => assignGroups([6, 6], 14, 'block')).toThrow('add up to 12 runs, not 14');
});

test('any formula in factors of every kind gives a problem or a refusal', async () => {
  const factors = [...SIMPLEX, KIND, ...codedFactors(26)];
  const pieces =
    'a b c Kind x1 x2 cubic special linear quadratic ( ) (a-b) + - * : ^ 2 3 0 1 ~ . I( <= >= ,'.split(
      ' ',
    );
  const formula = fc
    .array(fc.constantFrom(...pieces), { maxLength: 12 })
    .map((own) => own.join(' '));
  const property = fc.property(formula, fc.boolean(), (text, isModel) => {
    try {
      const { model } = parseProblem(
        factors,
        isModel ? { model: text } : { model: 'linear', constraints: [text] },
      );
      expect(model.terms.slice(0, 3)).toEqual([[0], [1], [2]]);
    } catch (error) {
      expect(error).toBeInstanceOf(Refusal);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
  expect(() => parseProblem(factors, { model: 'cubic - '.repeat(1000) + 'a' })).toThrow(
    'too many terms',
  );
});

test('replicates stay alike when a blend with a held component is rounded', () => {
  const factors = SIMPLEX.map((factor, i) => ({ ...factor, hardToChange: i === 2 }));
  const problem = { ...parseProblem(factors), groups: makeGroups(factors, [0, 0, 1, 1]) };
  const [repeated, other] = [
    [0.33, 0.33, 0.34],
    [0.6, 0.06, 0.34],
  ];
  const rounding = (_, amount) => [Math.round(10 * amount) / 10];
  const runs = settleRuns(factors, problem, [repeated, repeated, other, repeated], { rounding });
  expect([runs[1], runs[3]]).toEqual([runs[0], runs[0]]);
  expect(runs[2][2]).toBe(runs[0][2]);
  for (const [a, b, c] of runs) expect(a + b + c).toBeCloseTo(1, 12);
});
