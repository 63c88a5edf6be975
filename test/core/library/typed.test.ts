import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { factorOfFields, readFields } from '../../../core/library/typed/amounts.ts';
import { notesOnFlags, readNamedNumbers, readRange } from '../../../core/library/typed/flags.ts';
import {
  readCategories,
  readNames,
  readSizes,
  writeNames,
} from '../../../core/library/typed/lists.ts';
import { runCli } from '../../cli/support.ts';

test.each([
  ['0,125', '1,250', '', { low: 0.125, high: 1.25 }, '"1,250" was read as 1.25.'],
  ['0', '1,250', '0,125', { high: 1.25, step: 0.125 }, '"1,250" was read as 1.25.'],
  ['1,250', '2', '', { low: 1.25, high: 2 }, '"1,250" was read as 1.25.'],
  ['0', '5', '1,250', { step: 1.25 }, 'a step of 1.25'],
  ['10', '1,000', '', { high: 1000 }, '"1,000" was read as 1000.'],
  ['0.5', '1,250', '', { high: 1250 }, '"1,250" was read as 1250.'],
  ['0', '6000', '1,500', { step: 1500 }, 'a step of 1500'],
  ['0', '5000', '1,000', { step: 1000 }, 'a step of 1000'],
  ['0', '10', '2,5', { step: 2.5 }, 'a step of 2.5'],
  ['0', '10', '0,3', { step: 0.3 }, 'a step of 0.3'],
  ['', '', '10,20', { low: 10, high: 20, levels: [10, 20] }, 'the levels 10 and 20'],
  ['10', '30', '10,20', { levels: [10, 20] }, 'the levels 10 and 20'],
  ['', '', '15,25', { levels: [15, 25] }, 'the levels 15 and 25'],
  ['', '', '100,200', { levels: [100, 200] }, 'the levels 100 and 200'],
  ['', '', '100,200,300', { levels: [100, 200, 300] }, 'the levels 100, 200 and 300'],
  ['', '', '0,125; 1,250', { levels: [0.125, 1.25] }, 'the levels 0.125 and 1.25'],
  ['', '', '0,5 1,5 2,5', { levels: [0.5, 1.5, 2.5] }, 'the levels 0.5, 1.5 and 2.5'],
  ['', '', '500, 1,000', { levels: [500, 1000] }, 'the levels 500 and 1000'],
  ['', '', '10,20, 30', { levels: [10, 20, 30] }, 'the levels 10, 20 and 30'],
  ['', '', '100 200 300', { levels: [100, 200, 300] }, ''],
  ['1,5', '3', '0.5', { low: 1.5, step: 0.5 }, ''],
])('the fields %j to %j by %j are %j', (low, high, settable, factor, note) => {
  const fields = { name: 'Dose', unit: '', low, high, settable };
  expect(factorOfFields(fields, 0)).toMatchObject(factor);
  expect(readFields(fields).notes).toEqual(
    note ? expect.arrayContaining([expect.stringContaining(note)]) : [],
  );
});

test('flags are read beside those of the same name, and no others', () => {
  const flags = { range: ['Dose [g]=0:1,250', 'Speed=500:1,250'], step: ['dose=0,125'] };
  expect(flags.range.map((text) => readRange(text, flags).high)).toEqual([1.25, 1250]);
  expect(notesOnFlags(flags)).toEqual(['"1,250" was read as 1.25.', '"1,250" was read as 1250.']);
});

test.each([
  ['10,20', [10, 20]],
  ['100,200,300', [100, 200, 300]],
  ['0,0.2,1', [0, 0.2, 1]],
  ['200,150, 175', [200, 150, 175]],
  ['1 000,2 000', [1000, 2000]],
  ['0,125; 1,250', [0.125, 1.25]],
])('--levels %s is %j', (text, numbers) => {
  expect(readNamedNumbers('levels', text, {}).numbers).toEqual(numbers);
});

test.each([
  ['1,4-dioxane, THF', ['1,4-dioxane', 'THF']],
  ['THF,1,4-dioxane', ['THF', '1,4-dioxane']],
  ['N,N-dimethylformamide,cis-1,2-diol', ['N,N-dimethylformamide', 'cis-1,2-diol']],
  ['Steel,Glass, PTFE', ['Steel', 'Glass', 'PTFE']],
  ['A,B,C', ['A', 'B', 'C']],
  ['1,2,3', ['1', '2', '3']],
  ['1,2, 3', ['1', '2', '3']],
  ['0,1-5,6-10', ['0', '1-5', '6-10']],
  ['1-ply,2-ply', ['1-ply', '2-ply']],
  ['0,5, 1,5', ['0,5', '1,5']],
  ['0,5 mm, 1,5 mm', ['0,5 mm', '1,5 mm']],
  ['2" pipe, 3" pipe', ['2" pipe', '3" pipe']],
  ['Pd (5%, dry),"B, old"', ['Pd (5%, dry)', 'B, old']],
])('the categories %s are %j', (text, categories) => {
  expect(readCategories(text).value).toEqual(categories);
});

test('written names come back as they were', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'a10N-,;"()[] '), minLength: 1 })
    .filter((own) => own === own.trim());
  fc.assert(
    fc.property(fc.array(name, { minLength: 2 }), (names) => {
      expect(readNames(writeNames(names))).toEqual(names);
      expect(readCategories(writeNames(names)).value).toEqual(names);
    }),
    { seed: 1, numRuns: 2000, examples: [[['1 0', '2']], [['1;2', '3']]] },
  );
});

test('sizes are a count or a list', () => {
  expect(['3', '6,6,4', '6 6', '6,'].map(readSizes)).toEqual([3, [6, 6, 4], [6, 6], [6]]);
});

test('the command reads as the form does, and says how', async () => {
  const { stdout, stderr } = await runCli(
    ...['search', '--runs', '4', '--criterion', 'D', '--model', 'linear', '--json'],
    ...['--range', 'Dose=0,125:1,250', '--categorical', 'Solvent=1,4-dioxane, THF'],
  );
  expect(JSON.parse(stdout).columns).toMatchObject([
    { low: 0.125, high: 1.25 },
    { categories: ['1,4-dioxane', 'THF'] },
  ]);
  expect(stderr).toContain('"1,250" was read as 1.25.');
  expect(stderr).toContain('was read as 2 names: "1,4-dioxane" and "THF".');
});
