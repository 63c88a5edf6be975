import { expect, test } from 'vitest';
import { dot } from '../../../core/region/half-spaces.ts';
import { eliminate, orthonormalise, takeOut } from '../../../core/region/span.ts';

const dependentAmong = (...vectors) => orthonormalise(vectors).dependent;

test('a zero, a multiple and a sum depend on the vectors before them', () => {
  const vectors = [
    [0, 0, 0],
    [1, 2, 3],
    [-2, -4, -6],
    [1, 0, 0],
    [2, 2, 3],
    [0, 1, 0],
    [7, 8, 9],
  ];
  expect(dependentAmong(...vectors)).toEqual([0, 2, 4, 6]);
});

test('rounding to six decimals frees no vector, and a change in the fifth does, at any scale', () => {
  for (const scale of [1e-9, 1, 1e9]) {
    const thirds = [scale, scale / 3, (2 * scale) / 3];
    const written = (x) => [1, x, 0.666667].map((entry) => scale * entry);
    expect(dependentAmong(thirds, written(0.333333))).toEqual([1]);
    expect(dependentAmong(thirds, written(0.33332))).toEqual([]);
  }
});

test('what is left of a vector is judged against its whole length', () => {
  expect(orthonormalise([[1e-9, 0]]).dependent).toEqual([]);
  expect(orthonormalise([[1e-9, 0]], [1]).dependent).toEqual([0]);
});

test('the units are orthonormal even where the vectors are nearly dependent', () => {
  const powers = [0, 1, 2, 3].map((power) => [1, 1.02, 1.04, 1.06, 1.08].map((x) => x ** power));
  const { units } = orthonormalise(powers);
  expect(units).toHaveLength(4);
  units.forEach((a, i) => units.forEach((b, j) => expect(dot(a, b)).toBeCloseTo(+(i === j), 13)));
});

test('vectors and their sums of products leave the same residual', () => {
  // By hand: the line through (0, 1), (1, 3), (2, 2), (3, 6) is 0.9 + 1.4 x, and leaves 4.2.
  const columns = [
    [1, 1, 1, 1],
    [0, 1, 2, 3],
    [1, 3, 2, 6],
  ];
  const rest = takeOut(orthonormalise(columns.slice(0, 2)).units, [...columns[2]]);
  expect(dot(rest, rest)).toBeCloseTo(4.2, 12);
  const tableau = columns.map((a) => columns.map((b) => dot(a, b)));
  eliminate(tableau, 0);
  eliminate(tableau, 1);
  [0.9, 1.4, 4.2].forEach((figure, row) => expect(tableau[row][2]).toBeCloseTo(figure, 12));
});
