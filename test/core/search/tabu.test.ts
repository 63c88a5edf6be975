import { expect, test } from 'vitest';
import { Workspace } from '../../../core/search/kernels/workspace.ts';
import { Exchange } from '../../../core/search/local/exchange.ts';
import { LocalSearch } from '../../../core/search/local/local-search.ts';
import { TabuWalk } from '../../../core/search/local/tabu.ts';
import { fillOrthants } from '../../../core/search/operators.ts';
import { Random } from '../../../core/random.ts';
import { quadraticTask } from './support.ts';

const KEPT = [0.5, -0.25, 0, 1, 1];

/** A design that no single exchange improves, and a walk that can start from it. */
function stuck(criterion, seed, isStopped = () => false) {
  const task = quadraticTask({ factors: 5, runs: 40, criterion, keep: [KEPT] });
  const [space, random] = [new Workspace(task.problem.model), new Random(seed)];
  const local = new LocalSearch(task, space, random, () => false);
  const { guide, places } = local;
  const x = new Float64Array(200);
  fillOrthants(x, 5, random);
  x.set(x.map(Math.round));
  x.set(KEPT);
  local.exchangeAll(x);
  const exchange = new Exchange(space, 40, places, random);
  const tabu = new TabuWalk(task, space, exchange, places.candidates, random, isStopped);
  return {
    x,
    space,
    fitness: () => guide.fitness(x),
    walk: (work) => tabu.walk(x, guide.weights, work),
  };
}

test.each(['D', 'A', 'I'])('under %s a walk gains where no single exchange does', (criterion) => {
  for (const seed of [1, 2, 3]) {
    const { x, fitness, walk } = stuck(criterion, seed);
    const before = fitness();
    walk(Infinity);
    expect(fitness()).toBeGreaterThan(before + 1e-4);
    expect([...x.slice(0, 5)]).toEqual(KEPT);
    expect(x.slice(5).every(Number.isInteger)).toBe(true);
  }
});

test('a walk keeps to its work, and a stopped one changes nothing', () => {
  const { space, walk } = stuck('I', 1);
  const before = space.work;
  walk(1e7);
  expect((space.work - before) / 1e7).toBeCloseTo(1, 1);

  const stopped = stuck('I', 1, () => true);
  const start = stopped.x.slice();
  stopped.walk(Infinity);
  expect(stopped.x).toEqual(start);
});
