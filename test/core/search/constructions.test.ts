import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { findChampion } from '../../../core/index.ts';
import { textbookDesigns } from '../../../core/catalog/classical.ts';
import { nameOf } from '../../../core/catalog/naming.ts';
import { informationMatrix } from '../../../core/criteria/information.ts';
import { valueOf } from '../../../core/criteria/values.ts';
import { numericAxes } from '../../../core/problem/axes.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import {
  definitiveScreening,
  fewestDefinitiveRuns,
} from '../../../core/search/constructions/definitive.ts';
import { constructedStarts } from '../../../core/search/constructions/starts.ts';
import { search } from '../../../core/search/search.ts';
import { randomPoints, twoLevelFactorial } from '../../support/designs.ts';
import { componentsOf, problemOf } from '../../support/problems.ts';
import { categorical, expectAllowed, HARD, numeric, taskFor } from './general/support.ts';

const name = (points) => nameOf(points, numericAxes(points[0].length))?.name;

function orthogonal(factors, runs, model) {
  const problem = problemOf(factors, { model });
  const [points] = constructedStarts(problem, runs);
  const excess = informationMatrix(problem, points).sub(
    Matrix.eye(problem.model.terms.length).mul(runs),
  );
  expect(excess.abs().max(), `${factors} factors in ${runs} runs`).toBe(0);
  return points;
}

test('every multiple of four runs has an orthogonal design for main effects', () => {
  for (let runs = 4; runs <= 120; runs += 4) orthogonal(Math.min(30, runs - 1), runs, 'linear');
  orthogonal(30, 500, 'linear');
});

// The most factors at resolution V are from Draper and Lin (1990).
test.each([
  [5, 16],
  [6, 32],
  [8, 64],
  [10, 128],
  [11, 128],
  [12, 256],
  [17, 256],
  [5, 48],
])(
  '%i factors in %i runs are orthogonal with their interactions',
  (factors, runs) => void orthogonal(factors, runs, 'interactions'),
);

test('listed interactions are kept clear in a fraction of low resolution', () => {
  orthogonal(8, 16, 'linear + x1*x2 + x1*x3 + x2*x3 + x4*x5 + x4*x8');
});

describe('a design key', () => {
  function expectBest(options, expected) {
    const task = taskFor({ model: 'linear', ...options });
    const [points] = constructedStarts(task.problem, task.runs);
    expectAllowed(task, points);
    expect(valueOf(points, 'D', task.problem)).toBeCloseTo(expected, 8);
    return points;
  }

  // Rao's and Addelman's arrays: Hedayat, Sloane and Stufken (1999), table 12.7.
  test.each([
    [3, 13, 27, 'linear'],
    [4, 9, 32, 'linear'],
    [7, 8, 49, 'linear'],
    [9, 10, 81, 'linear'],
    [3, 4, 36, 'linear'],
    [3, 5, 81, 'interactions'],
  ])('makes %i categories of %i factors orthogonal in %i runs: %s', (own, count, runs, model) => {
    const factors = Array.from({ length: count }, (_, i) => categorical(`c${i}`, own));
    expectBest({ factors, runs, model }, 100);
  });

  test.each([
    [11, 128, 8, 'interactions', 'a 2^(11-4) fractional factorial of resolution V'],
    [4, 48, 6, 'interactions', 'a two-level full factorial, run 3 times'],
    [8, 16, 2, 'linear', 'a 2^(8-4) fractional factorial of resolution IV'],
    [12, 32, 4, 'linear', 'a 2^(12-7) fractional factorial of resolution IV'],
  ])('puts %i factors in %i runs and %i blocks at no cost', (k, runs, groups, model, expected) => {
    expect(name(expectBest({ factors: numeric(k), runs, groups, model }, 100))).toBe(expected);
  });

  test('keeps the easy factors of a split plot out of the whole plots', () => {
    const factors = [...numeric(5, HARD, 'w'), ...numeric(19)];
    // In plots of 4, the mean and the 5 held effects have 1 / (1 + 4) of the others' information.
    expectBest({ factors, runs: 32, groups: 8 }, 100 * 0.2 ** (6 / 25));
  });

  test('is kept by a search that finds others as good', () => {
    const task = taskFor({ factors: numeric(8), runs: 16, groups: 2, ratio: 1, model: 'linear' });
    expect(name(search(task).points)).toBe('a 2^(8-4) fractional factorial of resolution IV');
  });
});

// The highest resolutions are from Box, Hunter and Hunter's table of fractions.
test.each([
  [3, 24, 'a two-level full factorial, run 3 times'],
  [4, 8, 'a 2^(4-1) fractional factorial of resolution IV'],
  [7, 8, 'a 2^(7-4) fractional factorial of resolution III'],
  [8, 16, 'a 2^(8-4) fractional factorial of resolution IV'],
  [6, 32, 'a 2^(6-1) fractional factorial of resolution VI'],
  [8, 128, 'a 2^(8-1) fractional factorial of resolution VIII'],
  [8, 256, 'a two-level full factorial'],
  [10, 12, 'a Plackett-Burman design'],
  [7, 24, 'an orthogonal design of Plackett-Burman type'],
])('%i factors in %i runs are %s', (factors, runs, expected) => {
  expect(name(orthogonal(factors, runs, 'linear'))).toBe(expected);
});

test('a definitive screening design keeps main effects clear of every second-order term', () => {
  for (const factors of [3, 4, 5, 6, 8, 10, 15, 21, 26, 30]) {
    const axes = numericAxes(factors);
    const runs = fewestDefinitiveRuns(axes);
    const points = definitiveScreening(axes, runs);
    const sums = informationMatrix(problemOf(factors), points).to2DArray();
    for (let a = 1; a <= factors; a++) expect(sums[a].filter(Boolean)).toEqual([runs - 3]);
    expect(name(points)).toBe('a definitive screening design');
    expect(definitiveScreening(axes, runs - 1)).toBeNull();
  }
  expect([6, 7, 21].map((factors) => fewestDefinitiveRuns(numericAxes(factors)))).toEqual([
    13, 17, 49,
  ]);
});

test('a factor of two categories is balanced in a definitive screening design', () => {
  const axes = [...numericAxes(4), { kind: 'categorical', count: 2 }];
  const categories = definitiveScreening(axes, 14).map((run) => run[4]);
  expect(categories.toSorted().join('')).toBe('00000001111111');
});

test('textbook designs are named', () => {
  expect(name(findChampion({ factors: 3, runs: 15, criterion: 'I' }).points)).toBe(
    'a face-centred composite design with 1 centre run',
  );
  for (const { name: own, points } of [3, 4, 5, 6].flatMap(textbookDesigns)) {
    const word = { F: 'face-centred composite', B: 'Box-Behnken', T: 'full factorial of 3 × 3' }[
      own[0]
    ];
    expect(name(points)).toContain(word);
  }
  const star = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ];
  const corners = twoLevelFactorial(2).map((run) => run.map((x) => 0.7071 * x));
  expect(name([...star, ...corners])).toBe('a central composite design');
  expect(name([...star.slice(1), ...corners])).toBeUndefined();
  expect(name(twoLevelFactorial(4).slice(1))).toBeUndefined();
  expect(name(randomPoints(3, 12, 1))).toBeUndefined();
});

test('mixture designs are named', () => {
  const { axes } = parseProblem(componentsOf([0, 1], [0, 1], [0, 1]));
  const named = (blends) =>
    nameOf(
      blends.map((blend) => blend.map((x) => 2 * x - 1)),
      axes,
    )?.name;
  const lattice = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0.5, 0.5, 0],
    [0.5, 0, 0.5],
    [0, 0.5, 0.5],
  ];
  expect(named(lattice)).toBe('a {3, 2} simplex-lattice design');
  expect(named([...lattice, [0.333, 0.333, 0.334]])).toBe('a simplex-centroid design');
  expect(named(lattice.slice(1))).toBeUndefined();
});
