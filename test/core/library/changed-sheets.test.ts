// Workbooks as they come back from the bench: with rows deleted, and columns moved, retyped or lost.
import { expect, test } from 'vitest';
import { nextRound } from '../../../core/library/extend.ts';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { readGiven } from '../../../core/library/given.ts';
import { openStudy, tablesIn } from '../../../core/library/open.ts';
import { requestOf } from '../../../core/library/plan.ts';
import { sheetOf, sheetXlsx } from '../../../core/library/sheet.ts';
import { categoricalFactor } from '../../../core/problem/factor.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { withFormulasFor } from '../../../core/study/formulas.ts';
import { newStudy } from '../../../core/study/study.ts';

const FEED = { name: 'Feed', unit: 'mL/h', low: 100, high: 300 };
const SALT = { name: 'Salt', unit: 'M', low: 1, high: 3 };
const GRID = fullFactorial([
  [100, 200, 300],
  [1, 2, 3],
]);

const planned = (known, settings, groups?) =>
  sheetOf(newStudy({ factors: [FEED, SALT], ...known, draft: { design: { settings, groups } } }));

/** The sheet's workbook, with its results, after a change to its table. */
function returned(sheet, change = (table) => table) {
  const [headings, ...rows] = sheet.study.table;
  const [feed, salt, result] = ['Feed', 'Salt', 'Response'].map((name) =>
    headings.findIndex((heading) => heading.startsWith(name)),
  );
  const filled = rows.map((row, run) =>
    row.with(result, row[feed] / 100 + 2 * row[salt] + 0.05 * Math.sin(run * run * 12.9898)),
  );
  return sheetXlsx({ ...sheet, study: { ...sheet.study, table: change([headings, ...filled]) } });
}

const analysisOf = async (input, edits = {}) =>
  fitStudy(openStudy(readResults(await tablesIn(await input), edits)));
const warningsOf = async (input, edits?) => (await analysisOf(input, edits)).fit.warnings.join();
const retyped = (heading) => (table) => table.with(0, table[0].with(1, heading));
const without = (at) => (table) => table.map((row) => row.toSpliced(at, 1));

const CUT = planned(
  { model: 'x1 + x2 + x1^2', constraints: ['x1 + 100x2 <= 500'] },
  GRID.filter(([feed, salt]) => feed + 100 * salt <= 500),
);

test.each([
  ['moved', (table) => table.map((row) => row.toReversed()), {}],
  ['chosen in another order', undefined, { columns: ['Salt', 'Feed'] }],
])(
  'x1 in a saved formula stays the same factor when the columns are %s',
  async (_, change, edits) => {
    const { fit, opened } = await analysisOf(returned(CUT, change), edits);
    expect(fit.best.rounded).toEqual([3, 200]);
    expect(opened.written.model).toBe('Feed + Salt + Feed^2');
  },
);

test('and when the factors of kept runs are given in another order', async () => {
  const keep = { tables: await tablesIn(await returned(CUT)) };
  const { study } = readGiven({ keep }, { described: [SALT, FEED], isComplete: true });
  expect(study.constraints).toEqual(['Feed + 100Salt <= 500']);
});

test.each([
  [['A', 'B'], 'X1 + x1x2', 'A + A*B'],
  [['x2', 'x1'], 'x2 + x2*x1', 'x2 + x2*x1'],
  [['1,4-dioxane', 'Mix1'], 'x1 + Mix1', '`1,4-dioxane` + Mix1'],
])('the places of %j in %s become names', (names, model, named) => {
  const factors = names.map((name) => ({ name, low: 0, high: 1 }));
  expect(withFormulasFor(newStudy({ factors, model }), factors.toReversed()).model).toBe(named);
  expect(withFormulasFor(newStudy({ factors, model }), factors).model).toBe(model);
});

test('a unit may be retyped in round brackets', async () => {
  expect((await analysisOf(returned(CUT, retyped('feed (mL/h)')))).fit.best.rounded).toEqual([
    200, 3,
  ]);
});

test('a constraint that is not used is named', async () => {
  expect(await warningsOf(returned(CUT, retyped('Flow')))).toMatch(
    /100x2 <= 500.*"Feed \[mL\/h\]"/,
  );
  expect(await warningsOf(returned(CUT), { columns: ['Salt'] })).toContain('100x2 <= 500');
});

test('groups that have lost their column are missed', async () => {
  const sheet = planned(
    {},
    [...GRID, ...GRID],
    [0, 1].flatMap((day) => GRID.map(() => day)),
  );
  expect(await warningsOf(returned(sheet))).toBe('');
  expect(await warningsOf(returned(sheet, without(1)))).toContain('no column "Block"');
});

test('a category whose rows were deleted leaves the others to be compared', async () => {
  const factors = [FEED, SALT, categoricalFactor('Resin', ['A', 'B', 'C'])];
  const sheet = planned(
    { factors },
    [0, 1, 2].flatMap((resin) => GRID.map((run) => [...run, resin])),
  );
  const { design } = await analysisOf(
    returned(sheet, (table) => table.filter((row) => row[3] !== 'B')),
  );
  expect(design.factors[2].categories).toEqual(['A', 'C']);
});

test('a new run that repeats a kept one has its very settings', () => {
  const factors = [{ name: 'Time', low: 20, high: 80, step: 5 }, SALT];
  const table = [
    ['Time', 'Salt [M]'],
    [60, 3],
    [20, 1],
    [80, 1],
  ];
  const design = {
    settings: [
      [60, 3],
      [20, 2.34567],
      [45, 1.6001],
    ],
  };
  const sheet = sheetOf(newStudy({ factors, table, model: 'linear', draft: { design } }));
  expect(sheet.isRounded).toBe(true);
  expect(sheet.added).toContainEqual([60, 3]);
});

const onPath = async () =>
  nextRound(await analysisOf(returned(planned({ model: 'linear' }, GRID))), { ascend: 3 });

test('runs made in place of a deleted path are fitted', async () => {
  const back = await analysisOf(returned(await onPath(), (table) => table.slice(0, -3)));
  const { fit } = await analysisOf(returned(await nextRound(back, {})));
  expect(fit.responses[0].runs).toBe(GRID.length + 3);
});

test('a search does not count on runs that the fit will leave out', async () => {
  const keep = { tables: await tablesIn(await returned(await onPath())) };
  const { study, notices } = readGiven({ keep }, {});
  expect(requestOf(study).keep).toHaveLength(GRID.length);
  expect(JSON.stringify(notices)).toContain('leaves out the 3 runs');
});

test('without run numbers, a fit says that it cannot tell the path', async () => {
  expect(await warningsOf(returned(await onPath(), without(0)))).toContain(
    'no longer numbers its runs',
  );
});
