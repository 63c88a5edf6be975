import { byCriterion, CRITERIA, type Criterion, type Values } from '../criteria/criterion.ts';
import { valueOf, valuesOf } from '../criteria/values.ts';
import type { Points } from '../region/points.ts';
import type { Design } from './catalog.ts';
import { cellKey, type Cell } from './cells.ts';

/** Few enough that designs of equal merit get equal values, whatever the arithmetic's noise. */
export const SIGNIFICANT_DIGITS = 10;

/** Wider than the bracket of certified G. */
const HONEST_ERROR = 1e-6;

/** The values that the catalog stores for these points. */
export function storedValues(points: Points): Values {
  const values = valuesOf(points);
  return byCriterion((criterion) => Number(values[criterion].toPrecision(SIGNIFICANT_DIGITS)));
}

/** Describes the first claimed value that is not the actual one, if any. */
export function findFalseClaim(
  claimed: Values,
  actual: Readonly<Partial<Record<Criterion, number>>>,
): string | undefined {
  const wrong = CRITERIA.find(
    (c) => actual[c] !== undefined && Math.abs(actual[c] / claimed[c] - 1) > HONEST_ERROR,
  );
  return wrong && `it claims ${wrong} = ${claimed[wrong]}, but its points give ${actual[wrong]}`;
}

/**
 * Describes the first champion whose stored values are false, if any: one that is too high would
 * keep better designs out for ever. G is slow to certify, so it is checked only in `thorough`.
 */
export function auditChampions(
  champions: readonly Design[],
  thorough: readonly Cell[],
): string | undefined {
  const certified = new Set(thorough.map(cellKey));
  for (const champion of champions) {
    const key = cellKey(champion);
    const actual = byCriterion((c) =>
      c === 'G' && !certified.has(key) ? undefined : valueOf(champion.points, c),
    );
    const fault = findFalseClaim(champion.values, actual);
    if (fault) return `cell ${key}: ${fault}`;
  }
  return undefined;
}
