import { describe, expect, test } from 'vitest';
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import { valueOf, valuesOf } from '../../../core/criteria/values.ts';
import { BALL } from '../../../core/region/region.ts';
import { searchAsync } from '../../../core/search/search.ts';
import { numericTask, searchFor } from './support.ts';
import paper from '../../../data/borkowski-2003.json' with { type: 'json' };
import { randomPoints, twoLevelFactorial } from '../../support/designs.ts';

const cell = { factors: 3, runs: 12, criterion: 'I', effort: 0.1 };

test.each([
  [1, 5],
  [2, 6],
  [2, 10],
  [3, 10],
  [3, 14],
])('a cold search equals or beats the paper for %i factors in %i runs', (factors, runs) => {
  const published = paper.filter(({ k, N }) => k === factors && N === runs);
  for (const criterion of CRITERIA) {
    const best = Math.max(
      ...published.map((design) =>
        criterion === 'G' ? design.gOverCube : design.printed[criterion],
      ),
    );
    expect(searchFor({ factors, runs, criterion }).values[criterion]).toBeGreaterThan(
      best * (1 - 1e-5),
    );
  }
});

test.each([
  { criterion: 'G', effort: 0.02 },
  { method: 'paper', generations: 30, population: 6 },
])('equal options give equal designs, and another seed another: %j', (options) => {
  const run = (seed) => searchFor({ ...cell, ...options, seed });
  expect(run(7)).toEqual(run(7));
  expect(run(8).points).not.toEqual(run(7).points);
});

test('points are tidy, and the values are theirs', () => {
  const { points, values } = searchFor({ factors: 2, runs: 7, criterion: 'D' });
  expect(values).toEqual(valuesOf(points));
  expect(points).toEqual(points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
  // Design 7.1 of the paper's Table 7.
  expect([...new Set(points.flat().map(Math.abs))].sort()).toEqual([0.067476, 0.091516, 1]);
});

test('a design on three levels has exact -1, 0 and 1', () => {
  const { points } = searchFor({ factors: 3, runs: 14, criterion: 'A', effort: 0.3 });
  expect(
    points.flat().every((setting) => [-1, 0, 1].some((level) => Object.is(level, setting))),
  ).toBe(true);
});

describe('starts', () => {
  const good = searchFor({ ...cell, criterion: 'G', effort: 0.3 });

  test.each(['hybrid', 'paper'])('%s never returns a worse design', (method) => {
    const starts = [randomPoints(3, 12, 1), good.points];
    const result = searchFor(
      { ...cell, criterion: 'G', effort: 1e-6, method, starts },
      { shouldStop: () => true },
    );
    expect(result.values.G).toBeGreaterThanOrEqual(good.values.G * (1 - 1e-12));
  });

  test('the result names the start that it descends from', () => {
    const starts = [randomPoints(3, 12, 1), good.points];
    const options = { ...cell, criterion: 'G', method: 'paper', starts };
    expect(searchFor(options, { shouldStop: () => true }).start).toBe(1);
    expect(searchFor({ ...cell, effort: 1e-6, starts }).start).toBe(0);
    expect(searchFor({ ...cell, effort: 1e-6 }).start).toBeNull();
  });

  test.each(CRITERIA)('one run more never lowers runs × %s', (criterion) => {
    const { values } = searchFor({
      ...cell,
      runs: 13,
      criterion,
      effort: 1e-6,
      starts: [good.points],
    });
    expect(13 * values[criterion]).toBeGreaterThanOrEqual(12 * good.values[criterion]);
  });

  test('may be too long, singular or outside the region', () => {
    for (const start of [
      randomPoints(3, 30, 1),
      Array(12).fill([0, 0, 0]),
      good.points.map((point) => point.map((x) => 2 * x)),
    ]) {
      const { points, values } = searchFor({ ...cell, effort: 1e-6, starts: [start] });
      expect(points).toHaveLength(12);
      expect(Math.max(...points.flat().map(Math.abs))).toBeLessThanOrEqual(1);
      expect(values.I).toBeGreaterThan(0.1);
    }
  });
});

test.each([
  [3, 13],
  [4, 17],
])('the G that a search reports on its way is true, for %i factors in %i runs', (factors, runs) => {
  const held = new Map();
  searchFor(
    { factors, runs, criterion: 'G' },
    { onProgress: ({ points, value }) => held.set(points, value) },
  );
  expect(held.size).toBeGreaterThan(3);
  for (const [points, value] of held) expect(valueOf(points, 'G') / value).toBeGreaterThan(0.995);
});

describe('stopping', () => {
  test.each(['hybrid', 'paper'])(
    '%s returns its best so far, and says that it was cut short',
    (method) => {
      const seen = [];
      let asked = 0;
      const result = searchFor(
        { ...cell, method, effort: Infinity },
        { shouldStop: () => ++asked > 300, onProgress: (progress) => seen.push(progress) },
      );
      expect(result.cutShort).toBe(true);
      expect(seen.at(-1).value).toBeCloseTo(valueOf(seen.at(-1).points, 'I'), 6);
      expect(result.values.I).toBeGreaterThan(seen.at(-1).value - 1e-6);
    },
  );

  test('a search that spends its budget is not cut short, and its progress never falls', () => {
    const seen = [];
    expect(
      searchFor(cell, { shouldStop: () => false, onProgress: (progress) => seen.push(progress) })
        .cutShort,
    ).toBe(false);
    for (const name of ['share', 'value']) {
      const figures = seen.map((progress) => progress[name]);
      expect(figures).toEqual(figures.toSorted((a, b) => a - b));
    }
    expect(seen.at(-1).share).toBeGreaterThan(0.9);
  });

  test('searchAsync gives the same design, and lets a timer abort it', async () => {
    expect(await searchAsync(numericTask(cell))).toEqual(searchFor(cell));
    const result = await searchAsync(numericTask({ ...cell, effort: Infinity }), {
      signal: AbortSignal.timeout(10),
    });
    expect(result.cutShort).toBe(true);
  });
});

test.each([
  [{ keep: Array(6).fill([0, 0, 0]) }, 'No design of 12 runs was found that can fit the model.'],
  [{ levels: [[-1, 1], null, null] }, 'No design of 12 runs was found that can fit the model.'],
  [
    { levels: Array(3).fill([-1, 1]), region: BALL },
    'No combination of the allowed levels lies inside the region.',
  ],
  [
    { method: 'paper', keep: twoLevelFactorial(3) },
    "The paper's method moves every run freely in the cube.",
  ],
])('refuses %j', (options, message) => {
  expect(() => searchFor({ ...cell, ...options })).toThrow(message);
});
