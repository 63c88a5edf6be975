import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { fullFactorial } from '../../core/region/points.ts';
import { searchFragment } from '../../core/library/links/search-link.ts';
import { expectAccessible, useSite } from '../support/browser.ts';

const site = useSite();

const OVEN = [
  { name: 'Temp', unit: '°C', low: 150, high: 200 },
  { name: 'Time', low: 10, high: 30 },
];

async function find(page) {
  await page.getByRole('button', { name: 'Find the design' }).click();
}

/** The factors' settings in the downloaded run sheet. */
async function runSheet(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.locator('#sheet').getByRole('button', { name: /CSV/ }).click(),
  ]);
  const [, ...rows] = (await readFile(await download.path(), 'utf8')).trim().split(/\r?\n/);
  return rows.map((row) => row.split(',').slice(1, -1).map(Number));
}

test('augments an uploaded factorial to the composite design', async () => {
  const made = fullFactorial([
    [150, 200],
    [10, 30],
    [0.1, 0.7],
  ]);
  const rows = made.map((run, i) => [i + 1, ...run, 60 + 10 * Math.sin(i)].join());
  const buffer = Buffer.from(['Run,Temp,Time,<b>Dose</b>,Yield', ...rows].join('\n'));
  const page = await site.open('/search/');
  await page.getByLabel('Add runs').check();
  await page.setInputFiles('#given-file', { name: 'made.csv', mimeType: 'text/csv', buffer });
  await page.getByText('Read 8 runs of Temp, Time and <b>Dose</b> from made.csv').waitFor();
  await page.getByLabel('(A)').check();
  await page.getByLabel('Runs in all').fill('14');
  await find(page);

  await page.getByText('Your 8 runs stay first, unchanged, with 6 to add.').waitFor();
  // The face-centred composite design's A, from Table 11 of Borkowski (2003).
  expect(await page.textContent('#value')).toBe('31.0559');
  const sheet = await runSheet(page);
  expect(sheet.slice(0, 8)).toEqual(made);
  expect(sheet).toContainEqual([175, 20, 0.7]);
  expect(await page.locator('main b').count()).toBe(0);
});

test('searches a constrained region on steps, from the keyboard', async () => {
  const page = await site.open('/search/');
  await page.getByRole('button', { name: 'Remove factor 3' }).press('Enter');
  await page.getByRole('group', { name: 'Factor 1' }).getByLabel('Name').focus();
  for (const text of ['Temp', '°C', '150', '200', '5', '', 'Time', 'min', '10', '30']) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
  await page.getByLabel('Constraints').fill('Temp + 3*Time <= 260');
  await page.getByLabel('Runs in all').fill('9');
  await page.keyboard.press('Enter');

  const sheet = await runSheet(page);
  expect(sheet).toHaveLength(9);
  expect(sheet.filter(([temp, time]) => temp % 5 !== 0 || temp + 3 * time > 260 + 1e-9)).toEqual(
    [],
  );
  await page.getByText(/For your goal it scores [\d.]+% of a bound/).waitFor();
  await page.getByText('G is certified').waitFor();
  const listed = page
    .getByRole('region', { name: 'Leverage of each run' })
    .locator('td:nth-child(2)');
  expect((await listed.allTextContents()).map(Number)).toEqual(sheet.map(([temp]) => temp));
  await expectAccessible(page);

  expect(await page.getByText('The form has changed').isVisible()).toBe(false);
  await page.getByLabel('Runs in all').fill('10');
  expect(await page.getByText('The form has changed').isVisible()).toBe(true);

  await page.reload();
  expect(await page.getByLabel('Constraints').inputValue()).toBe('Temp + 3*Time <= 260');
});

test('shows the best design so far, and keeps it when stopped', async () => {
  const start = [
    [150, 10],
    [200, 10],
    [150, 30],
    [190, 25],
    [175, 20],
    [160, 20],
    [175, 15],
  ];
  const page = await site.open(
    `/search/${searchFragment({ factors: OVEN, runs: 7, criterion: 'D', start })}`,
  );
  await page.getByLabel('How long to look').selectOption('Until I stop it');
  await find(page);
  await page.waitForFunction(() => Number(document.querySelector('#value').textContent) > 44);
  expect(await page.locator('#best-runs tbody tr').count()).toBe(7);
  await expectAccessible(page);
  const shown = Number(await page.textContent('#value'));
  await page.getByRole('button', { name: 'Stop and keep the best' }).click();

  await page.getByText(/You stopped the search.*higher than your design/).waitFor();
  expect(Number(await page.textContent('#value'))).toBeGreaterThanOrEqual(shown - 1e-4);
  expect(await runSheet(page)).toHaveLength(7);
});

test('names the cause of a refusal, and goes on once it is mended', async () => {
  const request = { factors: OVEN, runs: 6, criterion: 'D', constraints: ['Tmep <= 190'] };
  const page = await site.open(`/search/${searchFragment(request)}`);
  await find(page);
  await page.getByText('Did you mean "Temp"?').waitFor();
  await page.getByLabel('Constraints').fill('Temp <= 160\nTemp >= 170');
  await find(page);
  await page.getByText('contradict each other').waitFor();
  await page.getByLabel('Constraints').fill('');
  await find(page);
  await page.getByRole('heading', { name: 'The best design found' }).waitFor();
  expect(await page.textContent('#refusal')).toBe('');
});
