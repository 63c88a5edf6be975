import { determinant, inverse, Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../../core/criteria/values.ts';
import { expand, quadraticModel } from '../../../core/problem/terms.ts';
import { fractionOfDesignSpace } from '../../../core/report/design-space.ts';
import { powerOfTerms } from '../../../core/report/power.ts';
import { reportOn } from '../../../core/report/report.ts';
import { BOX_BEHNKEN, coded, grid, THREE, TWO } from './designs.ts';
import { numericProblem } from '../../../core/problem/problem.ts';

const IRREGULAR = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 0.4125],
  [0.375, 1],
  [-0.125, -0.25],
  [0.875, 0.9],
  [1, -1],
];
const X = new Matrix(IRREGULAR.map((point) => expand(quadraticModel(2), point)));
const closeTo = (numbers, digits = 9) => numbers.map((number) => expect.closeTo(number, digits));

describe('diagnostics', () => {
  const { diagnostics } = reportOn(coded(IRREGULAR));

  test('leverage is the diagonal of the hat matrix', () => {
    const hat = X.mmul(inverse(X.transpose().mmul(X))).mmul(X.transpose());
    expect(diagnostics.leverages).toEqual(closeTo(hat.diag()));
  });

  test('variance inflation is 1 / (1 - R²) of a regression on the other terms', () => {
    for (let a = 1; a < X.columns; a++) {
      const [y, others] = [X.getColumnVector(a), X.clone().removeColumn(a)];
      const residual = Matrix.sub(y, others.mmul(solve(others, y))).norm() ** 2;
      expect(diagnostics.terms[a].inflation).toBeCloseTo(
        (y.variance() * (X.rows - 1)) / residual,
        9,
      );
    }
  });

  test('the Box-Behnken design has its textbook figures', () => {
    const { terms, correlations, degreesOfFreedom, essentialRuns } = reportOn(
      coded(BOX_BEHNKEN),
    ).diagnostics;
    // X'X has 8 for a factor and 4 for an interaction; the three centre runs alone fix the intercept.
    const variances = [1 / 3, 1 / 8, 1 / 8, 1 / 8, 1 / 4, 1 / 4, 1 / 4, 13 / 48, 13 / 48, 13 / 48];
    expect(terms.map(({ standardError }) => standardError ** 2)).toEqual(closeTo(variances));
    expect(correlations[6]).toEqual(closeTo([0, 0, 0, 0, 0, 0, 1, -1 / 14, -1 / 14]));
    expect(degreesOfFreedom).toEqual({
      model: 9,
      groups: 0,
      residual: 5,
      lackOfFit: 3,
      pureError: 2,
    });
    expect(essentialRuns).toEqual([]);
  });

  test('the essential runs are those without which the design is singular', () => {
    const points = [...BOX_BEHNKEN.slice(0, 13), BOX_BEHNKEN[0]].slice(1);
    const fatal = points.flatMap((_, run) =>
      valuesOf(points.toSpliced(run, 1)).D === 0 ? [run] : [],
    );
    const { essentialRuns, notes } = reportOn(coded(points)).diagnostics;
    expect(essentialRuns).toEqual(fatal);
    expect(notes[1]).toBe('Losing run 12 would break the model.');
  });
});

describe('power', () => {
  // From scipy.stats.ncf.sf(f.isf(alpha, 1, df), 1, df, shift²), SciPy 1.17.
  test.each([
    [0.01, 5, 0.05, 0.0500078],
    [1, 1, 0.05, 0.0729889],
    [30, 1, 0.05, 0.981416],
    [600, 1, 0.001, 0.6540517],
    [3, 2, 0.01, 0.0948009],
    [2, 40, 0.1, 0.6261005],
    [2.5, 99934, 0.05, 0.7054097],
    [4, 99934, 0.01, 0.9227919],
    [200, 99934, 0.05, 1.0],
  ])(
    'at a shift of %f with %i degrees of freedom and level %f is %f',
    (shift, residual, alpha, power) => {
      const diagnostics = {
        terms: [{ coefficients: 1, errorFreedom: residual, noncentrality: 1 / 4 }],
      };
      expect(powerOfTerms(diagnostics, { effectSize: 2 * shift, alpha })[0]).toBeCloseTo(power, 5);
    },
  );

  test('takes the effect over a term’s whole range', () => {
    const powers = powerOfTerms(reportOn(coded(BOX_BEHNKEN)).diagnostics, {
      effectSize: 2,
      alpha: 0.05,
    });
    // SciPy again, at shifts² of 8, 4 and 4 / (13 / 48).
    expect([powers[0], powers[1], powers[4], powers[7]]).toEqual([
      null,
      ...closeTo([0.6228027, 0.3681575, 0.8627754], 4),
    ]);
  });

  test('is not given for a saturated design, nor for a senseless effect', () => {
    const { diagnostics } = reportOn(coded([[-1], [0], [1]]));
    expect(powerOfTerms(diagnostics, { effectSize: 2, alpha: 0.05 })).toEqual([null, null, null]);
    expect(() => powerOfTerms(diagnostics, { effectSize: NaN, alpha: 0.05 })).toThrow('above 0');
  });
});

test('other programs’ scales follow their own definitions', () => {
  const { otherPrograms, diagnostics } = reportOn(coded(IRREGULAR));
  const [jmp, sas, algDesign, minitab] = otherPrograms.map(({ figures }) =>
    Object.values(figures).map(({ figure }) => Number(figure)),
  );
  const [N, p, model] = [8, 6, quadraticModel(2)];
  const dispersion = inverse(X.transpose().mmul(X));
  const variance = (point) => {
    const f = expand(model, point);
    return f.reduce(
      (sum, x, a) => f.reduce((row, y, b) => row + x * dispersion.get(a, b) * y, sum),
      0,
    );
  };
  // Three-point Gauss quadrature is exact for the quartic variance.
  const gauss = [
    [-Math.sqrt(0.6), 5 / 18],
    [0, 8 / 18],
    [Math.sqrt(0.6), 5 / 18],
  ];
  const mean = gauss
    .flatMap(([x, u]) => gauss.map(([y, v]) => u * v * variance([x, y])))
    .reduce((a, b) => a + b);
  const most = Math.max(
    ...grid(
      Array.from({ length: 201 }, (_, i) => i / 100 - 1),
      2,
    ).map(variance),
  );
  const [det, trace] = [1 / determinant(dispersion), dispersion.trace()];
  const [D, A] = [(100 * det ** (1 / p)) / N, (100 * p) / (N * trace)];
  const ratios = (figures, expected) => figures.map((figure, i) => figure / expected[i]);
  const ones = closeTo([1, 1, 1, 1], 4);
  expect(ratios(jmp, [D, A, (100 * p) / (N * most), mean])).toEqual(ones);
  expect(ratios(sas, [D, A, 100 * Math.sqrt(p / N / most), Math.sqrt(mean)])).toEqual(ones);
  expect(
    ratios(algDesign, [det ** (1 / p) / N, (N * trace) / p, p / (N * most), N * mean]),
  ).toEqual(ones);
  expect(ratios(minitab, [det, trace, p / N / Math.max(...diagnostics.leverages), p / N])).toEqual(
    ones,
  );
});

test('the Box-Behnken design has the figures of JMP’s manual', () => {
  const { evaluation, otherPrograms } = reportOn(coded(BOX_BEHNKEN));
  expect(evaluation.worst.variance / 15).toBeCloseTo(1.395833, 6);
  expect(otherPrograms[0].figures.G.figure).toMatch(/^47\.76/);
  // 8³ 4³ for the factors and interactions, times 768 for the intercept and squares.
  expect(otherPrograms[3].figures.D.figure).toBe('2.51658e7');
});

describe('fraction of design space', () => {
  test('follows the known quantiles of 1 + x², the variance of a line through two runs', () => {
    const problem = numericProblem({ factors: 1, terms: [[], [0]] }, { kind: 'cube' });
    for (const { fraction, variance } of fractionOfDesignSpace([[-1], [1]], problem)) {
      expect(variance).toBeCloseTo(1 + fraction ** 2, 2);
    }
  });

  test('averages to 1 / I and ends at the certified maximum', () => {
    const { picture, evaluation } = reportOn(coded(BOX_BEHNKEN));
    const inner = picture.curve.slice(1, -1);
    const mean = inner.reduce((sum, { variance }) => sum + variance, 0) / inner.length;
    expect(mean * evaluation.values.I).toBeCloseTo(1, 1);
    expect(picture.curve.at(-1).variance).toBeCloseTo(evaluation.worst.variance, 9);
  });

  test('is empty for a singular design', () => {
    expect(fractionOfDesignSpace(grid(TWO, 3))).toEqual([]);
  });
});

test('a large design lists its runs of highest leverage', () => {
  const points = [
    ...Array(100)
      .fill(grid([-0.5, 0, 0.5], 2))
      .flat(),
    ...grid(THREE, 2),
  ];
  const { listedRuns, picture } = reportOn(coded(points));
  expect([listedRuns.length, picture.marks.length]).toEqual([200, 200]);
  expect(listedRuns[0].settings.map(Math.abs)).toEqual([1, 1]);
});
