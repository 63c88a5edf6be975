import { describe, expect, test } from 'vitest';
import { contains, CUBE } from '../../../core/region/region.ts';
import { termName } from '../../../core/problem/terms.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { toCoded } from '../../../core/problem/factor.ts';
import { problemOf } from '../../support/problems.ts';

const named = (...names) => names.map((name) => ({ name, low: 0, high: 10 }));
const OVEN = [
  { name: 'Temp', unit: '°C', low: 150, high: 200 },
  { name: 'Time', low: 10, high: 30 },
];

describe('a model', () => {
  test.each([
    ['linear', 'a b', 'a b'],
    [' Interactions ', 'a b', 'a b a*b'],
    ['', 'a b', 'a b a*b a^2 b^2'],
    ['b² + b:a + a + a + 1', 'a b', 'a a*b b^2'],
    ['a*a, b**2', 'a b', 'a^2 b^2'],
    ['quadratic - b*a − a^2', 'a b', 'a b b^2'],
    ['y ~ a + I(a^2) + `b`', 'a b', 'a b a^2'],
    ['y ~ a*b', 'a b', 'a b a*b'],
    ['~ (a + b + c)^2 - b:c + I(a**2)', 'a b c', 'a b c a*b a*c a^2'],
    ['y ~ .^2', 'a b', 'a b a*b'],
    ['y ~ c + I(a*b)', 'a b c', 'c a*b'],
    ['a*(b + c)', 'a b c', 'a*b a*c'],
    ['A + Temp + AB + A:Time^2', 'A:Time B:Temp', 'A:Time B:Temp A:Time*B:Temp A:Time^2'],
    ['A + AB + B^2', 'A B', 'A A*B B^2'],
    ['I + I(I^2) + i*V', 'I V', 'I I*V I^2'],
    ['x2 + x1x2', 'a b', 'b a*b'],
    ['x1', 'x2 x1', 'x1'],
    ['T + t^2', 't T', 'T t^2'],
    ['H2/WF6 + H2 * H2/WF6', 'H2 H2/WF6', 'H2/WF6 H2*H2/WF6'],
    ['2-butanol^2 + pH-1', '2-butanol pH-1', 'pH-1 2-butanol^2'],
  ])('%j in the factors %s has the terms %s', (model, factors, terms) => {
    const names = factors.split(' ');
    const parsed = parseProblem(named(...names), { model }).model;
    expect(parsed.terms.map((term) => termName(term, names)).join(' ')).toBe(`Intercept ${terms}`);
  });

  test('takes names with spaces, brackets and units', () => {
    const factors = [...named('Solvent (V)', 'Flow rate'), OVEN[0]];
    const { model } = parseProblem(factors, { model: 'Solvent (V)^2 + flow  rate*Temp (°C)' });
    expect(model.terms).toEqual([[], [1, 2], [0, 0]]);
    expect(parseProblem(factors, { model: 'Solvent' }).model.terms).toEqual([[], [0]]);
    expect(() => parseProblem(named('T (in)', 'T (out)'), { model: 'T' })).toThrow('not a factor');
  });

  test.each([
    [
      'Temp + Tiem',
      'The model names "Tiem", which is not a factor. Did you mean "Time"? The factors are "Temp" and "Time".',
    ],
    ['Temperature', 'Did you mean "Temp"?'],
    ['quadratc', 'Did you mean "quadratic"?'],
    ['x3', 'names "x3", which is not a factor. The factors'],
    ['Temp^4', 'has the term Temp^4, which is beyond a cubic'],
    ['Temp^3*Time', 'has the term Temp^3*Time'],
    ['y ~ Temp*I(Time^3)', 'has the term Temp*Time^3'],
    ['(Temp + Time', 'ends where a closing bracket should be'],
    ['Temp - 1', 'always has an intercept'],
    ['1', 'needs at least one term'],
    ['Temp +', "ends where a factor's name should be"],
    ['Temp Time', 'has "Time" where a + between terms should be'],
    ['process.exit(1)', 'names "process.exit"'],
  ])('%j is refused', (model, message) => {
    expect(() => parseProblem(OVEN, { model })).toThrow(message);
  });
});

describe('a constraint', () => {
  test.each([
    ['Temp + 2*Time <= 230', (a, b) => a + 2 * b <= 230],
    ['Temp + 2Time ≤ 2.3e2', (a, b) => a + 2 * b <= 230],
    ['160 °C <= Temp <= 190°C', (a) => a >= 160 && a <= 190],
    ['230 - Temp > Time*2', (a, b) => a + 2 * b <= 230],
    ['180 <= temp + Time <= 210', (a, b) => a + b >= 180 && a + b <= 210],
    ['(Temp - 150)/50 + -0.5(Time − 10)/10 ≥ .1', (a, b) => (a - 150) / 50 - (b - 10) / 20 >= 0.1],
  ])('%j holds where the arithmetic does', (text, holds) => {
    const { region } = parseProblem(OVEN, { constraints: [text] });
    for (let a = 150.13; a < 200; a += 1.7) {
      for (let b = 10.071; b < 30; b += 0.9) {
        expect(contains(region, [toCoded(OVEN[0], a), toCoded(OVEN[1], b)])).toBe(holds(a, b));
      }
    }
  });

  test('that is blank or cuts nothing leaves the cube', () => {
    expect(parseProblem(OVEN, { constraints: [' ', 'Temp + Time <= 230'] }).region).toBe(CUBE);
  });

  test('reads 2E-1 as twice the factor E, less one', () => {
    const regionOf = (text) => parseProblem(named('E'), { constraints: [text] }).region;
    expect(regionOf('2E-1 <= 5')).toEqual(regionOf('E <= 3'));
  });

  test.each([
    [['x1 >= 2'], `No setting within the factors' ranges meets the constraint "x1 >= 2".`],
    [
      ['x1 + x2 >= 1', 'x3 <= 0', 'x1 + x2 <= 0'],
      '"x1 + x2 >= 1" and "x1 + x2 <= 0" contradict each other',
    ],
    [['x1 + x2 >= 1', 'x1 + x2 <= 1'], 'leave a region with no volume'],
    [['x1 + x2 >= 2'], 'leaves a region with no volume'],
    [['x1 + x2 = 1'], 'is an equality'],
    [['x1*x2 <= 1'], 'is not linear: it multiplies two factors'],
    [['x1/x2 <= 1'], 'is not linear: it divides by a factor'],
    [['x1^2 <= 1'], 'is not linear: it raises to a power'],
    [['x1/0 <= 1'], 'divides by zero'],
    [['x1 <= 0,5'], 'has a comma'],
    [['x1 <= 1e999'], 'too large'],
    [['x1 - x1 <= 1'], 'limits no factor'],
    [['x1 + x2'], 'ends where <= or >= should be'],
    [['x1 + z <= 1'], 'The constraint "x1 + z <= 1" names "z", which is not a factor.'],
    [['('.repeat(5000)], 'too many brackets'],
  ])('is refused: case %#', (constraints, message) => {
    expect(() => problemOf(3, { constraints })).toThrow(message);
  });

  test('is refused on the ball', () => {
    expect(() => problemOf(2, { region: 'ball', constraints: ['x1 <= 0'] })).toThrow(
      'not the ball',
    );
  });
});
