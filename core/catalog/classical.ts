import table11 from '../../data/classical-designs.json' with { type: 'json' };
import { factorial, fullFactorial, type Points } from '../region/points.ts';

export interface ClassicalDesign {
  readonly name: string;
  /** Runs at the centre that were added to the named design. */
  readonly addedCentreRuns: number;
  readonly points: Points;
}

/** The factors that vary together in Box and Behnken's (1960) design for six. */
const SIX_FACTOR_BLOCKS = [
  [0, 1, 3],
  [1, 2, 4],
  [2, 3, 5],
  [0, 3, 4],
  [1, 4, 5],
  [0, 2, 5],
];

/** The centre runs of Box and Behnken's own designs, by factors. */
const BOX_BEHNKEN_CENTRE_RUNS: Readonly<Partial<Record<number, number>>> = {
  3: 3,
  4: 3,
  5: 6,
  6: 6,
};
const COMPOSITE_CENTRE_RUNS = [0, 1, 3, 6];

/** A two-level factorial in each block of factors, with the other factors at 0. */
function blockFactorials(factors: number, blocks: readonly number[][]): number[][] {
  return blocks.flatMap((block) =>
    factorial(block.length, [-1, 1]).map((signs) =>
      Array.from({ length: factors }, (_, i) => signs[block.indexOf(i)] ?? 0),
    ),
  );
}

function withCentreRuns(name: string, points: Points, addedCentreRuns: number): ClassicalDesign {
  const centre = Array.from({ length: addedCentreRuns }, () => points[0].map(() => 0));
  return { name, addedCentreRuns, points: [...points, ...centre] };
}

/** The corners and the centres of the faces; from five factors on, also with half the corners. */
function composites(factors: number): ClassicalDesign[] {
  if (factors < 2) return [];
  const corners = factorial(factors, [-1, 1]);
  const faces = blockFactorials(
    factors,
    Array.from({ length: factors }, (_, i) => [i]),
  );
  const family = (name: string, cube: Points): ClassicalDesign[] =>
    COMPOSITE_CENTRE_RUNS.map((centre) => withCentreRuns(name, [...cube, ...faces], centre));
  const half = corners.filter((corner) => corner.reduce((a, b) => a * b) === 1);
  return [
    ...(factors >= 5 ? family('Face-centred composite, half fraction', half) : []),
    ...family('Face-centred composite', corners),
  ];
}

function boxBehnkens(factors: number): ClassicalDesign[] {
  const usualCentreRuns = BOX_BEHNKEN_CENTRE_RUNS[factors];
  if (!usualCentreRuns) return [];
  const indices = Array.from({ length: factors }, (_, i) => i);
  const pairs = fullFactorial([indices, indices]).filter(([i, j]) => i < j);
  const points = blockFactorials(factors, factors === 6 ? SIX_FACTOR_BLOCKS : pairs);
  return [1, usualCentreRuns].map((centre) => withCentreRuns('Box-Behnken', points, centre));
}

/** The composite, Box-Behnken and three-level factorial designs of up to six factors. */
export function textbookDesigns(factors: number): ClassicalDesign[] {
  return [
    ...composites(factors),
    ...boxBehnkens(factors),
    withCentreRuns('Three-level factorial', factorial(factors, [-1, 0, 1]), 0),
  ];
}

/** The three-factor designs of Table 11 in Borkowski (2003), with its relative efficiencies. */
export const TABLE_11 = table11
  .toSorted((a, b) => a.N - b.N)
  .map(({ name, addedCentrePoints, points, printedRelative }) => ({
    name,
    addedCentreRuns: addedCentrePoints,
    points,
    printedRelative,
  }));
