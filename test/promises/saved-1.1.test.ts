// What users of version 1.1 have stored. Never write these files or links again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cellKey } from '../../core/catalog/cells.ts';
import { sourcesInLink, studyInLink } from '../../core/library/link.ts';
import { newStudy } from '../../core/study/study.ts';
import { FolderStore } from '../../functions/store/folder.ts';
import { readAnnex } from '../../functions/stored-annex.ts';
import { readCatalog } from '../../functions/stored-catalog.ts';
import { runCli } from '../cli/support.ts';

const SAVED = join(import.meta.dirname, '../fixtures/saved-1.1');

// An orthogonal design: each of its 6 terms has half a run's information, but for the 2 that whole
// plots of 4 divide by 1 + 4 × the variance ratio. A CSV file does not hold the ratio of 2.
test.each([
  ['json', 2],
  ['xlsx', 2],
  ['csv', 1],
])('a split plot with a mixture and a category, saved as %s', async (extension, ratio) => {
  const file = join(SAVED, `split-plot.${extension}`);
  const { values } = JSON.parse((await runCli('evaluate', file, '--as-run', '--json')).stdout);
  expect(values.D).toBeCloseTo(50 * (1 + 4 * ratio) ** (-2 / 6), 9);
});

test('a store with a submission and a proof', async () => {
  const store = new FolderStore(join(SAVED, 'store'));
  const written = (name) => JSON.parse(readFileSync(join(SAVED, 'store/catalog', `${name}.json`)));
  const { credits, ceilings } = await readAnnex(store);
  expect((await readCatalog(store)).catalog.designs).toEqual(written('catalog').designs);
  expect(credits).toContainEqual(written('credits').credits[0]);
  // A lower ceiling may have shipped since.
  const [stored] = written('ceilings').ceilings;
  const { ceiling } = ceilings.find((each) => cellKey(each) === cellKey(stored));
  expect(ceiling).toBeLessThanOrEqual(stored.ceiling);
});

const FACTORS = [
  { name: 'Temp', low: 150, high: 200, unit: '°C', step: 5, hardToChange: true },
  { name: 'Resin', low: 0, high: 1, categories: ['A', 'B'] },
  { name: 'Wax', low: 20, high: 80, component: true },
];
const LINKED_FACTORS =
  'factor=Temp&range=150,200&unit=%C2%B0C&step=5&hard-to-change=yes' +
  '&factor=Resin&category=A&category=B&factor=Wax&range=20,80&component=yes';

test("the design page's link, with the design that was found", () => {
  const link =
    `#runs=2&criterion=D&${LINKED_FACTORS}&model=linear&blocks=3&whole-plots=2,&total=100` +
    '&variance-ratio=2&centre-runs=1&replicates=4&seed=7&effort=Infinity&definitive-screening=yes' +
    '&groups=0&found=150,0,20;200,1,80&found-groups=0,1&cost-of-repeats=0.125&stopped=yes';
  const settings = [
    [150, 0, 20],
    [200, 1, 80],
  ];
  const draft = {
    ...{ runs: 2, blocks: 3, wholePlots: [2], centreRuns: 1, replicates: 4, groups: [0] },
    ...{ seed: 7, shuffle: 7, effort: 'endless', definitiveScreening: true, numbersShuffled: true },
    design: { settings, groups: [0, 1], costOfRepeats: 0.125, cutShort: true },
  };
  expect(studyInLink(link)).toEqual(
    newStudy({
      criterion: 'D',
      factors: FACTORS,
      model: 'linear',
      total: 100,
      varianceRatio: 2,
      draft,
    }),
  );
});

test("a run sheet's link", () => {
  expect(studyInLink(`#${LINKED_FACTORS}&seed=7&full-precision=yes`)).toEqual(
    newStudy({ factors: FACTORS, draft: { seed: 7, shuffle: 7, fullPrecision: true } }),
  );
});

test("the calculator's link", () => {
  const link =
    '#design=a,b%0A1,2&as-run=yes&column=1&column=2&categorical=2&component=3%3D20%3A80' +
    '&total=100&hard-to-change=1&group-column=4&variance-ratio=2&criterion=G';
  const edits = {
    ...{ asRun: true, columns: ['1', '2'], categorical: ['2'], groupColumn: '4' },
    ...{ components: [{ name: '3', low: 20, high: 80 }], total: 100, hardToChange: ['1'] },
    ...{ varianceRatio: 2, criterion: 'G' },
  };
  expect(sourcesInLink(link)).toEqual([{ input: 'a,b\n1,2', edits }]);
});

test("the results page's links, with a table and with a file", () => {
  const options = 'options=%7B%22model%22%3A%22linear%22%7D';
  expect(sourcesInLink(`#${options}&table=a%2Cy%0A1%2C2`)[0]).toEqual({
    input: 'a,y\n1,2',
    edits: { model: 'linear' },
  });
  const [{ input, name }] = sourcesInLink(`#${options}&name=runs.csv&file=YSx5CjEsMg%3D%3D`);
  expect([name, new TextDecoder().decode(input)]).toEqual(['runs.csv', 'a,y\n1,2']);
});
