import { describe, expect, test } from 'vitest';
import paper from '../../../data/borkowski-2003.json' with { type: 'json' };
import classical from '../../../data/classical-designs.json' with { type: 'json' };
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import { valuesOf } from '../../../core/criteria/values.ts';
import { BALL, CUBE } from '../../../core/region/region.ts';
import { quadraticModel } from '../../../core/problem/terms.ts';
import { interactionsModel, linearModel } from '../../support/problems.ts';
import {
  axial,
  BOX_BEHNKEN,
  centres,
  coded,
  FACE_CENTRED,
  grid,
  natural,
  TWO,
  evaluateDesign,
} from './designs.ts';
import { numericProblem } from '../../../core/problem/problem.ts';

const design = (points, criterion) => ({
  factors: points[0].length,
  runs: points.length,
  criterion,
  points,
  values: valuesOf(points),
});
const forAll = (points) => CRITERIA.map((criterion) => design(points, criterion));
/** The paper's Table 10, which does not change as the shipped catalog improves. */
const catalog = {
  designs: paper
    .filter(({ k }) => k === 3)
    .flatMap(({ points }) => forAll(points))
    .sort((a, b) => b.values[b.criterion] - a.values[a.criterion]),
};

describe('against the catalog', () => {
  test('the composite design has the relative efficiencies of the paper’s Table 11', () => {
    for (const { points, printedRelative } of classical.filter(({ N }) => N === 14)) {
      const { relative } = evaluateDesign(coded(points), { catalog });
      for (const criterion of ['D', 'A', 'I'])
        expect(relative[criterion]).toBeCloseTo(printedRelative[criterion], 1);
    }
  });

  test('names the smallest champion that is as precise', () => {
    const { values, standings, summary } = evaluateDesign(
      coded([...FACE_CENTRED, [0, 0, 0]].map((point) => point.map((x) => 0.8 * x))),
      { catalog },
    );
    const precision = (runs) =>
      runs * catalog.designs.find((d) => d.runs === runs && d.criterion === 'I').values.I;
    const { fewerRuns } = standings.I;
    expect(precision(fewerRuns)).toBeGreaterThan(15 * values.I);
    expect(precision(fewerRuns - 1)).toBeLessThan(15 * values.I);
    expect(summary.meanings.I).toContain(
      `The best known design of ${fewerRuns} runs predicts as well on average as these 15, but it has 1 degree of freedom to estimate the error, not 5.`,
    );
    expect(summary.headline).toMatch(/^You can do better/);
  });

  test('half the efficiency is a margin of error wider by √2', () => {
    const designs = forAll(BOX_BEHNKEN).map((d) => ({
      ...d,
      values: { ...d.values, I: 2 * d.values.I },
    }));
    expect(
      evaluateDesign(coded(BOX_BEHNKEN), { catalog: { designs } }).summary.meanings.I,
    ).toContain('of 15 runs cuts the typical margin of error of a prediction by 29%.');
  });

  test('a design that is within rounding of one champion is not talked out of it', () => {
    const designs = forAll(FACE_CENTRED).map((d) => ({
      ...d,
      values: { D: 1.2 * d.values.D, A: 1.2 * d.values.A, G: 2 * d.values.G, I: 1.01 * d.values.I },
    }));
    const { headline, verdicts } = evaluateDesign(coded(FACE_CENTRED), {
      catalog: { designs },
    }).summary;
    expect(headline).toMatch(
      /^This design is good for predicting on average \(I\): it is 99% as efficient/,
    );
    expect(verdicts.G).toMatch(
      /^You can do better at limiting the worst prediction \(G\): .* 50% .*, though there is next to nothing to gain at predicting on average \(I\)\.$/,
    );
  });

  test('a champion equals itself', () => {
    const { relative, summary } = evaluateDesign(coded(FACE_CENTRED), {
      catalog: { designs: forAll(FACE_CENTRED) },
    });
    expect(relative).toEqual({ D: 100, A: 100, G: 100, I: 100 });
    expect(summary.headline).toMatch(
      /^This design is good for .*: it is as good as the best \w+ design of 14 runs\.$/,
    );
  });

  test('a design inside the region that beats the champion is told so', () => {
    const designs = forAll(BOX_BEHNKEN.slice(0, 14));
    const { standings, summary } = evaluateDesign(coded(FACE_CENTRED), { catalog: { designs } });
    expect(standings.D.verdict).toBe('beats');
    expect(summary.headline).toMatch(/it beats the best known design of 14 runs/);
  });

  test('a design with runs outside the region is never ranked', () => {
    const evaluation = evaluateDesign(
      coded([...grid(TWO, 3), ...axial(3, 1.682), ...centres(3, 2)]),
      { catalog },
    );
    expect(evaluation).toMatchObject({ relative: null, efficiency: null, runsOutside: 6 });
    expect(evaluation.warnings).toEqual([
      expect.stringContaining('runs 9, 10, 11, 12, 13 and 14 lie outside'),
    ]);
    expect(JSON.stringify([evaluation.summary, evaluation.standings])).not.toMatch(
      /beats|best known/,
    );
  });

  test('past the catalog’s sizes it gives the bound, and still names a smaller champion', () => {
    const { relative, efficiency, standings } = evaluateDesign(
      coded([...BOX_BEHNKEN, ...centres(3, 3)]),
      { catalog },
    );
    expect(relative).toBeNull();
    expect(efficiency.G).toBeGreaterThan(0);
    expect(standings.D.fewerRuns).toBeLessThan(17);
  });

  test.each([
    ['model', numericProblem(interactionsModel(3), CUBE)],
    ['region', numericProblem(quadraticModel(3), BALL)],
  ])('never compares with a champion of another %s', (_, problem) => {
    const points = BOX_BEHNKEN.map((point) => point.map((x) => x * Math.SQRT1_2));
    const { relative, standings, runsOutside } = evaluateDesign(coded(points), {
      catalog,
      problem,
    });
    expect([relative, standings.D.fewerRuns, runsOutside]).toEqual([null, null, 0]);
  });

  test('compares with the designs of a reference search', () => {
    const problem = numericProblem(linearModel(2), CUBE);
    const reference = forAll(grid(TWO, 2)).map((d) => ({
      ...d,
      values: valuesOf(d.points, problem),
    }));
    const { relative, comparedWith } = evaluateDesign(coded(axial(2, 1)), { problem, reference });
    // X'X is diag(4, 2, 2) against diag(4, 4, 4).
    expect(relative.D).toBeCloseTo(100 * Math.cbrt(1 / 4), 9);
    expect(comparedWith).toBe('search');
  });
});

test('gives the worst prediction in the user’s units', () => {
  const rows = [
    [150, 10],
    [150, 20],
    [200, 10],
    [175, 15],
    [175, 10],
    [150, 15],
    [180, 16],
  ];
  const { worst, notes } = evaluateDesign(natural(['Temp', 'Time'], rows));
  expect(worst.settings).toEqual([200, 20]);
  expect(notes[0]).toContain('worst at Temp = 200, Time = 20.');
});

test('calls G certified only where it is', () => {
  const linear = (factors, region) =>
    evaluateDesign(coded(axial(factors, 1)), {
      problem: numericProblem(linearModel(factors), region),
    });
  expect(linear(3, CUBE)).toMatchObject({ certified: true, errorOfI: 0 });
  expect(linear(3, CUBE).notes[1]).toMatch(/^G is certified/);
  const model = { factors: 9, terms: [...linearModel(9).terms, [0, 0], [0, 1]] };
  const lopsided = [...axial(9, 1), Array(9).fill(0.5), Array(9).fill(-0.2)];
  const estimate = evaluateDesign(coded(lopsided), { problem: numericProblem(model, CUBE) });
  expect(estimate.certified).toBe(false);
  expect(estimate.notes[1]).toMatch(/^G is an estimate/);
});

test('is plain JSON', () => {
  const evaluation = evaluateDesign(coded(BOX_BEHNKEN), { catalog });
  expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
});
