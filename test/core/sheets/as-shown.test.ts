// A workbook is read as its user sees it.
import { CFB, utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { fit } from '../../../core/library/fit.ts';
import { readGivenRuns } from '../../../core/library/request/given-runs.ts';
import { categoricalFactor } from '../../../core/problem/factor.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { makeRunSheet, runSheetCsv, runSheetXlsx } from '../../../core/library/run-sheet.ts';
import { csv, factorial, namesOf, read, resultsFile } from './support.ts';

const RUNS = [
  ['Temp', 'Conc', 'Yield'],
  ...factorial(2).map(([a, b], i) => [175 + 25 * a, 15 + 5 * b, 60 + 8 * a - 9 * b * b + i / 10]),
];

function workbook(sheets, bookType = 'xlsx', change = (book) => book) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  change(book);
  return new Uint8Array(write(book, { type: 'array', bookType }));
}

function editedOds(bytes, edit) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, 'content.xml': strToU8(edit(strFromU8(parts['content.xml']))) });
}

describe('percent cells', () => {
  const percent = (x) => ({ t: 'n', v: x / 100, z: '0.0%' });
  const inPercent = (show) => RUNS.map((row, i) => row.map((x, j) => (i && j ? show(x) : x)));
  const bytes = resultsFile('percent-cells.xlsx');
  const rows = inPercent(percent);

  test.each([
    ['xlsx', workbook({ rows })],
    ['xls', workbook({ rows }, 'xls')],
    [
      'ods',
      editedOds(workbook({ rows }, 'ods'), (xml) =>
        xml.replace(/value-type="float"(?= office:value="0\.)/g, 'value-type="percentage"'),
      ),
    ],
  ])('in %s are read like the same table in CSV', async (_, input) => {
    const { factors, settings, responses } = await read(csv(inPercent((x) => `${x}%`)));
    expect(factors[1]).toEqual({ name: 'Conc', low: 10, high: 20, unit: '%' });
    expect(await read(input)).toMatchObject({ factors, settings, responses });
  });

  test.each([55, 0.55])('reach a target of %s', async (target) => {
    const { best, warnings } = await fit(bytes, { target: { Yield: target } });
    expect(best.responses[0].predicted / target).toBeCloseTo(1, 2);
    expect(warnings.join().includes('"Yield" shows percentages')).toBe(target < 1);
  });

  test.each([
    [{ ranges: [{ name: 'conc', low: 0.1, high: 0.2 }] }, 0.15],
    [{ ranges: [{ name: 'Conc', low: 0, high: 1 }] }, 0.15],
    [{ levels: { Conc: [0.1, 0.2] } }, 0.15],
    [{ steps: { Conc: 0.05 } }, 0.15],
    [{ ranges: [{ name: 'Conc', low: 0, high: 25 }], steps: { Conc: 0.05 } }, 15],
    [{ constraints: ['Conc >= 0.12'] }, 0.15],
    [{ constraints: ['Conc >= 12', 'Temp + Conc <= 210'] }, 15],
    [{ levels: { Conc: [10, 20] } }, 15],
    [{ steps: { Conc: 0.1 } }, 15],
  ])('with %j have the middle setting %s', async (amounts, middle) => {
    const { settings, warnings } = await read(bytes, amounts);
    expect(settings[1][1]).toBe(middle);
    expect(warnings.join().includes('read as fractions')).toBe(middle < 1);
  });

  test('are kept in the units of the factors that are described', async () => {
    const described = [{ name: 'Conc', low: 0.05, high: 0.25 }];
    expect(readGivenRuns(await readTables(bytes), { described }).settings[1]).toEqual([150, 0.15]);
  });

  test('of a mixture are fractions all together', async () => {
    const blends = [
      [100, 0, 0],
      [0, 100, 0],
      [0, 0, 100],
      [50, 50, 0],
      [50, 0, 50],
      [0, 50, 50],
    ];
    const input = workbook({
      rows: [['Wax', 'Oil', 'Water'], ...blends.map((b) => b.map(percent))],
    });
    expect((await read(input)).total).toBe(100);
    expect((await read(input, { total: 1 })).settings[3]).toEqual([0.5, 0.5, 0]);
    expect((await read(input, { components: [{ name: 'Oil', low: 0, high: 1 }] })).total).toBe(1);
  });

  test('include one that has lost its format', async () => {
    const mixed = rows.with(1, [150, percent(10), 0.43]);
    const { responses, warnings } = await read(workbook({ mixed }), { asRun: true });
    expect(responses[0].values[0]).toBe(43);
    expect(warnings.join()).toContain('"0.43" was read as 43%');
  });
});

describe('what is hidden', () => {
  const sheets = { Old: [...RUNS, ...RUNS.slice(1)], New: RUNS };
  const hideFirst = (book) => (book.Workbook = { Sheets: [{ Hidden: 1 }, { Hidden: 0 }] });
  const hiddenStyle =
    '<style:style style:name="unseen" style:family="table"><style:table-properties table:display="false"/></style:style>';

  test.each([
    ['xlsx', workbook(sheets, 'xlsx', hideFirst)],
    ['xls', workbook(sheets, 'xls', hideFirst)],
    [
      'ods',
      editedOds(workbook(sheets, 'ods'), (xml) =>
        xml
          .replace('</office:automatic-styles>', `${hiddenStyle}$&`)
          .replace(/(table:name="Old") table:style-name="\w+"/, '$1 table:style-name="unseen"'),
      ),
    ],
  ])('a visible sheet of %s comes first', async (_, input) => {
    expect((await read(input)).questions.map(({ text }) => text)).toEqual([
      'Which sheet has the runs? They were read from sheet "New", not from "Old" (hidden).',
    ]);
    expect((await read(input, { sheet: 'Old' })).rows).toHaveLength(18);
  });

  test('a hidden sheet is read, and named, if no other has runs', async () => {
    const input = workbook({ Old: RUNS, Notes: [['See the lab book']] }, 'xlsx', hideFirst);
    expect((await read(input)).questions.map(({ text }) => text)).toEqual([
      'Which sheet has the runs? They were read from sheet "Old" (hidden).',
    ]);
  });

  const hideLines = ({ Sheets: { RUNS: sheet } }) => {
    sheet['!rows'] = [{}, {}, { hidden: true }];
    sheet['!cols'] = [{ wch: 9 }, { wch: 9, hidden: true }];
  };
  let row = 0;
  test.each([
    ['xlsx', workbook({ RUNS }, 'xlsx', hideLines)],
    [
      'ods',
      editedOds(workbook({ RUNS }, 'ods'), (xml) =>
        xml
          .replace(
            '<table:table-row',
            '<table:table-column/><table:table-column table:visibility="collapse"/>$&',
          )
          .replace(/<table:table-row/g, (tag) =>
            ++row === 3 ? `${tag} table:visibility="filter"` : tag,
          ),
      ),
    ],
  ])('rows and columns of %s are read, and named', async (_, input) => {
    const { rows, warnings } = await read(input);
    expect(rows).toHaveLength(9);
    expect(warnings).toEqual([
      expect.stringContaining('Row 3 was read with the runs, though hidden'),
      expect.stringContaining('"Conc" was read, though its column is hidden'),
    ]);
  });
});

describe('numbers written as text', () => {
  test('are categories where an apostrophe marks them', async () => {
    const { factors, warnings } = await read(resultsFile('numbers-marked-as-text.csv'));
    expect(factors).toMatchObject([{ name: 'Supplier', categories: ['1', '2', '3', '4'] }]);
    expect(warnings).toEqual([]);
  });

  test.each([
    [['1', '2', '3']],
    [['304', '316', '410']],
    [['-1', '0', '1']],
    [['1.1', '1.10', '2']],
  ])('come back from our own sheets as the categories %j', async (categories) => {
    const factors = [categoricalFactor('Oven', categories), { name: 'Temp', low: 150, high: 200 }];
    const points = factorial(2).map(([a, b]) => [a + 1, b]);
    const sheet = makeRunSheet(points, factors, { seed: 1 });
    const bytes = new Uint8Array(await (await runSheetXlsx(sheet)).arrayBuffer());
    for (const input of [runSheetCsv(sheet), bytes]) {
      const reading = await read(input, { asRun: true });
      expect(reading.factors[0].categories.toSorted()).toEqual(categories);
      expect(reading.factors[1]).toEqual(factors[1]);
    }
  });

  test.each([[[0]], [[2]], [[0, 1]], [[0, 1, 2]]])(
    'stay quantities in the columns %j of an ordinary workbook',
    async (asText) => {
      const rows = RUNS.map((row) => row.map((x, i) => (asText.includes(i) ? String(x) : x)));
      const { factors, responses } = await read(workbook({ RUNS }), { asRun: true });
      expect(await read(workbook({ rows }), { asRun: true })).toMatchObject({ factors, responses });
    },
  );

  test('are labels there if they count 1, 2, 3, unless given a range', async () => {
    const rows = RUNS.map((row, i) => row.with(0, i ? String((row[0] - 125) / 25) : 'Oven'));
    const input = workbook({ rows });
    expect((await read(input, { asRun: true })).factors[0].categories).toEqual(['1', '2', '3']);
    const ranges = [{ name: 'Oven', low: 1, high: 3 }];
    expect((await read(input, { asRun: true, ranges })).factors[0]).toEqual(ranges[0]);
  });

  test('stay quantities where only a minus sign was guarded', async () => {
    const rows = RUNS.map((row, i) => (i ? row.with(0, `'-${row[0]}`) : row));
    expect((await read(csv(rows), { asRun: true })).factors[0].low).toBe(-200);
  });
});

test('an Excel 95 file is read in its code page', async () => {
  const file = CFB.read(workbook({ RUNS }, 'biff5'), { type: 'array' });
  const stream = CFB.find(file, 'Book');
  const content = Buffer.from(stream.content);
  // The record 0x42, of two bytes, holds the code page.
  content.writeUInt16LE(1251, content.indexOf(Buffer.from([0x42, 0, 2, 0])) + 4);
  iconv.encode('Доза', 'windows-1251').copy(content, content.indexOf('Conc'));
  stream.content = content;
  expect(namesOf(await read(new Uint8Array(CFB.write(file, { type: 'array' }))))).toEqual([
    'Temp',
    'Доза',
  ]);
});

test.each(['html', 'xlml'])('an .xls that is really %s is refused as such', async (bookType) => {
  await expect(read(workbook({ RUNS }, bookType))).rejects.toThrow('a web page (HTML) or XML');
});
