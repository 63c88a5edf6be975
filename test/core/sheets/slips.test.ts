// Our own files as they come back: filled in, edited, and with slips.
import { expect, test } from 'vitest';
import { makeRunSheet, runSheetXlsx } from '../../../core/index.ts';
import { askedOf, factorial, namesOf, read } from './support.ts';

const table = (heading, rows) =>
  [heading, ...rows.map((row, run) => [run + 1, ...row].join())].join('\n');
const GRID = [150, 175, 200].flatMap((temp) => [10, 20, 30].map((time) => [temp, time]));

test('a factor before "Response" is one, whatever its name or values', async () => {
  const rows = [0, 1].flatMap((stress) => [150, 200, 150].map((temp) => [temp, stress, '']));
  const named = await read(table('Run,Temp,Yield stress,Response', rows));
  expect(namesOf(named)).toEqual(['Temp', 'Yield stress']);
  expect(askedOf(named)['Yield stress']).toEqual(['numeric', 'response']);
  const few = await read(
    'Run,Heat,Flow,Response\n1,0.1,1000,51.2\n2,0.5,1600,63.9\n3,0.26,2500,57.4',
  );
  expect(namesOf(few)).toEqual(['Heat', 'Flow']);
});

test('a result inserted before "Response" is none', async () => {
  const rows = GRID.map((run, i) => [...run, 60 + ((i * i * 7) % 23), '']);
  expect(namesOf(await read(table('Run,Temp,Time,Yield,Response', rows)))).toEqual([
    'Temp',
    'Time',
  ]);
});

test('runs that nearly share a level make no factor a function of another', async () => {
  const corners = [
    [0.1464, 0.8535],
    [0.1468, 0.146],
    [0.8531, 0.854],
    [0.8536, 0.1465],
  ];
  const reading = await read(table('Run,Gap,Salt', [...corners, ...corners, ...corners]));
  expect(namesOf(reading)).toEqual(['Gap', 'Salt']);
});

test('levels 0 and 1 beside a range that crosses zero are a quantity', async () => {
  const rows = [0, 1].flatMap((dose) => [-20, 5, -20, 5].map((frost) => [frost, dose]));
  const { factors } = await read(table('Run,Frost,Gap', rows), { asRun: true });
  expect(factors[1]).toEqual({ name: 'Gap', low: 0, high: 1 });
});

const withLabels = (first, labels) =>
  read(
    table(
      'Run,Temp,Metal',
      [150, 175, 200].flatMap((temp) => labels.map((label) => [temp, label])),
    ).replace(labels[0], first),
    { asRun: true },
  );

test.each([
  ['Ｐｄ', 'Pd'],
  ['Me\u0301tal', 'Métal'],
  ['cast  iron', 'Cast iron'],
])('%s is the category %s', async (written, label) => {
  const { factors, warnings } = await withLabels(written, [label, 'Pt', 'Ni']);
  expect([factors[1].categories.length, warnings]).toEqual([3, []]);
});

test.each([
  ['pd', 'Pd'],
  ['Pd.', 'Pd'],
  ['stele', 'steel'],
])('%s beside %s is named as a likely slip', async (written, label) => {
  const { warnings } = await withLabels(written, [label, 'Pt', 'Ni']);
  expect(warnings).toEqual([
    `Row 2, column 3 ("Metal"): "${written}" is in no other run, and counts as a category of its own. If it is "${label}", correct it.`,
  ]);
});

const FACTORS = [
  { name: 'Temp', unit: '°C', low: 100, high: 300 },
  { name: 'Time', low: 0, high: 40 },
];
const SAVED = JSON.stringify(
  { columns: FACTORS, settings: GRID, problem: { model: 'linear' } },
  null,
  2,
);

test.each([`\`\`\`json\n${SAVED}\n\`\`\``, `Wrote plan.json.\n${SAVED}`])(
  'a saved design is read whole with words around it',
  async (text) => {
    expect(await read(text)).toMatchObject({ factors: FACTORS, saved: { model: 'linear' } });
  },
);

test.each([SAVED.slice(0, -20), SAVED.replace('150', 'NaN'), SAVED.replace(/\n}$/, ',\n}')])(
  'a damaged one is refused, not read as bare numbers',
  async (text) => {
    await expect(read(text)).rejects.toThrow('The saved design is not valid JSON');
  },
);

test("a workbook's problem outlives a change of case in its headings, but not of unit", async () => {
  const sheet = makeRunSheet(factorial(2), FACTORS, { problem: { model: 'linear' } });
  const retyped = async (heading) => {
    const blob = await runSheetXlsx({ ...sheet, headings: sheet.headings.with(1, heading) });
    return read(new Uint8Array(await blob.arrayBuffer()));
  };
  expect((await retyped('TEMP [°c]')).saved).toMatchObject({ model: 'linear' });
  expect((await retyped('Temp [°F]')).warnings.join()).toContain('no longer describes');
});

test.each(['Notebook page', 'Vial no.', 'ELN ref'])('%s is no response', async (name) => {
  const pages = [41, 41, 42, 44, 44, 45, 47, 48, 48];
  const rows = GRID.map((run, i) => [...run, pages[i], 60.5 + ((i * i * 7) % 23)]);
  const reading = await read(table(`Run,Temp,Time,${name},Gloss`, rows));
  expect(namesOf(reading)).toEqual(['Temp', 'Time']);
  expect(reading.responses.map((response) => response.name)).toEqual(['Gloss']);
});

test.each(['Page', 'Tube ID'])('%s on a few levels is a factor', async (name) => {
  const rows = GRID.map(([temp, time], i) => [temp, time / 5, 60.5 + ((i * i * 7) % 23)]);
  expect(namesOf(await read(table(`Run,Temp,${name},Gloss`, rows)))).toEqual(['Temp', name]);
});
