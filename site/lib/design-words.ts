import type { Design } from '../../core/catalog/catalog.ts';
import { nameOf } from '../../core/catalog/naming.ts';
import { standardProblem } from '../../core/problem/problem.ts';
import { countDistinctRuns } from '../../core/report/replicates.ts';
import { count } from '../../core/words.ts';

/** Its name in the textbooks, if it has one, and whether it repeats runs. */
export function describeRuns({ factors, runs, points }: Design): string {
  const classical = nameOf(points, standardProblem(factors).axes);
  const repeats = runs - countDistinctRuns(points);
  const repetition =
    repeats === 0
      ? 'No run is repeated.'
      : `${count(repeats, 'run')} ${repeats === 1 ? 'repeats another' : 'repeat others'}.`;
  return classical ? `It is ${classical.name}. ${repetition}` : repetition;
}
