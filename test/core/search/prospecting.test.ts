import { describe, expect, test } from 'vitest';
import { valueOf } from '../../../core/criteria/values.ts';
import { Random } from '../../../core/random.ts';
import { fullFactorial } from '../../../core/region/points.ts';
import { toPoints } from '../../../core/search/genes.ts';
import { Workspace } from '../../../core/search/kernels/workspace.ts';
import { LocalSearch } from '../../../core/search/local/local-search.ts';
import { Expansion } from '../../../core/search/prospecting/expansion.ts';
import { Mender } from '../../../core/search/prospecting/mender.ts';
import { OrbitTable } from '../../../core/search/prospecting/orbit-table.ts';
import { OrbitWalk } from '../../../core/search/prospecting/orbit-walk.ts';
import { Prospector } from '../../../core/search/prospecting/prospector.ts';
import { Sieve } from '../../../core/search/prospecting/sieve.ts';
import { isProspected } from '../../../core/search/prospecting/tactics.ts';
import { generateGroup, randomSymmetry } from '../../../core/search/symmetry/group.ts';
import { orbitsOf, placesOfOrbits } from '../../../core/search/symmetry/orbits.ts';
import { linearModel } from '../../support/problems.ts';
import { quadraticTask, searchFor } from './support.ts';

function setUp(options) {
  const task = quadraticTask(options);
  const space = new Workspace(task.problem.model);
  const random = new Random(2003);
  const local = new LocalSearch(task, space, random, () => false);
  const lattice = fullFactorial(Array(task.factors).fill([-1, 0, 1]));
  const flat = Float64Array.from(lattice.flat());
  const expansion = new Expansion(space, flat, task.runs, local.guide.weights);
  return { task, space, random, local, lattice, expansion };
}

function expanded(expansion, places) {
  const overlap = (a) => places.reduce((sum, b) => sum + expansion.overlaps(a)[b], 0);
  return places.reduce((sum, a) => sum + expansion.worth[a] - overlap(a) / 2, 0);
}

test('the quick listing of orbits agrees with the full one', () => {
  const random = new Random(7);
  for (let trial = 0; trial < 30; trial++) {
    const k = 2 + (trial % 4);
    const generators = [randomSymmetry(k, random), randomSymmetry(k, random)];
    const placeOf = (point) => point.reduce((place, x) => 3 * place + x + 1, 0);
    const sorted = (places) => places.toSorted((a, b) => a - b);
    expect(placesOfOrbits(generators).map(sorted)).toEqual(
      orbitsOf(generateGroup(generators, Infinity)).map(({ coordinates }) =>
        sorted(toPoints(coordinates, k).map(placeOf)),
      ),
    );
  }
});

describe.each(['D', 'A', 'I'])('under %s', (criterion) => {
  const pace = { misfitCost: 0.01, drift: 0, stepsPerOrbit: 20, sketches: 20 };
  const walked = (runs) => {
    const { space, random, lattice, expansion } = setUp({ factors: 4, runs, criterion });
    const orbits = placesOfOrbits([{ from: [1, 0, 2, 3], sign: [1, 1, -1, 1] }]);
    const table = new OrbitTable(space, expansion, orbits);
    return { lattice, expansion, sketches: new OrbitWalk(space, runs, pace, random).walk(table) };
  };

  test("a walk's running sums are the expansion's own", () => {
    const { expansion, sketches } = walked(30);
    expect(sketches).toHaveLength(20);
    for (const { places, promise } of sketches) {
      const misfit = pace.misfitCost * Math.abs(places.length - 30);
      expect(promise).toBeCloseTo(expanded(expansion, places) - misfit, 4);
    }
  });

  test('the expansion follows the criterion among good designs of nearly one size', () => {
    const { lattice, expansion, sketches } = walked(60);
    const errors = sketches.map(({ places }) => {
      const points = places.map((place) => lattice[place]);
      return Math.log(valueOf(points, criterion)) - expanded(expansion, places);
    });
    expect(Math.max(...errors) - Math.min(...errors)).toBeLessThan(0.003);
  });

  test('mending drops the run that is missed least, and adds the one that gains most', () => {
    const { task, space, local, lattice } = setUp({ factors: 4, runs: 20, criterion });
    const given = searchFor({ factors: 4, runs: 20, criterion, effort: 0.02 }).points;
    const mended = (points) => {
      const x = new Mender(task, space, local).mend(Float64Array.from(points.flat()));
      return valueOf(toPoints(x, 4), criterion);
    };
    const best = (designs) => Math.max(...designs.map((points) => valueOf(points, criterion)));
    const [more, fewer] = [[lattice[5], ...given], given.slice(1)];
    expect(mended(more)).toBeCloseTo(best(more.map((_, run) => more.toSpliced(run, 1))), 8);
    expect(mended(fewer)).toBeCloseTo(best(lattice.map((point) => [...fewer, point])), 8);
  });
});

test('a sieve passes its share of the values, however many it has seen', () => {
  const [sieve, random] = [new Sieve(0.25), new Random(1)];
  const passed = Array.from({ length: 20_000 }, () => random.uniform()).filter((value) =>
    sieve.passes(value),
  );
  expect(passed.length / 20_000).toBeCloseTo(0.25, 1);
  expect(Math.min(...passed.slice(100))).toBeGreaterThan(0.65);
});

test('a prospector hands on each find once, the best first, and does no work once stopped', () => {
  const { task, space, random, local } = setUp({ factors: 4, runs: 25, criterion: 'I' });
  let isStopped = true;
  const prospector = new Prospector(task, space, random, local, () => isStopped);
  const x = new Float64Array(100);
  const take = () => (prospector.take(x) ? valueOf(toPoints(x, 4), 'I') : 0);
  expect(take()).toBe(0);
  isStopped = false;
  const first = take();
  isStopped = true;
  const [work, second, third] = [space.work, take(), take()];
  expect(space.work).toBe(work);
  expect(first).toBeGreaterThan(second);
  expect(second).toBeGreaterThan(third);
  expect(third).toBeGreaterThan(0);
});

test('only a task with the symmetry of the cube is prospected', () => {
  const usual = { factors: 5, runs: 30, criterion: 'A' };
  expect(isProspected(quadraticTask(usual))).toBe(true);
  for (const other of [
    { keep: [[1, 1, 0, 0, 0]] },
    { centreRuns: 2 },
    { region: { kind: 'ball', radius: 1 } },
    { levels: [[-1, 0, 1], null, null, null, null] },
    { model: linearModel(5) },
  ]) {
    expect(isProspected(quadraticTask({ ...usual, ...other }))).toBe(false);
  }
});

test.each([
  [4, 20, 'D', false],
  [6, 28, 'G', true],
  [7, 44, 'D', false],
  [7, 45, 'D', true],
  [7, 45, 'G', false],
  [8, 70, 'D', false],
])('whether %i factors in %i runs are prospected under %s: %s', (factors, runs, criterion, is) => {
  expect(isProspected(quadraticTask({ factors, runs, criterion }))).toBe(is);
});
