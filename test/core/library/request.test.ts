import { describe, expect, test } from 'vitest';
import { valueOf } from '../../../core/criteria/values.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { contains } from '../../../core/region/region.ts';
import { prepare } from '../../../core/library/request/prepare.ts';
import { answer } from '../../../core/library/search.ts';
import { codedFactors } from '../../support/problems.ts';

const TEMP = { name: 'Temp', unit: '°C', low: 150, high: 200 };
const TIME = { name: 'Time', low: 0.1, high: 0.7 };
const BASE = { factors: [TEMP, TIME], runs: 9, criterion: 'D' };
const CORNERS = fullFactorial([
  [150, 200],
  [0.1, 0.7],
]);

async function solve(request) {
  const prepared = prepare({ ...request, effort: 0.3 });
  return { task: prepared.task, ...(await answer(prepared)) };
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
    [{ constraints: ['0 <= Temp - 100Time - 135 <= 0.002'] }, 'The region is too thin'],
    [{ criterion: undefined }, 'The option "criterion" is missing: D, A, G or I.'],
    [{ factors: [{ ...TEMP, stpe: 5 }] }, '"Temp" has "stpe". Did you mean "step"?'],
    [{ factors: [{ ...TEMP, hard_to_change: true }] }, 'Did you mean "hardToChange"?'],
    [
      { factors: [{ ...TEMP, levels: '1,2' }] },
      'The "levels" of "Temp" must be a list of numbers.',
    ],
    [{ seed: -1 }, 'a whole number from 0 to 4294967295, not -1.'],
    [{ effort: NaN }, 'must be a positive number, not NaN.'],
    [{ population: 5 }, 'must be an even number'],
    [{ method: 'best' }, 'must be hybrid or paper.'],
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
    expect(() => prepare({ ...BASE, ...change })).toThrow(message);
  });
});

test('a kept run can supply the third level of a square', () => {
  const factors = [{ ...TEMP, step: 50 }, TIME];
  expect(
    prepare({ ...BASE, factors, keep: [[175, 0.4]] }).task.problem.axes.map(({ levels }) => levels),
  ).toEqual([[-1, 1], null]);
});

test.each([
  ['free', TEMP, TIME],
  ['stepped', { ...TEMP, step: 7 }, { ...TIME, step: 0.1 }],
  ['mixed', { ...TEMP, levels: [150, 161, 183, 200] }, TIME],
  ['finely stepped', { ...TEMP, step: 0.001 }, { ...TIME, step: 1e-5 }],
])(
  '%s factors come back inside, on their levels, with the kept runs as given',
  async (_, ...factors) => {
    const keep = [[163.3333333333, 0.3123456789]];
    for (const limits of [{ constraints: ['Temp + 70Time <= 221'] }, { region: 'ball' }]) {
      const { task, settings, points } = await solve({ ...BASE, factors, keep, ...limits });
      expect(settings).toHaveLength(9);
      expect(settings[0]).toEqual(keep[0]);
      expect(points.filter((point) => !contains(task.problem.region, point))).toEqual([]);
      if (limits.constraints)
        expect(Math.max(...settings.map(([a, b]) => a + 70 * b))).toBeLessThan(221 + 1e-10);
      for (const run of settings.slice(1)) {
        factors.forEach(({ low, step, levels }, i) => {
          if (levels) expect(levels).toContain(run[i]);
          if (step) expect((run[i] - low) / step).toBeCloseTo(Math.round((run[i] - low) / step), 7);
        });
      }
    }
  },
);

test('a design to improve is never made worse, and one that cannot stay is warned of', async () => {
  const request = {
    ...BASE,
    start: fullFactorial([
      [150, 175, 200],
      [0.1, 0.4, 0.7],
    ]),
  };
  const { task, points, warnings } = await solve(request);
  expect(valueOf(points, 'D')).toBeGreaterThanOrEqual(valueOf(task.starts[0], 'D') - 1e-12);
  expect(warnings).toEqual([]);

  const limited = {
    ...request,
    factors: [{ ...TEMP, step: 10 }, TIME],
    constraints: ['Temp + 100Time <= 260'],
    runs: 10,
  };
  expect(prepare(limited).warnings).toEqual([
    expect.stringContaining('run 9 outside the region'),
    expect.stringContaining('runs 4, 5 and 6 off the levels'),
    expect.stringContaining('9 runs, not 10'),
  ]);
});

test("a factor's other keys are its caller's own", () => {
  const factors = [{ ...TEMP, label: 'Oven', note: '', row: 3, comment: '', category: 'heat' }];
  expect(prepare({ ...BASE, factors }).request.factors).toEqual(factors);
});

test.each([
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
    'it breaks the constraint "Temp + 100Time <= 250"',
  ],
  [{ keep: CORNERS, region: 'ball' }, 'Kept runs 1, 2, 3 and 4 lie outside the region: run 1'],
])('kept runs outside the region count in the model: %#', async (change, warning) => {
  const { task, settings, points, values, warnings, efficiency } = await solve({
    ...BASE,
    ...change,
  });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(settings.slice(0, change.keep.length)).toEqual(change.keep);
  const added = points.slice(change.keep.length);
  expect(added.filter((point) => !contains(task.problem.region, point))).toEqual([]);
  expect([values.D, efficiency]).toEqual([valueOf(points, 'D', task.problem), null]);
});

test('a step that does not divide its range is warned of', () => {
  const request = {
    ...BASE,
    factors: [
      { ...TEMP, step: 15 },
      { ...TIME, step: 0.1 },
    ],
  };
  expect(prepare(request).warnings).toEqual([
    'In steps of 15 from 150, "Temp" reaches only 195, not 200.',
  ]);
});
