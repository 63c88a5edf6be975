import { readFile } from 'node:fs/promises';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { findChampion } from '../../core/catalog/catalog.ts';
import { valueOf } from '../../core/criteria/values.ts';
import { studyInLink } from '../../core/library/link.ts';
import { toCoded } from '../../core/problem/factor.ts';
import { fragmentOf } from '../../site/lib/links.ts';
import { expectAccessible, useSite } from '../support/browser.ts';

const site = useSite();

const FACTORS = [
  { name: 'Temperature', unit: '°C', low: 150, high: 200, step: 5 },
  { name: 'Time', unit: 'min', low: 10, high: 30, step: 1 },
  { name: 'pH', low: 5, high: 8, step: 0.1 },
];
const HEADINGS = ['Run', 'Temperature [°C]', 'Time [min]', 'pH', 'Response'];

const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, factor, name) =>
  page.getByRole('group', { name: `Factor ${factor}` }).getByLabel(name, { exact: false });
const linked = (page) => studyInLink(new URL(page.url()).hash);
const openSheet = (factors, options) =>
  site.open(`/catalog/3/14/i/${fragmentOf({ factors, draft: { shuffle: 7 } })}`, options);

/** The run sheet's rows as numbers, without the empty response. */
async function sheetRows(page) {
  await page.locator('.sheet').waitFor();
  return page
    .locator('.sheet tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) =>
        [...row.cells].slice(0, -1).map((cell) => Number(cell.textContent.replace('−', '-'))),
      ),
    );
}

async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFile(await download.path());
}

describe('an engineer', () => {
  test('gets from the home page to a run sheet and is told truly what rounding cost', async () => {
    const page = await site.open('/');
    await page.getByLabel('Factors things').fill('3');
    await page.getByLabel('Runs trials').fill('14');
    await page.getByLabel('Limit the worst prediction').check();
    await page.keyboard.press('Enter');
    await page.waitForURL(site.url('/catalog/3/14/g/'));

    await page.getByRole('heading', { name: 'Run sheet' }).click();
    for (const { name, unit = '', low, high, step } of FACTORS) {
      for (const text of [name, unit, low, high, step]) {
        await page.keyboard.press('Tab');
        await page.keyboard.insertText(String(text));
      }
    }
    await page.keyboard.press('Enter');

    const rows = await sheetRows(page);
    expect(await page.locator('.sheet thead th').allTextContents()).toEqual(HEADINGS);
    expect(rows.map(([run]) => run)).toEqual(Array.from({ length: 14 }, (_, i) => i + 1));
    expect(rows.filter(([, temperature]) => temperature % 5 !== 0)).toEqual([]);
    const points = rows.map((row) => FACTORS.map((factor, i) => toCoded(factor, row[i + 1])));
    const best = findChampion(site.catalog, { factors: 3, runs: 14, criterion: 'G' }).values.G;
    const loss = (100 - (100 * valueOf(points, 'G')) / best).toFixed(1);
    expect(await page.getByRole('status').textContent()).toContain(
      `limit the worst prediction (G) by −${loss}%`,
    );
    await expectAccessible(page);

    await page.reload();
    expect(await sheetRows(page)).toEqual(rows);
    await page.getByRole('link', { name: 'Runs: 15' }).click();
    await page.waitForURL(/15\/g\/#/);
    expect(await sheetRows(page)).toHaveLength(15);
    expect(await page.locator('.sheet thead th').allTextContents()).toEqual(HEADINGS);
  });

  test('takes the same sheet away as text, CSV, xlsx, code and paper', async () => {
    const page = await openSheet(FACTORS, { permissions: ['clipboard-read', 'clipboard-write'] });
    const rows = await sheetRows(page);
    const text = (separator) =>
      [HEADINGS, ...rows.map((row) => [...row, ''])]
        .map((row) => `${row.join(separator)}\n`)
        .join('');

    await button(page, 'Copy').click();
    await button(page, 'Copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text('\t'));
    expect(String(await downloaded(page, button(page, 'Download CSV')))).toBe(`\ufeff${text(',')}`);
    const workbook = await readSheet(await downloaded(page, button(page, 'Download xlsx')));
    expect(workbook).toEqual([HEADINGS, ...rows.map((row) => [...row, null])]);
    const temperatures = rows.map((row) => row[1]).join(', ');
    expect(await page.locator('.run-sheet pre').allTextContents()).toEqual([
      expect.stringContaining(`c(${temperatures})`),
      expect.stringContaining(`[${temperatures}]`),
    ]);

    await page.evaluate(() => (window.print = () => {}));
    await button(page, 'Print').click();
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('h1:visible, h2:visible, table:visible, form:visible').count()).toBe(
      2,
    );
    expect(await page.locator('.sheet').isVisible()).toBe(true);
  });

  test('gets the same runs in another order from another seed', async () => {
    const page = await openSheet(FACTORS);
    const settings = async () => (await sheetRows(page)).map((row) => String(row.slice(1)));
    const first = await settings();
    await page.getByLabel('Shuffle number').fill('8');
    await expect.poll(() => linked(page).draft.shuffle).toBe(8);
    const second = await settings();
    expect(second).not.toEqual(first);
    expect(second.toSorted()).toEqual(first.toSorted());
  });

  test('finds the sheet as it was after the home page, and opens its rounded runs in the calculator', async () => {
    const page = await openSheet(FACTORS);
    const rows = await sheetRows(page);
    await page.goto(site.url('/'));
    await button(page, 'Show the design').click();
    expect(await sheetRows(page)).toEqual(rows);

    await page.waitForURL(/#study/);
    await page.getByRole('link', { name: 'Open in the calculator' }).click();
    const points = rows.map((row) => FACTORS.map((factor, i) => toCoded(factor, row[i + 1])));
    const best = findChampion(site.catalog, { factors: 3, runs: 14, criterion: 'I' }).values.I;
    const share = `${((100 * valueOf(points, 'I')) / best).toFixed(1)}%`;
    expect(share).not.toBe('100.0%');
    await page.locator('[data-criterion=I]').getByText(share).first().waitFor();
  });

  test('is told what is wrong, loses the stale sheet, and sees names as text', async () => {
    const page = await openSheet(FACTORS.with(0, { ...FACTORS[0], name: '<b>' }));
    await sheetRows(page);
    expect(await page.locator('.sheet thead th').nth(1).textContent()).toBe('<b> [°C]');
    for (const [name, wrong, right, message] of [
      ['High', '5', '30', 'The low setting of "Time", 10, must be below its high one, 5.'],
      ['Low', '', '10', '"Time" needs a number for both its low and its high setting.'],
      ['Step', '20', '1', 'the design cannot fit the model'],
    ]) {
      await field(page, 2, name).fill(wrong);
      await page.getByRole('status').getByText(message).waitFor();
      expect(await page.locator('.sheet').count()).toBe(0);
      if (name !== 'Step')
        expect(await field(page, 2, name).getAttribute('aria-invalid')).toBe('true');
      await field(page, 2, name).fill(right);
      await page.locator('.sheet').waitFor();
    }
  });

  test('is told of too few runs, and led to the search for a size outside the catalog', async () => {
    const page = await site.open('/');
    await page.getByLabel('Runs trials').fill('9');
    expect(await page.getByRole('status').textContent()).toContain('takes at least 10 runs');
    await button(page, 'See what 9 runs can do').waitFor();
    await page.getByLabel('Runs trials').fill('31');
    await button(page, 'Search for a design').click();
    await page.waitForURL(/\/search\/#/);
    expect(linked(page)).toMatchObject({ criterion: 'I', draft: { runs: 31 } });
  });
});

describe('a statistician', () => {
  test('reads from the tables to a design, its record and its data, without JavaScript', async () => {
    const design = findChampion(site.catalog, { factors: 2, runs: 9, criterion: 'G' });
    const value = design.values.G.toFixed(4);
    const page = await site.open('/', { javaScriptEnabled: false });
    await page.getByRole('link', { name: '2 factors', exact: true }).click();
    await page.getByRole('link', { name: value }).click();
    await page.waitForURL(site.url('/catalog/2/9/g/'));
    expect(await page.getByRole('img', { name: /Prediction variance/ }).count()).toBe(2);
    expect(await page.locator('#values tr.current').innerText()).toContain(value);
    expect(await page.locator('#rivals tr.current td.best').innerText()).toBe('100.00%');
    expect(JSON.parse(await downloaded(page, page.getByRole('link', { name: 'JSON' })))).toEqual(
      design,
    );

    await page.getByRole('link', { name: 'Hansen (2024)' }).click();
    const row = page.locator('#published-g tr', { has: page.getByRole('link', { name: value }) });
    expect(await row.innerText()).toMatch(
      /86\.3165\s*\(86\.3495\)\s+84\.0311\s*\(86\.6336\)\s+86\.3424/,
    );

    await page.getByRole('link', { name: 'Data', exact: true }).click();
    const all = await downloaded(page, page.getByRole('link', { name: 'catalog.json' }));
    expect(JSON.parse(all).designs).toEqual(site.catalog.designs);
  });

  test('opens a classical design in the calculator, which agrees with the table', async () => {
    const page = await site.open('/classical/');
    const link = page
      .getByRole('region', { name: 'for 3 factors' })
      .getByRole('link', { name: 'Box-Behnken, 3 centre runs' });
    const shown = await link.locator('xpath=ancestor::tr').locator('td').nth(1).innerText();
    const best = findChampion(site.catalog, { factors: 3, runs: 15, criterion: 'D' }).values.D;
    await link.click();
    const points = linked(page).table.slice(1);
    const share = (100 * valueOf(points, 'D')) / best;
    expect(shown).toBe(`${share.toFixed(2)}%`);
    await page
      .getByText(`${share.toFixed(1)}%`)
      .first()
      .waitFor();
  });

  test('turns the cube by keyboard and by dragging', async () => {
    const page = await site.open('/catalog/3/14/d/');
    const cube = page.locator('design-cube:defined');
    const picture = () => cube.locator('svg').innerHTML();
    const first = await picture();
    await cube.press('ArrowRight');
    expect(await picture()).not.toBe(first);
    await cube.hover();
    const { x, y, width, height } = await cube.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 - 12, y + height / 2);
    expect(await picture()).toBe(first);
  });
});
