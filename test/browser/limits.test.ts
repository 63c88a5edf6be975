import * as XLSX from '@e965/xlsx';
import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { fit, readStudy } from '../../core/index.ts';
import { linkTo } from '../../core/library/link.ts';
import { fragmentOf } from '../../site/lib/links.ts';
import { expectAccessible, RULES_OF_APPEARANCE, useSite } from '../support/browser.ts';

const site = useSite();

const button = (page, name) => page.getByRole('button', { name });
const says = (page, text) => page.locator('#answer').getByText(text).first().waitFor();
const windowOn = (page) => page.locator('.window td').allTextContents();
const fixture = (name) => readFile(new URL(`../fixtures/sheets/results/${name}`, import.meta.url));

function give(page, buffer, name = 'runs.xlsx') {
  return page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer });
}

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press('Tab');
}

/** Downloads the workbook, and writes a result in each row that lacks one, as in a spreadsheet program. */
async function filledWorkbook(page, truth) {
  const excel = button(page, /Excel|Download xlsx/).first();
  const [download] = await Promise.all([page.waitForEvent('download'), excel.click()]);
  const book = XLSX.read(await readFile(await download.path()));
  const sheet = book.Sheets[book.SheetNames[0]];
  const [headings, ...rows] = XLSX.utils.sheet_to_json(sheet, { header: 1 });
  const c = headings.findIndex((name) => /^(Response|Yield)/.test(name));
  rows.forEach((row, i) => {
    const result = +(truth(row.slice(1)) + 0.3 * Math.sin(i * i)).toFixed(2);
    if (typeof row[c] !== 'number')
      XLSX.utils.sheet_add_aoa(sheet, [[result]], { origin: { r: i + 1, c } });
  });
  return XLSX.write(book, { type: 'buffer', bookType: 'xlsx' });
}

test('a study is planned, limited and confirmed, and its workbook gives a new browser the same window', async () => {
  const factors = [
    { name: 'Temp', low: 150, high: 200, step: 5 },
    { name: 'Time', low: 10, high: 30, step: 1 },
  ];
  const hill = ([temp, time]) => 90 - ((temp - 180) / 8) ** 2 - ((time - 18) / 3) ** 2;
  const page = await site.open(`/catalog/2/12/i/${fragmentOf({ factors, draft: { shuffle: 7 } })}`);
  const first = await filledWorkbook(page, hill);
  await page.goto(site.url('/results/'));
  await give(page, first);
  await says(page, 'That goal is a guess');
  expect(await page.locator('.window').count()).toBe(0);

  await page.getByText('Limits', { exact: true }).click();
  await type(page, 'Low limit of Response', '85');
  await says(page, 'To be safest within the limits');
  await page.getByLabel('Chance that one run').selectOption('99%');
  await says(page, 'a chance of at least 99%');
  await type(page, 'High limit of Response', '80');
  await page.getByRole('alert').getByText('must be below its high one').waitFor();
  await type(page, 'High limit of Response', '');

  await button(page, 'Plan confirmation runs').click();
  const confirmed = await filledWorkbook(page, hill);
  await give(page, confirmed);
  await page.getByText('15 runs of 2 factors.').waitFor();
  await page.locator('#results[aria-busy=false]').waitFor();
  const other = await site.open('/results/');
  await give(other, confirmed);
  await says(other, 'a chance of at least 99%');
  expect(await other.getByLabel('Low limit of Response').inputValue()).toBe('85');

  const { window: ranges, best } = await fit(confirmed);
  const expected = ranges.map(({ low, high }) => `${low} to ${high}`);
  expect([await windowOn(page), await windowOn(other)]).toEqual([expected, expected]);
  expect(best.confirmed).toBe(true);
  for (const temp of [ranges[0].low, ranges[0].high])
    for (const time of [ranges[1].low, ranges[1].high])
      expect(hill([temp, time])).toBeGreaterThan(85);
});

test('the example with limits labels their edges, and its predictions follow the settings', async () => {
  const page = await site.open('/results/');
  await button(page, 'Within limits').click();
  await page.locator('.window svg').getByText('Impurity = 0.5').first().waitFor();
  const outlook = page.locator('.outlook');
  const atBest = await outlook.innerText();
  expect(atBest).toMatch(/Chance 9[5-9]/);

  await page.getByLabel('Move Temp').press('End');
  expect(await page.getByLabel('Set Temp').inputValue()).toBe('90');
  expect(await outlook.innerText()).toMatch(/Chance under 0.1%$/);
  await type(page, 'Set Temp', '120');
  expect(await outlook.innerText()).toContain('No run was made near these settings');
  await expectAccessible(page);
  await button(page, 'Back to the best settings').click();
  expect(await outlook.innerText()).toBe(atBest);

  await type(page, 'High limit of Impurity', '0.05');
  await says(page, 'The nearest settings');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page, RULES_OF_APPEARANCE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('a slope leads along a path, and then to a design around its best run', async () => {
  const hill = ([a, b]) => 90 * Math.exp(-(((a - 80) / 80) ** 2) - ((b - 35) / 60) ** 2);
  const square = [40, 60].flatMap((temp) => [20, 30].map((time) => [temp, time]));
  const rows = [...square, ...square].map((run, i) => [
    i + 1,
    ...run,
    (hill(run) + 0.2 * Math.sin(i * i)).toFixed(2),
  ]);
  const page = await site.open('/results/');
  await give(page, Buffer.from(['Run,Temp,Time,Yield', ...rows, '9,50,25,'].join('\n')), 'a.csv');
  expect(await page.locator('.predictions tbody tr').innerText()).toMatch(/^10\s+50\s+25\s+7\d/);
  await button(page, 'Plan runs beyond the ranges').click();
  await says(page, 'Check that each is safe');
  await give(page, await filledWorkbook(page, hill));
  await says(page, /On the path of steepest ascent, row \d+ did best/);
  await button(page, 'Plan a design around the best so far').click();
  await page.getByRole('region', { name: 'The runs to add' }).waitFor();
});

test('a noise factor is averaged over, and the settings least sensitive to it are given', async () => {
  const input = String(await fixture('noise-factor.csv'));
  const edits = { noise: ['Noise: room'] };
  const { fragment } = linkTo([await readStudy(input, edits)], { withResults: true });
  const page = await site.open(`/results/${fragment}`);
  await says(page, (await fit(input, edits)).sensitivities[0].text);
  expect(await page.locator('.best dt').allTextContents()).toEqual(['Bake', 'Yeast']);
});

test('the spread of repeats is offered as a goal, and a scale that keeps a count from going below 0', async () => {
  const page = await site.open('/results/');
  await give(page, await fixture('repeats-in-columns.csv'), 'a.csv');
  await page.getByLabel('From the repeats').selectOption({ index: 1 });
  await expect.poll(() => page.locator('.trust').innerText()).toMatch(/ SD: /);

  await give(page, await fixture('defects.csv'), 'b.csv');
  await page.locator('#goals').getByLabel('Defects').first().selectOption('As low as possible');
  await button(page, 'Fit the square root').click();
  await page.locator('.matters').getByText('sqrt Defects').first().waitFor();
});
