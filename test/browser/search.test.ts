import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { valueOf } from '../../core/criteria/values.ts';
import { linkTo, studyInLink } from '../../core/library/link.ts';
import { fullFactorial } from '../../core/region/points.ts';
import { formatValue } from '../../core/report/words.ts';
import { expectAccessible, useSite } from '../support/browser.ts';

const site = useSite();

const PHONE = { viewport: { width: 360, height: 740 }, colorScheme: 'dark' };

const press = (page, name) => page.getByRole('button', { name }).click();
const linked = (page) => studyInLink(new URL(page.url()).hash);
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

function expectFactor(page, name) {
  const values = () => page.locator('input').evaluateAll((all) => all.map(({ value }) => value));
  return expect.poll(values).toContain(name);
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
  expect(linked(page).table).toHaveLength(9);
  expect(JSON.stringify(linked(page))).not.toContain('foamed');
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
  await expectFactor(page, 'Oven');
  await page.getByText('Options of the search').click();
  await page.getByLabel('How long to look').selectOption('Until I stop it');
  await find(page);
  await page.locator('#best-runs tbody tr').first().waitFor();
  await press(page, 'Stop and keep the best');
  await page.getByText('Full precision, other steps').click();
  await page.getByLabel('Full precision').check();
  await expect.poll(() => linked(page).draft.fullPrecision).toBe(true);
  const sheet = await runSheet(page);
  expect(new Set(sheet.map((row) => `${row['Whole plot']} ${row['Oven [°C]']}`)).size).toBe(6);

  const other = await site.open(`/search/${new URL(page.url()).hash}`);
  expect(await runSheet(other)).toEqual(sheet);
  expect(await other.textContent('#verdict')).toMatch(/18 runs in 6 whole plots.*you stopped/);
  const damaged = linked(page);
  damaged.draft.design.settings.pop();
  await other.goto(site.url(`/search/${linkTo([damaged]).fragment}`));
  await other.getByText('The design in the link is damaged').waitFor();
});

test('an example opens though the page writes its address before it hears of the link', async () => {
  const page = await site.open('/search/');
  await page.getByRole('link', { name: 'split plot' }).evaluate((link) => {
    link.click();
    history.replaceState(null, '', location.pathname);
  });
  await expectFactor(page, 'Oven');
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
  await describeFactors(page, {
    1: { Name: 'Dose', Low: '0,125', High: '1,250' },
    2: { Name: 'Time', Step: '10,20' },
    3: { Name: 'Speed', Step: '100,200,300' },
  });
  await page
    .getByText('"1,250" was read as 1.25. "10,20" was read as the levels 10 and 20.')
    .waitFor();
  await page.getByLabel('How might the result').selectOption('linear');
  await find(page);
  const sheet = await runSheet(page);
  const highest = (name) => Math.max(...sheet.map((run) => run[name]));
  expect(['Dose', 'Time', 'Speed'].map(highest)).toEqual([1.25, 20, 300]);
});

async function describeFactors(page, rows) {
  for (const [factor, fields] of Object.entries(rows)) {
    const row = page.getByRole('group', { name: `Factor ${factor}` }).first();
    for (const [label, text] of Object.entries(fields)) await row.getByLabel(label).fill(text);
  }
}

test('a blank row is no factor, the report is of the rounded sheet, and coming back keeps its order', async () => {
  const page = await site.open('/search/');
  await describeFactors(page, {
    1: { Name: 'Temp', Low: '150', High: '200' },
    3: { Name: 'Time', Low: '10', High: '5' },
  });
  await page.getByText('Blank rows are left out: 2.').waitFor();
  await find(page);
  const high = page.getByRole('group', { name: 'Factor 3' }).getByLabel('High');
  await expectRefused(page, high, 'The low setting of "Time"');
  await high.fill('30');
  await find(page);
  const first = await runSheet(page);
  expect(Object.keys(first[0])).toEqual(['Run', 'Temp', 'Time', 'Response']);

  await page.goto(site.url('/'));
  await page.getByRole('link', { name: 'Describe your own experiment' }).click();
  await find(page);
  expect(await runSheet(page)).toEqual(first);

  await page.getByText('How good is this design?').click();
  await page.getByText('Full precision, other steps').click();
  await page.locator('.run-sheet').getByLabel('Step').last().fill('7');
  await page.getByText('Rounding moves').waitFor();
  const points = (await runSheet(page)).map(({ Temp, Time }) => [
    (Temp - 175) / 25,
    (Time - 20) / 10,
  ]);
  await expect
    .poll(() => page.textContent('#about'), { timeout: 30_000 })
    .toContain(formatValue('I', valueOf(points, 'I')));
  await expectAccessible(page);
});

test('the link of added runs keeps their days and numbers, and tells both ends what it lacks', async () => {
  const made = fullFactorial([
    [150, 175, 200],
    [10, 20, 30],
  ]).map((run, i) => [
    101 + i,
    ['Mon', 'Tue', 'Wed'][(i + Math.floor(i / 3)) % 3],
    ...run,
    i === 4 ? '' : 60.5 + i * i,
  ]);
  const page = await site.open('/search/', { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.getByLabel('Add runs').check();
  await page
    .getByRole('textbox', { name: 'The runs already made' })
    .fill(['Run,Day,Temp,Time,Yield', ...made].join('\n'));
  await page.getByText('Row 6 has no result').waitFor();
  await find(page);
  await page.getByText(/to add to your 8,/).waitFor();
  const sheet = await runSheet(page);
  await press(page, 'Copy a link');
  await page.getByText('but not the results or notes in "Yield"').waitFor();
  await expectAccessible(page);

  const link = await page.evaluate(() => navigator.clipboard.readText());
  const other = await site.open(`/search/${new URL(link).hash}`);
  expect(await runSheet(other)).toEqual(sheet.map((row) => ({ ...row, Yield: '' })));
  expect(sheet.slice(0, 9).map(({ Run, Day }) => [+Run, Day])).toEqual(
    made.map((row) => row.slice(0, 2)),
  );
  for (const text of ['The link does not hold the results', 'Row 6 has no result'])
    await other.locator('#outcome').getByText(text).waitFor();
  await other.getByLabel('Count the rows with no result').check();
  await find(other);
  await other.getByText(/to add to your 9,/).waitFor();
  expect((await runSheet(other))[8]).toMatchObject({ Run: '109', Day: made[8][1] });
});

test('a CSV says what it cannot hold, and is offered its plan when it comes back', async () => {
  const page = await site.open('/search/');
  await describeFactors(page, {
    1: { Name: 'Temp', Low: '150', High: '200' },
    2: { Name: 'Time', Low: '10', High: '30' },
  });
  await page.getByLabel('must be avoided').check();
  const constraints = page.getByRole('textbox', { name: 'Constraints' });
  await constraints.fill('Temp + 3*Time <= 260');
  await find(page);
  await page.getByText(/A CSV file holds only the runs.*Temp \+ 3\*Time <= 260/).waitFor();
  const rows = (await runSheet(page)).map(({ Temp, Time }) => [Temp, Time]);

  await page.goto(site.url('/search/'));
  await page.getByLabel('Add runs').check();
  await page
    .getByRole('textbox', { name: 'The runs already made' })
    .fill(['Temp,Time', ...rows].join('\n'));
  await page.getByText(/Read \d+ runs/).waitFor();
  await page.getByText(/Is this the experiment that you planned on/).waitFor();
  expect(await constraints.count()).toBe(0);
  await press(page, 'Use that plan');
  expect(await constraints.inputValue()).toBe('Temp + 3*Time <= 260');
  await press(page, 'Read it without the plan');
  await constraints.waitFor({ state: 'detached' });
  await press(page, 'Forget my plans');
  await page.locator('#plan-offer').waitFor({ state: 'detached' });
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test('a design on the ball says beside its sheet that it goes beyond the runs made', async () => {
  const page = await site.open(
    '/search/#runs=9&factor=Temp&range=150,200&factor=Time&range=10,30&region=ball&keep=160,14;190,14;160,26;190,26',
  );
  await find(page);
  await page.locator('.run-sheet').getByText('goes beyond the settings of your own runs').waitFor();
});
