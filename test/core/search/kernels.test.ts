import * as fc from 'fast-check';
import { determinant, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { valueOf } from '../../../core/criteria/values.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { standardProblem } from '../../../core/problem/problem.ts';
import { CUBE } from '../../../core/region/region.ts';
import { expand } from '../../../core/problem/terms.ts';
import { toPoints } from '../../../core/search/genes.ts';
import { PointSet } from '../../../core/search/kernels/point-set.ts';
import { Workspace } from '../../../core/search/kernels/workspace.ts';
import { Ascent } from '../../../core/search/local/ascent.ts';
import { Exchange } from '../../../core/search/local/exchange.ts';
import { Inverse, SmoothCriterion } from '../../../core/search/local/fitness.ts';
import { LatticeProbes } from '../../../core/search/local/lattice-probes.ts';
import { MinimaxClimber } from '../../../core/search/local/minimax-climber.ts';
import { Minimax } from '../../../core/search/local/minimax.ts';
import { Peaks } from '../../../core/search/local/peaks.ts';
import { Places } from '../../../core/search/local/places.ts';
import { Random } from '../../../core/random.ts';
import { quadraticTask } from './support.ts';
import { designs, referenceInverse, relativeError } from '../../support/designs.ts';

const forDesigns = (mostFactors, numRuns, check) =>
  fc.assert(
    fc.property(designs(mostFactors), (points) => {
      const [k, runs] = [points[0].length, points.length];
      const problem = standardProblem(k);
      const space = new Workspace(problem.model);
      const x = Float64Array.from(points.flat());
      check({ points, k, runs, problem, space, x, inverse: new Inverse(space, runs) });
    }),
    { seed: 2003, numRuns },
  );

function expectGradient(objective, x, tolerance) {
  const gradient = new Float64Array(x.length);
  objective.fitness(x);
  objective.gradient(gradient);
  const scale = Math.max(...gradient.map(Math.abs));
  const h = 1e-6;
  gradient.forEach((slope, i) => {
    const rise = objective.fitness(x.with(i, x[i] + h)) - objective.fitness(x.with(i, x[i] - h));
    expect(Math.abs(rise / (2 * h) - slope)).toBeLessThan(tolerance * scale);
  });
}

describe('the kernels agree with ml-matrix', () => {
  test("on the inverse and determinant of X'X", () =>
    forDesigns(6, 40, ({ points, problem, space, x, inverse }) => {
      const design = new Matrix(points.map((point) => expand(problem.model, point)));
      expect(
        relativeError(inverse.update(x), determinant(design.transpose().mmul(design))),
      ).toBeLessThan(1e-9);
      const rows = toPoints(inverse.matrix.data, space.side).slice(0, space.p);
      const actual = new Matrix(rows.map((row) => row.slice(0, space.p)));
      expect(actual.sub(referenceInverse(points)).norm()).toBeLessThan(1e-8);
    }));

  test('on quadratic and linear forms, on the lattice too', () =>
    forDesigns(5, 20, ({ points, k, problem, space, x, inverse }) => {
      const lattice = fullFactorial(Array(k).fill([-1, 0, 1]));
      const terms = new Matrix(lattice.map((point) => expand(problem.model, point)));
      const block = new PointSet(space, lattice.length);
      const out = space.vector(lattice.length);
      const distanceTo = (expected) =>
        Math.hypot(...expected.map((entry, i) => entry - out.data[i]));
      block.load(Float64Array.from(lattice.flat()), lattice.length);
      inverse.update(x);
      block.quadraticForms(inverse.matrix, out);
      expect(distanceTo(terms.mmul(referenceInverse(points)).mul(terms).sum('row'))).toBeLessThan(
        1e-7,
      );
      const expected = terms.mmul(referenceInverse(points)).getColumn(0);
      for (block.isLattice of [false, true]) {
        out.data.fill(0);
        block.dotWith(inverse.matrix, out);
        expect(distanceTo(expected)).toBeLessThan(1e-7);
      }
    }));
});

describe.each(['D', 'A', 'I'])('%s', (criterion) => {
  test('has the fitness of its value, and a gradient that matches finite differences', () =>
    forDesigns(4, 15, ({ points, problem, x, inverse }) => {
      const objective = new SmoothCriterion(inverse, criterion, problem);
      expect(
        relativeError(Math.exp(objective.fitness(x)), valueOf(points, criterion)),
      ).toBeLessThan(1e-9);
      expectGradient(objective, x, 1e-5);
    }));

  test('exchanges by rank-one updates choose as rescoring every candidate does', () =>
    forDesigns(3, 10, ({ k, runs, problem, space, x, inverse }) => {
      const random = new Random(1);
      const objective = new SmoothCriterion(inverse, criterion, problem);
      const settings = new Places(quadraticTask({ factors: k, runs, criterion }), space, random);
      const exchange = new Exchange(space, runs, settings, random);
      exchange.begin(x, objective.weights);
      for (let run = 0; run < runs; run++) {
        const options = toPoints(settings.candidates, k).map((point) =>
          toPoints(x, k).with(run, point),
        );
        const best = Math.max(
          objective.fitness(x),
          ...options.map((design) => objective.fitness(Float64Array.from(design.flat()))),
        );
        exchange.improve(x, run);
        expect(objective.fitness(x)).toBeCloseTo(best, 6);
      }
    }));
});

test.each(['peaks', 'lattice'])(
  'the smooth maximum over the %s has a gradient that matches finite differences',
  (kind) =>
    forDesigns(3, 15, ({ runs, space, x, inverse }) => {
      const peaks = new Peaks(space, CUBE, runs);
      const minimax = new Minimax(inverse, kind === 'peaks' ? peaks : new LatticeProbes(space));
      peaks.reset();
      // The gradient is exact once the probes have settled on their peaks.
      for (let stage = 0; stage < 300; stage++) minimax.measure(x, 2);
      minimax.sharpen(3);
      expectGradient(minimax, x, 1e-4);
    }),
);

test("another design's probes never rule out a design that is better", () =>
  forDesigns(3, 15, ({ points, space, x, inverse }) => {
    const ascent = new Ascent(space, x.length);
    const climber = new MinimaxClimber(ascent, inverse, CUBE, new Random(1), () => false);
    climber.fitness(x.with(0, -x[0]));
    const G = valueOf(points, 'G');
    expect(Math.exp(climber.fitness(x, Math.log(G * (1 - 1e-7))))).toBeGreaterThan(G * (1 - 1e-7));
    expect(climber.fitness(x, Math.log(1.02 * G))).toBe(-Infinity);
  }));
