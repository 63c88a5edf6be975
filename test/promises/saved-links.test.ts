// Links that the pages of releases 1.0 and 1.1 made, with what each release showed on opening them.
// Never write them again. The tests go by what a visitor sees, so they hold however a page is built.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { useSite } from '../support/browser.ts';

const site = useSite();

const linksOf = (release) =>
  JSON.parse(readFileSync(new URL(`../fixtures/saved-${release}/links.json`, import.meta.url)));

/** What a release showed, and what is meant to stand in its place. */
const SHOWN_TODAY = {
  // The fitted value. What to expect at chosen settings allows for their having looked best.
  '79.3': 'Expect Yield of about 79.2',
  'Read 13 runs': '13 runs of 2 factors',
};

async function unfoldedText(page) {
  await page.locator('details').evaluateAll((all) => all.forEach((fold) => (fold.open = true)));
  return page.getByRole('main').innerText();
}

function valuesLabelled(page, name) {
  const fields = page.getByRole('textbox', { name, exact: true });
  return fields.evaluateAll((all) => all.map(({ value }) => value));
}

/** A group is given as the first run in it: which runs go together is promised, and not its number. */
function runsOf(csv) {
  const { data } = Papa.parse(csv.trim(), { header: true });
  return data.map((run) => {
    const group = ['Block', 'Whole plot'].find((heading) => heading in run);
    return group ? { ...run, [group]: data.findIndex((own) => own[group] === run[group]) } : run;
  });
}

async function downloadedSheet(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: /CSV/ }).first().click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

describe.each(['1.0', '1.1'])('a link made by %s', (release) => {
  test.each(linksOf(release))('$name', async ({ link, shows, fields, criterion, sheet }) => {
    expect.hasAssertions();
    const page = await site.open(link);
    for (const text of shows ?? []) {
      await expect.poll(() => unfoldedText(page)).toContain(SHOWN_TODAY[text] ?? text);
    }
    for (const [label, values] of Object.entries(fields ?? {})) {
      await expect.poll(() => valuesLabelled(page, label), { message: label }).toEqual(values);
    }
    if (criterion) {
      expect(await page.getByRole('radio', { name: `(${criterion})` }).isChecked()).toBe(true);
    }
    if (sheet) expect(runsOf(await downloadedSheet(page))).toMatchObject(runsOf(sheet.join('\n')));
  });
});
