// Where the catalog has no design to compare with, one search for each criterion gives a reference.
import type { Design } from '../catalog/catalog.ts';
import { CRITERIA } from '../criteria/criterion.ts';
import { MAX_SEARCH_RUNS } from '../search/task.ts';
import type { Evaluation } from './evaluate.ts';

/** False if the design has been compared, or cannot be. */
export function needsReference({ relative, runsOutside, runs }: Evaluation): boolean {
  return !relative && runsOutside === 0 && runs <= MAX_SEARCH_RUNS;
}

/** The best design under each criterion, whichever it was found for. */
export function referenceFrom(found: readonly Design[]): Design[] {
  return CRITERIA.map((criterion) => {
    const [best] = found.toSorted((a, b) => b.values[criterion] - a.values[criterion]);
    return { ...best, criterion };
  });
}
