import { expect, test } from 'vitest';
import { boxBehnken, composite, csv, expectPoints, factorial, read } from './support.ts';

const SCALES = [
  [175, 25],
  [20, 10],
  [0.3, 0.1],
  [1200, 400],
];
const natural = (points) =>
  csv([
    ['Temp', 'Time', 'Dose', 'Speed'].slice(0, points[0].length),
    ...points.map((point) =>
      point.map((x, i) => +(SCALES[i][0] + SCALES[i][1] * x).toPrecision(6)),
    ),
  ]);
const mirrored = (points) => [
  points[0].map(() => 0),
  ...points,
  ...points.map((point) => point.map((x) => -x)),
];
// Doehlert (1970), Applied Statistics 19(3).
const HEXAGON = [
  [1, 0],
  [0.5, 0.866],
  [-0.5, 0.866],
];
const DOEHLERT_3 = [
  ...HEXAGON.map((point) => [...point, 0]),
  [0.5, 0.2887, 0.8165],
  [-0.5, 0.2887, 0.8165],
  [0, -0.5774, 0.8165],
];

test.each([
  ['composite', composite(2, Math.SQRT2, 3)],
  ['composite', composite(4, 2, 1)],
  ['Box-Behnken', boxBehnken(3, 3)],
  ['Box-Behnken', boxBehnken(4, 1).slice(1)],
  ['Doehlert', mirrored(HEXAGON)],
  ['Doehlert', mirrored(DOEHLERT_3)],
])('a %s design is found with its ball', async (kind, points) => {
  const radius = Math.max(...points.map((point) => Math.hypot(...point)));
  const { round, composite } = await read(natural(points));
  expect([round.kind, composite !== null]).toEqual([kind, kind === 'composite']);
  expect(round.centre[0]).toBeCloseTo(175, 2);
  for (const choices of [{ ranges: round.ranges }, { fitBall: true }]) {
    const onBall = await read(natural(points), choices);
    expectPoints(
      onBall.points,
      points.map((point) => point.map((x) => x / radius)),
      1e-3,
    );
  }
});

test('designs for the cube are not round', async () => {
  const screening = mirrored([
    [0, 1, 1, 1],
    [1, 0, -1, 1],
    [1, 1, 0, -1],
    [1, -1, 1, 0],
  ]);
  for (const points of [factorial(2), factorial(3, [-1, 1]), composite(3, 1, 2), screening])
    expect((await read(natural(points))).round).toBeNull();
});

test('the sphere is found from the outer runs, wherever the inner ones are', async () => {
  const pentagon = [0, 1, 2, 3, 4].map((i) =>
    [Math.cos, Math.sin].map((f) => f(0.2 + 0.4 * Math.PI * i)),
  );
  for (const inner of [
    [[0, 0]],
    [
      [0.1, -0.2],
      [0.6, 0.1],
    ],
  ]) {
    const points = [...pentagon, ...inner];
    expectPoints(
      (await read(natural(points), { fitBall: true, columns: ['1', '2'] })).points,
      points,
      1e-4,
    );
  }
});
