import { expect, test } from 'vitest';
import { quadraticModel } from '../../../core/problem/terms.ts';
import { toPoints } from '../../../core/search/genes.ts';
import { Random } from '../../../core/random.ts';
import {
  generateGroup,
  randomSymmetry,
  treatsFactorsAlike,
} from '../../../core/search/symmetry/group.ts';
import { orbitsOf } from '../../../core/search/symmetry/orbits.ts';
import { tieOrbits } from '../../../core/search/symmetry/symmetry-class.ts';
import { Ties } from '../../../core/search/symmetry/ties.ts';
import { interactionsModel, linearModel } from '../../support/problems.ts';

test("the cube's 48 symmetries have its vertices, edges, faces and centre as orbits", () => {
  const generators = [
    { from: [1, 2, 0], sign: [1, 1, 1] },
    { from: [1, 0, 2], sign: [1, 1, 1] },
    { from: [0, 1, 2], sign: [-1, 1, 1] },
  ];
  const group = generateGroup(generators, 48);
  expect(group).toHaveLength(48);
  expect(orbitsOf(group).map(({ size }) => size)).toEqual([8, 12, 6, 1]);
  expect(generateGroup(generators, 47)).toBeNull();
});

test('a design that moves within its ties keeps its symmetry', () => {
  const random = new Random(2003);
  const asSet = (points) =>
    points.map((point) => point.map((x) => (x + 9).toFixed(9)).join()).sort();
  for (let trial = 0; trial < 40; trial++) {
    const k = 2 + (trial % 3);
    const group = generateGroup([randomSymmetry(k, random), randomSymmetry(k, random)], Infinity);
    const orbits = orbitsOf(group);
    const x = Float64Array.from(orbits.flatMap(({ coordinates }) => [...coordinates]));
    const move = x.map(() => random.normal());
    tieOrbits({ orbits }, new Ties(x.length)).average(move);
    const points = toPoints(
      x.map((setting, i) => setting + move[i]),
      k,
    );
    expect(points).toHaveLength(3 ** k);
    expect(Math.hypot(...move)).toBeGreaterThan(0);
    const { from, sign } = random.pick(group);
    expect(asSet(points.map((point) => from.map((j, i) => sign[i] * point[j])))).toEqual(
      asSet(points),
    );
  }
});

test('a model with a term left out is not searched by symmetry', () => {
  const { terms } = quadraticModel(3);
  expect([linearModel(3), interactionsModel(3), quadraticModel(3)].map(treatsFactorsAlike)).toEqual(
    [true, true, true],
  );
  for (const absent of [1, 4, 9]) {
    expect(treatsFactorsAlike({ factors: 3, terms: terms.toSpliced(absent, 1) })).toBe(false);
  }
});
