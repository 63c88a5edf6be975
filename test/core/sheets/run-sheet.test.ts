import { describe, expect, test } from 'vitest';
import { readRange } from '../../../core/library/typed/flags.ts';
import { makeRunSheet, runSheetCsv, runSheetXlsx } from '../../../core/library/run-sheet.ts';
import { newStudy } from '../../../core/study/study.ts';
import { pythonOf, rOf } from '../../../core/sheets/write-code.ts';
import { designText } from '../../support/design-text.ts';
import { tsvOf } from '../../../core/sheets/write-text.ts';
import { expectPoints, factorial, read } from './support.ts';

const TEMP = { name: 'Temp', low: 150, high: 200, unit: '°C' };
const SALT = { name: 'Salt', low: 0.1, high: 0.5 };

const settingsOf = (coded, factor, options?) =>
  makeRunSheet(
    coded.map((x) => [x]),
    [factor],
    { seed: 1, ...options },
  )
    .runs.toSorted((a, b) => a.point - b.point)
    .map(({ settings }) => settings[0]);

describe('settings', () => {
  test('have no floating-point noise', () => {
    expect(settingsOf([-1, -0.5, 0, 0.123456, 1], SALT)).toEqual([0.1, 0.2, 0.3, 0.3246912, 0.5]);
    expect(settingsOf([-0.5], { name: 'a', low: -0.1, high: 0.3 })).toEqual([0]);
    expect(settingsOf([0], { name: 'a', low: 2e-7, high: 4e-7 })).toEqual([3e-7]);
  });

  test('are rounded to the step, and never out of the range', () => {
    expect(settingsOf([-1, 0.1, 1], { ...SALT, step: 0.1 })).toEqual([0.1, 0.3, 0.5]);
    expect(settingsOf([-1, 0, 1], { ...TEMP, step: 30 })).toEqual([150, 180, 180]);
  });

  test('are moved to the nearest level', () => {
    expect(settingsOf([-1, 0, 0.7], { ...TEMP, levels: [200, 160, 150] })).toEqual([150, 160, 200]);
  });

  test('give the coded design after rounding', () => {
    expect(makeRunSheet([[-1], [0.13], [1]], [{ ...TEMP, step: 5 }], { seed: 1 }).points).toEqual([
      [-1],
      [0.2],
      [1],
    ]);
  });
});

describe('run order', () => {
  const orderOf = (options) =>
    makeRunSheet(factorial(2), [TEMP, SALT], options).runs.map(({ point }) => point);

  test('depends on the seed alone', () => {
    expect(orderOf({ seed: 5 })).toEqual(orderOf({ seed: 5 }));
    expect(orderOf({ seed: 5 })).not.toEqual(orderOf({ seed: 6 }));
    expect(orderOf({ seed: 5 }).toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test('puts each run last about equally often over small seeds', () => {
    const counts = Array(9).fill(0);
    for (let seed = 0; seed < 900; seed++) counts[orderOf({ seed })[8]]++;
    // Binomial(900, 1/9) has mean 100 and standard deviation 9.4.
    for (const count of counts) expect(Math.abs(count - 100)).toBeLessThan(35);
  });

  test('leaves kept runs first and unrounded', () => {
    expect(orderOf({ seed: 5, kept: 4 }).slice(0, 4)).toEqual([0, 1, 2, 3]);
    expect(settingsOf([0.13, 0.13], { ...TEMP, step: 5 }, { kept: 1 })).toEqual([178.25, 180]);
  });
});

test.each([
  [[TEMP], 'The design has 2 factors, but the list of factors has 1.'],
  [[TEMP, { ...SALT, name: ' ' }], 'Factor 2 needs a name.'],
  [[TEMP, TEMP], 'Two factors are named "Temp".'],
  [[TEMP, { ...SALT, name: 'Run' }], 'The run sheet already has a column "Run".'],
  [[TEMP, { ...SALT, high: NaN }], '"Salt" needs a number for both'],
  [[TEMP, { ...SALT, high: 0.1 }], 'The low setting of "Salt", 0.1, must be below'],
  [[TEMP, { ...SALT, step: 0 }], 'The step of "Salt" must be above 0'],
  [[TEMP, { ...SALT, step: 1 }], 'fit in its range, 0.1 to 0.5.'],
  [[TEMP, { ...SALT, levels: [0.1, 1] }], 'The level 1 of "Salt" is outside'],
  [[TEMP, { ...SALT, levels: [0.1, 0.1] }], 'at least two different levels'],
])('refuses factors that cannot be set: %#', (factors, message) => {
  expect(() => makeRunSheet(factorial(2), factors, { seed: 1 })).toThrow(message);
});

describe('writing', () => {
  const sheet = makeRunSheet(
    [
      [-1, 0],
      [1, 1],
    ],
    [TEMP, { ...SALT, name: '=a"\\' }],
    { seed: 1, kept: 2 },
  );

  const studyOf = ({ factors, headings, runs }) =>
    newStudy({
      factors,
      table: [headings, ...runs.map(({ run, settings }) => [run, ...settings, ''])],
    });

  test('CSV and TSV', () => {
    expect(runSheetCsv(sheet)).toBe(
      '\ufeffRun,Temp [°C],"\'=a""\\",Response\n1,150,0.3,\n2,200,0.5,\n',
    );
    expect(tsvOf(studyOf(sheet).table)).toBe(
      'Run\tTemp [°C]\t"\'=a""\\"\tResponse\n1\t150\t0.3\t\n2\t200\t0.5\t\n',
    );
    expect(designText(['x1', 'x2'], [[-1, 0.25]])).toBe('x1,x2\n-1,0.25');
  });

  test('R and Python', () => {
    expect(rOf(studyOf(sheet))).toContain('  c(150, 200),\n  c(0.3, 0.5),\n  NA_real_\n)');
    expect(rOf(studyOf(sheet))).toContain(String.raw`c("Run", "Temp [°C]", "=a\"\\", "Response")`);
    expect(pythonOf(studyOf(sheet))).toContain(String.raw`    "=a\"\\": [0.3, 0.5],`);
  });

  const NAMES = [
    '<b>',
    '=1+1',
    'say "hi"',
    'two\nlines',
    '-x',
    '@a',
    "'=b",
    '12',
    'a;=b',
    'a,b',
    '#1',
    'a\tb',
    '温度',
    'a|b',
    'NA',
    'y',
    'Yield',
    'Block',
    'g',
  ];
  test.each(NAMES)('%j reads back as the same name', async (name) => {
    const factors = [{ ...SALT, name }, TEMP];
    const named = makeRunSheet(factorial(2), factors, { seed: 1, kept: 9 });
    const workbook = new Uint8Array(await (await runSheetXlsx(named)).arrayBuffer());
    for (const file of [runSheetCsv(named), tsvOf(studyOf(named).table), workbook]) {
      const reading = await read(file);
      expect(reading.factors).toEqual(factors);
      expectPoints(reading.points, factorial(2));
    }
    expect((await read(designText([name, 'b'], factorial(2)))).factors[0].name).toBe(name);
  });
});

test('NAME=LOW:HIGH', () => {
  expect(readRange('A:T=1 = −20:1,5')).toEqual({ name: 'A:T=1', low: -20, high: 1.5 });
  for (const text of ['1:2', '=1:2', 'a=1', 'a=1:', 'a=1:2:3', 'a=x:2']) {
    expect(() => readRange(text)).toThrow('Write NAME=LOW:HIGH');
  }
  expect(() => readRange('a=2:1')).toThrow('must be below');
});
