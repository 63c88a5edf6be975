import { describe, expect, test } from 'vitest';
import { valueOf } from '../../../../core/criteria/values.ts';
import { spreadOver } from '../../../../core/problem/space.ts';
import { Random } from '../../../../core/random.ts';
import { Exchange } from '../../../../core/search/general/exchange.ts';
import { LocalSearch } from '../../../../core/search/general/local-search.ts';
import { SmoothObjective } from '../../../../core/search/general/objectives.ts';
import { toPoints } from '../../../../core/search/genes.ts';
import { categorical, components, HARD, numeric, taskFor } from './support.ts';

const PROBLEMS = {
  'unequal fixed blocks': {
    factors: [...numeric(2), categorical('c', 3)],
    runs: 21,
    groups: [5, 7, 9],
  },
  'random blocks and cubic terms': {
    factors: numeric(2),
    model: 'cubic',
    runs: 20,
    groups: 4,
    ratio: 2,
  },
  'whole plots': {
    factors: [...numeric(1, HARD, 'w'), categorical('c', 2, HARD), ...numeric(2)],
    runs: 30,
    groups: 10,
  },
  'a mixture in fixed blocks': { factors: components(4, { high: 0.6 }), runs: 20, groups: [8, 12] },
};

function setUp(request, criterion) {
  const task = taskFor({ ...request, criterion, replicates: 3 });
  const random = new Random(5);
  const local = new LocalSearch(task, random, () => false);
  const x = Float64Array.from(spreadOver(task.problem, task.runs).flat());
  local.admit(x);
  const logValue = (genes) =>
    Math.log(valueOf(toPoints(genes, local.places.k), criterion, task.problem));
  return { task, random, local, x, logValue };
}

// The scorer shares no algebra with the search: it builds M from its definition, with ml-matrix.
describe.each(Object.entries(PROBLEMS))('with %s', (_, request) => {
  test.each(['D', 'A', 'I'])('the gains of all moves add up to the change in %s', (criterion) => {
    const { local, random, x, logValue } = setUp(request, criterion);
    const { information, places, bonds, climber, demands } = local;
    expect(demands.impose(x, climber.guide)).toBe(true);
    const exchange = new Exchange(information, places, bonds, random);
    const before = logValue(x);
    exchange.begin(x, climber.guide);
    exchange.temperature = 0.02;
    for (let sweep = 0; sweep < 3; sweep++) {
      for (const unit of bonds.units) exchange.moveRun(unit);
      for (const plot of bonds.plots) exchange.movePlot(plot);
      exchange.swapRuns();
    }
    expect(exchange.moves).toBeGreaterThan(10);
    expect(exchange.level / (criterion === 'D' ? local.space.p : 1)).toBeCloseTo(
      logValue(x) - before,
      7,
    );
    expect(climber.fitness(x)).toBeCloseTo(logValue(x), 9);
  });

  test.each(['D', 'I'])('the gradient of %s is its slope', (criterion) => {
    const { task, local, x, logValue } = setUp(request, criterion);
    const objective = new SmoothObjective(local.information, criterion, task.problem);
    const gradient = new Float64Array(x.length);
    objective.fitness(x);
    objective.gradient(gradient);
    for (const gene of [0, local.places.k * 7, local.places.k * (task.runs - 1)]) {
      const rise = logValue(x.with(gene, x[gene] + 1e-6)) - logValue(x.with(gene, x[gene] - 1e-6));
      expect(gradient[gene]).toBeCloseTo(rise / 2e-6, 5);
    }
  });
});
