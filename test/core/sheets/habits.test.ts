// Habits of real laboratory tables.
import { expect, test } from 'vitest';
import { utils, read as readBook, write } from '@e965/xlsx';
import { makeRunSheet, runSheetXlsx, search } from '../../../core/index.ts';
import { askedOf, csv, namesOf, read, reasonsOf } from './support.ts';

const result = (run) => 50 + ((run * run * 7) % 23) + run / 10;
const measured = (heading, rows) => csv([[heading], ...rows.map((row, i) => [...row, result(i)])]);
const crossed = (first, second) => first.flatMap((a) => second.map((b) => [a, b]));
const CENTROID = [
  [6, 0, 0],
  [0, 6, 0],
  [0, 0, 6],
  [3, 3, 0],
  [3, 0, 3],
  [0, 3, 3],
  [2, 2, 2],
];
const blends = (write) => CENTROID.map((run) => run.map(write));

test('a control among doses is a level, and its runs are not dropped', async () => {
  const text = measured('Dose,Time,Growth', crossed(['Control', 5, 10, 20], [24, 48, 72]));
  expect((await read(text)).warnings.join()).toContain('"Dose" looks categorical');
  const { factors, settings } = await read(text, { asRun: true });
  expect(factors[0].categories).toEqual(['Control', '5', '10', '20']);
  expect(settings).toHaveLength(12);
});

test('the steel 316L is not 316 litres, while 150C beside 150 is a temperature', async () => {
  const steels = measured('Steel,Speed,Wear', crossed([304, '316L', 410], [100, 150, 200]));
  await expect(read(steels)).rejects.toThrow(/"316L" is not a number.*name it as categorical/);
  const heats = crossed([150, 175, 200], [1, 2, 4]).map(([a, b]) => [b > 1 ? a : `${a}C`, b]);
  const { factors } = await read(measured('Temp,Time,Yield', heats));
  expect(factors[0]).toEqual({ name: 'Temp', low: 150, high: 200, unit: 'C' });
});

test.each(['', '-', '–'])('"%s" in a blend that sums to its total is 0', async (mark) => {
  const rows = blends((amount) => 50 * amount || mark);
  const reading = await read(measured('Oat,Rye,Wheat,Score', rows));
  expect(reading.settings).toEqual(blends((amount) => 50 * amount));
  expect(reading.warnings.join()).toContain('was read as 0');
  await expect(
    read(measured('Oat,Rye,Wheat,Score', rows.with(6, [100, mark, 100]))),
  ).rejects.toThrow(/^Row \d, column \d/);
});

test('printed fractions are numbers', async () => {
  const rows = blends((sixths) => ({ 0: 0, 2: '⅓', 3: '½', 6: 1 })[sixths]);
  const { settings } = await read(measured('x1,x2,x3,y', rows));
  expect(settings.flat()).toEqual(CENTROID.flat().map((sixths) => expect.closeTo(sixths / 6, 12)));
});

test('amounts beside their pseudo-components are copies, not responses', async () => {
  const rows = CENTROID.map((run) => [
    ...run.map((sixths) => (sixths / 6).toFixed(3)),
    ...run.map((sixths, i) => 10 * (i + 1) + 5 * sixths),
  ]);
  const reading = await read(measured('x1,x2,x3,Wax,Oil,Resin,Gloss', rows));
  expect(reading.responses.map(({ name }) => name)).toEqual(['Gloss']);
  expect(reading.warnings).toEqual([]);
});

test('numbered days are blocks in other languages too', async () => {
  const rows = [1, 2].flatMap((day) => crossed([150, 200], [3, 7]).map((run) => [day, ...run]));
  const reading = await read(measured('Tag,Temperatur,Druck,Ausbeute', rows), { asRun: true });
  expect([namesOf(reading), reading.groups.column]).toEqual([['Temperatur', 'Druck'], 'Tag']);
});

test('a factor that changes only with the day is still the factor', async () => {
  const rows = crossed([1, 2, 3], [3, 5, 7]).map(([day, pH]) => [day, 125 + 25 * day, pH]);
  expect(namesOf(await read(measured('Day,Temp,pH,Yield', rows)))).toEqual(['Temp', 'pH']);
});

test('an empty column for remarks awaits no result', async () => {
  const rows = crossed([150, 175, 200], [1, 2, 4]).map((run) => [...run, '', '', '']);
  const reading = await read(csv([['Temp,Time,Haze,Operator,Comments'], ...rows]));
  expect(reasonsOf(reading)).toEqual({
    Haze: 'an empty response',
    Operator: 'empty',
    Comments: 'empty',
  });
});

test('whole hours stay hours', async () => {
  const rows = crossed(['12:00:00', '24:00:00', '36:00:00'], [20, 30, 40]);
  const { factors } = await read(measured('Cure,Temp,Yield', rows));
  expect(factors[0]).toEqual({ name: 'Cure', low: 12, high: 36, unit: 'h' });
});

test('a saved design whose ranges are damaged says that its model is not used', async () => {
  const found = await search({ factors: 2, runs: 4, criterion: 'D', model: 'linear' });
  const damaged = JSON.stringify(found).replace('"low":-1', '"low":"-1"');
  expect((await read(damaged)).warnings.join()).toContain('saved ranges and model were not used');
});

/** Our own workbook, with a copy of its run sheet to which a column has been added. */
async function copiedWith(column) {
  const factors = ['Temp', 'Time'].map((name) => ({ name, low: 10, high: 30 }));
  const problem = { model: 'Temp + Time', constraints: ['Temp + Time <= 60'] };
  const sheet = makeRunSheet(crossed([-1, 0, 1], [-1, 0, 1]), factors, { problem });
  const book = readBook(await (await runSheetXlsx(sheet)).arrayBuffer());
  const rows = utils.sheet_to_json<unknown[]>(book.Sheets['Run sheet'], { header: 1 });
  const copy = utils.aoa_to_sheet(rows.map((row, i) => [...row.slice(0, 3), column[i]]));
  utils.book_append_sheet(book, copy, 'Results');
  return new Uint8Array(write(book, { type: 'array' }));
}

test('of two copies of a run sheet, the one with results is read', async () => {
  const reading = await read(
    await copiedWith(['Yield', ...Array.from({ length: 9 }, (_, i) => result(i))]),
  );
  expect([reading.sheet, reading.responses[0].values[0]]).toEqual(['Results', 50]);
});

test('saved constraints outlast a further factor, and their loss with a factor is told', async () => {
  const bytes = await copiedWith(['pH', 5, 7, 9, 5, 7, 9, 5, 7, 9]);
  expect(askedOf(await read(bytes)).pH).toEqual(['response', 'numeric']);
  const { saved } = await read(bytes, { columns: ['Temp', 'Time', 'pH'] });
  expect([saved.model, saved.constraints]).toEqual([undefined, ['Temp + Time <= 60']]);
  const fewer = await read(bytes, { columns: ['Temp'] });
  expect(fewer.warnings.join()).toContain('saved model and region were not used');
});

test('a barcode is no factor, however long, while a large count is one', async () => {
  const runs = crossed([2e12, 4e12, 8e12], [1, 2, 3]);
  for (const start of ['400638133393', '12345678901234567']) {
    const rows = runs.map((run, i) => [`${start}${(i * 4) % 9}`, ...run]);
    const reading = await read(measured('Label,Cells,Time,Yield', rows));
    expect(namesOf(reading)).toEqual(['Cells', 'Time']);
    expect(reasonsOf(reading)['Label']).toBe('references');
  }
});

test('a row that gives each column’s kind does not take the place of the names', async () => {
  const rows = crossed([150, 175, 200], [1, 2, 4]).map((run, i) => [i, ...run]);
  const text = measured('Run,Temp,Time,Yield\nkind,value,value,value', rows);
  expect(namesOf(await read(text))).toEqual(['Temp', 'Time']);
});

test('a weighed amount between the factors and the results is asked about', async () => {
  const rows = crossed([150, 175, 200], [1, 2, 4, 8]).map((run, i) => [
    ...run,
    (0.5 + ((i * i * 37) % 101) / 50).toFixed(3),
  ]);
  const reading = await read(measured('Temp,Time,Catalyst loading,TON', rows));
  expect(Object.keys(askedOf(reading))).toEqual(['Catalyst loading']);
});
