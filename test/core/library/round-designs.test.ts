import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { openStudy } from '../../../core/library/open.ts';
import { nextRound } from '../../../core/library/extend.ts';
import { sheetOf, sheetXlsx, withDesign } from '../../../core/library/sheet.ts';
import { toSettings } from '../../../core/problem/factor.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { newStudy } from '../../../core/study/study.ts';
import { grid } from '../analysis/support.ts';
import { BOX_BEHNKEN } from '../report/designs.ts';

const ETHANOL = readFileSync('test/fixtures/sheets/results/box-behnken-beyond-range.csv', 'utf8');
const analysed = async (content, options = {}) =>
  fitStudy(openStudy(readResults(await readTables(content), options)));

const axial = [0, 1, 2].flatMap((i) => [-1.3, 1.3].map((x) => [0, 0, 0].with(i, x)));
const hexagon = [0, 1, 2, 3, 4, 5].map((n) =>
  [Math.cos, Math.sin].map((f) => f((n * Math.PI) / 3)),
);
const DESIGNS = {
  'Box-Behnken': BOX_BEHNKEN,
  composite: [...grid(3, [-1, 1]), ...axial, [0, 0, 0], [0, 0, 0]],
  Doehlert: [...hexagon, [0, 0], [0, 0], [0, 0]],
};

describe.each(Object.entries(DESIGNS))('a %s design whose best lies beyond it', (_, points) => {
  const runs = points.map((point) => point.map((x) => Number((50 + 20 * x).toFixed(2))));
  const text = [
    [...['Temp', 'Time', 'Dose'].slice(0, runs[0].length), 'Yield'],
    ...runs.map((run, r) => [...run, (run[1] + 0.1 * Math.sin(r * r)).toFixed(3)]),
  ].join('\n');
  const column = (i) => runs.map((run) => run[i]);
  const isWithin = (run) =>
    run.every((x, i) => x >= Math.min(...column(i)) && x <= Math.max(...column(i)));

  test.each([{}, { region: 'ball' }, { steps: { '': 2 } }])(
    'stays within with %j',
    async (options) => {
      const analysis = await analysed(text, options);
      const { settings, rounded, atEdge } = analysis.fit.best;
      expect(atEdge).toContain('Time');
      const advised = [settings, rounded];
      for (const moreRuns of [undefined, 3]) {
        const { added, warnings } = await nextRound(analysis, { moreRuns });
        advised.push(...added);
        expect(warnings.join()).not.toContain('beyond');
      }
      expect(advised.filter((run) => !isWithin(run))).toEqual([]);
    },
  );
});

test('no more than all of it is ethanol, in the next workbook too', async () => {
  const analysis = await analysed(ETHANOL);
  expect(analysis.fit.best.rounded[0]).toBe(100);
  const workbook = await sheetXlsx(await nextRound(analysis, {}));
  const bytes = new Uint8Array(await workbook.arrayBuffer());
  for (const region of [undefined, 'cube'])
    expect((await analysed(bytes, { region })).fit.best.rounded[0]).toBe(100);
});

test.each([
  { ranges: [{ name: 'Ethanol', low: 50, high: 105 }] },
  { ranges: [{ name: 'Ethanol', low: 45, high: 105 }], region: 'ball' },
  { levels: { Ethanol: [50, 105] } },
])('the user may widen a factor with %j', async (options) => {
  expect((await analysed(ETHANOL, options)).fit.best.rounded[0]).toBeGreaterThan(104);
});

test('an offered design says where it goes beyond the user’s own', async () => {
  const { factors, points } = (await analysed(ETHANOL)).design;
  const draft = { start: toSettings(factors, points), fullPrecision: true };
  const warningsOf = (offered) =>
    sheetOf(withDesign(newStudy({ factors, region: 'ball', draft }), offered)).warnings;
  expect(warningsOf(points)).toEqual([]);
  // 75 + 25√2
  expect(warningsOf([...points, [1, 0, 0]])).toEqual([
    expect.stringContaining('Ethanol reaches 110.355 % (yours: 50 to 100).'),
  ]);
});
