import { expect, test } from 'vitest';
import { commaList } from '../../cli/arguments.ts';
import { editsOfFlags } from '../../core/library/typed/edits.ts';
import * as typed from '../../core/library/typed/factors.ts';
import { editFactors } from '../../core/study/factors.ts';

const factorsFromFlags = (flags) => editFactors(typed.factorsFromFlags(flags), editsOfFlags(flags));
const rangesOf = (factors) => factors.map(({ name, low, high }) => `${name}=${low}:${high}`);

test('ranges name the factors in order, with units, steps and levels', () => {
  const range = ['Temp [°C]=150:200', 'Time=10:30'];
  expect(factorsFromFlags({ range, step: ['5'], levels: ['time=10,15,30'] })).toEqual([
    { name: 'Temp', unit: '°C', low: 150, high: 200, step: 5 },
    { name: 'Time', low: 10, high: 30, levels: [10, 15, 30] },
  ]);
  expect(rangesOf(factorsFromFlags({ factors: 2, range: ['x2=0:9'] }))).toEqual([
    'x1=-1:1',
    'x2=0:9',
  ]);
});

test('a typed comma sets off thousands, or else decimals', () => {
  const range = ['Speed=1,000:2,500', 'Dose=0,125:1,5'];
  expect(rangesOf(factorsFromFlags({ range }))).toEqual(['Speed=1000:2500', 'Dose=0.125:1.5']);
});

test('lists of levels alone give the factors their names and ranges', () => {
  const levels = ['Temp=200,150,175', 'Time=10,30'];
  expect(rangesOf(factorsFromFlags({ levels }))).toEqual(['Temp=150:200', 'Time=10:30']);
  expect(rangesOf(factorsFromFlags({ factors: 1, levels: ['x1=0,1'] }))).toEqual(['x1=-1:1']);
});

test.each([
  [{}, 'Give --factors'],
  [{ factors: 3, range: ['Temp=1:2'] }, 'Give one range for each factor'],
  [{ range: ['Temp=1:9'], step: ['Tmep=1'] }, 'Did you mean "Temp"?'],
  [{ range: ['Temp=1:9'], levels: ['Tmep=1,5,9'] }, 'Did you mean "Temp"?'],
  [{ range: ['Temp=1:9'], hardToChange: ['Tmep'] }, 'Did you mean "Temp"?'],
  [{ categorical: ['Catalyst'] }, 'as in --categorical Catalyst=A,B,C'],
  [{ categorical: ['C=A,B'], step: ['C=1'] }, 'cannot also have a step'],
  [{ factors: 1, levels: ['x1=0,high'] }, '--levels cannot read'],
  [{ factors: 1, step: ['x1=1'], levels: ['x1=0,1'] }, 'two steps or lists'],
])('%j is refused', (flags, sentence) => {
  expect(() => factorsFromFlags(flags)).toThrow(sentence);
});

test('a list of columns keeps commas in brackets and quotes', () => {
  expect(commaList('a, b (g, dry),"c, d"')).toEqual(['a', 'b (g, dry)', 'c, d']);
});

test('ranges, levels, categories and components name the factors in the order given', () => {
  const declared = ['Speed=100,200,400', 'Wax,Oil', 'Mould=A,"B, old"', 'Temp=150:200'];
  const [levels, component, categorical, range] = declared.map((text) => [text]);
  const flags = { declared, levels, component, categorical, range, total: 100 };
  expect(factorsFromFlags({ ...flags, step: ['5'], hardToChange: ['mould'] })).toEqual([
    { name: 'Speed', low: 100, high: 400, levels: [100, 200, 400] },
    { name: 'Wax', low: 0, high: 100, step: 5, component: true },
    { name: 'Oil', low: 0, high: 100, step: 5, component: true },
    { name: 'Mould', low: 0, high: 1, categories: ['A', 'B, old'], hardToChange: true },
    { name: 'Temp', low: 150, high: 200, step: 5 },
  ]);
});

test('--factors counts the categorical ones, and the rest are coded', () => {
  const factors = factorsFromFlags({ factors: 3, categorical: ['C=a,b,c'] });
  expect(rangesOf(factors)).toEqual(['x1=-1:1', 'x2=-1:1', 'C=0:2']);
});
