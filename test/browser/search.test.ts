import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { fullFactorial } from '../../core/region/points.ts';
import { expectAccessible, useSite } from '../support/browser.ts';

const site = useSite();

const PHONE = { viewport: { width: 360, height: 740 }, colorScheme: 'dark' };

const press = (page, name) => page.getByRole('button', { name }).click();
const find = (page) => press(page, 'Find the design');

/** The downloaded run sheet's rows, each by its headings. */
async function runSheet(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, /CSV/)]);
  const text = await readFile(await download.path(), 'utf8');
  const [headings, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(headings.map((heading, i) => [heading, row[i]])));
}

async function expectRefused(page, field, message) {
  await page.getByRole('alert').getByText(message).waitFor();
  expect(await field.evaluate((own) => [own.ariaInvalid, own.matches(':focus')])).toEqual([
    'true',
    true,
  ]);
}

test('adds a block to a checked file, and keeps its results through a reload but out of the link', async () => {
  const made = fullFactorial([
    [150, 200],
    [10, 30],
    [0.1, 0.7],
  ]).map((run, i) =>
    [101 + i, ...run, Math.round(600 + 100 * Math.sin(i * i)) / 10, i === 2 ? 'foamed' : ''].map(
      String,
    ),
  );
  const headings = ['Run', 'Temp', 'Time', '<b>Dose</b>', 'Yield', 'Notes'];
  const buffer = Buffer.from([headings, ...made].join('\n'));
  const file = { name: 'made.csv', mimeType: 'text/csv', buffer };
  const keptIn = (sheet) => sheet.slice(0, 8).map((row) => headings.map((own) => row[own]));
  const page = await site.open('/search/');
  await page.getByLabel('Add runs').check();
  await page.setInputFiles('#given-file', file);
  await page.getByText('Read 8 runs of Temp, Time and <b>Dose</b> from made.csv').waitFor();
  await page.getByLabel('as a new block').check();
  await page.getByLabel('Runs in all').fill('16');
  await find(page);

  const sheet = await runSheet(page);
  expect(keptIn(sheet)).toEqual(made);
  expect(sheet.slice(8).map((row) => [row.Run, row.Block, row['New run']])).toEqual(
    made.map((_, i) => [String(109 + i), '2', 'yes']),
  );
  expect(await page.locator('main b').count()).toBe(0);
  expect(page.url()).not.toContain('foamed');
  await page.reload();
  expect(await runSheet(page)).toEqual(sheet);

  await page.goto(site.url('/calculator/'));
  await page.setInputFiles('#design-file', file);
  await page.getByRole('button', { name: 'Add runs' }).click();
  await find(page);
  expect(keptIn(await runSheet(page))).toEqual(made);
});

test('searches a constrained region on steps from the keyboard, and its names follow to the catalog', async () => {
  const page = await site.open('/search/');
  await page.getByRole('button', { name: 'Remove factor 3' }).press('Enter');
  await page.getByRole('group', { name: 'Factor 1' }).getByLabel('Name').focus();
  for (const text of ['Temp', '°C', '150', '200', '5', '', 'Time', 'min', '10', '30']) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
  await page.getByLabel('must be avoided').press('Space');
  const constraints = page.getByRole('textbox', { name: 'Constraints' });
  await constraints.fill('Tmep + 3*Time <= 260');
  await page.getByLabel('Runs in all').press('Enter');
  await expectRefused(page, constraints, 'Did you mean "Temp"?');
  await constraints.fill('Temp + 3*Time <= 260');
  await page.getByLabel('Runs in all').press('Enter');

  const sheet = (await runSheet(page)).map((row) => [+row['Temp [°C]'], +row['Time [min]']]);
  expect(sheet).toHaveLength(10);
  expect(sheet.filter(([temp, time]) => temp % 5 !== 0 || temp + 3 * time > 260 + 1e-9)).toEqual(
    [],
  );
  expect(await page.getByText('The form has changed').isVisible()).toBe(false);
  await page.getByLabel('Runs in all').fill('11');
  expect(await page.getByText('The form has changed').isVisible()).toBe(true);

  await page.goto(site.url('/catalog/2/9/d/'));
  await page.getByRole('img', { name: 'Prediction variance over Temp and Time' }).waitFor();
  await page.getByRole('link', { name: 'ask for a design with repeats' }).click();
  await find(page);
  const repeated = (await runSheet(page)).map((row) => `${row['Temp [°C]']} ${row['Time [min]']}`);
  expect([repeated.length, new Set(repeated).size]).toEqual([9, 6]);
});

test('on a phone, eight runs for three factors lead to two blocks of eight', async () => {
  const page = await site.open('/search/', PHONE);
  await page.getByLabel('Runs in all').fill('8');
  await find(page);
  await expectRefused(page, page.getByLabel('Runs in all'), 'Too few runs');
  await press(page, 'Make 2 blocks of 8');
  await page.getByText('How many runs?').click();
  await page.getByText(/Of these sizes, \d+ runs is the first/).waitFor();
  await find(page);
  expect(
    (await runSheet(page))
      .map(({ Block }) => Block)
      .toSorted()
      .join(''),
  ).toBe('1111111122222222');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expectAccessible(page);

  await page.getByLabel('The smallest effect').fill('1.5');
  await page.keyboard.press('Tab');
  await page.reload();
  await runSheet(page);
  expect(await page.inputValue('#effect-size')).toBe('1.5');
});

test('a link brings back a split plot that was stopped, with its order and full precision', async () => {
  const page = await site.open('/search/');
  await page.getByRole('link', { name: 'split plot' }).click();
  await page.getByText('Options of the search').click();
  await page.getByLabel('How long to look').selectOption('Until I stop it');
  await find(page);
  await page.locator('#best-runs tbody tr').first().waitFor();
  await press(page, 'Stop and keep the best');
  await page.getByText('Full precision, other steps').click();
  await page.getByLabel('Full precision').check();
  await page.waitForURL(/full-precision/);
  const sheet = await runSheet(page);
  expect(new Set(sheet.map((row) => `${row['Whole plot']} ${row['Oven [°C]']}`)).size).toBe(6);

  const other = await site.open(`/search/${new URL(page.url()).hash}`);
  expect(await runSheet(other)).toEqual(sheet);
  expect(await other.textContent('#verdict')).toMatch(/18 runs in 6 whole plots.*you stopped/);
  await other.goto(page.url().replace(/;[^;]*&found-groups/, '&found-groups'));
  await other.getByText('The design in the link is damaged').waitFor();
});

test('a link made by 1.0 improves its design', async () => {
  const page = await site.open(
    '/search/#runs=7&criterion=D&factor=Temp&range=150,200&unit=%C2%B0C&factor=Time&range=10,30&start=150,10;200,10;150,30;190,25;175,20;160,20;175,15',
  );
  await find(page);
  await page.getByText(/Its D is [\d.]+% higher than that of the starting design/).waitFor();
  await page.getByText('How good is this design?').click();
  await page.getByText('G is certified').waitFor({ state: 'attached' });
});

test('the form reads a number with its neighbours, and says how', async () => {
  const page = await site.open('/search/');
  const type = async (factor, fields) => {
    const row = page.getByRole('group', { name: `Factor ${factor}` }).first();
    for (const [label, text] of Object.entries(fields)) await row.getByLabel(label).fill(text);
  };
  await type(1, { Name: 'Dose', Low: '0,125', High: '1,250' });
  await type(2, { Name: 'Time', Step: '10,20' });
  await type(3, { Name: 'Speed', Step: '100,200,300' });
  await page
    .getByText('"1,250" was read as 1.25. "10,20" was read as the levels 10 and 20.')
    .waitFor();
  await page.getByLabel('How might the result').selectOption('linear');
  await find(page);
  const sheet = await runSheet(page);
  const highest = (name) => Math.max(...sheet.map((run) => run[name]));
  expect(['Dose', 'Time', 'Speed'].map(highest)).toEqual([1.25, 20, 300]);
});
