import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { valueOf } from '../../../core/criteria/values.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { readDesign } from '../../../core/sheets/reading.ts';
import { composite, csv, expectPoints, factorial, namesOf, read, reasonsOf } from './support.ts';
import { randomPoints } from '../../support/designs.ts';

const NATURAL = factorial(2).map(([a, b]) => [175 + 25 * a, 15 + 5 * b]);
const TEXT = csv([
  ['Run', 'Temp (C)', 'B:Time', 'Yield'],
  ...NATURAL.map((run, i) => [i + 1, ...run, 50 + ((i * 37) % 23)]),
]);
const withLine = (number, line, text = TEXT) =>
  text
    .split('\n')
    .with(number - 1, line)
    .join('\n');

describe('choices', () => {
  test('columns by name, by short name or by number, in the order given', async () => {
    const reading = await read(TEXT, { columns: ['time', '2'] });
    expect(namesOf(reading)).toEqual(['B:Time', 'Temp (C)']);
    expect(reasonsOf(await read(TEXT, { columns: ['Temp'] }))).toEqual({
      Run: 'run numbers',
      'B:Time': 'not chosen',
      Yield: 'a response',
    });
  });

  test('a range replaces the extremes', async () => {
    const { points } = await read(TEXT, { ranges: [{ name: 'Temp', low: 100, high: 200 }] });
    expect(points[0]).toEqual([0, -1]);
  });

  test('tables survive a crossing to a worker', async () => {
    const tables = await readTables(TEXT);
    expect(readDesign(structuredClone(tables))).toEqual(readDesign(tables));
  });

  test.each([
    [
      { columns: ['pH'] },
      'There is no column "pH". The columns are "Run", "Temp (C)", "B:Time" and "Yield".',
    ],
    [{ columns: ['2', 'Temp'] }, 'Column "Temp (C)" is chosen twice.'],
    [{ columns: [] }, 'Choose at least one column'],
    [
      { ranges: [{ name: 'Yield', low: 0, high: 1 }] },
      '"Yield" has a range, but is not among the factors',
    ],
    [{ ranges: [{ name: '2', low: 1, high: 1 }] }, 'must be below its high one'],
    [{ sheet: 'Plan' }, 'the input is text, not a workbook'],
    [{ factorialAsCube: true }, 'This is not a composite design'],
  ])('%j is refused', async (choices, message) => {
    await expect(read(TEXT, choices)).rejects.toThrow(message);
  });

  test('a few kept runs are read, and a constant with its range', async () => {
    expect((await read('A,B\n-1,1\n1,-1')).points).toEqual([
      [-1, 1],
      [1, -1],
    ]);
    const kept = 'Temp,Time\n150,10\n200,10';
    const columns = ['Temp', 'Time'];
    await expect(read(kept, { columns })).rejects.toThrow(
      '"Time" is 10 in every run. Give its range',
    );
    expect(
      (await read(kept, { columns, ranges: [{ name: 'Time', low: 10, high: 20 }] })).points,
    ).toEqual([
      [-1, -1],
      [1, -1],
    ]);
  });
});

describe('coding', () => {
  test('a design is left alone only if every factor is coded', async () => {
    const scaled = (a, b) => csv([['x1', 'x2'], ...factorial(2).map(([x, y]) => [a * x, b * y])]);
    expect((await read(scaled(0.5, 0.8))).points[0]).toEqual([-0.5, -0.8]);
    expect((await read(scaled(0.5, 2))).points[0]).toEqual([-1, -1]);
  });

  const rotatable = csv(
    composite(3, 1.682, 6).map((run) => run.map((x, i) => (50 * i + 10 * x).toFixed(1))),
  );

  test('a composite design has two readings', async () => {
    const extremes = await read(rotatable);
    expect(extremes.composite.explanation).toContain('±1.68');
    expect(extremes.warnings).toEqual([extremes.composite.explanation]);
    // As for rsm-ccd3-conversion.csv, from an independent program, to the rounding of 1.68.
    expect(valueOf(extremes.points, 'D')).toBeCloseTo(12.95, 0);
    const inner = await read(rotatable, { factorialAsCube: true });
    expect(valueOf(inner.points, 'D')).toBeCloseTo(61.58, 0);
    expect(inner.factors[1]).toMatchObject({ low: 40, high: 60 });
    expect((await read(csv(composite(3, 1, 2)))).composite).toBeNull();
  });

  test('the ball passes through the farthest run, unless a range is given', async () => {
    const { points, factors, warnings } = await read(TEXT, { fitBall: true });
    expect(Math.max(...points.map((point) => Math.hypot(...point)))).toBeCloseTo(1, 14);
    expect(factors[0].high).toBeCloseTo(175 + 25 * Math.SQRT2, 9);
    expect(warnings.join()).toContain("through the design's farthest run");
    const ranged = await read(TEXT, {
      fitBall: true,
      ranges: [{ name: 'Temp', low: 150, high: 200 }],
    });
    expect(ranged.points).toEqual(factorial(2));
  });
});

describe('broken files', () => {
  test.each([
    [withLine(4, '3,15O,20,55'), 'Row 4, column 2 ("Temp (C)"): "15O" is not a number.'],
    [withLine(4, '3,150,,55'), 'Row 4, column 3 ("B:Time"): the cell is empty.'],
    [withLine(2, '1,x,y,z'), 'Row 2, column 2'],
    [withLine(10, '9,x,y,z'), 'Row 10, column 2'],
    [withLine(5, 'lost,lost,lost,lost'), 'Row 5, column 2'],
    [withLine(10, '9,200'), 'Row 10, column 3'],
    [withLine(4, '3,150,20,5,55'), 'Row 4 has 5 cells, but the table has 4 columns.'],
    [withLine(4, '150 abc', csv(NATURAL, ' ')), 'Row 4, column 2: "abc" is not a number.'],
    [withLine(4, '150', csv(NATURAL, ' ')), 'Row 4, column 2: the cell is empty.'],
    ['dose\n10\n20\nthirty\n10\n20\n30', 'Row 4, column 1 ("dose")'],
    ['T,t\n150,1 min\n200,90 s\n150,2 min\n200,2 min\n150,1 min', '"90 s" is not a number of min'],
    [
      '     A  B\n0   -1 -1\n1   -1  0\n..  .. ..\n79   1  0\n80   1  1\n\n[81 rows x 2 columns]',
      'Row 4 shows that part of the table was left out',
    ],
    ['   A  ...  K\n0 -1  ... -1\n1  0  ...  1\n2  1  ...  0', 'part of the table was left out'],
    [
      '# A tibble: 15 × 2\n      a     b\n  <dbl> <dbl>\n1    -1    -1\n2     1     1\n# ℹ 13 more rows',
      'Row 6 shows',
    ],
    [' \n', 'The input is empty.'],
    ['Temp,Time\n', 'No table of numbers'],
    ['Run,Temp,Time,25\n', 'No table of numbers'],
    [
      'Run,Yield\n1,5.2\n2,6.1\n3,4.4',
      'No column looks like a factor. Choose the columns that are factors. Read 3 runs. Set aside: "Run" (run numbers) and "Yield" (a response).',
    ],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'The workbook is damaged or incomplete.'],
    [Uint8Array.from({ length: 999 }, (_, i) => (i * i) % 251), 'neither text nor a workbook'],
  ])('case %# names the cause', async (input, message) => {
    await expect(read(input)).rejects.toThrow(message);
  });

  test.each(['Second day', '# 4,175,10,60', 'Run,Temp (C),B:Time,Yield', 'Mean,150,15,60'])(
    '%j among the runs is passed over aloud',
    async (line) => {
      const reading = await read(TEXT.split('\n').toSpliced(4, 0, line).join('\n'));
      expect(reading.points).toEqual(factorial(2));
      expect(reading.warnings).toEqual([
        'Row 5 was not read as a run. The runs are in rows 2 to 11.',
      ]);
    },
  );

  test('a second table is mentioned', async () => {
    const { points, warnings } = await read(
      `${TEXT}\n\nTerm,Effect,SE,p\nA,1.5,0.2,0.01\nB,2.5,0.2,0.02`,
    );
    expect(points).toHaveLength(9);
    expect(warnings.join()).toContain('Rows 13 and 14 were not read as runs.');
  });

  test('a doubtful number is reported as it was read', async () => {
    expect(
      (await read('a\tB\n900\t1\n1,000\t2\n1,100\t3\n900\t3\n1,100\t1\n1,000\t2')).warnings,
    ).toEqual(['In "a", "1,000" was read as 1000.']);
  });
});

describe('limits', () => {
  const runs = (count) =>
    `a,b\n${Array.from({ length: count }, (_, i) => [i % 3, i % 5]).join('\n')}`;

  test('100,000 runs are read, and one more is refused', async () => {
    expect((await read(runs(100_000))).points).toHaveLength(100_000);
    await expect(read(runs(100_001))).rejects.toThrow('limit of 100,000 runs');
  });

  test('size and factors', async () => {
    await expect(read(new Uint8Array(21 * 2 ** 20))).rejects.toThrow(
      'The file is 21 MB; the limit is 20 MB.',
    );
    await expect(
      read(csv(randomPoints(31, 60, 1).map((run) => run.map(Math.sign)))),
    ).rejects.toThrow('31 factors; the limit is 30');
  });
});

test.each([
  ['windows-1252', 'Température °C', 'Größe'],
  ['windows-1251', 'Температура', 'Время'],
  ['shift_jis', '温度', 'かくはん'],
  ['gbk', '温度', '时间'],
  ['macintosh', 'Temp °C', 'Durée'],
  ['utf-16le', '温度', 'µ'],
  ['utf-16be', '温度', 'µ'],
  ['utf-32', '温度', 'µ'],
])('names in %s', async (encoding, ...names) => {
  const text = csv([names, ...factorial(2)]);
  const reading = await read(
    iconv.encode(/1252|mac/.test(encoding) ? text.replaceAll('-', '–') : text, encoding),
  );
  expect(namesOf(reading)).toEqual(names);
  expectPoints(reading.points, factorial(2));
  expect(reading.warnings.join().includes(`read as ${encoding}`)).toBe(!encoding.startsWith('utf'));
});

test('a stray byte does not turn UTF-8 into a code page', async () => {
  const names = ['Température °C', 'Größe'];
  const text = Buffer.from(csv([names, ...factorial(2)]));
  const reading = await read(Buffer.concat([Buffer.from('caf\xe9\n', 'latin1'), text]));
  expect(namesOf(reading)).toEqual(names);
  expect(reading.warnings).toEqual([]);
});
