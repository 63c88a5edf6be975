import { expect, test } from 'vitest';
import { fit } from '../../../core/index.ts';
import { nextRound } from '../../../core/library/extend.ts';
import { fitStudy, readResults } from '../../../core/library/fit-study.ts';
import { canAscend } from '../../../core/library/move-on.ts';
import { openStudy, tablesIn } from '../../../core/library/open.ts';
import { sheetXlsx } from '../../../core/library/sheet.ts';
import { Random } from '../../../core/random.ts';
import { fullFactorial } from '../../../core/region/points.ts';

const analysisOf = async (input, edits = {}) =>
  fitStudy(openStudy(readResults(await tablesIn(input), edits)));

function tableOf(headings, runs, truth) {
  const random = new Random(4);
  const measured = (run) => (truth(run.slice(-headings.length)) + 0.2 * random.normal()).toFixed(2);
  return [[...headings, 'Yield'], ...runs.map((run) => [...run, measured(run)])].join('\n');
}

/** The sheet's workbook, with the results of its new runs. */
async function filled(sheet, truth) {
  const random = new Random(sheet.earlier);
  const { table } = sheet.study;
  const column = table[0].indexOf('Yield');
  const rows = table.map((row, r) =>
    r > sheet.earlier
      ? row.with(column, truth(sheet.added[r - 1 - sheet.earlier]) + 0.2 * random.normal())
      : row,
  );
  return sheetXlsx({ ...sheet, study: { ...sheet.study, table: rows } });
}

const hill = ([temp, time]) => 90 * Math.exp(-(((temp - 100) / 80) ** 2) - ((time - 55) / 60) ** 2);
const SQUARE = fullFactorial([
  [40, 60],
  [20, 30],
]);
const FIRST = tableOf(['Temp', 'Time'], [...SQUARE, ...SQUARE], hill);

test('a path, and then a design around its best run, find a peak far beyond the ranges', async () => {
  const first = await analysisOf(FIRST, { maximise: 'Yield' });
  expect([canAscend(first.fit), first.fit.best.rising]).toEqual([true, ['Temp', 'Time']]);
  const short = await nextRound(first, { ascend: 2 });
  expect(short.added.map(([temp]) => temp)).toEqual([70, 80]);
  expect((await fit(await sheetXlsx(short))).ascent).toBeNull();

  const second = await analysisOf(await filled(short, hill));
  expect(second.fit.ascent).toMatchObject({ row: 11, isStillRising: true });
  const third = await analysisOf(await filled(await nextRound(second, { ascend: true }), hill));
  expect(third.fit.responses[0].coefficients).toEqual(first.fit.responses[0].coefficients);
  expect(third.fit.warnings).toEqual([]);
  expect(third.fit.ascent.isStillRising).toBe(false);
  expect(third.fit.ascent.settings[0]).toBeGreaterThanOrEqual(100);

  const design = await nextRound(third, { recentre: true });
  await expect(fit(await sheetXlsx(design))).rejects.toThrow('no run there has a result');
  const last = await analysisOf(await filled(design, hill));
  expect(last.fit.runs).toBe(design.added.length);
  expect([last.fit.ascent, last.fit.warnings]).toEqual([null, []]);
  expect(last.fit.columns.map(({ low, high }) => Math.round(high - low))).toEqual([20, 10]);
  expect(hill(last.fit.best.settings)).toBeGreaterThan(88);
  const closer = await nextRound(last, { moreRuns: 4 });
  expect(closer.study.rounds.map(({ purpose }) => purpose)).toEqual([
    ...['steepest ascent', 'steepest ascent', 'new ranges', 'more runs'],
  ]);
});

test('the path follows the coded slopes, and keeps the steps and a constraint beyond the ranges', async () => {
  const plane = ([temp, time]) => 0.4 * temp + 0.4 * time;
  const table = tableOf(['Temp', 'Time'], [...SQUARE, ...SQUARE], plane);
  const free = await nextRound(await analysisOf(table, { model: 'linear' }), { ascend: true });
  expect(free.added[3][0]).toBe(100);
  expect(free.added[3][1]).toBeCloseTo(40, 0);

  const edits = { steps: { Temp: 4, Time: 5 }, constraints: ['Temp + Time <= 121'] };
  const analysis = await analysisOf(table, edits);
  const path = await nextRound(analysis, { ascend: true });
  const after = await analysisOf(await filled(path, plane));
  const design = await nextRound(after, { recentre: true });
  expect(path.added.length).toBeGreaterThan(2);
  for (const [temp, time] of [...path.added, ...design.added])
    expect([temp % 4, time % 5, temp + time <= 121]).toEqual([0, 0, true]);
});

test('going down, no setting passes 0, and the category stays', async () => {
  const runs = SQUARE.flatMap((run) => ['A', 'B'].map((kind) => [...run, kind]));
  const truth = ([temp, time, kind]) => 0.1 * temp + time + (kind === 'A' ? 5 : 0);
  const table = tableOf(['Temp', 'Time', 'Resin'], [...runs, ...runs], truth);
  const { added } = await nextRound(await analysisOf(table, { minimise: 'Yield' }), { ascend: 6 });
  expect(added.map(([, time]) => time)).toEqual([15, 10, 5, 0, 0, 0]);
  expect(added.map(([, , kind]) => kind)).toEqual(added.map(() => 1));
});

test('blends on the path, and around it, make the total', async () => {
  const blends = fullFactorial([
    [20, 25, 30],
    [20, 25, 30],
  ]).map(([wax, oil]) => [wax, oil, 100 - wax - oil]);
  const truth = ([wax, oil]) => 80 - 0.01 * (wax - 50) ** 2 - 0.02 * (oil - 10) ** 2;
  const table = tableOf(['Wax', 'Oil', 'Water'], [...blends, ...blends], truth);
  const path = await nextRound(await analysisOf(table), { ascend: true });
  const design = await nextRound(await analysisOf(await filled(path, truth)), { recentre: true });
  expect(path.added[0][0]).toBeGreaterThan(30);
  for (const blend of [...path.added, ...design.added]) {
    expect(blend[0] + blend[1] + blend[2]).toBeCloseTo(100, 9);
    expect(Math.min(...blend)).toBeGreaterThanOrEqual(0);
  }
  expect(truth((await fit(await filled(design, truth))).best.settings)).toBeGreaterThan(79);
});

test('whole plots go on through both rounds', async () => {
  const runs = [0, 1, 2].flatMap((n) => SQUARE.map((run, i) => [1 + 2 * n + (i >> 1), ...run]));
  const table = tableOf(['Whole plot', 'Temp', 'Time'], runs, ([, ...run]) => hill(run));
  const path = await nextRound(await analysisOf(table), { ascend: 7 });
  const design = await nextRound(await analysisOf(await filled(path, hill)), { recentre: true });
  const last = await analysisOf(await filled(design, hill));
  expect(hill(last.fit.best.settings)).toBeGreaterThan(87);
  expect((await nextRound(last, {})).added).toHaveLength(3);
});

test('a peak within the ranges has no path', async () => {
  const runs = fullFactorial([
    [60, 100, 140],
    [25, 55, 85],
  ]);
  const analysis = await analysisOf(tableOf(['Temp', 'Time'], [...runs, ...runs], hill));
  expect(canAscend(analysis.fit)).toBe(false);
  await expect(nextRound(analysis, { ascend: true })).rejects.toThrow('no path to follow');
});
