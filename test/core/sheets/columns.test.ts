import { describe, expect, test } from 'vitest';
import catalog from '../../../data/catalog.json' with { type: 'json' };
import {
  askedOf,
  boxBehnken,
  composite,
  csv,
  factorial,
  namesOf,
  read,
  reasonsOf,
} from './support.ts';

// Names give no hint here: the factors are Fa, Fb, ..., and everything else is M.
const SCALES = [
  [175, 25],
  [2, 1],
  [0.3, 0.1],
  [1200, 400],
];
const natural = (points) =>
  points.map((point) => point.map((x, i) => +(SCALES[i][0] + SCALES[i][1] * x).toFixed(3)));
const factorNames = (count) => [...'abcdefg'].slice(0, count).map((letter) => `F${letter}`);
const noise = (run) => Math.sin(run * run * 12.9898);
const signal = (point, run) =>
  0.8 * point[0] - 0.5 * point.at(-1) + 0.4 * point[0] ** 2 + 0.5 * noise(run);

const DESIGNS = {
  'rotatable composite': composite(3, 1.682, 6),
  'Box-Behnken': boxBehnken(4, 3),
  'three-level factorial': factorial(2),
  'two-level factorial': factorial(4, [-1, 1]),
  'optimal, off the grid': [
    [-1, -1],
    [1, -1],
    [-1, 1],
    [1, 0.4125],
    [0.375, 1],
    [-0.125, -0.25],
    [0.875, 0.9],
  ],
  'Latin hypercube': Array.from({ length: 17 }, (_, run) =>
    [1, 5, 7].map(
      (stride, i) => (((run * stride + 3 * i) % 17) + 0.5 + 0.4 * noise(run + i)) / 8.5 - 1,
    ),
  ),
  'one factor': [[-1], [-1], [0], [0], [0], [1], [1]],
};
const RESPONSES = {
  measured: (z) => (60 + 9 * z).toFixed(1),
  whole: (z) => Math.round(60 + 9 * z),
  scored: (z) => Math.max(1, Math.min(5, Math.round(3 + 2.2 * z))),
  'partly filled': (z, run) => (run % 3 ? (60 + 9 * z).toFixed(1) : ''),
  empty: () => '',
};

describe.each(Object.entries(DESIGNS))('%s', (_, points) => {
  const names = factorNames(points[0].length);

  test('alone, with or without a header', async () => {
    expect(namesOf(await read(csv([names, ...natural(points)])))).toEqual(names);
    expect((await read(csv(natural(points)))).factors).toHaveLength(names.length);
  });

  test.each(Object.entries(RESPONSES))(
    'with a response that is %s, wherever it stands',
    async (_, respond) => {
      for (const place of [0, 1, names.length]) {
        const rows = natural(points).map((row, run) =>
          row.toSpliced(place, 0, respond(signal(points[run], run), run)),
        );
        expect(namesOf(await read(csv([names.toSpliced(place, 0, 'M'), ...rows])))).toEqual(names);
      }
    },
  );
});

test('generated factors of a two-level fraction are factors', async () => {
  const fraction = factorial(3, [-1, 1]).map(([a, b, c]) => [
    a,
    b,
    c,
    a * b,
    a * c,
    b * c,
    a * b * c,
  ]);
  for (const points of [fraction, [...fraction, Array(7).fill(0)]]) {
    expect(namesOf(await read(csv([factorNames(7), ...points])))).toEqual(factorNames(7));
  }
});

test('two factors with the same settings are both kept', async () => {
  const text = csv([['x1', 'x2', 'x3'], ...factorial(2).map(([a, b]) => [a, b, a])]);
  expect(namesOf(await read(text))).toEqual(['x1', 'x2', 'x3']);
});

test('a two-level factor in natural units is kept, even at 1 and 2', async () => {
  const rows = natural(factorial(2)).flatMap((row) => [
    [...row, 1],
    [...row, 2],
  ]);
  expect(namesOf(await read(csv([factorNames(3), ...rows])))).toEqual(factorNames(3));
});

test('blocks and categories are left out aloud', async () => {
  const rows = natural(factorial(2)).flatMap((row, run) => [
    [1, 'red', 1 + (run % 2), ...row],
    [2, 'blue', 2 - (run % 2), ...row],
  ]);
  const reading = await read(csv([['Block', 'Colour', 'Supplier', 'Fa', 'Fb'], ...rows]));
  expect(reasonsOf(reading)).toEqual({
    Block: 'blocks',
    Colour: 'categorical',
    Supplier: 'categorical',
  });
  const asRun = 'judge the design as run (--as-run, asRun).';
  expect(reading.warnings).toEqual([
    `The blocks in "Block" are left out of the model: the runs are judged as one block. To include them, ${asRun}`,
    `"Colour" looks categorical, and is left out of the model. To include it, ${asRun}`,
    `"Supplier" looks categorical, and is left out of the model. To include it, ${asRun}`,
  ]);
  expect(askedOf(reading).Fb).toEqual(['numeric', 'categorical']);
});

test('all components of a mixture are kept, and its total is not', async () => {
  const blends = [
    [70, 20, 10],
    [55, 35, 10],
    [55, 20, 25],
    [62.5, 27.5, 10],
    [62.5, 20, 17.5],
    [55, 27.5, 17.5],
    [60, 25, 15],
  ];
  const text = csv([
    [...factorNames(3), 'Sum', 'M'],
    ...blends.map((row, run) => [...row, 100, (5 + noise(run)).toFixed(2)]),
  ]);
  expect(namesOf(await read(text))).toEqual(factorNames(3));
});

test('a Latin hypercube of ranks is not taken for run numbers', async () => {
  const rows = Array.from({ length: 11 }, (_, run) => [
    run + 1,
    ...[3, 4].map((stride) => ((run * stride + 2) % 11) + 1),
  ]);
  expect(namesOf(await read(csv([['Nr', 'Fa', 'Fb'], ...rows])))).toEqual(['Fa', 'Fb']);
});

test('one factor that counts up is a factor', async () => {
  expect(namesOf(await read('dose,M\n1,3.2\n2,4.9\n3,5.3\n4,5.1\n5,4.4'))).toEqual(['dose']);
});

test('run numbers that restart in each block need no name', async () => {
  const order = [3, 1, 7, 5, 2, 6, 4, 2, 6, 1, 4, 7, 3, 5];
  expect(
    reasonsOf(await read(csv(composite(2, 1.414, 6).map((point, run) => [order[run], ...point])))),
  ).toEqual({ 'Column 1': 'run numbers' });
});

describe('responses of few values', () => {
  const names = factorNames(3);
  const tableOf = (points, respond) =>
    csv([
      [...names, 'M'],
      ...natural(points).map((row, run) => [...row, respond(signal(points[run], run))]),
    ]);
  const FEW_VALUED = [
    ['scored', RESPONSES.scored],
    ['rounded to fives', (z) => 5 * Math.round(8 + 1.5 * z)],
    ['passed or failed', (z) => Number(z > 0.2)],
  ];

  test.each(FEW_VALUED)('one that is %s is no factor of an optimal design', async (_, respond) => {
    const { points } = catalog.designs.find(
      ({ factors, runs, criterion }) => factors === 3 && runs === 16 && criterion === 'D',
    );
    expect(namesOf(await read(tableOf(points, respond)))).toEqual(names);
  });

  test.each(FEW_VALUED)('one that is %s does not displace random runs', async (_, respond) => {
    const points = Array.from({ length: 24 }, (_, run) =>
      names.map((_, i) => ((1000 * Math.abs(noise(3 * run + i + 1))) % 2) - 1),
    );
    const reading = await read(tableOf(points, respond));
    expect(namesOf(reading)).toEqual(names);
    expect(askedOf(reading).M.slice(0, 2)).toEqual(['response', 'numeric']);
  });
});
