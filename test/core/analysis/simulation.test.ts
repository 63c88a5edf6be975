import { describe, expect, test } from 'vitest';
import { fitResponse } from '../../../core/analysis/fit-response.ts';
import { sampleOf } from '../../../core/analysis/sample.ts';
import { ResponseSurface } from '../../../core/analysis/surface.ts';
import { basisOf } from '../../../core/problem/basis.ts';
import { Random } from '../../../core/random.ts';
import { coded, grid, designOf } from './support.ts';

/** Whole plots at these settings of a, each with these of b. */
function splitPlot(plots, within) {
  const runs = plots.flatMap((a, plot) => within(plot).map((b) => ({ plot, point: [a, b] })));
  const [a, b] = coded(2);
  const labels = runs.map(({ plot }) => plot);
  return designOf(
    [{ ...a, hardToChange: true }, b],
    runs.map(({ point }) => point),
    { labels },
  );
}

const composite = [...grid(2), [0, 0], [0, 0], [0, 0]];
const DESIGNS = {
  'a composite design': [designOf(coded(2), composite), 0],
  'random blocks': [
    designOf(coded(2), [...composite, ...composite], {
      labels: Array.from({ length: 24 }, (_, run) => run % 6),
      varianceRatio: 1,
    }),
    1,
  ],
  'a split plot': [splitPlot([-1, 0, 1, -1, 0, 1, -1, 0, 1], () => [-1, 0, 1]), 1],
  'an uneven split plot': [
    splitPlot([-1, 0, 1, -1, 0, 1, -1, 1], (plot) => [-1, 1, 0, 1].slice(0, 2 + ((plot * 2) % 3))),
    2,
  ],
};

function noiseOf({ points, problem }, groupSigma, random) {
  const shifts = points.map(() => groupSigma * random.normal());
  return points.map(
    (_, run) => random.normal() + (problem.groups ? shifts[problem.groups.of[run]] : 0),
  );
}

describe.each(Object.entries(DESIGNS))('in %s', (_, [design, groupSigma]) => {
  test('95% intervals cover the true mean, and a new run, 93% to 97% of the time', () => {
    const TRIALS = 1500;
    const random = new Random(1);
    const truth = ([a, b]) => 10 + 2 * a - b + a * b - 3 * a * a;
    const at = [0.6, -0.4];
    const covers = ([low, high], value) => Number(low <= value && value <= high) / TRIALS;
    let [mean, single] = [0, 0];
    for (let trial = 0; trial < TRIALS; trial++) {
      const values = noiseOf(design, groupSigma, random).map(
        (e, run) => truth(design.points[run]) + e,
      );
      const sample = sampleOf(design, { name: 'y', values }, false);
      const prediction = new ResponseSurface(sample, basisOf(design.problem).effects).predict(at);
      mean += covers(prediction.meanInterval, truth(at));
      single += covers(
        prediction.interval,
        truth(at) + Math.hypot(1, groupSigma) * random.normal(),
      );
    }
    for (const share of [mean, single]) expect(Math.abs(share - 0.95)).toBeLessThan(0.02);
  });

  test('pure noise is seldom taken for an effect', () => {
    expect(falseAlarms(design, groupSigma, 300)).toBeLessThan(0.1);
  });
});

function falseAlarms(design, groupSigma, trials) {
  const random = new Random(2);
  const verdicts = Array.from({ length: trials }, () => {
    const measured = { name: 'y', values: noiseOf(design, groupSigma, random) };
    return fitResponse(design, measured, { simplify: true }).answer.verdict;
  });
  return verdicts.filter((verdict) => verdict !== 'noise').length / trials;
}

test('nor is it with one run to spare', () => {
  const design = designOf(coded(3), grid(3, [-1, 1]), { model: 'interactions' });
  expect(falseAlarms(design, 0, 300)).toBeLessThan(0.1);
});

test('nor is it in a saturated two-level design', () => {
  const points = grid(3, [-1, 1]).map(([a, b, c]) => [a, b, c, a * b, a * c, b * c, a * b * c]);
  expect(falseAlarms(designOf(coded(7), points, { model: 'linear' }), 0, 100)).toBeLessThan(0.1);
});
