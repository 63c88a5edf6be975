// Starts for a linear model with hardly more runs than terms. There the best designs are square
// matrices of ±1 with so much structure that exchanges from a random start fall 4% short.
import { degreeOf } from '../../problem/terms.ts';
import type { Random } from '../../random.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Point, Points } from '../../region/points.ts';
import { hadamardMatrix } from '../constructions/matrices.ts';
import type { Task } from '../task.ts';

/** A matrix may be this many orders larger or smaller than the design. */
const REACH = 2;
/** With more spare runs than this, a Hadamard matrix has columns enough as it is. */
const MOST_SPARE = 3;
/** Random signs that are climbed from for one matrix. */
const CLIMBS = 30;
const BORDER_ROUNDS = 8;

export function isNearlySaturated({ problem: { axes, model, region }, runs, keep }: Task): boolean {
  const hasTwoSides = axes.every(
    (axis) => axis.kind === 'numeric' || (axis.kind === 'categorical' && axis.count === 2),
  );
  const isLinear = hasTwoSides && region.kind === 'cube' && degreeOf(model) === 1;
  return (
    isLinear && keep.length === 0 && runs >= 2 * REACH + 2 && runs <= axes.length + 1 + MOST_SPARE
  );
}

/** A matrix of an even order near the number of runs, bordered or to be cut down. */
export function borderedStart({ problem: { axes }, runs }: Task, random: Random): Points {
  const order = 2 * Math.round((runs + REACH * (2 * random.uniform() - 1)) / 2);
  const hadamard = order % 4 === 0 && random.chance(0.7) ? hadamardMatrix(order) : null;
  let matrix: Points = hadamard ?? twoCirculants(order / 2, random);
  while (matrix.length < runs) matrix = withBorder(matrix, random);
  const [first, ...columns] = random.shuffle([...matrix.keys()]);
  // A row's sign does not change the determinant, so any column can be made the intercept.
  return matrix.map((row) =>
    axes.map(({ kind }, i) => {
      const sign = row[first] * row[columns[i % columns.length]];
      return kind === 'numeric' ? sign : Number(sign > 0);
    }),
  );
}

/** The border r, c of a Hadamard matrix H adds most where c' H r is largest. Each is fitted to the other. */
function withBorder(matrix: Points, random: Random): Points {
  const transposed = matrix.map((_, j) => matrix.map((row) => row[j]));
  const fitted = (rows: Points, other: Point): number[] =>
    rows.map((row) => Math.sign(dot(row, other)) || random.pick([-1, 1]));
  let column: number[] = matrix.map(() => random.pick([-1, 1]));
  for (let round = 0; round < BORDER_ROUNDS; round++)
    column = fitted(matrix, fitted(transposed, column));
  return [...matrix.map((row, i) => [...row, column[i]]), [...fitted(transposed, column), -1]];
}

/** Ehlich's form [A B; -B' A'], for the circulants A and B of the largest determinant found. */
function twoCirculants(size: number, random: Random): number[][] {
  let best = climbSigns(size, random);
  for (let climb = 1; climb < CLIMBS; climb++) {
    const found = climbSigns(size, random);
    if (found.determinant > best.determinant) best = found;
  }
  const [a, b] = [best.signs.slice(0, size), best.signs.slice(size)];
  const shifted = (first: number[], by: number, way: number): number[] =>
    first.map((_, j) => first[(size + way * (j - by)) % size]);
  return [
    ...a.map((_, i) => [...shifted(a, i, 1), ...shifted(b, i, 1)]),
    ...a.map((_, i) => [...shifted(b, i, -1).map((sign) => -sign), ...shifted(a, i, -1)]),
  ];
}

/** Flips signs of the two first rows while that raises the determinant: their spectra's product. */
function climbSigns(size: number, random: Random): { signs: number[]; determinant: number } {
  const signs = Array.from({ length: 2 * size }, () => random.pick([-1, 1]));
  const cosines = Float64Array.from({ length: size }, (_, j) => Math.cos((2 * Math.PI * j) / size));
  const sines = Float64Array.from({ length: size }, (_, j) => Math.sin((2 * Math.PI * j) / size));
  const [real, imaginary] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const add = (place: number, amount: number): number => {
    const from = place < size ? 0 : size;
    let determinant = 1;
    for (let j = 0; j < size; j++) {
      real[from + j] += amount * cosines[(j * place) % size];
      imaginary[from + j] += amount * sines[(j * place) % size];
      determinant *=
        real[j] ** 2 + imaginary[j] ** 2 + real[size + j] ** 2 + imaginary[size + j] ** 2;
    }
    return determinant;
  };
  let determinant = signs.reduce((_, sign, place) => add(place, sign), 0);
  for (let place = 0, idle = 0; idle < 2 * size; place = (place + 1) % (2 * size), idle++) {
    const flipped = add(place, -2 * signs[place]);
    if (flipped > (1 + 1e-9) * determinant + 1e-6)
      [signs[place], determinant, idle] = [-signs[place], flipped, 0];
    else add(place, 2 * signs[place]);
  }
  return { signs, determinant };
}
