import { describe, expect, test } from 'vitest';
import { valueOf } from '../../../core/criteria/values.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { contains } from '../../../core/region/region.ts';
import { readRuns } from '../../../core/library/request/given-runs.ts';
import { parseSearchFragment, searchFragment } from '../../../core/library/links/search-link.ts';
import { searchOptionsFor } from '../../../core/library/request/request.ts';
import { settingsOf } from '../../../core/library/request/settings.ts';
import { warningsFor } from '../../../core/library/request/warnings.ts';
import { search } from '../../../core/search/search.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { codedFactors } from '../../support/problems.ts';

const TEMP = { name: 'Temp', unit: '°C', low: 150, high: 200 };
const TIME = { name: 'Time', low: 0.1, high: 0.7 };
const BASE = { factors: [TEMP, TIME], runs: 9, criterion: 'D' };
const CORNERS = fullFactorial([
  [150, 200],
  [0.1, 0.7],
]);

function solve(request) {
  const options = searchOptionsFor(request);
  return {
    options,
    ...settingsOf(request, search({ ...options, budget: { effort: 0.3 } }).points),
  };
}

describe('a request is refused', () => {
  test.each([
    [{ runs: 5 }, "Too few runs: 5 cannot fit the model's 6 terms. Ask for at least 6 runs"],
    [
      {
        factors: [
          { ...TEMP, step: 25 },
          { ...TIME, step: 0.1 },
        ],
        constraints: ['Temp <= 180'],
      },
      '"Temp" has fewer than three levels inside the region',
    ],
    [{ runs: 501 }, 'the limit is 500'],
    [{ runs: 7.5 }, 'whole number'],
    [{ factors: codedFactors(31) }, 'There are 31 factors; the limit is 30.'],
    [
      { keep: [...CORNERS, ...CORNERS] },
      "8 kept runs can separate only 4 of the model's 6 terms. Ask for at least 10",
    ],
    [{ keep: CORNERS, runs: 4, model: 'linear' }, 'leaves none to add. Ask for at least 5'],
    [
      {
        keep: [
          [175, 0.4],
          [210, 0.4],
        ],
      },
      'Kept run 2 lies outside the region: it has Temp = 210, beyond the range 150 to 200.',
    ],
    [
      { keep: CORNERS, constraints: ['Time >= 0', 'Temp + 100Time <= 250'] },
      '(Temp = 200, Time = 0.7) breaks the constraint "Temp + 100Time <= 250"',
    ],
    [{ keep: CORNERS, region: 'ball' }, 'Kept runs 1, 2, 3 and 4 lie outside the region: run 1'],
    [{ start: [[1, 2, 3]] }, 'The design to improve has 3 factors, but the search is for 2.'],
    [
      { factors: [{ ...TEMP, step: 50 }, TIME] },
      '"Temp" has only two levels, and the term Temp^2 needs three.',
    ],
    [
      {
        factors: [
          { ...TEMP, step: 25 },
          { ...TIME, step: 0.3 },
        ],
        region: 'ball',
      },
      'holds only 5 combinations of the levels',
    ],
    [
      {
        factors: [
          { ...TEMP, step: 50 },
          { ...TIME, step: 0.6 },
        ],
        region: 'ball',
        model: 'linear',
      },
      'No combination',
    ],
  ])('for %j', (change, message) => {
    expect(() => searchOptionsFor({ ...BASE, ...change })).toThrow(message);
  });
});

test('a kept run can supply the third level of a square', () => {
  const factors = [{ ...TEMP, step: 50 }, TIME];
  expect(
    searchOptionsFor({ ...BASE, factors, keep: [[175, 0.4]] }).axes.map(({ levels }) => levels),
  ).toEqual([[-1, 1], null]);
});

test.each([
  ['free', TEMP, TIME],
  ['stepped', { ...TEMP, step: 7 }, { ...TIME, step: 0.1 }],
  ['mixed', { ...TEMP, levels: [150, 161, 183, 200] }, TIME],
  ['finely stepped', { ...TEMP, step: 0.001 }, { ...TIME, step: 1e-5 }],
])('%s factors come back inside, on their levels, with the kept runs as given', (_, ...factors) => {
  const keep = [[163.3333333333, 0.3123456789]];
  for (const limits of [{ constraints: ['Temp + 70Time <= 221'] }, { region: 'ball' }]) {
    const { options, settings, points } = solve({ ...BASE, factors, keep, ...limits });
    expect(settings).toHaveLength(9);
    expect(settings[0]).toEqual(keep[0]);
    expect(points.filter((point) => !contains(options.region, point))).toEqual([]);
    if (limits.constraints)
      expect(Math.max(...settings.map(([a, b]) => a + 70 * b))).toBeLessThan(221 + 1e-10);
    for (const run of settings.slice(1)) {
      factors.forEach(({ low, step, levels }, i) => {
        if (levels) expect(levels).toContain(run[i]);
        if (step) expect((run[i] - low) / step).toBeCloseTo(Math.round((run[i] - low) / step), 7);
      });
    }
  }
});

test('a design to improve is never made worse, and one that cannot stay is warned of', () => {
  const request = {
    ...BASE,
    start: fullFactorial([
      [150, 175, 200],
      [0.1, 0.4, 0.7],
    ]),
  };
  const { options, points } = solve(request);
  expect(valueOf(points, 'D')).toBeGreaterThanOrEqual(valueOf(options.starts[0], 'D') - 1e-12);
  expect(warningsFor(request, options)).toEqual([]);

  const limited = {
    ...request,
    factors: [{ ...TEMP, step: 10 }, TIME],
    constraints: ['Temp + 100Time <= 260'],
    runs: 10,
  };
  expect(warningsFor(limited, searchOptionsFor(limited))).toEqual([
    expect.stringContaining('run 9 outside the region'),
    expect.stringContaining('runs 4, 5 and 6 off the levels'),
    expect.stringContaining('9 runs, not 10'),
  ]);
});

test('a link carries a whole request', () => {
  const factors = [
    { ...TEMP, name: 'a&b=<c>;', step: 5 },
    { ...TIME, levels: [0.1, 0.25, 0.7] },
  ];
  const request = {
    ...BASE,
    factors,
    model: 'x1 + x2',
    region: 'cube',
    constraints: ['x1 + x2 <= 199'],
    keep: CORNERS,
  };
  expect(parseSearchFragment(searchFragment(request))).toEqual(request);
  expect(parseSearchFragment('#content')).toBeNull();
  expect(() => parseSearchFragment(searchFragment(request).slice(0, -4))).toThrow(
    'The link is damaged',
  );
});

describe('a table of runs', async () => {
  const tables = await readTables(
    'Run,Temp,Time,pH,Yield\n1,150,0.1,7,61.2\n2,200,0.1,7,70.4\n3,150,0.7,7,66.9\n4,200,0.7,7,75.3',
  );

  test('says what the factors are', () => {
    const { factors, settings, setAside } = readRuns(tables, null);
    expect(factors).toMatchObject([{ name: 'Temp', low: 150, high: 200 }, TIME]);
    expect(settings[1]).toEqual([200, 0.1]);
    expect(setAside).toEqual(['Run', 'pH', 'Yield']);
  });

  test('is matched by name, a factor held constant too, or else in order', () => {
    const byName = readRuns(tables, ['ph', 'Time', 'Temp']);
    expect([byName.settings[1], byName.warnings]).toEqual([[7, 0.1, 200], []]);
    expect(readRuns(tables, ['a', 'b']).settings[1]).toEqual([200, 0.1]);
    expect(() => readRuns(tables, ['Time', 'b'])).toThrow(
      'Give each factor the name of its column.',
    );
  });
});

test('a step that does not divide its range is warned of', () => {
  const request = {
    ...BASE,
    factors: [
      { ...TEMP, step: 15 },
      { ...TIME, step: 0.1 },
    ],
  };
  expect(warningsFor(request, searchOptionsFor(request))).toEqual([
    'In steps of 15 from 150, "Temp" reaches only 195, not 200.',
  ]);
});
