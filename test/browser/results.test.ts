import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { readDesign } from '../../core/index.ts';
import { fragmentOf } from '../../site/lib/links.ts';
import { grid, THREE } from '../core/report/designs.ts';
import { expectAccessible, RULES_OF_APPEARANCE, useSite } from '../support/browser.ts';
import { designText } from '../support/design-text.ts';

const site = useSite();

const FACTORS = [
  { name: 'Temp', unit: '°C', low: 150, high: 200, step: 5 },
  { name: 'Time', unit: 'min', low: 10, high: 30, step: 1 },
  { name: 'pH', low: 5, high: 8, step: 0.1 },
];
/** Lowest, at 2, where Temp is 185, Time 17 and pH 6.2. */
const bowl = ([temp, time, pH]) => {
  const [a, b, c] = [(temp - 185) / 25, (time - 17) / 10, (pH - 6.2) / 1.5];
  return 2 + 6 * a * a + 4 * b * b + 5 * c * c + 2 * a * b;
};
const fixture = (name) =>
  readFile(new URL(`../fixtures/analysis/${name}.csv`, import.meta.url), 'utf8');

const button = (page, name) => page.getByRole('button', { name });
const settings = (page) => page.locator('.best dd').allTextContents();
const says = (page, text) => page.locator('#answer').getByText(text).first().waitFor();

async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFile(await download.path(), 'utf8');
}

/** With the surface's value, and an error of up to 0.002, for each run that has no result. */
function filled(sheet) {
  return sheet.replace(/^(\d+),([\d.]+,[\d.]+,[\d.]+),(?![\d.])/gm, (row, run, cells) => {
    const value = bowl(cells.split(',').map(Number)) + 0.002 * Math.sin(run * run);
    return row + value.toFixed(4);
  });
}

function drop(page, text) {
  return page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'runs.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, text);
}

test('a catalog design, filled from a known surface, gives its optimum and the next sheet', async () => {
  const page = await site.open(
    `/catalog/3/14/i/${fragmentOf({ factors: FACTORS, draft: { shuffle: 7 } })}`,
  );
  const first = filled(await downloaded(page, button(page, /CSV/).first()));
  await page.goto(site.url('/results/'));
  await drop(page, first);
  await says(page, 'That goal is a guess');
  await page.locator('#goals select').selectOption('As low as possible');
  await says(page, 'For the lowest Response');
  expect(await settings(page)).toEqual(['185 °C', '17 min', '6.2']);
  expect(await page.locator('#answer h2').allTextContents()).toEqual([
    'The best settings',
    'Can it be trusted?',
    'What matters',
    'The details',
    'What next',
  ]);
  expect(page.url()).toBe(site.url('/results/'));

  await button(page, 'Plan confirmation runs').click();
  const next = await downloaded(page, button(page, 'Download CSV'));
  const [before, after] = await Promise.all([first, next].map((text) => readDesign(text)));
  expect(after.settings).toEqual([...before.settings, ...[1, 2, 3].map(() => [185, 17, 6.2])]);
  expect(after.responses[0].values.slice(0, 14)).toEqual(before.responses[0].values);

  await drop(page, filled(next));
  await page.getByText('17 runs of 3 factors.').waitFor();
  expect(await page.locator('.headline').textContent()).toBe('For the lowest Response:');
});

test('the report prints on two pages, and a mixture’s is accessible and fits a dark phone', async () => {
  const page = await site.open('/results/');
  await button(page, 'A reaction').click();
  await says(page, 'best balance');
  expect(
    (await page.pdf({ format: 'Letter' })).toString('latin1').match(/\/Type \/Page\b/g),
  ).toHaveLength(2);

  await button(page, 'A mixture').click();
  await says(page, 'For the highest Strength');
  await page.locator('details').evaluateAll((all) => all.forEach((fold) => (fold.open = true)));
  await button(page, 'Download fit.R').waitFor();
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page, RULES_OF_APPEARANCE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('a file comes over from the calculator, its roles can change, and only a copied link holds it', async () => {
  const page = await site.open('/calculator/', {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await drop(page, await fixture('categories'));
  await page.getByRole('button', { name: 'Find the best settings' }).click();
  await says(page, 'For the highest Yield');
  expect([page.url(), (await settings(page)).at(-1)]).toEqual([site.url('/results/'), 'Pt']);

  await page
    .locator('#reading')
    .getByRole('combobox', { name: /Catalyst/ })
    .selectOption('Left out');
  await page.getByText(/Set aside: .*Catalyst/).waitFor();
  const answer = await page.locator('.best').textContent();

  await button(page, 'Copy a link').click();
  await says(page, 'The link holds your whole table');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const other = await site.open(`/results/${new URL(link).hash}`);
  expect(await other.locator('.best').textContent()).toBe(answer);
  expect(other.url()).toBe(site.url('/results/'));
});

test('a large workbook downloads under the security policy, and a failure is shown', async () => {
  const runs = Array.from({ length: 3000 }, (_, i) => {
    const run = [150 + 25 * (i % 3), 10 + 5 * (i % 5), 5 + 0.5 * (i % 7)];
    // The notes make the workbook's table of texts large too.
    return [
      ...run,
      (bowl(run) + Math.sin(i * i)).toFixed(3),
      `Sample ${i} ${'as usual '.repeat(6)}`,
    ];
  });
  const page = await site.open('/results/');
  await drop(page, [['Temp', 'Time', 'pH', 'Yield', 'Notes'], ...runs].join('\n'));
  await button(page, 'Plan confirmation runs').click();
  const excel = button(page, 'Download for Excel');
  const [download] = await Promise.all([page.waitForEvent('download'), excel.click()]);
  const { responses } = await readDesign(await readFile(await download.path()));
  expect(responses[0].values.slice(0, runs.length)).toEqual(runs.map((run) => Number(run[3])));

  await page.evaluate(() => {
    URL.createObjectURL = () => {
      throw new Error('Out of memory.');
    };
  });
  await excel.click();
  await page
    .getByRole('alert')
    .getByText(/next-runs.xlsx could not be made.*Out of memory/)
    .waitFor();
});

describe('a study on the results page', () => {
  const runs = grid(THREE, 3).map(([a, b, c]) => [175 + 25 * a, 20 + 10 * b, 6.5 + 1.5 * c]);
  const table = (headings, error = 0) =>
    designText(
      headings,
      runs.map((run, i) => [
        ...run,
        +(bowl(run) + 0.01 * Math.sin(i * i) + (i ? 0 : error)).toFixed(3),
      ]),
    );
  const HEADINGS = ['Temp', 'Time', 'pH', 'Impurity'];
  // Temp is 185 at the bottom of the bowl, and Time 17.
  const expectHeld = (page) =>
    expect.poll(async () => (await settings(page)).slice(0, 2)).toEqual(['170', '20']);

  async function type(control, text) {
    await control.fill(text);
    await control.press('Tab');
  }

  async function openWithChoices() {
    const page = await site.open('/results/');
    await drop(page, table(HEADINGS, 0.5));
    await page.locator('#goals select').selectOption('As low as possible');
    await page.getByText('Change the steps').click();
    await type(page.locator('#steps').getByLabel('Time'), '5');
    await page.getByText('Model, region and constraints').click();
    await page.locator('#model').selectOption('quadratic');
    await type(page.getByLabel('Constraints, one a line'), 'Temp <= 170');
    await expectHeld(page);
    return page;
  }

  /** Reloads the page with a worker that does not start until the function returned is called. */
  async function reloadSlowly(page) {
    const { promise, resolve } = Promise.withResolvers();
    await page.context().route('**/worker*', (route) => promise.then(() => route.continue()));
    await page.reload();
    return resolve;
  }

  test('gives way to another table that comes before it has been read again', async () => {
    const page = await openWithChoices();
    const startWorker = await reloadSlowly(page);
    await drop(page, table(HEADINGS.with(0, 'Heat')));
    startWorker();
    await page.getByText('does not suit the earlier constraints (Temp <= 170)').waitFor();
  });

  test('does not take the focus from a user who has gone on meanwhile', async () => {
    const page = await site.open('/results/');
    const startWorker = await reloadSlowly(page);
    await button(page, 'A reaction').click();
    await page.locator('#design-text').click();
    startWorker();
    await says(page, 'For the');
    await page.locator('#results[aria-busy=false]').waitFor();
    expect(await page.evaluate(() => document.activeElement.id)).toBe('design-text');
  });

  test('outlasts a corrected file and a reload, and says what another file cannot take', async () => {
    const page = await openWithChoices();
    await drop(page, table(HEADINGS));
    await page
      .getByText(
        'Kept from the table before: the goals, steps, constraints (Temp <= 170) and model.',
      )
      .waitFor();
    await page.locator('#results[aria-busy=false]').waitFor();
    await expectHeld(page);
    await expectAccessible(page);
    await page.reload();
    await says(page, 'For the lowest Impurity');
    await expectHeld(page);

    await drop(page, table(HEADINGS.with(0, 'Heat')));
    await page.getByText('does not suit the earlier constraints (Temp <= 170)').waitFor();
    await expect.poll(async () => (await settings(page))[1]).toBe('15');
    await button(page, 'Start afresh').click();
    await says(page, 'That goal is a guess');
  });

  test('is not in a CSV file, which says so, and is offered from memory until it is forgotten', async () => {
    const page = await openWithChoices();
    await button(page, 'Plan confirmation runs').click();
    await says(
      page,
      /A CSV file holds only the runs.*constraints \(Temp <= 170\), steps and goals/,
    );
    const sheet = await downloaded(page, button(page, 'Download CSV'));
    const stored = await page.evaluate(() => JSON.stringify(localStorage));
    expect(stored).toContain('Temp <= 170');
    expect(stored).not.toMatch(/table|predicted/);

    const later = await page.context().newPage();
    await later.goto(site.url('/results/'));
    await drop(later, sheet);
    await says(later, 'That goal is a guess');
    await button(later, 'Use that plan').click();
    await says(later, 'For the lowest Impurity');
    await expectHeld(later);
    expect(await later.locator('#constraints').inputValue()).toBe('Temp <= 170');
    await button(later, 'Read it without the plan').click();
    await says(later, 'That goal is a guess');
    await button(later, 'Forget my plans').click();
    await expect.poll(() => later.locator('#plan-offer').count()).toBe(0);
    expect(await later.evaluate(() => localStorage.length)).toBe(0);
  });

  test('says how it read a target or a step that can be read in two ways', async () => {
    const page = await site.open('/results/');
    await drop(page, table(HEADINGS));
    await page.locator('#goals select').selectOption('On a target');
    await type(page.locator('#goals input:focus'), '2,500');
    await page.locator('#goals').getByText('"2,500" was read as 2500.').waitFor();
    await says(page, 'Impurity closest to 2');
    await page.getByText('Change the steps').click();
    const step = page.locator('#steps').getByLabel('Temp');
    await type(step, '1,000');
    await page.locator('#steps').getByText('"1,000" was read as 1000.').waitFor();
    await expect.poll(() => step.getAttribute('aria-invalid')).toBe('true');
  });
});

test('the profiles of a round design end where its runs do', async () => {
  const page = await site.open('/results/');
  const file = new URL('../fixtures/sheets/results/box-behnken-beyond-range.csv', import.meta.url);
  await drop(page, await readFile(file, 'utf8'));
  const profile = page.getByRole('img', { name: /along Ethanol/ });
  await profile.waitFor();
  expect((await profile.locator('text').allTextContents()).join(' ')).toContain('50 75 100');
});
