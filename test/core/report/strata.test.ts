import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { diagnostics, evaluate, readDesign } from '../../../core/index.ts';
import { Random } from '../../../core/random.ts';
import { fTail } from '../../../core/report/distributions.ts';
import lmerTest from '../../fixtures/reference/strata.json' with { type: 'json' };
import { grid, TWO } from './designs.ts';

const numeric = (name) => ({ name, low: -1, high: 1 });
const byName = ({ terms }) => Object.fromEntries(terms.map((term) => [term.name, term]));

/** Whole plots in each of which `s` takes both levels twice. */
function splitPlot(w, settings) {
  return {
    factors: [{ ...w, hardToChange: true }, numeric('s')],
    points: settings.flatMap((setting) => [-1, 1, -1, 1].map((s) => [setting, s])),
    groups: settings.flatMap((_, plot) => Array(4).fill(plot)),
  };
}

// From lmerTest 3.1.3, by test/fixtures/reference/strata.R.
test.each(lmerTest)(
  'standard errors and degrees of freedom are lmerTest’s: $name',
  async ({ table, ratio, hard, terms }) => {
    const reading = await readDesign(table, {
      asRun: true,
      groupColumn: 'group',
      hardToChange: hard,
      responses: [],
    });
    const own = byName(diagnostics(reading, { model: 'quadratic', varianceRatio: ratio }));
    expect(Object.keys(own).sort()).toEqual(Object.keys(terms).sort());
    for (const [name, [coefficients, standardError, errorFreedom]] of Object.entries(terms)) {
      expect(own[name], name).toMatchObject({
        coefficients,
        standardError: expect.closeTo(standardError, 5),
        errorFreedom: expect.closeTo(errorFreedom, 3),
      });
    }
  },
);

describe('a balanced split plot', () => {
  const design = splitPlot(numeric('w'), [-1, 1, -1, 1]);

  test('has the textbook’s 2 and 10 degrees of freedom', () => {
    const details = diagnostics(design, { model: 'interactions' });
    const { w, s } = byName(details);
    // A whole plot's mean has variance 1 + 1/4, and there are four.
    expect(w).toMatchObject({
      stratum: 'whole plots',
      errorFreedom: expect.closeTo(2),
      standardError: expect.closeTo(Math.sqrt(5 / 16), 9),
    });
    expect(s).toMatchObject({
      stratum: 'runs',
      errorFreedom: expect.closeTo(10),
      standardError: expect.closeTo(1 / 4, 9),
    });
    expect(details.degreesOfFreedom).toEqual({
      model: 3,
      groups: 2,
      residual: 10,
      lackOfFit: 0,
      pureError: 10,
    });
  });

  test('keeps them if the hard-to-change factor was recorded with a little noise', () => {
    const points = design.points.map(([w, s], run) => [w * (1 - (run % 3) / 200), s]);
    const { degreesOfFreedom } = diagnostics({ ...design, points }, { model: 'interactions' });
    expect(degreesOfFreedom).toMatchObject({ groups: 2, residual: 10 });
  });

  test('is told what its order costs', () => {
    const { retained, cost } = evaluate(design, { model: 'interactions' }).grouping;
    // Reset for each run, every coefficient would have variance 2/16. Here two have 5/16, and two 1/16.
    expect(retained.A).toBeCloseTo((100 * 8) / 12, 9);
    expect(cost).toContain(
      `w suffers most: its standard error is ${Math.sqrt(5 / 2).toFixed(2)} times as large`,
    );
  });

  test('cannot test a hard-to-change factor with one whole plot at each level', () => {
    const { w, s } = byName(
      diagnostics(splitPlot(numeric('w'), [-1, 1]), { model: 'interactions' }),
    );
    expect([w.power, w.errorFreedom, s.errorFreedom]).toEqual([null, 0, 4]);
  });
});

test('with fixed blocks, the figures are those of least squares with a column for each block', () => {
  const points = [[-1], [1], [0], [1], [-1], [0.5], [0], [1]];
  const groups = [0, 0, 0, 1, 1, 2, 2, 2];
  const X = new Matrix(
    points.map(([x], run) => [
      1,
      x,
      x * x,
      ...[0, 1].map((b) => (groups[run] === b) - (groups[run] === 2)),
    ]),
  );
  const C = inverse(X.transpose().mmul(X));
  const { terms, leverages } = diagnostics(points, { groups });
  expect(terms.map(({ standardError }) => standardError ** 2)).toEqual(
    C.diag()
      .slice(0, 3)
      .map((x) => expect.closeTo(x, 9)),
  );
  expect(leverages).toEqual(
    X.mmul(C)
      .mmul(X.transpose())
      .diag()
      .map((x) => expect.closeTo(x, 9)),
  );
  expect(terms[1].errorFreedom).toBe(3);
});

test('a term that blocks absorb but for rounding barely fits', () => {
  const points = [[-1], [-0.998], [1], [0.999], [0.2], [0.201]];
  const { warnings } = evaluate(points, { model: 'linear', groups: [0, 0, 1, 1, 2, 2] });
  expect(warnings).toEqual([
    expect.stringMatching(/barely fits.*x1 cannot be told from .* blocks/),
  ]);
});

test('blocks that are orthogonal to the model cost nothing', () => {
  const points = grid(TWO, 3);
  const groups = points.map(([a, b, c]) => Number(a * b * c > 0));
  const { grouping, aliasing } = evaluate(points, { model: 'interactions', groups });
  expect(grouping.cost).toMatch(/the blocks cost nothing\.$/);
  expect(aliasing.withGroups).toEqual(['x1*x2*x3']);
});

test('power is the share of seeded experiments in which the analysis of variance finds the effect', () => {
  const ovens = [0, 1, 2, 0, 1, 2, 0, 1, 2];
  const design = splitPlot({ name: 'Oven', categories: ['a', 'b', 'c'] }, ovens);
  const [effectSize, ratio, trials] = [1, 0.25, 4000];
  const { Oven, s } = byName(
    diagnostics(design, { model: 'linear', varianceRatio: ratio, effectSize }),
  );
  const random = new Random(7);
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const squares = (values) => values.reduce((sum, x) => sum + (x - mean(values)) ** 2, 0);
  const found = { Oven: 0, s: 0 };
  for (let trial = 0; trial < trials; trial++) {
    const plots = ovens.map((oven) => {
      const level = ((oven - 1) * effectSize) / 2 + Math.sqrt(ratio) * normal();
      return [-1, 1, -1, 1].map((x) => level + (x * effectSize) / 2 + normal());
    });
    const means = plots.map(mean);
    const noise = [0, 1, 2].reduce(
      (sum, oven) => sum + squares(means.filter((_, g) => ovens[g] === oven)),
      0,
    );
    found.Oven += fTail((squares(means) - noise) / 2 / (noise / 6), 2, 6) < 0.05;
    const ofS = 36 * mean(plots.map(([a, b, c, d]) => (b + d - a - c) / 4)) ** 2;
    const within = plots.reduce((sum, plot) => sum + squares(plot), 0) - ofS;
    found.s += fTail(ofS / (within / 26), 1, 26) < 0.05;
  }
  // Three standard errors of the simulation.
  const margin = (power) => 3 * Math.sqrt((power * (1 - power)) / trials);
  expect(Math.abs(found.Oven / trials - Oven.power)).toBeLessThan(margin(Oven.power));
  expect(Math.abs(found.s / trials - s.power)).toBeLessThan(margin(s.power));
});

test('a categorical effect has one test, for the two categories that are hardest to tell apart', () => {
  const powerIn = (order) => {
    const points = [2, 3, 6].flatMap((runs, category) => Array(runs).fill([order[category]]));
    return diagnostics({ factors: [{ name: 'Glue', categories: ['a', 'b', 'c'] }], points })
      .terms[1];
  };
  // Means of 1, -1 and 0 in 2, 3 and 6 runs: noncentrality 5 - 1/11. R: pf(qf(.95, 2, 8), 2, 8, 54/11, FALSE).
  expect(powerIn([0, 1, 2])).toMatchObject({ coefficients: 2, power: expect.closeTo(0.356971, 5) });
  expect(powerIn([2, 0, 1]).power).toBeCloseTo(0.356971, 5);
});
