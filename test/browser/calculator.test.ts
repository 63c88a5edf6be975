import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { findChampion } from '../../core/catalog/catalog.ts';
import { CRITERIA } from '../../core/criteria/criterion.ts';
import { valuesOf } from '../../core/criteria/values.ts';
import { studyInLink } from '../../core/library/link.ts';
import { requestOf } from '../../core/library/plan.ts';
import {
  axial,
  BOX_BEHNKEN,
  centres,
  FACE_CENTRED,
  grid,
  THREE,
  TWO,
} from '../core/report/designs.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { designText } from '../support/design-text.ts';

const site = useSite();

const NAMES = ['x1', 'x2', 'x3'];
const WORKSHEET = designText(
  ['Run', 'Temp', 'Time', 'pH', 'Yield'],
  FACE_CENTRED.map(([a, b, c], run) => [
    run + 1,
    175 + 25 * a,
    40 + 20 * b,
    6 + c,
    60.13 + ((run * 37) % 23),
  ]),
);

/** By a link with the keys of the first releases, which holds a table as it was typed. */
const openDesign = (design, keys) =>
  site.open(`/calculator/#${new URLSearchParams({ design, ...keys })}`);
const requestIn = (href) => requestOf(studyInLink(new URL(href).hash));
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const shares = async (page) =>
  (
    await Promise.all(
      CRITERIA.map((goal) => page.locator(`[data-criterion=${goal}] strong`).allTextContents()),
    )
  ).flat();
const valueOfD = (page) => page.locator('.values td').first().textContent();
const roleOf = (page, name) => page.getByLabel(`Role of ${name}`, { exact: true });
const textOf = (page, selector) => eventually(() => page.locator(selector).first().textContent());

function expectedShares(points) {
  const values = valuesOf(points);
  return CRITERIA.map((criterion) => {
    const champion = findChampion(site.catalog, {
      factors: points[0].length,
      runs: points.length,
      criterion,
    });
    return `${((100 * values[criterion]) / champion.values[criterion]).toFixed(1)}%`;
  });
}

async function paste(page, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByLabel('Paste your design').focus();
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+V');
}

/** The empty page, on which a search for rivals never begins, and so costs no time. */
async function openWithoutSearch() {
  const page = await site.open('/calculator/');
  await page.context().route('**/reference-worker*', () => undefined);
  return page;
}

function upload(page, text) {
  const file = { name: 'runs.csv', mimeType: 'text/csv', buffer: Buffer.from(text) };
  return page.locator('#design-file').setInputFiles(file);
}

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press('Tab');
}

describe('bringing a design', () => {
  test('from the catalog, a pasted composite design gets its relative efficiencies', async () => {
    const page = await site.open('/catalog/3/');
    await page.getByRole('navigation', { name: 'Site' }).getByText('Calculator').click();
    await paste(page, FACE_CENTRED.map((point) => point.join('\t')).join('\n'));
    await eventually(() => shares(page)).toEqual(expectedShares(FACE_CENTRED));
    // The paper's Table 11 finds this design best for A.
    expect((await shares(page))[1]).toBe('100.0%');
    // The catalog's page of the same design gives its share of the bound.
    await textOf(page, '.scale').toMatch(/Against the bound from theory, this design has \d/);
    for (const fold of await page.locator('.folds > details > summary').all()) await fold.click();
    await page.getByRole('img', { name: /correlations/ }).waitFor();
    expect(await page.getByRole('img', { name: /variance over/ }).count()).toBe(2);
    await expectAccessible(page);
  });

  test('a design that beats the catalog is offered a file to send, and one that ties is not', async () => {
    const cell = { factors: 3, runs: 14, criterion: 'A' };
    const page = await site.open('/catalog/3/');
    const designs = site.catalog.designs.map((design) =>
      design === findChampion(site.catalog, cell)
        ? { ...design, values: { ...design.values, A: 0.99 * design.values.A } }
        : design,
    );
    await page.context().route('**/catalog.json', (route) => route.fulfill({ json: { designs } }));
    await page.goto(site.url('/calculator/'));
    const { points } = findChampion(site.catalog, cell);
    await paste(
      page,
      designText(
        ['Temp', 'Time', 'pH'],
        points.map((run) => run.map((x) => 50 + 10 * x)),
      ),
    );
    await textOf(page, '#challenge p').toContain('beats the catalog under A.');
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download the file to send' }).click(),
    ]);
    expect(await readFile(await file.path(), 'utf8')).toBe(`${designText(NAMES, points)}\n`);

    await paste(
      page,
      designText(NAMES, findChampion(site.catalog, { ...cell, criterion: 'D' }).points),
    );
    await eventually(() => page.locator('#challenge').count()).toBe(0);
  });

  test('an uploaded UTF-16 file with semicolons shows what was used and set aside', async () => {
    const page = await site.open('/calculator/');
    const text = `\ufeffTrial of May\r\n\r\n${WORKSHEET.replaceAll(',', ';').replaceAll('.', ',')}`;
    await page.locator('#design-file').setInputFiles({
      name: 'trial.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(text, 'utf16le'),
    });
    await eventually(() => shares(page)).toEqual(expectedShares(FACE_CENTRED));
    await textOf(page, '#reading-summary').toBe('14 runs of 3 factors.');
    await textOf(page, '#set-aside').toBe('Set aside: Run (run numbers).');
    expect(await roleOf(page, 'Yield').inputValue()).toBe('response');
    expect(await page.getByLabel('High setting of Temp').inputValue()).toBe('200');
  });

  test('two dropped files are compared side by side', async () => {
    const page = await openWithoutSearch();
    const files = {
      'edges.csv': designText(NAMES, BOX_BEHNKEN),
      'corners.csv': designText(NAMES, FACE_CENTRED),
    };
    await page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files))
        dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, files);
    await textOf(page, '#comparison p').toMatch(/^edges \(15 runs\) predicts best on average/);
    expect(await page.locator('#comparison td.best').allTextContents()).toContain(
      valuesOf(FACE_CENTRED).D.toFixed(4),
    );
    await page.getByRole('button', { name: 'corners', exact: true }).click();
    await eventually(() => shares(page)).toEqual(expectedShares(FACE_CENTRED));
    await expectAccessible(page);
    await page
      .getByRole('img', { name: /variance over/ })
      .last()
      .waitFor();
    const printed = (await page.pdf({ format: 'A4' })).toString('latin1');
    expect(printed.match(/\/Type \/Page\b/g).length).toBeLessThanOrEqual(2);
  });

  test('factors in doubt are paired on the page, and the link keeps the pair', async () => {
    const runs = grid(THREE, 2).map(([a, b]) => [175 + 25 * a, 20 + 10 * b]);
    const designs = [
      ['design', designText(['Temp (°C)', 'Time'], runs)],
      [
        'design',
        designText(
          ['Hold', 'Temp'],
          runs.map((run) => run.toReversed()),
        ),
      ],
    ];
    const page = await site.open(`/calculator/#${new URLSearchParams(designs)}`);
    await textOf(page, '#comparison').toContain('"Hold" in place of "Time"');
    await page.getByLabel('Hold in Design 2 is').selectOption('Time');
    await textOf(page, '#comparison p').toContain('equally well');
    await expectAccessible(page);
    const linked = await site.open(`/calculator/${new URL(page.url()).hash}`);
    await textOf(linked, '#comparison p').toContain('equally well');
    await linked.getByLabel('Hold in Design 2 is').selectOption('Not chosen');
    await textOf(linked, '#comparison p').toContain('cannot be ranked');
  });

  test('a design offered on the ball says that it goes beyond the runs', async () => {
    const text = designText(
      NAMES,
      BOX_BEHNKEN.map((run) => run.map((x) => 75 + 25 * x)),
    );
    const page = await openDesign(text, { 'as-run': 'yes' });
    await page
      .getByRole('button', { name: /Get the 15-run/ })
      .first()
      .click({ timeout: 90_000 });
    await textOf(page, '#reference .note').toContain('(yours: 50 to 100)');
  });

  test('on a phone, a file is answered in sight, for the goal that is chosen, and a reload loses nothing', async () => {
    const page = await site.open('/calculator/', { viewport: { width: 360, height: 640 } });
    await upload(page, WORKSHEET);
    await textOf(page, '.headline').toContain('(I)');
    const { y, height } = await page.locator('.headline').boundingBox();
    expect([y >= 0, y + height <= 640]).toEqual([true, true]);
    await page.getByLabel('Your goal').selectOption('D');
    await textOf(page, '.headline').toContain('(D)');
    await page.reload();
    await textOf(page, '.headline').toContain('(D)');
    expect(page.url()).not.toContain('Yield');
    await page.getByRole('button', { name: 'Find the best settings' }).click();
    await page.waitForURL('**/results/');
    await textOf(page, '#reading-summary').toContain('14 runs of 3 factors');
    expect(await roleOf(page, 'Yield').inputValue()).toBe('response');
  });

  test('every example gives an answer or a diagnosis', async () => {
    const page = await openWithoutSearch();
    const examples = page.locator('#examples button');
    await examples.first().waitFor();
    for (const example of await examples.all()) {
      const before = page.url();
      await example.click();
      await page.waitForURL((url) => url.href !== before);
      expect(await page.locator('#status').textContent()).not.toBe('');
      expect(await page.locator('#refusal').textContent()).toBe('');
    }
  });

  test('a large paste is answered off the main thread', async () => {
    const page = await site.open('/calculator/');
    await paste(page, designText(NAMES, Array(1000).fill(grid(THREE, 3)).flat()));
    await textOf(page, '#reading-summary').toBe('27,000 runs of 3 factors.');
    expect(await valueOfD(page)).toBe(valuesOf(grid(THREE, 3)).D.toFixed(4));
    expect(page.workers()).toHaveLength(1);
    expect(await page.getByLabel('Paste your design').inputValue()).toBe('');
    expect(await page.locator('tr').count()).toBeLessThan(300);
  });
});

describe('replacing a design', () => {
  test('a second file or an example can be undone, with the choices that were made', async () => {
    const page = await openWithoutSearch();
    await upload(page, WORKSHEET);
    await roleOf(page, 'pH').selectOption('Left out');
    const first = expectedShares(FACE_CENTRED.map(([a, b]) => [a, b]));
    await eventually(() => shares(page)).toEqual(first);
    for (const replace of [
      () => upload(page, designText(NAMES, FACE_CENTRED)),
      () => page.getByRole('button', { name: 'face-centred composite' }).click(),
    ]) {
      await replace();
      await eventually(() => shares(page)).toEqual(expectedShares(FACE_CENTRED));
      await page.getByRole('button', { name: 'Bring it back' }).click();
      await eventually(() => shares(page)).toEqual(first);
      expect(await page.locator('#design-file-name').textContent()).toBe('runs.csv');
    }
  });

  test('a pasted design loses the name of the file before it, but not one that was typed', async () => {
    const page = await openWithoutSearch();
    const tabs = () => page.locator('#designs button').allTextContents();
    await upload(page, WORKSHEET);
    await page.locator('.headline').waitFor();
    await page.getByRole('button', { name: 'Compare with another' }).click();
    await page.getByLabel('Name', { exact: true }).fill('Mine');
    await paste(page, designText(NAMES, BOX_BEHNKEN));
    expect(await tabs()).toEqual(['runs', 'Mine']);
    await page.getByRole('button', { name: 'runs', exact: true }).click();
    await paste(page, designText(NAMES, FACE_CENTRED));
    await eventually(tabs).toEqual(['Design 1', 'Mine']);
    await textOf(page, '#comparison').toContain('Design 1 (14 runs)');
  });
});

test('results reach the search page in the tab, and a link tells both ends that it lacks them', async () => {
  const page = await site.open('/calculator/');
  await paste(page, WORKSHEET);
  await page.getByRole('button', { name: 'Copy a link' }).click();
  await page.getByText('but not the results or notes in "Yield"').waitFor();
  const other = await site.open(`/calculator/${new URL(page.url()).hash}`);
  await textOf(other, '.answer').toContain(
    'The link does not hold the results or notes in "Yield"',
  );
  expect(await other.getByLabel('Paste your design').inputValue()).not.toContain('60.13');

  await page.getByRole('button', { name: 'Add runs' }).click();
  await page.waitForURL('**/search/**');
  await eventually(() => page.locator('#given-text').inputValue()).toContain('60.13');
});

test('without JavaScript the page says so, and with it nothing moves', async () => {
  for (const path of ['/calculator/', '/results/']) {
    const still = await site.open(path, { javaScriptEnabled: false });
    expect(await still.getByRole('main').innerText()).toContain('needs JavaScript');
    const page = await site.open('/404.html');
    const held = Promise.withResolvers();
    await page.route('**/assets/*.js', (route) => held.promise.then(() => route.continue()));
    await page.goto(site.url(path), { waitUntil: 'commit' });
    await page.locator('textarea').first().waitFor();
    await eventually(() => page.evaluate(() => document.fonts.status)).toBe('loaded');
    const places = () =>
      page
        .locator('main :is(textarea, button, summary), footer')
        .evaluateAll((all) => all.map((own) => own.getBoundingClientRect().toJSON()));
    const before = await places();
    held.resolve();
    await page.waitForEvent('worker');
    expect(await places()).toEqual(before);
  }
});

describe('changing the reading', () => {
  test('columns and ranges, which a shared link then reproduces', async () => {
    const page = await site.open('/calculator/');
    await paste(page, WORKSHEET);
    await roleOf(page, 'pH').selectOption('Left out');
    const two = FACE_CENTRED.map(([a, b]) => [a, b]);
    await eventually(() => shares(page)).toEqual(expectedShares(two));
    await type(page, 'High setting of Temp', '250');
    const wider = two.map(([a, b]) => [(a - 1) / 2, b]);
    await eventually(() => shares(page)).toEqual(expectedShares(wider));

    await page.getByRole('button', { name: 'Copy a link' }).click();
    await page.getByText('Copied.').waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    expect(link).not.toContain('Yield');
    const other = await site.open(`/calculator/${new URL(link).hash}`);
    await eventually(() => shares(other)).toEqual(expectedShares(wider));

    await type(page, 'High setting of Temp', '1,250');
    await page.getByText('"1,250" was read as 1250.').waitFor();
    await type(page, 'High setting of Temp', '250');
    await type(page, 'Low setting of Temp', '300');
    await textOf(page, '#refusal').toContain('must be below');
    expect(await page.getByLabel('Low setting of Temp').getAttribute('aria-invalid')).toBe('true');
    await page.getByRole('button', { name: 'Undo my changes' }).click();
    await eventually(() => shares(page)).toEqual(expectedShares(FACE_CENTRED));
  });

  test('a link that does not ask for the design as run judges it on the cube, and offers that', async () => {
    const page = await openDesign(
      designText(NAMES, [...grid(TWO, 3), ...axial(3, 1.682), ...centres(3, 6)]),
    );
    await eventually(() => valueOfD(page)).toMatch(/^12\.9/);
    await page.getByText('Model, region and constraints').click();
    await page.getByLabel('at its factorial levels').check();
    await eventually(() => valueOfD(page)).toMatch(/^61\.[56]/);
    expect(await shares(page)).toEqual([]);
    await textOf(page, '.headline').toContain('outside the region');
    await page.getByLabel('at its factorial levels').uncheck();
    await page.getByRole('button', { name: 'Judge it as it was run' }).click();
    await textOf(page, '.headline').toMatch(/good .* round region.* cube/);
    await page.getByRole('button', { name: 'Show those for the cube' }).click();
    await eventually(() => valueOfD(page)).toMatch(/^12\.9/);
  });

  test('whole plots and categories are found, tested in their stratum, and can be overruled', async () => {
    const rows = [150, 200, 150, 200, 150, 200].flatMap((oven, plot) =>
      ['wax', 'oil', 'tar'].map((coat) => [plot + 1, oven, coat]),
    );
    const page = await site.open('/calculator/');
    await upload(page, designText(['Whole plot', 'Oven', 'Coat'], rows));
    await textOf(page, '#reading-summary').toBe('18 runs of 2 factors in 6 whole plots.');
    await textOf(page, '.found').toContain('restricted order');
    await page.getByText('Which effects it can detect').click();
    // Six plots, less the mean and the oven; 18 runs, less six plots and four coefficients.
    await page.getByRole('row', { name: /^Oven \d.* whole plots \(4\)$/ }).waitFor();
    await page.getByRole('row', { name: /^Coat \d.* runs \(8\)$/ }).waitFor();
    await textOf(page, '.goals').toContain('of the best found');
    await page
      .getByRole('img', { name: /variance along Oven/ })
      .last()
      .waitFor();
    await expectAccessible(page);
    await roleOf(page, 'Whole plot').selectOption('Left out');
    await textOf(page, '#reading-summary').toBe('18 runs of 2 factors.');
    await textOf(page, '#set-aside').toContain('Whole plot');
    await roleOf(page, 'Oven').selectOption('Categories');
    await page
      .getByRole('img', { name: /each category of Oven/ })
      .first()
      .waitFor();
  });

  test('a mixture is mapped on a triangle in its own names', async () => {
    const page = await openWithoutSearch();
    await page.getByRole('button', { name: 'a mixture' }).click();
    const map = page.getByRole('img', { name: /variance over Wax, Oil and Resin/ }).first();
    expect(await map.textContent()).toMatch(/Wax .%. = 60/);
    expect(await map.locator('circle').count()).toBe(15);
  });

  test('another region is compared only with a search made for it', async () => {
    const page = await openDesign(designText(['a', 'b'], grid(THREE, 2)), {
      model: 'linear',
      region: 'ball',
    });
    await textOf(page, '.answer').toContain('farthest run');
    await textOf(page, '.goals').toContain('of the best found');
    // On the disc the best linear design has variance 1/2 in each factor, and this one 1/3.
    expect((await shares(page))[0]).toBe(`${(100 * (2 / 3) ** (2 / 3)).toFixed(1)}%`);
    await page.getByRole('button', { name: 'Get the 9-run D design' }).click();
    await page.locator('#reference .run-sheet table').last().waitFor();
  });
});

describe('refusals', () => {
  test('a broken cell, and an unknown name in a constraint', async () => {
    const page = await openDesign(WORKSHEET, { constraint: 'Tmep <= 190' });
    await textOf(page, '#refusal').toContain('Tmep');
    expect(await page.locator('[aria-invalid=true]:focus').getAttribute('id')).toBe('constraints');
    await paste(page, designText(NAMES, FACE_CENTRED).replace('\n-1,1,-1', '\n-1,1O,-1'));
    await textOf(page, '#refusal').toMatch(/Row 4, column 2.*1O/);
    expect(await page.locator('#report').isVisible()).toBe(false);
  });

  test('a design that cannot fit is told why, and what to do', async () => {
    const page = await openDesign(
      designText(['Temp', 'Time', 'pH'], [...grid(TWO, 3), ...centres(3, 3)]),
    );
    await textOf(page, '#diagnosis').toContain('Temp^2, Time^2 and pH^2 are aliased');
    const href = await page
      .getByRole('link', { name: 'Find the best runs to add' })
      .getAttribute('href');
    expect(requestIn(href)).toMatchObject({
      runs: 13,
      keep: { length: 11 },
    });
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Evaluate for the interactions model' }).click();
    await textOf(page, '.answer').toContain('7 coefficients');
  });
});

test('names stay text, and the better design, read back as a run sheet or coded, scores 100%', async () => {
  const names = ['<b>', '=1+1', 'pH'];
  const rows = BOX_BEHNKEN.map(([a, b, c]) => [175 + 25 * a, 40 + 20 * b, 6 + c]);
  const page = await openDesign(designText(names, rows));
  await page.getByText('Which effects it can detect').click();
  await page.getByRole('img', { name: /correlations/ }).waitFor();
  expect(await page.locator('main b').count()).toBe(0);
  expect(await page.getByRole('rowheader', { name: '<b>*=1+1' }).count()).toBe(1);
  const improve = await page
    .getByRole('link', { name: 'Improve this design' })
    .getAttribute('href');
  expect(requestIn(improve).start).toEqual(rows);

  await page.getByRole('link', { name: 'Get the 15-run G design' }).click();
  await page.locator('.run-sheet th', { hasText: '=1+1' }).first().waitFor();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.locator('.run-sheet').getByRole('button', { name: /CSV/ }).first().click(),
  ]);
  const sheet = await readFile(await download.path());
  expect(sheet.toString()).not.toMatch(/(^|,)"?=1\+1/m);
  const coded = await (await page.request.get(site.url('/catalog/3/15/g.csv'))).body();

  await page.goto(site.url('/calculator/'));
  for (const [buffer, factor] of [
    [sheet, '=1+1'],
    [coded, 'x2'],
  ]) {
    await page
      .locator('#design-file')
      .setInputFiles({ name: 'g.csv', mimeType: 'text/csv', buffer });
    await roleOf(page, factor).waitFor();
    expect((await shares(page))[2]).toBe('100.0%');
  }
});

test('power follows the effect size, and the printed page has the report without the form', async () => {
  const page = await openDesign(designText(NAMES, BOX_BEHNKEN));
  await page.getByText('Which effects it can detect').click();
  const power = page
    .getByRole('region', { name: /power of each term/ })
    .locator('tbody tr')
    .nth(1)
    .locator('td')
    .first();
  await eventually(() => power.textContent()).toBe('62.3%');
  await page.getByLabel('Effect size').fill('0,001');
  await eventually(() => power.textContent()).toBe('5.0%');

  await page.emulateMedia({ media: 'print' });
  const visible = (selector) => page.locator(selector).first().isVisible();
  expect(await Promise.all(['.goals', '.found', '#design-text', '#offers'].map(visible))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
