import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import writeXlsxFile from 'write-excel-file/universal';
import { factorial, namesOf, read } from './support.ts';

async function workbook(sheets) {
  const blob = await writeXlsxFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function edited(bytes, edit) {
  const parts = unzipSync(bytes);
  const path = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}

const DESIGN = [
  ['Coating'],
  [],
  [null, 'Temp', 'Time'],
  ...factorial(2).map(([a, b]) => [null, 175 + 25 * a, 0.2 + 0.1 * b]),
];
const SHEETS = {
  Notes: [['Read me first']],
  Levels: [
    ['Factor', 'Low', 'High'],
    ['Temp', 150, 200],
    ['Time', 0.1, 0.3],
  ],
  Sheet3: DESIGN,
  ANOVA: [
    ['Source', 'DF', 'SS', 'F'],
    ...[91.2, 40.3, 3.7, 12.9, 0.4, 8.8].map((ss, i) => [`term ${i}`, 1, ss, ss / 2.9]),
  ],
};

test('the sheet that holds the design is found, and another can be chosen', async () => {
  const bytes = await workbook(SHEETS);
  const reading = await read(bytes);
  expect(reading).toMatchObject({ sheet: 'Sheet3', sheets: Object.keys(SHEETS) });
  expect(reading.factors[1]).toEqual({ name: 'Time', low: 0.1, high: 0.3 });
  expect(reading.rows[0]).toBe(4);
  expect(namesOf(await read(bytes, { sheet: '2', columns: ['Low'] }))).toEqual(['Low']);
  await expect(read(bytes, { sheet: 'notes' })).rejects.toThrow(
    'Sheet "Notes": No table of numbers',
  );
  await expect(read(bytes, { sheet: 'x' })).rejects.toThrow('The sheets are "Notes", "Levels"');
});

test('an error in a cell is named', async () => {
  const bytes = edited(await workbook({ DESIGN }), (xml) =>
    xml.replace(/<c r="B5".*?<\/c>/, '<c r="B5" t="e"><v>#REF!</v></c>'),
  );
  await expect(read(bytes)).rejects.toThrow('Row 5, column 2 ("Temp"): "#REF!" is not a number.');
});

test('damaged and foreign archives are refused', async () => {
  await expect(read((await workbook({ DESIGN })).slice(0, 900))).rejects.toThrow(
    'damaged or incomplete',
  );
  await expect(read(zipSync({ 'content.xml': strToU8('<a/>') }))).rejects.toThrow(
    'not an xlsx or ods workbook',
  );
});

test('a workbook that unpacks past the limit is refused, whatever size it declares', async () => {
  const bytes = zipSync({ 'xl/workbook.xml': new Uint8Array(101 * 2 ** 20) }, { level: 1 });
  await expect(read(bytes)).rejects.toThrow('limit of 100 MB');
  const view = new DataView(bytes.buffer);
  const directory = view.getUint32(bytes.length - 6, true);
  for (const sizeField of [22, directory + 24]) view.setUint32(sizeField, 100, true);
  await expect(read(bytes)).rejects.toThrow('limit of 100 MB');
});

test('one far cell does not fill the memory', async () => {
  const far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  const bytes = edited(await workbook({ DESIGN }), (xml) => xml.replace('</sheetData>', far));
  await expect(read(bytes)).rejects.toThrow('reaches to row 1048576 and column 16384');
});

// Written by openpyxl, and saved again by LibreOffice as xls and ods.
const curing = (format) =>
  readFileSync(new URL(`../../fixtures/sheets/curing.${format}`, import.meta.url));

test.each(['xlsx', 'xls', 'ods'])('%s keeps decimals, times, dates and labels', async (format) => {
  const complaint = vi.spyOn(console, 'error');
  const reading = await read(curing(format), { asRun: true });
  expect(reading.sheet).toBe('Sheet2');
  expect(reading.factors).toEqual([
    { name: 'Température', low: 139.645, high: 210.355 },
    { name: 'Cure', low: 30, high: 90, unit: 'min' },
    { name: 'Resin', low: 0, high: 1, categories: ['époxy', 'None'] },
  ]);
  expect(reading.others[1].cells[0]).toBe('2025-03-01');
  expect(complaint).not.toHaveBeenCalled();
  complaint.mockRestore();
});

test('formulas with no values among the results are named, and do not stop the reading', async () => {
  expect((await read(curing('xlsx'))).warnings.join()).toContain(
    '"Ratio" was left out, because its formulas have no stored values.',
  );
});

test('an ods cell that is repeated over a whole sheet does not fill the memory', async () => {
  const parts = unzipSync(curing('ods'));
  const row =
    '<table:table-row table:number-rows-repeated="100000"><table:table-cell table:number-columns-repeated="1000" ' +
    'office:value-type="float" office:value="1"/></table:table-row></table:table>';
  const content = strToU8(strFromU8(parts['content.xml']).replace('</table:table>', row));
  await expect(read(zipSync({ ...parts, 'content.xml': content }))).rejects.toThrow('too wide');
});

test('a refusal names the sheet, and what was set aside', async () => {
  await expect(read(curing('ods'), { columns: ['Cure', 'Resin'] })).rejects.toThrow(
    /judge the design as run .* from sheet "Sheet2". Set aside: "Run" \(run numbers\)/,
  );
});
