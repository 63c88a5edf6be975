import { describe, expect, test } from 'vitest';
import { valueOf } from '../../../../core/criteria/values.ts';
import { prepare } from '../../../../core/library/request/prepare.ts';
import { centreOf } from '../../../../core/problem/space.ts';
import { search } from '../../../../core/search/search.ts';
import determinants from '../../../../data/maximal-determinants.json' with { type: 'json' };
import {
  categorical,
  components,
  expectAllowed,
  HARD,
  numeric,
  pureError,
  taskFor,
} from './support.ts';

function found(request, hooks?) {
  const task = taskFor(request);
  const result = search(task, hooks);
  expectAllowed(task, result.points);
  expect(result.values[task.criterion]).toBeGreaterThan(0);
  return { task, ...result };
}

const SPLIT_PLOT = { factors: [...numeric(1, HARD, 'w'), ...numeric(2)], runs: 20, groups: 5 };

describe('known optima', () => {
  // Guest (1958): the ends, and the roots of the derivative of Legendre's polynomial.
  test.each(['D', 'G'])('a cubic in four runs under %s is at ±1 and ±1/√5', (criterion) => {
    const { points } = found({
      factors: numeric(1),
      model: 'cubic',
      runs: 4,
      criterion,
      effort: 1,
    });
    [-1, -Math.sqrt(0.2), Math.sqrt(0.2), 1].forEach((x, run) =>
      expect(points[run][0]).toBeCloseTo(x, criterion === 'D' ? 5 : 3),
    );
  });

  // Kiefer (1961).
  test("Scheffé's quadratic takes the {3, 2} lattice", () => {
    const { points } = found({ factors: components(3), runs: 6 });
    expect(points.map(String)).toEqual([
      '-1,-1,1',
      '-1,0,0',
      '-1,1,-1',
      '0,-1,0',
      '0,0,-1',
      '1,-1,-1',
    ]);
  });

  test.each(['D', 'A', 'G'])(
    'three factors of three categories in nine runs are a Latin square under %s',
    (criterion) => {
      const factors = ['a', 'b', 'c'].map((name) => categorical(name, 3));
      expect(
        found({ factors, model: 'linear', runs: 9, criterion, effort: 1 }).values[criterion],
      ).toBeCloseTo(100, 8);
    },
  );

  test('seven treatments in seven blocks of three are balanced', () => {
    const { points } = found({
      factors: [categorical('t', 7)],
      model: 'linear',
      runs: 21,
      groups: 7,
      effort: 0.2,
    });
    const blocks = Array.from({ length: 7 }, (_, block) =>
      points.slice(3 * block, 3 * block + 3).flat(),
    );
    const pairs = blocks.flatMap(([a, b, c]) => [`${a}${b}`, `${a}${c}`, `${b}${c}`]);
    expect(new Set(pairs.filter(([a, b]) => a !== b)).size).toBe(21);
  });

  test.each([
    [17, 0],
    [14, 0],
    [18, 0],
    [26, 0],
    [29, 0.02],
  ])(
    '%i runs of one factor fewer come within %d of the maximal determinant, at the ends',
    (runs, gap) => {
      const goal = determinants.find((entry) => entry.runs === runs).D * (1 - gap - 1e-7);
      let best = 0;
      const hooks = { onProgress: ({ value }) => (best = value), shouldStop: () => best >= goal };
      const { points, values } = found(
        { factors: numeric(runs - 1), model: 'linear', runs, effort: 1 },
        hooks,
      );
      expect(values.D).toBeGreaterThan(goal);
      expect(new Set(points.flat())).toEqual(new Set([-1, 1]));
    },
  );
});

describe('combinations', () => {
  const CASES = {
    'whole plots in the ball': { ...SPLIT_PLOT, region: 'ball' },
    'a constraint across the strata': { ...SPLIT_PLOT, constraints: ['w1 + x1 <= 1'] },
    'steps and levels in blocks': {
      factors: [...numeric(2, { step: 0.1 }), ...numeric(1, { levels: [-1, 0.2, 1] }, 'y')],
      constraints: ['x1 + x2 + y1 <= 1.55'],
      runs: 16,
      groups: 3,
    },
    'a hard-to-change component': {
      factors: components(4, { high: 0.6 }).map((factor, i) => ({
        ...factor,
        hardToChange: i === 0,
      })),
      runs: 18,
      groups: 6,
    },
    'blends made once for each whole plot': {
      factors: [...components(3, HARD), categorical('c', 2)],
      runs: 16,
      groups: 8,
    },
    'a constrained mixture in steps': {
      factors: components(4, { low: 0.05, high: 0.6, step: 0.01 }),
      constraints: ['m1 + 2*m2 <= 0.9'],
      runs: 15,
    },
  };
  describe.each(Object.entries(CASES))('%s', (_, request) => {
    test.each(['D', 'I', 'G'])('is kept to under %s', (criterion) => {
      found({ ...request, criterion, replicates: criterion === 'I' ? 2 : 0 });
    });
  });

  test.each(['A', 'G', 'I'])('a search for %s beats the design for D at it', (criterion) => {
    const request = {
      factors: [...numeric(2), categorical('c', 3)],
      runs: 18,
      groups: 3,
      ratio: 1,
      effort: 0.1,
    };
    expect(found({ ...request, criterion }).values[criterion]).toBeGreaterThan(
      1.01 * found(request).values[criterion],
    );
  });
});

describe('kept runs and starts', () => {
  test('a second block follows kept runs that lie outside the region', () => {
    const keep = [
      [-2, -2],
      [-2, 0],
      [0, -2],
      [0, 0],
    ];
    found({ factors: numeric(2), keep, runs: 10, groups: [4, 6] });
  });

  test("new runs in a kept run's whole plot take its setting", () => {
    const { points } = found({ ...SPLIT_PLOT, keep: [[0.123456789, 1, 1]] });
    expect(points[3][0]).toBe(0.123456789);
  });

  test('a grouped start is never made worse', () => {
    const request = { ...SPLIT_PLOT, criterion: 'I' };
    const first = found({ ...request, effort: 0.2 });
    const again = found({ ...request, seed: 9, effort: 1e-6, starts: [first.points] });
    expect(again.start).toBe(0);
    expect(again.values.I).toBeGreaterThan(first.values.I * (1 - 1e-9));
  });

  test('under D a start inside the ranges ends at their ends, and is no worse', () => {
    const start = Array.from({ length: 8 }, (_, run) => [
      run < 4 ? -0.3 : 0.6,
      Math.sin(run),
      Math.cos(3 * run),
    ]);
    const request = {
      ...SPLIT_PLOT,
      model: 'linear',
      runs: 8,
      groups: 2,
      starts: [start],
      effort: 1e-6,
    };
    const { task, points, values } = found(request);
    expect(new Set(points.flat())).toEqual(new Set([-1, 1]));
    expect(values.D).toBeGreaterThan(valueOf(start, 'D', task.problem));
  });
});

describe('centre runs and replicates', () => {
  const countCentral = ({ task: { problem }, points }) =>
    points.filter((point) =>
      centreOf(problem, point).every((x, i) => Math.abs(x - point[i]) < 2e-6),
    ).length;

  test.each([
    ['the cube', { factors: numeric(3), runs: 17 }],
    [
      'blocks with a category',
      { factors: [...numeric(2), categorical('c', 2)], runs: 20, groups: 3 },
    ],
    ['whole plots', { ...SPLIT_PLOT, runs: 24, groups: 6 }],
    ['a mixture', { factors: components(3, { high: 0.7 }), runs: 13 }],
  ])('are given in %s', (_, request) => {
    expect(
      countCentral(found({ ...request, centreRuns: 3, replicates: 5 })),
    ).toBeGreaterThanOrEqual(3);
  });

  test('may take every spare run', () => {
    const { task, points } = found({
      factors: numeric(2),
      runs: 20,
      replicates: 14,
      criterion: 'I',
    });
    expect(pureError(task, points)).toBe(14);
  });

  test('are left room by the number of whole plots that is proposed', () => {
    const { task } = prepare({ factors: numeric(1, HARD), runs: 9, criterion: 'I', replicates: 4 });
    expect(Math.max(...task.problem.groups.of) + 1).toBe(5);
  });

  test('count the kept runs', () => {
    const keep = [
      [0, 0],
      [0, 0],
      [0, 0],
    ];
    const design = found({ factors: numeric(2), keep, runs: 8, centreRuns: 3, replicates: 2 });
    expect(countCentral(design)).toBe(3);
  });

  test('cost nothing where the best design repeats its runs across blocks', () => {
    const request = {
      factors: [categorical('t', 4)],
      model: 'linear',
      runs: 12,
      groups: 3,
      effort: 0.5,
    };
    expect(found({ ...request, replicates: 6 }).values.D).toBeCloseTo(100, 8);
  });
});

describe('the budget', () => {
  test('gives equal designs for equal inputs, whether or not progress is heard', () => {
    const request = { factors: components(4, { high: 0.5 }), runs: 14, groups: 2, criterion: 'I' };
    const shares = [];
    const heard = found(request, { onProgress: ({ share }) => shares.push(share) });
    expect(heard.points).toEqual(found(request).points);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.length).toBeGreaterThan(1);
  });

  test('gives way to a stop', () => {
    let asked = 0;
    expect(found({ ...SPLIT_PLOT, effort: 1e6 }, { shouldStop: () => ++asked > 20 }).cutShort).toBe(
      true,
    );
  });
});
