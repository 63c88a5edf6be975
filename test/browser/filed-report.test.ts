import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from '../cli/support.ts';
import { tempFolder } from '../functions/support.ts';
import { useSite } from '../support/browser.ts';

const site = useSite();
const RUNS = fileURLToPath(
  new URL('../fixtures/sheets/results/limit-on-purity.csv', import.meta.url),
);
/** A4 within the report's margins, in CSS pixels. */
const PAPER = { width: 710, height: 1016 };

test('the button gives the command’s report, which is legible on paper', async () => {
  // On a coarse screen, Observable Plot shifts its marks by half a pixel.
  const page = await site.open('/results/', { deviceScaleFactor: 2 });
  await page.locator('input[type=file]').first().setInputFiles(RUNS);
  const button = page.getByRole('button', { name: 'Download the report' });
  await button.waitFor();
  const fetched = page.waitForResponse(/\/assets\/html\..*\.js$/);
  const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
  await fetched;
  expect(download.suggestedFilename()).toBe('report.html');

  const [saved, written] = ['page.html', 'command.html'].map((name) => join(tempFolder(), name));
  await download.saveAs(saved);
  await runCli('fit', RUNS, '--report', written);
  // Clips are numbered among all the plots that were drawn, and midnight may have passed.
  const [ofPage, ofCommand] = [saved, written].map((path) =>
    readFileSync(path, 'utf8')
      .replace(/plot-clip-\d+|Made on [\w ]+ by/g, '')
      .split('<'),
  );
  expect(ofPage).toEqual(ofCommand);

  const paper = await page.context().browser().newPage({ viewport: PAPER });
  await paper.emulateMedia({ media: 'print' });
  await paper.goto(pathToFileURL(saved).href);
  const points = await paper.$$eval('svg text, td, th, p, figcaption', (all) =>
    all.map((one) => {
      const { a, b } = one.getScreenCTM?.() ?? { a: 1, b: 0 };
      return 0.75 * parseFloat(getComputedStyle(one).fontSize) * Math.hypot(a, b);
    }),
  );
  expect(points.length).toBeGreaterThan(100);
  expect(Math.min(...points)).toBeGreaterThanOrEqual(8);
  expect(await paper.evaluate(() => document.documentElement.scrollWidth)).toBe(PAPER.width);
});
