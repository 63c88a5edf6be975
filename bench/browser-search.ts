import type { Page } from 'playwright-core';
import { CRITERIA, type Criterion } from '../core/criteria/criterion.ts';
import { defaultFactorNames } from '../core/problem/terms.ts';
import { fragmentOf } from '../site/lib/links.ts';
import { launchBrowser } from '../scripts/ensure-browser.ts';
import { serveSite } from '../test/support/site.ts';
import { median, printTable } from './table.ts';

const SEEDS = [1, 2, 3];
const TARGET_SECONDS = 3;

/** Each value that the page shows, with the seconds since the click. The last is the final one. */
function watchSearch(page: Page): Promise<{ seconds: number; value: number }[]> {
  return page.evaluate(async () => {
    const textOf = (id: string): string => document.getElementById(id)?.textContent ?? '';
    const shown: { seconds: number; value: number }[] = [];
    const began = performance.now();
    document.getElementById('search')?.click();
    while (textOf('verdict') === '') {
      if (textOf('refusal') !== '') throw new Error(textOf('refusal'));
      await new Promise((resume) => setTimeout(resume, 20));
      const value = Number(/scores ([\d.]+);/.exec(textOf('so-far'))?.[1]);
      shown.push({ seconds: (performance.now() - began) / 1000, value });
    }
    return shown;
  });
}

function fragmentFor(criterion: Criterion, seed: number): string {
  const factors = defaultFactorNames(4).map((name) => ({ name, low: -1, high: 1 }));
  return fragmentOf({ factors, criterion, draft: { runs: 20, seed } });
}

export async function run(): Promise<void> {
  const site = await serveSite();
  const browser = await launchBrowser();
  try {
    const rows = [];
    for (const criterion of CRITERIA) {
      const [close, whole]: number[][] = [[], []];
      for (const seed of SEEDS) {
        const page = await browser.newPage();
        await page.goto(`${site.url}search/${fragmentFor(criterion, seed)}`);
        await page.locator('#search:enabled').waitFor();
        const shown = await watchSearch(page);
        const last = shown[shown.length - 1];
        if (!(last.value > 0)) throw new Error('The page showed no value.');
        close.push((shown.find(({ value }) => value >= 0.99 * last.value) ?? last).seconds);
        whole.push(last.seconds);
        await page.close();
      }
      rows.push({
        Criterion: criterion,
        'Within 1% of final (s)': median(close).toFixed(2),
        'Slowest seed (s)': Math.max(...close).toFixed(2),
        'Whole search (s)': median(whole).toFixed(2),
        Target: `${TARGET_SECONDS} s`,
        Met: median(close) <= TARGET_SECONDS ? 'yes' : 'no',
      });
    }
    printTable(`Four factors in 20 runs in Chromium, median of ${SEEDS.length} seeds`, rows);
  } finally {
    await browser.close();
    await site.close();
  }
}
