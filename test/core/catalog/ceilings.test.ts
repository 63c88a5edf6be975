import { expect, test } from 'vitest';
import { isProvedOptimal, lowestCeilings, optimalityOf } from '../../../core/catalog/ceilings.ts';
import { storedValues } from '../../../core/catalog/rescore.ts';
import { CRITERIA } from '../../../core/criteria/criterion.ts';

const CELL = { factors: 2, runs: 8, criterion: 'G' };
const at = (ceiling, cell = CELL) => ({ ...cell, ceiling, command: `prove ${ceiling}` });

test('a third of the runs at each of -1, 0 and 1 meets the bound for D and G alone', () => {
  const values = storedValues([[-1], [0], [1]]);
  const optimal = CRITERIA.filter((criterion) =>
    isProvedOptimal({ factors: 1, runs: 3, criterion }, values[criterion], []),
  );
  expect(optimal).toEqual(['D', 'G']);
});

test.each([
  [90, 1e-6],
  [89.99992, 1e-6],
  [89.9999, 1e-4],
  [89.992, 1e-4],
  [89.99, null],
])('under a ceiling of 90, a value of %d is proved to %s', (value, tolerance) => {
  expect(optimalityOf(CELL, value, [at(90)])).toEqual({
    ceiling: 90,
    command: 'prove 90',
    tolerance,
  });
});

test('a ceiling of another cell, or one that the design passes, proves nothing', () => {
  const unproved = { ceiling: 100, command: null, tolerance: null };
  expect(optimalityOf(CELL, 90, [at(90, { ...CELL, runs: 9 })])).toEqual(unproved);
  expect(optimalityOf(CELL, 90, [at(89)])).toEqual(unproved);
});

test('only the lowest ceiling of a cell is kept, and only if it is below the bound', () => {
  const atBound = at(100, { ...CELL, runs: 9 });
  expect(lowestCeilings([at(91), at(90), at(92), atBound])).toEqual([at(90)]);
});
