import * as fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { fullFactorial } from '../../../core/region/points.ts';
import { BALL, contains } from '../../../core/region/region.ts';
import { expand, quadraticModel } from '../../../core/problem/terms.ts';
import { CannotFit } from '../../../core/report/diagnosis.ts';
import { linearModel } from '../../support/problems.ts';
import {
  axial,
  BOX_BEHNKEN,
  centres,
  coded,
  grid,
  natural,
  THREE,
  TWO,
  withNonzero,
  evaluateDesign,
} from './designs.ts';
import { numericProblem } from '../../../core/problem/problem.ts';

function diagnosisOf(experiment, options) {
  try {
    evaluateDesign(experiment, options);
  } catch (error) {
    if (error instanceof CannotFit) return error.diagnosis;
    throw error;
  }
  throw new Error('The design fits.');
}

const octagon = (x) => [...axial(2, 1), ...grid([-x, x], 2)];

describe('a design that cannot fit is told why', () => {
  test('too few runs, and two levels', () => {
    const { causes, remedies, smallerModel } = diagnosisOf(coded(grid(TWO, 3)));
    expect(causes).toEqual([
      'There are too few runs: 8 runs cannot fit 10 terms.',
      'Every factor has only two levels, so A^2, B^2 and C^2 cannot be estimated: a curve needs a third level.',
    ]);
    expect(remedies[0]).toMatch(/^Add at least 3 runs/);
    expect(smallerModel).toBe('interactions');
  });

  test('one factor at two levels, in the user’s names and units', () => {
    const rows = fullFactorial([
      [150, 175, 200],
      [4, 8],
    ]);
    expect(diagnosisOf(natural(['Temp', 'pH'], rows))).toMatchObject({
      causes: ['pH has only two levels, so pH^2 cannot be estimated: a curve needs a third level.'],
      runsToAdd: [[175, 6]],
    });
  });

  test('squares that centre runs cannot separate', () => {
    expect(diagnosisOf(coded([...grid(TWO, 4), ...centres(4, 3)])).causes).toEqual([
      'The terms A^2, B^2, C^2 and D^2 are aliased with each other: the runs cannot tell them apart.',
    ]);
  });

  test('repeated runs do not count', () => {
    expect(diagnosisOf(coded([...grid(TWO, 2), ...centres(2, 3)])).causes[0]).toBe(
      'There are too few runs: the 7 runs hold only 5 different settings, which cannot fit 6 terms.',
    );
  });

  test('interactions in a fraction of resolution IV', () => {
    const half = grid(TWO, 3).map(([a, b, c]) => [a, b, c, a * b * c]);
    const text = diagnosisOf(coded([...half, ...axial(4, 1), ...centres(4, 1)])).causes.join();
    for (const pair of ['A*B and C*D', 'A*C and B*D', 'A*D and B*C']) expect(text).toContain(pair);
  });

  test('one factor at a time', () => {
    expect(diagnosisOf(coded([...axial(2, 1), ...axial(2, 0.5)])).causes).toEqual([
      'A*B cannot be estimated: no run moves both factors from their middle settings at once.',
    ]);
  });

  test('no centre run', () => {
    expect(diagnosisOf(coded(withNonzero(3, 2)))).toMatchObject({
      causes: [expect.stringContaining('All runs lie on one sphere and there is no centre run')],
      runsToAdd: [[0, 0, 0]],
    });
  });

  test('a mixture beside a process factor, and no run can mend it', () => {
    const blends = grid([0, 25, 50], 2).map(([oil, wax]) => [oil, wax, 100 - oil - wax]);
    const rows = blends.flatMap((blend) => [20, 30, 40].map((temp) => [temp, ...blend]));
    expect(diagnosisOf(natural(['Temp', 'Oil', 'Wax', 'Water'], rows))).toMatchObject({
      causes: [expect.stringMatching(/^Oil, Wax and Water sum to a constant, 100, .* mixture/)],
      runsToAdd: [],
    });
  });

  test('a factor that mirrors another is no mixture', () => {
    expect(
      diagnosisOf(coded(grid([-1, -0.3, 0.3, 1], 2).map(([a, b]) => [a, b, -a]))).causes,
    ).toEqual([
      'C follows from A in every run, so their effects are aliased. Leave C out, or vary it on its own.',
    ]);
  });

  test('a factor that never varies', () => {
    const points = grid([-1, -0.3, 0.3, 1], 2).map((point) => [...point, 0.5]);
    expect(diagnosisOf(coded(points)).causes).toEqual([
      'C never varies, so its effect cannot be estimated.',
    ]);
  });

  test('two levels are no fault for a linear model', () => {
    const problem = numericProblem(linearModel(3), { kind: 'cube' });
    expect(
      diagnosisOf(
        coded([
          [1, 1, -1],
          [-1, 1, 1],
          [1, -1, 1],
        ]),
        { problem },
      ).causes,
    ).toEqual(['There are too few runs: 3 runs cannot fit 4 terms.']);
  });

  test('ranges out of proportion to the settings', () => {
    const points = grid(THREE, 2).map((point) => point.map((x) => 0.9 + x * 1e-6));
    expect(diagnosisOf(coded(points)).causes).toEqual([
      expect.stringContaining('Check the ranges'),
    ]);
  });
});

test('the runs to add are as few as the rank allows, lie in the region, and mend the design', async () => {
  const region = fc.constantFrom({ kind: 'cube' }, BALL, {
    kind: 'cut',
    constraints: [{ coefficients: [Math.SQRT1_2, Math.SQRT1_2, 0], limit: -0.2 }],
  });
  const runs = fc.array(fc.constantFrom(...grid([-0.5, 0, 0.5], 3)), {
    minLength: 1,
    maxLength: 9,
  });
  await fc.assert(
    fc.property(runs, region, (points, region) => {
      const problem = numericProblem(quadraticModel(3), region);
      const { causes, runsToAdd } = diagnosisOf(coded(points), { problem });
      fc.pre(!causes.join().includes('mixture'));
      const rows = new Matrix(points.map((point) => expand(problem.model, point)));
      const { diagonal } = new SingularValueDecomposition(rows, { autoTranspose: true });
      expect(runsToAdd).toHaveLength(10 - diagonal.filter((value) => value > 1e-9).length);
      expect(runsToAdd.every((run) => contains(region, run, 1e-4))).toBe(true);
      expect(
        evaluateDesign(coded([...points, ...runsToAdd]), { problem }).values.D,
      ).toBeGreaterThan(0);
    }),
    { seed: 5, numRuns: 50 },
  );
});

describe('a design that fits only through rounding', () => {
  test.each([0.7, 0.71, 0.707, 0.7071])('is warned: the octagon with %f', (x) => {
    expect(evaluateDesign(coded(octagon(x))).warnings).toEqual([
      expect.stringMatching(/barely fits.*rounding.*one circle.*Add a centre run/),
    ]);
  });

  test('is warned: a mixture with thirds written as 0.33', () => {
    const lattice = grid([0, 0.5, 1], 3).filter(([a, b, c]) => a + b + c === 1);
    const rows = [
      ...lattice,
      [0.33, 0.33, 0.33],
      [0.67, 0.17, 0.17],
      [0.17, 0.67, 0.17],
      [0.17, 0.17, 0.67],
    ];
    expect(evaluateDesign(natural(['A', 'B', 'C'], rows)).warnings).toEqual([
      expect.stringMatching(/barely fits.*mixture/),
    ]);
  });

  test.each([
    ['a sound design', BOX_BEHNKEN],
    ['the octagon with its centre', [...octagon(0.707), [0, 0]]],
    ['a design in a corner of its ranges', grid([0.9, 0.95, 1], 2)],
    [
      'one middle run among thousands',
      [
        ...Array(5000)
          .fill([[-1], [1]])
          .flat(),
        [0],
      ],
    ],
  ])('is not mistaken for %s', (_, points) => {
    expect(evaluateDesign(coded(points)).warnings).toEqual([]);
  });
});
