// What the first lines of an answer say, and what they must not leave unsaid.
import { describe, expect, test } from 'vitest';
import { diagnostics, evaluate, findChampion, readDesign } from '../../../core/index.ts';
import { columnsAsRead } from '../../../core/report/scope.ts';
import { axial, BOX_BEHNKEN, centres, FACE_CENTRED, grid, THREE, TWO } from './designs.ts';

const read = (heading, runs) => readDesign([heading, ...runs.map(String)].join('\n'));

describe('a mixture has a bound', () => {
  const lattice = (components) =>
    grid([0, 0.5, 1], components).filter((blend) => blend.reduce((sum, x) => sum + x) === 1);

  // Kiefer (1961) proved the lattice D-optimal. The least average variances, 3.2406 and 4.3081, are
  // those of Goos, Jones and Syafitri (2016), "I-optimal design of mixture experiments".
  test.each([
    ['Wax,Oil,Resin', 3.2406],
    ['Wax,Oil,Resin,Clay', 4.3081],
  ])('which the lattice of %s meets under D', async (heading, leastVariance) => {
    const design = await read(heading, lattice(heading.split(',').length));
    const { values, efficiency, summary } = evaluate(design, { criterion: 'D' });
    expect(efficiency.D).toBeCloseTo(100, 1);
    expect(efficiency.I / 100 / values.I).toBeCloseTo(leastVariance, 3);
    expect(summary.headline).toMatch(/^This design is good .* meets the theoretical bound/);
  });
});

describe('part of a mixture', () => {
  const part = (blends) =>
    readDesign(['Wax,Oil,Resin', ...blends.map(String)].join('\n'), { columns: ['Wax', 'Oil'] });
  const lattice = grid([0, 0.5, 1], 3).filter(([a, b, c]) => a + b + c === 1);

  test('gets no verdict at blends that cannot be made, and keeps it under a constraint', async () => {
    const reading = await part(lattice);
    expect(evaluate(reading)).toMatchObject({
      relative: null,
      efficiency: null,
      summary: { headline: expect.stringContaining('only part of a mixture') },
    });
    expect(evaluate(reading, { constraints: ['Wax + Oil <= 1'] }).efficiency.D).toBeCloseTo(100, 1);
  });

  test('is an ordinary design if the rest is a filler that never runs out', async () => {
    const reading = await part(grid([5, 10, 15], 2).map(([a, b]) => [a, b, 100 - a - b]));
    expect(evaluate(reading)).toMatchObject({ rankable: true, warnings: [] });
  });
});

test('with a category, a rotatable composite design is all but the best on its ball', async () => {
  const runs = [...grid(TWO, 2), ...axial(2, Math.SQRT2), ...centres(2, 3)];
  const both = ['Pd', 'Pt'].flatMap((metal) => runs.map((run) => [...run, metal]));
  const { round, summary } = evaluate(await read('A,B,Metal', both), { asRun: true });
  expect(round.ball.efficiency.I).toBeGreaterThan(95);
  expect(round.ball.efficiency.I).toBeLessThanOrEqual(100);
  expect(summary.headline).toMatch(/^This composite design is good/);
});

test('a champion that is 100% of the best is told why it falls short of the bound', () => {
  const { relative, efficiency, summary } = evaluate(
    findChampion({ factors: 3, runs: 15, criterion: 'I' }),
  );
  expect([relative.I, efficiency.I]).toEqual([expect.closeTo(100, 3), expect.closeTo(95.7, 1)]);
  expect(summary.scales.efficiency).toMatch(/even the best \w+ design of 15 runs .* 95\.7% of it/);
});

test('a better design that repeats no run is said to', () => {
  const { standings, summary } = evaluate([...grid(THREE, 2), ...centres(2, 2)]);
  expect(standings.G.spareOfBest.pureError).toBe(0);
  expect(summary.meanings.G).toMatch(/but repeats no run\.$/);
});

describe('a design is cautioned', () => {
  const cautions = (design, options) => evaluate(design, options).summary.cautions;
  const corners = grid(TWO, 2);

  test('if it leaves nothing to estimate the error, however efficient', () => {
    expect(cautions(corners, { asRun: true })).toEqual([
      expect.stringContaining('no run to spare'),
    ]);
    expect(cautions(FACE_CENTRED)).toEqual([]);
  });

  test('if it has no whole plot to spare', () => {
    const factors = [
      { name: 'Oven', low: -1, high: 1, hardToChange: true },
      { name: 'Salt', low: -1, high: 1 },
    ];
    const points = [...corners, ...corners];
    const design = { factors, points, groups: points.map(([oven]) => (oven + 1) / 2) };
    expect(cautions(design, { asRun: true })).toEqual([expect.stringContaining('no whole plot')]);
  });

  test('that its middle levels get no credit, and is told the terms that would count them', () => {
    const square = grid(THREE, 2).map(([a, b]) => [a, b, ((a + b + 3) % 3) - 1]);
    expect(cautions(square, { asRun: true })).toEqual([expect.stringContaining('middle levels')]);
    expect(cautions(square, { model: 'linear' })).toEqual([
      expect.stringContaining('add x1^2, x2^2 and x3^2 to the model'),
    ]);
    expect(cautions(square, { model: 'linear + x1^2 + x2^2 + x3^2' })).toEqual([]);
  });

  test('that its centre runs get no credit from a model without squares', () => {
    expect(cautions([...corners, ...centres(2, 3)], { asRun: true })).toEqual([
      expect.stringContaining('no credit for its 3 centre runs'),
    ]);
  });
});

describe('a Box-Behnken design as run', () => {
  const settings = BOX_BEHNKEN.map(([a, b, c]) => [175 + 25 * a, 20 + 10 * b, 2 + c]);

  test('keeps the ranges that were read, and is told how far its ball reaches', async () => {
    const evaluation = evaluate(await read('Temp,Time,Dose', settings), { asRun: true });
    expect(columnsAsRead(evaluation)[0]).toMatchObject({ low: 150, high: 200 });
    expect(evaluation.found.at(-1)).toContain('Temp (139.645 to 210.355)');
  });

  test('has the standard errors and power of its own settings', async () => {
    const reading = await read('Temp,Time,Dose', settings);
    const { terms } = diagnostics(reading, { asRun: true });
    // Each factor is at an end in eight runs, and each pair in four.
    expect([terms[1].standardError, terms[4].standardError]).toEqual(
      [8 ** -0.5, 4 ** -0.5].map((error) => expect.closeTo(error, 9)),
    );
    expect(terms[4].power).toBeCloseTo(diagnostics(reading).terms[4].power, 9);
  });
});

describe('the switch is named', () => {
  const octagon = [...grid([-0.71, 0.71], 2), ...axial(2, 1)];

  test('by a refusal that it would lift, with what was set aside', async () => {
    const runs = ['white', 'brown'].flatMap((flour) => grid(TWO, 2).map((run) => [flour, ...run]));
    const reading = await read('Flour,Heat,Rest', runs);
    expect(() => evaluate(reading)).toThrow(/--as-run.*interactions model.*Set aside: "Flour"/);
    expect(() => evaluate(grid(TWO, 3))).toThrow(/--as-run/);
  });

  test('by each warning that it would lift', async () => {
    const reading = await read('A,B', octagon);
    expect(evaluate(reading).warnings).toEqual([
      expect.stringMatching(/composite design.*--as-run/),
      expect.stringMatching(/barely fits.*--as-run/),
    ]);
    expect(evaluate(reading, { asRun: true }).warnings).toEqual([]);
  });

  test('but not where the user chose the model', () => {
    expect(() => evaluate(grid(TWO, 3), { model: 'quadratic' })).toThrow(/^(?!.*--as-run)/);
  });
});
