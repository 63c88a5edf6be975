import { describe, expect, test } from 'vitest';
import { fit, readDesign, readStudy } from '../../../core/index.ts';
import { readGiven } from '../../../core/library/given.ts';
import { tablesIn } from '../../../core/library/open.ts';
import { askedOf, csv, factorial, namesOf, reasonsOf } from './support.ts';

const noise = (run) => Math.sin((run + 1) ** 2 * 12.9898);
const read = (rows, options = {}) => readDesign(csv(rows), { asRun: true, ...options });
const GRID = [150, 175, 200].flatMap((heat) => [10, 20, 30].map((time) => [heat, time]));
const result = ([heat, time], run) => +(heat / 10 + time / 5 + noise(run)).toFixed(2);
const named = (some) => some.map(({ name }) => name);

describe('repeats', () => {
  const repeated = GRID.map((run, i) => [...run, ...[0, 9, 18].map((k) => result(run, i + k))]);

  test('numbered results of one size are asked about, and what is computed from them is set aside', async () => {
    const rows = repeated.map((row) => {
      const own = row.slice(2);
      return [
        ...row,
        (own.reduce((a, b) => a + b) / 3).toFixed(2),
        (Math.max(...own) - Math.min(...own)).toFixed(2),
      ];
    });
    const table = [['Temp', 'Time', 'Y1', 'Y2', 'Y3', 'Avg', 'Gap'], ...rows];
    const reading = await read(table);
    expect(reading.repeats).toEqual({ Y: ['Y1', 'Y2', 'Y3'] });
    expect(named(reading.responses)).toEqual(['Y']);
    expect(reasonsOf(reading).Gap).toBe('computed from Y1, Y2 and Y3');
    const apart = await read(table, reading.questions[0].answers[1].edits);
    expect([named(apart.responses), apart.questions]).toEqual([['Y1', 'Y2', 'Y3'], []]);
  });

  test('results of different sizes are not, and nor is one that has a goal', async () => {
    const headings = ['Temp', 'Time', 'Y1', 'Y2', 'Y3'];
    const unlike = await read([headings, ...repeated.map((row) => row.with(3, 100 * row[3]))]);
    expect([unlike.repeats, unlike.questions]).toEqual([{}, []]);
    const aimed = await fit(csv([headings, ...repeated]), { maximise: 'Y2' });
    expect([named(aimed.responses), aimed.questions]).toEqual([['Y1', 'Y2', 'Y3'], []]);
  });

  test('a count of the rows of each setting may be of replicates, or of repeats', async () => {
    const rows = GRID.flatMap((run, i) =>
      [1, 2].map((rep) => [rep, ...run, result(run, 2 * i + rep)]),
    );
    const table = [['Rep', 'Temp', 'Time', 'Yield'], ...rows];
    const { rows: runs, questions } = await read(table);
    expect(runs).toHaveLength(18);
    expect((await read(table, questions[0].answers.at(-1).edits)).rows).toHaveLength(9);
  });

  test('given its columns and its model, a fit is of the rows as they stand', async () => {
    const rows = GRID.flatMap((run, i) => [0, 9].map((k) => [i + 1, ...run, result(run, i + k)]));
    const text = csv([['Run', 'Temp', 'Time', 'Yield'], ...rows]);
    expect((await fit(text)).runs).toBe(9);
    const given = await fit(text, { columns: ['Temp', 'Time'], model: 'linear' });
    expect([given.runs, given.questions[0].column]).toEqual([18, 'Run']);
    expect((await fit(await readStudy(text, { repeatRows: '' }))).questions).toEqual([]);
  });
});

describe('nuisances', () => {
  const square = factorial(2, [1, 2, 3, 4]).map(([a, b], run) => [
    a,
    b,
    'PQRS'[(a + b) % 4],
    result([a, b], run),
  ]);

  test('the rows and columns of a Latin square are known by name, and else asked about', async () => {
    const known = await read([['Row', 'Column', 'Feed', 'Gain'], ...square]);
    expect([namesOf(known), named(known.nuisances), known.questions]).toEqual([
      ['Feed'],
      ['Row', 'Column'],
      [],
    ]);
    const asked = askedOf(await read([['Pen', 'Stall', 'Feed', 'Gain'], ...square]));
    expect([asked.Pen, asked.Stall]).toEqual(Array(2).fill(['numeric', 'categorical', 'nuisance']));
  });

  test('an operator does not join the model of runs to keep unasked', async () => {
    const rows = GRID.map((run, i) => [...run, ['Ann', 'Bo'][i % 2], result(run, i)]);
    const keep = { tables: await tablesIn(csv([['Temp', 'Time', 'Operator', 'Yield'], ...rows])) };
    const { study, questions } = readGiven({ keep }, { asRun: true });
    expect(named(study.factors)).toEqual(['Temp', 'Time']);
    const joined = readGiven({ keep }, { asRun: true, ...questions[0].answers[1].edits });
    expect([named(joined.study.factors), joined.questions]).toEqual([
      ['Temp', 'Time', 'Operator'],
      [],
    ]);
  });
});

test('a column that was set aside is asked about if it explains the results, and not otherwise', async () => {
  const table = (slope) => [
    ['Force', 'Temp', 'Bend'],
    ...Array.from({ length: 10 }, (_, i) => [
      i + 1,
      i % 2 ? 150 : 200,
      (slope * i + noise(i)).toFixed(2),
    ]),
  ];
  expect(askedOf(await read(table(3))).Force).toEqual(['run number', 'numeric', 'covariate']);
  expect(askedOf(await read(table(0))).Force).toBeUndefined();
});

test('signs that were observed are no factor, and a recipe’s number is no response', async () => {
  const rows = GRID.map((run, i) => [101 + 3 * i, ...run, result(run, i), i < 7 ? '+' : '-']);
  const reading = await read([['Recipe no', 'Temp', 'Time', 'Gloss', 'Growth'], ...rows]);
  expect([namesOf(reading), reading.responses[0].name]).toEqual([['Temp', 'Time'], 'Gloss']);
});

test('an array’s columns for interactions are no factors', async () => {
  const rows = factorial(3, [1, 2]).map(([a, b, c], run) => [
    a,
    b,
    a === b ? 1 : 2,
    c,
    result([a, b], run),
  ]);
  expect(namesOf(await read([['A', 'B', 'AB', 'C', 'Yield'], ...rows]))).toEqual(['A', 'B', 'C']);
});

test.each([1500, 15])(
  'a setting mistyped as %d leaves a factor a factor, and is named',
  async (slip) => {
    const rows = GRID.map((run, i) => [i === 1 ? slip : run[0], run[1], result(run, i)]);
    const reading = await read([['Oven', 'Time', 'Yield'], ...rows]);
    expect(namesOf(reading)).toEqual(['Oven', 'Time']);
    expect(reading.warnings.join()).toContain(`Row 3, column 1 ("Oven"): "${slip}" is far`);
  },
);

test('a range of ±0.5 is real, and asked about', async () => {
  const rows = factorial(2, [-0.5, 0, 0.5]);
  const reading = await read([['Offset', 'Tilt'], ...rows]);
  expect(reading.factors[0]).toEqual({ name: 'Offset', low: -0.5, high: 0.5 });
  const coded = await read([['Offset', 'Tilt'], ...rows], reading.questions[0].answers[1].edits);
  expect([coded.factors[0].high, Object.keys(askedOf(coded))]).toEqual([1, ['Tilt']]);
});

test.each([
  ['$1,250', 1250],
  ['-$3.50', -3.5],
  ['12,50 €', 12.5],
  ['€ 1.250,50', 1250.5],
  ['£7', 7],
])('%s is an amount of money', async (cell, amount) => {
  const rows = GRID.map((run) => [...run, cell]);
  const reading = await readDesign(csv([['Temp', 'Time', 'Cost'], ...rows], ';'), {
    responses: ['Cost'],
  });
  expect(reading.responses[0].values[0]).toBe(amount);
});

describe('mixtures', () => {
  const lattice = (parts) =>
    [...Array(parts).keys()].flatMap((a) =>
      [...Array(a + 1).keys()].map((b) =>
        Array.from({ length: parts }, (_, i) => 50 * ((i === a) + (i === b))),
      ),
    );
  const tableOf = (blends) => [
    [...blends[0].map((_, i) => `Part ${'abcdefghijklm'[i]}`), 'Yield'],
    ...blends.map((blend, run) => [...blend, result(blend, run)]),
  ];

  test('an amount that is slightly below 0 is 0', async () => {
    const reading = await read(tableOf(lattice(3).with(1, [50.1, 50, -0.1])));
    expect([reading.total, reading.settings[1][2]]).toEqual([100, 0]);
  });

  test('13 components get the limit', async () => {
    await expect(fit(csv(tableOf(lattice(13))))).rejects.toThrow('13 components; the limit is 12');
  });
});

test('a column for each treatment is a grid', async () => {
  const rows = [0, 1, 2, 3, 4].map((row) =>
    [0, 1, 2].map((i) => result([200 + 9 * i, 0], 3 * row + i)),
  );
  const text = csv([['Control', 'Lime', 'Ash'], ...rows]);
  const { runs, columns, questions } = await fit(text);
  expect([runs, columns[0].categories]).toEqual([15, ['Control', 'Lime', 'Ash']]);
  expect(questions).toMatchObject([{ column: null, answers: [{ edits: { grid: true } }, {}] }]);
});

test('in a long table, a result with two decimals is no factor', async () => {
  const rows = Array.from({ length: 30_000 }, (_, run) => [
    ...GRID[run % 9],
    (70 + noise(run) + noise(run + 0.5)).toFixed(2),
  ]);
  expect(namesOf(await read([['Temp', 'Time', 'Gloss'], ...rows]))).toEqual(['Temp', 'Time']);
});

test('labels in Roman numerals may be blocks, and point types are known in part', async () => {
  const rows = ['I', 'II', 'III'].flatMap((field, k) =>
    GRID.map((run, i) => [field, ...run, i === 4 ? 'Centro' : 'Factorial', result(run, i + 9 * k)]),
  );
  const reading = await read([['B', 'Temp', 'Time', 'Tipo', 'Yield'], ...rows]);
  expect(askedOf(reading)).toEqual({ B: ['categorical', 'nuisance'] });
  expect(reasonsOf(reading).Tipo).toBe('point types');
});

test('runs that are padded with more tabs than their header stay under their names', async () => {
  const text = `Temp\tTime\tYield\n${csv(
    GRID.map((run, i) => [...run, result(run, i)]),
    '\t\t',
  )}`;
  expect(namesOf(await readDesign(text))).toEqual(['Temp', 'Time']);
});
