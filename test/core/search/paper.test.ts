import { describe, expect, test } from 'vitest';
import { gOnGrid, valueOf } from '../../../core/criteria/values.ts';
import { toPoints } from '../../../core/search/genes.ts';
import { evolve } from '../../../core/search/genetic-algorithm.ts';
import { fillOrthants, mate } from '../../../core/search/operators.ts';
import { rateSchedule } from '../../../core/search/paper/breeder.ts';
import { Random } from '../../../core/random.ts';
import { searchFor } from './support.ts';
import { imposeSuggestedTies } from '../../../core/search/symmetry/ties.ts';

test("the paper's worked mating of C4 and C1 gives the offspring of its Table 4", () => {
  // Table 2.
  const c4 = Float64Array.of(
    -0.6915,
    -0.9618,
    -0.558,
    0.9207,
    0.991,
    -0.0424,
    0.0993,
    0.4589,
    0.0087,
    0.5591,
    0.5813,
    0.3015,
  );
  const c1 = Float64Array.of(
    -0.9337,
    -0.1237,
    -0.4476,
    0.1673,
    0.718,
    -0.023,
    0.2019,
    0.109,
    0.5551,
    -0.7388,
    0.3939,
    -0.1762,
  );
  const sigma = 0.2;

  // Table 3, mended to agree with Table 4: the tests that pass, and what each then draws.
  const [low, high] = [
    ['below', 0],
    ['below', 1],
  ];
  const by = (epsilon) => ['normal', epsilon / sigma];
  const passed = [
    { creep: { y2: [by(-0.2293)] } },
    {},
    { creep: { x2: [by(0.2382)], y2: [by(0.2378)] } },
    {
      zero: { x1: [] },
      extreme: { y1: [low], y2: [high] },
      creep: { x1: [by(-0.0075)], y1: [by(0.0655)] },
    },
    {
      blend: [
        ['below', 1],
        ['uniform', 0.3644],
      ],
      zero: { x1: [], x2: [] },
      extreme: { y2: [low] },
    },
    {
      blend: [
        ['below', 4],
        ['uniform', 0.3542],
      ],
      zero: { x1: [] },
      extreme: { x1: [high] },
    },
  ];
  const probabilityTest = (then) => (then ? [['uniform', 0.05], ...then] : [['uniform', 0.5]]);
  const script = passed.flatMap((row) => [
    ...probabilityTest(row.blend),
    ...['zero', 'extreme', 'signChange', 'creep'].flatMap((operator) =>
      ['x1', 'x2', 'y1', 'y2'].flatMap((gene) => probabilityTest(row[operator]?.[gene])),
    ),
  ]);
  const draw = (kind) => () => {
    const [expected, value] = script.shift();
    expect(kind).toBe(expected);
    return value;
  };

  const rates = { blend: 0.2, zero: 0.1, extreme: 0.1, signChange: 0.1, creep: 0.1, sigma };
  mate(c4, c1, 2, rates, {
    uniform: draw('uniform'),
    normal: draw('normal'),
    below: draw('below'),
  });

  const printed = (genes) => [...genes].map((gene) => gene.toFixed(4)).join(' ');
  expect(script).toEqual([]);
  expect(printed(c4)).toBe(
    '-0.6915 -0.9618 -0.5580 0.9207 0.9910 0.1958 -0.0075 0.4589 0.0000 0.0000 1.0000 -0.5390',
  );
  expect(printed(c1)).toBe(
    '-0.9337 -0.3530 -0.1576 0.4163 0.7180 0.2148 -0.9345 1.0000 0.5720 -0.1595 0.3939 -0.1762',
  );
  expect(valueOf(toPoints(c4, 2), 'D')).toBeCloseTo(13.42, 2);
  expect(valueOf(toPoints(c1, 2), 'D')).toBeCloseTo(5.608, 2);
});

test('a sign change negates, and a creep stops at the boundary', () => {
  const none = { blend: 0, zero: 0, extreme: 0, signChange: 0, creep: 0, sigma: 1 };
  const draws = { uniform: () => 0.5, normal: () => 1, below: () => 0 };
  const [a, b] = [Float64Array.of(0.25, -0.5), Float64Array.of(1, 0.75)];
  mate(a, b, 2, { ...none, signChange: 1, creep: 1 }, draws);
  expect([...a, ...b]).toEqual([0.75, 1, 0, 0.25]);
});

test("11 runs of two factors start three to a quadrant but for one, as in the paper's step 1", () => {
  const genes = new Float64Array(22);
  fillOrthants(genes, 2, new Random(1));
  const quadrants = Map.groupBy(toPoints(genes, 2), (point) => point.map(Math.sign).join());
  expect([...quadrants.values()].map(({ length }) => length).sort()).toEqual([2, 3, 3, 3]);
});

test('the two elites do not reproduce, and an offspring replaces only its own parent', () => {
  const mated = [];
  let survivors;
  const breeder = {
    share: 0,
    blank: () => ({ genes: new Float64Array(), fitness: -Infinity, start: null }),
    copy: (from, to) => Object.assign(to, from),
    found: (chromosome, index) => (chromosome.fitness = 10 * index),
    mate: (a, b) => mated.push(a.fitness, b.fitness),
    evaluate: (offspring) => (offspring.fitness += offspring.fitness < 15 ? 100 : -1),
    endGeneration(population) {
      survivors = population.map(({ fitness }) => fitness);
      this.share = 1;
    },
    finish: () => {},
  };
  expect([...evolve(breeder, 6, new Random(1), () => false)].at(-1).fitness).toBe(110);
  expect(mated.toSorted((a, b) => a - b)).toEqual([0, 10, 20, 30]);
  expect(survivors).toEqual([110, 100, 50, 40, 30, 20]);
});

test.each([
  [1, 2],
  [2, 3],
  [3, 4],
])("rates for %i factors fall in %i stages within the paper's ranges", (factors, stages) => {
  const schedule = rateSchedule(factors);
  expect(schedule).toHaveLength(stages);
  const ranges = {
    blend: [0.01, 0.2],
    creep: [0.01, 0.2],
    zero: [0, 0.2],
    extreme: [0, 0.2],
    signChange: [0, 0.2],
    sigma: [0.001, 0.1],
  };
  for (const [name, [least, most]] of Object.entries(ranges)) {
    const rates = schedule.map((stage) => stage[name]);
    expect(rates[0]).toBeLessThanOrEqual(most);
    expect(rates.at(-1)).toBeGreaterThan(least - 1e-12);
    rates.slice(1).forEach((rate, stage) => expect(rate).toBeLessThan(rates[stage]));
  }
});

test("the symmetry of the paper's step 5 is detected", () => {
  const genes = Float64Array.of(-0.1309, 0.1314, 1, -0.3903, 0.399, -1, 1, 1, -1, 1, -1, -1);
  const ties = imposeSuggestedTies(genes, 0.01);
  expect(ties.groups()).toEqual([
    [0, 1],
    [3, 4],
  ]);
  expect([...genes.slice(0, 6)].map((gene) => +gene.toFixed(5))).toEqual([
    -0.13115, 0.13115, 1, -0.39465, 0.39465, -1,
  ]);
});

describe('the whole method', () => {
  test('finds design 6.1 of Table 7, with its symmetry exact', () => {
    const { points, values } = searchFor({ factors: 2, runs: 6, criterion: 'D', method: 'paper' });
    expect(values.D).toBeCloseTo(42.3123, 4);
    const sizes = [...new Set(points.flat().map(Math.abs))].sort();
    expect(sizes).toEqual([expect.closeTo(0.131483, 5), expect.closeTo(0.394449, 5), 1]);
  });

  test('finds design 4.3 of Table 6, and reports G over the cube', () => {
    const { points, values } = searchFor({ factors: 1, runs: 4, criterion: 'G', method: 'paper' });
    expect(gOnGrid(points, 21)).toBeCloseTo(82.918, 2);
    expect(values.G).toBe(valueOf(points, 'G'));
  });
});
