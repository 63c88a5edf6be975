import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { studyInLink } from '../../core/library/link.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { designText } from '../support/design-text.ts';

const site = useSite();

const PHONE = { viewport: { width: 360, height: 740 } };
const MOULDS = await readFile('test/fixtures/sheets/results/numbered-moulds.csv', 'utf8');
const OPERATORS = designText(
  ['Run', 'Temp', 'Time', 'Operator', 'Yield'],
  Array.from({ length: 12 }, (_, run) => [
    run + 1,
    [150, 200][run % 2],
    [10, 10, 30, 30][run % 4],
    ['Ann', 'Bo', 'Cy'][run % 3],
    60.13 + ((run * 37) % 23),
  ]),
);

const roleOf = (page, name) => page.getByLabel(`Role of ${name}`, { exact: true });
const questionOn = (page, name) => page.getByRole('group', { name: `Is "${name}"` });
const factorsIn = (page) => studyInLink(new URL(page.url()).hash)?.factors ?? [];
const isTooWide = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

test('the results page asks above its verdict, and a key answers for good', async () => {
  const page = await site.open('/results/');
  await page.locator('#design-text').fill(MOULDS);
  const question = questionOn(page, 'Mould');
  await question.getByText('It was taken for a quantity').waitFor();
  expect((await question.boundingBox()).y).toBeLessThan(
    (await page.locator('#answer').boundingBox()).y,
  );
  await expectAccessible(page);
  await question.getByRole('button', { name: /categories/ }).press('Enter');
  await question.waitFor({ state: 'detached' });
  expect(await page.evaluate(() => document.activeElement.id)).toBe('questions');
  await page.reload();
  await expect
    .poll(() => page.locator('.best dd').allTextContents())
    .toEqual([expect.stringMatching(/^\d$/)]);
  expect(await roleOf(page, 'Mould').inputValue()).toBe('categorical');
  expect(await question.count()).toBe(0);
});

test('on a phone, a role that the calculator refuses is put right in place, and kept in the link', async () => {
  const page = await site.open('/calculator/', PHONE);
  await page.locator('#design-text').fill(OPERATORS);
  await roleOf(page, 'Operator').selectOption('Factor');
  await page.locator('#refusal').getByText('Ann').waitFor();
  expect(await roleOf(page, 'Operator').getAttribute('aria-invalid')).toBe('true');
  expect(await page.locator('#reading td').nth(3).textContent()).toBe('Ann');
  expect(await isTooWide(page)).toBe(false);
  await expectAccessible(page);
  await roleOf(page, 'Operator').selectOption('Left out');
  await expect.poll(() => factorsIn(page).map(({ name }) => name)).toEqual(['Temp', 'Time']);
  expect(await page.locator('#set-aside').textContent()).toMatch(/Run \(.*Operator \(/);
});

test('a column of the runs made joins the model only if the user says so, and a typed range stays', async () => {
  const page = await site.open('/search/', PHONE);
  await page.getByLabel('Add runs').check();
  await page.locator('#given-text').fill(OPERATORS);
  await expect.poll(() => studyInLink(new URL(page.url()).hash)?.nuisance).toEqual(['Operator']);
  expect(await roleOf(page, 'Operator').inputValue()).toBe('nuisance');
  expect(await isTooWide(page)).toBe(false);
  await expectAccessible(page);
  await page.getByRole('group', { name: 'Factor 1' }).getByLabel('High').fill('220');
  await questionOn(page, 'Operator')
    .getByRole('button', { name: /categories/ })
    .click();
  await expect
    .poll(() => factorsIn(page).map(({ name }) => name))
    .toEqual(['Temp', 'Time', 'Operator']);
  expect(factorsIn(page)[0].high).toBe(220);
  expect(await questionOn(page, 'Operator').count()).toBe(0);
});
