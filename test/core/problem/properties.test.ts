// Through the library, for problems of every kind.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { score } from '../../../core/index.ts';
import { Random } from '../../../core/random.ts';
import { relativeError } from '../../support/designs.ts';
import { categorical, components, HARD, numeric } from '../search/general/support.ts';

const RUNS = 72;
const GROUPS = 18;

const experiments = fc.record({
  seed: fc.nat(),
  categories: fc.integer({ min: 2, max: 12 }),
  others: fc.constantFrom([], numeric(1), numeric(2), components(2)),
  model: fc.constantFrom('linear', 'quadratic'),
  isHeld: fc.boolean(),
  varianceRatio: fc.constantFrom(undefined, 0.3, 5),
});

/** Groups of unequal sizes. The categorical factor is first. */
function draw({ seed, categories, others, isHeld }) {
  const random = new Random(seed);
  const runs = Array.from({ length: RUNS }, (_, run) => {
    const group = run < 3 * GROUPS ? run % GROUPS : random.below(GROUPS);
    const [x, y] = [2 * random.uniform() - 1, 2 * random.uniform() - 1];
    const category =
      (isHeld ? group : group + 5 * Math.floor(run / GROUPS) + (run >= 2 * GROUPS)) % categories;
    return {
      group,
      point: [category, x, others[0]?.component ? -x : y].slice(0, 1 + others.length),
    };
  });
  return { random, runs, columns: [categorical('c', categories, isHeld ? HARD : {}), ...others] };
}

function valuesOf(runs, options) {
  const groups = runs.map(({ group }) => group);
  return score(
    runs.map(({ point }) => point),
    { groups, ...options },
  );
}

function expectSame(values, expected) {
  fc.pre(expected.D > 0);
  for (const criterion of 'DAGI')
    expect(relativeError(values[criterion], expected[criterion]), criterion).toBeLessThan(1e-6);
}

test('values do not depend on the order of categories, runs or groups', () => {
  const property = fc.property(experiments, (experiment) => {
    const { model, varianceRatio, categories } = experiment;
    const { random, runs, columns } = draw(experiment);
    const [labels, numbers] = [categories, GROUPS].map((n) => random.shuffle([...Array(n).keys()]));
    const reordered = random.shuffle([...runs]).map(({ point, group }) => ({
      point: point.with(0, labels[point[0]]),
      group: numbers[group],
    }));
    const options = { columns, model, varianceRatio };
    expectSame(valuesOf(reordered, options), valuesOf(runs, options));
  });
  fc.assert(property, { seed: 1, numRuns: 25, maxSkipsPerRun: 1 });
});

test('a variance ratio of 0 gives the values without groups', () => {
  const property = fc.property(experiments, (experiment) => {
    const { model } = experiment;
    const { runs, columns } = draw(experiment);
    const easy = columns.map((column) => ({ ...column, hardToChange: false }));
    expectSame(
      valuesOf(runs, { columns, model, varianceRatio: 0 }),
      valuesOf(runs, { columns: easy, model, groups: undefined }),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 25, maxSkipsPerRun: 1 });
});
