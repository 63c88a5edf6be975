import { describe, expect, test } from 'vitest';
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import { valueOf, valuesOf } from '../../../core/criteria/values.ts';
import { BALL } from '../../../core/region/region.ts';
import { search, searchAsync } from '../../../core/search/search.ts';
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
    expect(search({ factors, runs, criterion }).values[criterion]).toBeGreaterThan(
      best * (1 - 1e-5),
    );
  }
});

test.each([
  { criterion: 'G', effort: 0.02 },
  { method: 'paper', generations: 30, population: 6 },
])('equal options give equal designs, and another seed another: %j', (options) => {
  const run = (seed) => search({ ...cell, ...options, seed });
  expect(run(7)).toEqual(run(7));
  expect(run(8).points).not.toEqual(run(7).points);
});

test('points are tidy, and the values are theirs', () => {
  const { points, values } = search({ factors: 2, runs: 7, criterion: 'D' });
  expect(values).toEqual(valuesOf(points));
  expect(points).toEqual(points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
  // Design 7.1 of the paper's Table 7.
  expect([...new Set(points.flat().map(Math.abs))].sort()).toEqual([0.067476, 0.091516, 1]);
});

test('a design on three levels has exact -1, 0 and 1', () => {
  const { points } = search({ factors: 3, runs: 14, criterion: 'A', effort: 0.3 });
  expect(
    points.flat().every((setting) => [-1, 0, 1].some((level) => Object.is(level, setting))),
  ).toBe(true);
});

describe('starts', () => {
  const good = search({ ...cell, criterion: 'G', effort: 0.3 });

  test.each(['hybrid', 'paper'])('%s never returns a worse design', (method) => {
    const starts = [randomPoints(3, 12, 1), good.points];
    const result = search(
      { ...cell, criterion: 'G', effort: 1e-6, method, starts },
      { shouldStop: () => true },
    );
    expect(result.values.G).toBeGreaterThanOrEqual(good.values.G * (1 - 1e-12));
  });

  test('the result names the start that it descends from', () => {
    const starts = [randomPoints(3, 12, 1), good.points];
    const options = { ...cell, criterion: 'G', method: 'paper', starts };
    expect(search(options, { shouldStop: () => true }).start).toBe(1);
    expect(search({ ...cell, effort: 1e-6, starts }).start).toBe(0);
    expect(search({ ...cell, effort: 1e-6 }).start).toBeNull();
  });

  test.each(CRITERIA)('one run more never lowers runs × %s', (criterion) => {
    const { values } = search({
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
      const { points, values } = search({ ...cell, effort: 1e-6, starts: [start] });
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
  search(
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
      const result = search(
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
      search(cell, { shouldStop: () => false, onProgress: (progress) => seen.push(progress) })
        .cutShort,
    ).toBe(false);
    for (const name of ['share', 'value']) {
      const figures = seen.map((progress) => progress[name]);
      expect(figures).toEqual(figures.toSorted((a, b) => a - b));
    }
    expect(seen.at(-1).share).toBeGreaterThan(0.9);
  });

  test('searchAsync gives the same design, and lets a timer abort it', async () => {
    expect(await searchAsync(cell)).toEqual(search(cell));
    const result = await searchAsync(
      { ...cell, effort: Infinity },
      { signal: AbortSignal.timeout(10) },
    );
    expect(result.cutShort).toBe(true);
  });
});

test.each([
  [{ runs: 9 }, "9 runs cannot fit the model's 10 terms. Ask for at least 10."],
  [{ runs: 501 }, 'The number of runs must be a whole number from 1 to 500, not 501.'],
  [{ factors: 2.5 }, 'The number of factors must be a whole number from 1 to 10, not 2.5.'],
  [{ seed: -1 }, 'The seed must be a whole number from 0 to 4294967295, not -1.'],
  [{ effort: NaN }, 'The effort must be a positive number, not NaN.'],
  [{ method: 'swarm' }, 'There is no method "swarm". Choose hybrid or paper.'],
  [{ population: 7 }, 'The population mates in pairs, so it must be even, not 7.'],
  [{ keep: [[0, 0]] }, 'The kept runs have 2 factors, but the search is for 3.'],
  [
    {
      keep: [
        [0, 0, 0],
        [1, 1, 1.5],
      ],
    },
    'Kept run 2 lies outside the region.',
  ],
  [
    { keep: randomPoints(3, 12, 1) },
    '12 runs are kept, so the total must be more than 12, not 12.',
  ],
  [{ keep: Array(6).fill([0, 0, 0]) }, 'No design of 12 runs was found that can fit the model.'],
  [{ levels: [[-1, 1], null, null] }, 'No design of 12 runs was found that can fit the model.'],
  [{ levels: [[-2, 0, 2], null, null] }, 'Factor 1 needs coded levels between -1 and 1.'],
  [
    { levels: Array(3).fill([-1, 1]), region: BALL },
    'No combination of the allowed levels lies inside the region.',
  ],
  [
    { method: 'paper', keep: twoLevelFactorial(3) },
    "The paper's method moves every run freely in the cube.",
  ],
])('refuses %j', (options, message) => {
  expect(() => search({ ...cell, ...options })).toThrow(message);
});
