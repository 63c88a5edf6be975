import { readdirSync, readFileSync } from 'node:fs';
import { read as readBook } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { readTables, tableOfStudy } from '../../../core/sheets/read.ts';
import { pickTable } from '../../../core/sheets/choose.ts';
import { readDesign } from '../../../core/sheets/reading.ts';
import { readsBack, studyTable } from '../../../core/sheets/study-table.ts';
import { pythonOf, rOf } from '../../../core/sheets/write-code.ts';
import { csvOf } from '../../../core/sheets/write-text.ts';
import { xlsxOf } from '../../../core/sheets/write-xlsx.ts';
import { newStudy } from '../../../core/study/study.ts';
import { bytesOf, csv, resultsFile } from './support.ts';

/** The study of a file, checked to be read as the file was. */
async function studyOf(input, choices = {}) {
  const tables = await readTables(input);
  const reading = readDesign(tables, { asRun: true, ...choices });
  const study = newStudy({
    factors: reading.factors,
    responses: reading.responses.map(({ name }) => ({ name })),
    groupColumn: reading.groups?.column ?? undefined,
    total: reading.total ?? undefined,
    table: studyTable(pickTable(tables), reading),
  });
  const again = readDesign([tableOfStudy(study)], { asRun: true });
  const essence = ({ columns, factors, settings, groups, responses }) => ({
    ...{ factors, settings, groups },
    names: columns.map(({ name }) => name),
    responses: responses
      .slice(0, study.responses.length)
      .map(({ name, unit, values }) => ({ name, unit, values })),
  });
  expect(essence(again)).toEqual(essence(reading));
  return study;
}

async function cellsInWorkbook(table) {
  const { Sheets } = readBook(await bytesOf(xlsxOf(table)), { dense: true, cellNF: true });
  return Sheets['Run sheet']['!data'];
}

const withSample = (sample, mass = '20.2') =>
  csv([
    ['Run', 'Temp', 'Mass', 'Yield', 'Note'],
    [1, 150, mass, 55.5, sample],
    [2, 200, 10, 61.2, 'a'],
    [3, 150, 10, 48.9, 'b'],
    [4, 200, 20, 70.1, 'c'],
  ]) + '\n';

describe('from a text file', () => {
  test.each([
    ...['1.10', '007', '1E1', '123456789012345678', '2026-03-01 14:30', '1.3.2026'],
    ...['-1.50', '-', '7.2 ± 0.3', '5 (C)', "it's", '_x0041_'],
  ])('the note %s comes back as typed', async (sample) => {
    const { table } = await studyOf(withSample(sample));
    expect(csvOf(table).replace('\ufeff', '')).toBe(withSample(sample));
    expect((await cellsInWorkbook(table))[1][4]).toMatchObject({ t: 's', v: sample });
    const again = await studyOf(await bytesOf(xlsxOf(table)));
    expect(csvOf(again.table)).toBe(csvOf(table));
  });

  test.each([
    ['20.2', '20.2', 20.2],
    ['20.20', '20.20', 20.2],
    ['020', '020', 20],
    ['+20.0', '+20.0', 20],
    ['"20,20"', '20.20', 20.2],
    ['"1,020.50"', '1020.50', 1020.5],
  ])('the setting %s is a number that shows as %s', async (mass, shown, value) => {
    const { table } = await studyOf(withSample('d', mass), { columns: ['Temp', 'Mass'] });
    expect(csvOf(table)).toBe(withSample('d', shown));
    expect((await cellsInWorkbook(table))[1][2]).toMatchObject({ t: 'n', v: value, w: shown });
  });

  test.each(['=1+1', '+A1', '-A1', '@SUM(A1)', '-1+1', ' =1+1'])(
    '%j never becomes a formula',
    async (sample) => {
      const { table } = await studyOf(withSample(sample));
      expect(csvOf(table)).toContain(`'${sample}`);
      const cell = (await cellsInWorkbook(table))[1][4];
      expect([cell.t, cell.v, cell.f]).toEqual(['s', sample, undefined]);
    },
  );

  test.each([
    [
      'a row of units',
      'Temp,Time,Yield,Room\n°C,min,%,°C\n150,5,50.1,21\n200,5,61.3,22\n150,9,55.2,23.5\n200,9,70.9,20',
      ['Temp [°C]', 'Time [min]', 'Yield [%]', 'Room [°C]'],
    ],
    ['no header', '-1,-1\n1,-1\n-1,1\n1,1', ['Column 1', 'Column 2']],
    [
      'doubled headings',
      'T [C],T [F],T [F]\n-1,-1,1\n1,-1,-1\n-1,1,-1\n1,1,1',
      ['T [C]', 'T [F]', 'T [F] (column 3)'],
    ],
    [
      'decimal commas',
      'Speed;Dose;Yield\n800;0,5 g;5,10\n1.200;0,5 g;6,25\n800;1,250 g;7\n1.200;1,250 g;8,3',
      ['Speed', 'Dose [g]', 'Yield'],
    ],
    [
      'runs in columns',
      'Run,1,2,3,4,5,6,7\nTemp,1,2,3,1,2,3,2\nTime,5,5,5,9,9,9,7'.replace(/^.*/, (row) =>
        row.replace(/\d/g, 'Run$&'),
      ),
      ['Temp', 'Time'],
    ],
    [
      'signs, ratios and times',
      'A,Ratio,Time\n+,1:10,0:30\n-,1:20,0:30\n+,1:20,1:30\n-,1:10,1:30',
      ['A', 'Ratio', 'Time'],
    ],
  ])('a table with %s is read as before', async (_, text, headings) => {
    expect((await studyOf(text)).table[0]).toEqual(headings);
  });

  test('numbers that only their neighbours settle are kept unmistakably', async () => {
    const text =
      'Temp;Time;Yield;Count\n1,5;5;5,1;1.200\n2,5;5;6,2;1.300\n1,5;9;7,7;1.250\n2,5;9;8,3;1.100';
    const { table } = await studyOf(text, { columns: ['Temp', 'Time'], responses: ['Yield'] });
    expect(table.map((row) => row[3])).toEqual(['Count', 1200, 1300, 1250, 1100]);
  });
});

test('percentages that are meant as fractions keep their format', async () => {
  const share = (value) => ({ text: `${100 * value}%`, value, format: '0%' });
  const runs = [0.1, 0.2, 0.1, 0.2].map((value, i) => [share(value), i < 2 ? 5 : 9]);
  const file = await bytesOf(xlsxOf([['Dose', 'Time'], ...runs]));
  const { table } = await studyOf(file, { ranges: [{ name: 'Dose', low: 0.1, high: 0.2 }] });
  expect(table.slice(0, 2)).toEqual([
    ['Dose', 'Time'],
    [{ text: '0.1', value: 0.1, format: '0%' }, 5],
  ]);
  expect((await studyOf(file)).table[0]).toEqual(['Dose [%]', 'Time']);
});

const FIXTURES = new URL('../../fixtures/sheets/', import.meta.url);

test.each(readdirSync(new URL('results', FIXTURES)).filter((name) => !/\.(md|json)$/.test(name)))(
  '%s is read from its study as from the file',
  async (name) => {
    expect((await studyOf(resultsFile(name))).table.length).toBeGreaterThan(2);
  },
);

test.each(['xlsx', 'ods'])(
  'an %s that LibreOffice filled and saved holds its study and cells',
  async (kind) => {
    const tables = await readTables(
      readFileSync(new URL(`filled-in-libreoffice.${kind}`, FIXTURES)),
    );
    const reading = readDesign(tables);
    expect(reading.warnings).toEqual([]);
    expect(reading.saved).toMatchObject({
      name: "Baker's   _x0041_ trial\nof 🧪",
      factors: [{ name: "'Temp'", low: 150, high: 200 }, { categories: ['1.10', '=rye'] }],
      responses: [{ name: 'Rise\n(cm)', goal: 'maximise', scale: 'log' }],
    });
    const table = studyTable(tables[0], reading);
    expect(table).toMatchObject([
      ['Run', "'Temp' [°C]", 'Flour  _x0041_ 🌾', 'Rise\n(cm)', 'Sample', 'Note'],
      [
        1,
        kind === 'ods' ? 150.5 : { text: '150.50', value: 150.5 },
        '1.10',
        4.2,
        { text: '007' },
        { text: '2026-03-01 14:30' },
      ],
      [2, 200, '=rye', 5.1, { text: '1E1' }, { text: '55%', value: 0.55 }],
      [3, 150, '=rye', 3.6, { text: '123456789012345678' }, { value: true }],
      [4, 200, '1.10', 6, 'constructor', expect.stringMatching(/^ {2}two {2}spaces/)],
    ]);
    expect(table[1][5].value).toBeCloseTo(46082 + 14.5 / 24, 8);
  },
);

test('typed cells are told from those that new numbers would spoil', () => {
  expect(readsBack([{ text: '+' }, { text: '-' }], [1, -1])).toBe(true);
  expect(readsBack([{ text: '+' }, { text: '-' }, 0.5], [1, -1, 0.5])).toBe(false);
  expect(readsBack(['1:30', '0:30', 45], [90, 30, 45])).toBe(false);
  expect(readsBack(['150 °C', '', 1 / 3], [150, NaN, 1 / 3])).toBe(true);
});

test('R and Python get settings as numbers, and labels and notes as text', async () => {
  const text =
    'Block,Temp,Wood,Yield,Note\n1,150 °C,1.10,5.10,007\n1,200 °C,1.20,,\n2,150 °C,1.20,7.3,\n2,200 °C,1.10,8.1,';
  const study = await studyOf(text, { categorical: ['Wood'], responses: ['Yield'] });
  expect(rOf(study)).toContain(
    [
      'factor(c(1, 1, 2, 2))',
      'c(150, 200, 150, 200)',
      'factor(c("1.10", "1.20", "1.20", "1.10"))',
      'c(5.1, NA, 7.3, 8.1)',
      'c("007", NA, NA, NA)',
    ].join(',\n  '),
  );
  expect(pythonOf(study)).toContain('"Temp [°C]": [150, 200, 150, 200],');
});
