import { describe, expect, test } from 'vitest';
import { findChampion } from '../../../core/catalog/catalog.ts';
import { BoxMaximum } from '../../../core/catalog/proof/box-maximum.ts';
import { Frontier } from '../../../core/catalog/proof/frontier.ts';
import { Prover } from '../../../core/catalog/proof/prover.ts';
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import { standardBounds } from '../../../core/criteria/standard-bounds.ts';
import { valueOf } from '../../../core/criteria/values.ts';
import { expand, quadraticModel } from '../../../core/problem/terms.ts';
import { Random } from '../../../core/random.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import catalog from '../../../data/catalog.json' with { type: 'json' };

const TOLERANCE = 1e-6;

/** The proof's ceiling after each of its steps, the last being its end. */
function run(claim, mostSteps = Infinity) {
  const prover = new Prover({ tolerance: TOLERANCE, ...claim });
  const ceilings = [prover.ceiling()];
  while (!prover.isFinished() && prover.nodes < mostSteps) {
    prover.step();
    ceilings.push(prover.ceiling());
  }
  return { prover, ceilings };
}

function* multisets(items, size, from = 0) {
  if (size === 0) yield [];
  for (let i = from; size > 0 && i < items.length; i++) {
    for (const rest of multisets(items, size - 1, i)) yield [items[i], ...rest];
  }
}

function bestByEnumeration({ factors, runs, criterion, levels }) {
  let best = 0;
  for (const points of multisets(fullFactorial(Array(factors).fill(levels)), runs)) {
    best = Math.max(best, valueOf(points, criterion));
  }
  return best;
}

function expectEndsAt(optimum, { prover, ceilings }, criterion) {
  expect(Math.min(...ceilings)).toBeGreaterThanOrEqual(optimum * (1 - 1e-9));
  expect(ceilings).toEqual(ceilings.toSorted((a, b) => b - a));
  expect(prover.ceiling()).toBeLessThanOrEqual(optimum * (1 + 2 * TOLERANCE));
  const { points, value } = prover.counterexample();
  expect(valueOf(points, criterion)).toBe(value);
  expect(value).toBeGreaterThanOrEqual(optimum * (1 - TOLERANCE));
}

describe('on a grid, the proof ends at the best of all designs, listed one by one', () => {
  const grids = [
    { factors: 1, runs: 5, levels: [-1, -0.7, -0.3, 0, 0.3, 0.7, 1], criteria: CRITERIA },
    { factors: 1, runs: 7, levels: [-1, -0.4, 0.1, 0.6, 0.9], criteria: CRITERIA },
    { factors: 2, runs: 6, levels: [-1, 0, 1], criteria: CRITERIA },
    { factors: 2, runs: 7, levels: [-1, 0, 1], criteria: ['D'] },
    // Swapping the factors is a symmetry of this grid, but no reflection is.
    { factors: 2, runs: 6, levels: [-1, 0.2, 1], criteria: ['A', 'I'] },
  ];
  const cases = grids.flatMap((grid) => grid.criteria.map((criterion) => ({ ...grid, criterion })));

  test.each(cases)('$factors/$runs/$criterion on $levels', (claim) => {
    const optimum = bestByEnumeration(claim);
    expectEndsAt(optimum, run({ ...claim, value: optimum / 2 }), claim.criterion);
  });
});

describe('on the cube', () => {
  const cells = [
    [1, 4, 'G'],
    [1, 11, 'G'],
    [1, 5, 'I'],
    [2, 6, 'D'],
    [2, 12, 'A'],
    [2, 15, 'I'],
    [3, 20, 'A'],
  ].map(([factors, runs, criterion]) => {
    const { values } = findChampion(catalog, { factors, runs, criterion });
    return { factors, runs, criterion, value: values[criterion] };
  });

  test.each(cells)('a poor champion of $factors/$runs/$criterion is refuted', (cell) => {
    for (const share of [0.01, 0.9999]) {
      expectEndsAt(cell.value, run({ ...cell, value: share * cell.value }), cell.criterion);
    }
  });

  test.each(cells)('the champion of $factors/$runs/$criterion is proved', (cell) => {
    const { prover } = run(cell);
    expect(prover.counterexample()).toBeNull();
    expect(prover.ceiling() / cell.value).toBeGreaterThan(1 - 1e-9);
    expect(prover.ceiling() / cell.value).toBeLessThanOrEqual(1 + TOLERANCE);
  });

  test('the six-run D design is that of Box and Draper (1971)', () => {
    // Their settings are -0.1315 and three times 0.1315, where 0.1315 is (4 - √13) / 3.
    const d = (4 - Math.sqrt(13)) / 3;
    const points = [
      [-1, -1],
      [1, -1],
      [-1, 1],
      [-d, -d],
      [1, 3 * d],
      [3 * d, 1],
    ];
    const proof = run({ factors: 2, runs: 6, criterion: 'D', value: 1 });
    expectEndsAt(valueOf(points, 'D'), proof, 'D');
  });

  test.each([
    [2, 8, 'G', 150],
    [3, 20, 'D', 30],
    [4, 29, 'D', 3],
  ])(
    'stopped early, %i/%i/%s is still between champion and bound',
    (factors, runs, criterion, steps) => {
      const { values } = findChampion(catalog, { factors, runs, criterion });
      const { prover } = run({ factors, runs, criterion, value: values[criterion] / 2 }, steps);
      expect(prover.isFinished()).toBe(false);
      expect(prover.ceiling()).toBeGreaterThan(values[criterion]);
      expect(prover.ceiling()).toBeLessThan(standardBounds(factors)[criterion] * (1 + 1e-9));
    },
  );
});

test('no point of a box is above the ceiling of a quartic there, and one is near it', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 60; trial++) {
    const model = quadraticModel(1 + (trial % 3));
    const p = model.terms.length;
    const entries = Array.from({ length: p * p }, () => random.normal());
    const form = Float64Array.from(entries, (x, i) => x + entries[(i % p) * p + Math.floor(i / p)]);
    form[0] += 100;
    const height = (point) =>
      expand(model, point).reduce(
        (sum, x, a, f) => sum + x * f.reduce((inner, y, b) => inner + form[a * p + b] * y, 0),
        0,
      );
    const low = Array.from({ length: model.factors }, () => -random.uniform());
    const high = low.map((end) => end + (1 - end) * random.uniform());
    const maximum = new BoxMaximum(model);
    maximum.setForm(form);
    const { ceiling, point } = maximum.over({ low, high }, 0, 1e-4);

    const steps = [0, 0.2, 0.4, 0.6, 0.8, 1];
    const grid = fullFactorial(low.map((end, i) => steps.map((t) => end + t * (high[i] - end))));
    expect(Math.max(...grid.map(height))).toBeLessThanOrEqual(ceiling + 1e-12);
    expect(ceiling - height(point)).toBeLessThanOrEqual(1e-4);
  }
});

test('a frontier loses nothing when it is full, and always knows its highest ceiling', () => {
  const random = new Random(2);
  const frontier = new Frontier(20);
  const waiting = new Set();
  for (let step = 0; step < 300 || waiting.size > 0; step++) {
    if (step < 300 && random.chance(0.65)) {
      const item = { ceiling: random.uniform() };
      waiting.add(item);
      frontier.add(item);
    } else if (waiting.size > 0) expect(waiting.delete(frontier.take())).toBe(true);
    expect(frontier.ceiling()).toBe(Math.max(0, ...[...waiting].map(({ ceiling }) => ceiling)));
  }
});
