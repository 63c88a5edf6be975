import { describe, expect, test } from 'vitest';
import { readGivenRuns } from '../../../core/library/request/given-runs.ts';
import { readRange } from '../../../core/library/typed/flags.ts';
import { readTables } from '../../../core/sheets/read.ts';

const keep = async (text, { ranges = [], ...choices } = {}) =>
  readGivenRuns(await readTables(text), {
    partial: true,
    described: ranges.map((text) => readRange(text)),
    ...choices,
  });
const rangesOf = (factors) => factors.map(({ name, low, high }) => `${name}=${low}:${high}`);
const NATURAL =
  'Run,Temp,Time,pH,Yield\n1,160,10,7,61.3\n2,190,10,7,70.9\n3,160,30,7,66.2\n4,190,30,7,58.4';
const CODED = 'x1,x2\n-1,-1\n1,-1\n-1,1\n1,1';

test('kept runs give the ranges that they span, and say so', async () => {
  const { factors, warnings } = await keep(NATURAL, { ranges: ['temp=150:200'] });
  expect(rangesOf(factors)).toEqual(['Temp=150:200', 'Time=10:30']);
  expect(warnings.at(-1)).toContain('stays within Time=10:30,');
});

test('a factor held at one value joins by its range, and is refused without one', async () => {
  const { factors, settings } = await keep(NATURAL, { ranges: ['pH=5:8'] });
  expect(rangesOf(factors)).toEqual(['Temp=160:190', 'Time=10:30', 'pH=5:8']);
  expect(settings[0]).toEqual([160, 10, 7]);
  await expect(keep(NATURAL, { count: 3 })).rejects.toThrow('"pH" is 7 in every run');
  await expect(keep(CODED, { count: 3 })).rejects.toThrow('but the search is for 3');
});

test.each(['x1,x2\n0,0\n0.5,0\n1,0', 'x1,x2\n0,0', '0,0\n1,1'])(
  'coded runs need not span the cube: %j',
  async (text) => {
    const { factors } = await keep(text, { count: 2 });
    expect(factors.flatMap(({ low, high }) => [low, high])).toEqual([-1, 1, -1, 1]);
  },
);

test('a coded file is put in the units of ranges that it does not fit', async () => {
  const renamed = await keep(CODED, { ranges: ['Temp=150:200', 'Time=10:30'] });
  expect(rangesOf(renamed.factors)).toEqual(['Temp=150:200', 'Time=10:30']);
  expect(renamed.settings[1]).toEqual([200, 10]);
  expect((await keep(CODED, { ranges: ['x1=-2:2'] })).settings[1]).toEqual([1, -1]);
});

test('on the ball, natural ranges reach the farthest run', async () => {
  const { factors } = await keep(NATURAL, { region: 'ball' });
  expect(factors[1].high).toBeCloseTo(20 + 10 * Math.SQRT2, 9);
});

test('centre runs alone ask for ranges, and are read with them', async () => {
  const centre = 'Run,Temp,Time,Yield\n1,175,20,61.3\n2,175,20,62.9\n3,175,20,60.4';
  await expect(keep(centre)).rejects.toThrow('in every run. Give their ranges.');
  const { factors, settings } = await keep(centre, { ranges: ['Temp=150:200', 'Time=10:30'] });
  expect([rangesOf(factors), settings[2]]).toEqual([
    ['Temp=150:200', 'Time=10:30'],
    [175, 20],
  ]);
});

describe('for a form that lists all the factors', () => {
  const listed = (text, ...ranges) => keep(text, { ranges, isComplete: true, asRun: true });

  test('columns are matched by name, a factor held constant too, or else in order', async () => {
    const byName = await listed(NATURAL, 'ph=5:8', 'Time=10:30', 'Temp=150:200');
    expect([byName.settings[1], byName.warnings]).toEqual([[7, 10, 190], []]);
    expect((await listed(NATURAL, 'a=150:200', 'b=0:50')).settings[1]).toEqual([190, 10]);
    await expect(listed(NATURAL, 'Time=10:30', 'b=0:1')).rejects.toThrow(
      'Give each factor the name of its column.',
    );
  });

  test('a coded file is read as the command reads it', async () => {
    expect((await listed(CODED, 'Temp=150:200', 'Time=10:30')).settings[1]).toEqual([200, 10]);
  });
});

test('categories, blocks and a mixture are read with the runs', async () => {
  const text = [
    'Day,Wax,Oil,Resin,Mould,Yield',
    ...['Mon,60,20,20,B,3.1', 'Mon,20,60,20,A,4.7', 'Mon,20,20,60,A,2.2', 'Mon,40,40,20,B,5.9'],
    ...['Tue,40,20,40,A,3.3', 'Tue,20,40,40,B,6.1', 'Tue,30,40,30,B,4.4', 'Tue,50,25,25,A,1.8'],
  ].join('\n');
  const described = [
    { name: 'Mould', low: 0, high: 2, categories: ['C', 'B', 'A'] },
    { name: 'Wax', low: 10, high: 70, component: true },
  ];
  const { factors, settings, groups, total } = await keep(text, { described });
  expect(rangesOf(factors)).toEqual(['Wax=10:70', 'Oil=20:60', 'Resin=20:60', 'Mould=0:2']);
  expect([settings[1], total, groups]).toEqual([[20, 60, 20, 2], 100, [0, 0, 0, 0, 1, 1, 1, 1]]);
});
