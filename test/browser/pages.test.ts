import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { designPath, tableFactors, tablePath } from '../../site/lib/paths.ts';
import {
  accessibilityFaults,
  expectAccessible,
  RULES_OF_APPEARANCE,
  useSite,
} from '../support/browser.ts';
import { BASE_PATH } from '../support/site.ts';

const BUDGET_BYTES = 60_000;
const PHONE = { viewport: { width: 360, height: 740 }, colorScheme: 'dark' };
const KINDS = [
  '/',
  '/catalog/',
  '/catalog/1/',
  '/catalog/1/5/a/',
  '/catalog/2/7/g/',
  '/catalog/3/14/i/',
  '/catalog/4/15/g/',
  '/classical/',
  '/records/',
  '/method/',
  '/404.html',
];

const site = useSite();

test.each(KINDS)('%s is accessible in light and dark, and fits a phone', async (path) => {
  const page = await site.open(path);
  await expectAccessible(page);
  await page.setViewportSize(PHONE.viewport);
  await page.emulateMedia({ colorScheme: PHONE.colorScheme });
  await expectAccessible(page, RULES_OF_APPEARANCE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(
    PHONE.viewport.width,
  );
});

async function compressedSize(path) {
  return gzipSync(await readFile(join(site.folder, path.replace(/\/$/, '/index.html')))).length;
}

/** What a page fetches besides itself. The icon is added, as a headless browser may skip it. */
async function assetsSize(path) {
  const page = await site.open(path);
  await page.waitForLoadState('networkidle');
  const urls = await page.evaluate(() => [
    ...performance.getEntriesByType('resource').map(({ name }) => name),
    document.querySelector('link[rel=icon]').href,
  ]);
  const paths = [...new Set(urls)].map((url) => new URL(url).pathname.slice(BASE_PATH.length));
  expect(paths.filter((asset) => /\.(css|woff2)$/.test(asset)).length).toBeGreaterThan(1);
  const sizes = await Promise.all(paths.map(compressedSize));
  return sizes.reduce((sum, size) => sum + size);
}

test('every table and design page loads under 60 KB compressed, with all that it fetches', async () => {
  const factors = tableFactors(site.catalog);
  const kinds = [
    factors.map(tablePath),
    ...factors.map((k) =>
      site.catalog.designs.filter((design) => design.factors === k).map(designPath),
    ),
  ];
  for (const paths of kinds) {
    const heaviest = Math.max(...(await Promise.all(paths.map(compressedSize))));
    expect(heaviest + (await assetsSize(paths[0])), paths[0]).toBeLessThan(BUDGET_BYTES);
  }
});

test('the page for a missing address works at any depth', async () => {
  const page = await site.open('/catalog/9/99/d/');
  expect(site.faults.splice(0)).toEqual([expect.stringMatching(/404.*catalog\/9\/99\/d/)]);
  await page.getByRole('main').getByRole('link', { name: 'catalog' }).click();
  await page.waitForURL(site.url('/catalog/'));
});

test('the first key press offers to skip to the content', async () => {
  const page = await site.open('/catalog/3/');
  await page.keyboard.press('Tab');
  expect((await page.locator(':focus').boundingBox()).width).toBeGreaterThan(50);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Tab');
  expect(await page.locator('main :focus').count()).toBe(1);
});

test('a fault of accessibility and a breach of the policy are noticed', async () => {
  const page = await site.open('/404.html');
  await page.evaluate(() =>
    document.querySelector('main').append(document.createElement('button')),
  );
  expect(await accessibilityFaults(page)).toEqual([expect.stringMatching(/^button-name/)]);
  await page.evaluate(() => (document.querySelector('h1').style.opacity = '0.1'));
  expect(await accessibilityFaults(page, RULES_OF_APPEARANCE)).toContainEqual(
    expect.stringMatching(/^color-contrast/),
  );
  await page.evaluate(() => document.body.setAttribute('style', 'color: red'));
  await expect.poll(() => site.faults.join()).toContain('Policy violation');
  site.faults.length = 0;
});
