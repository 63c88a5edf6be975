// Where the catalog has no design to compare with, one search for each criterion gives a reference.
import type { Design } from '../catalog/catalog.ts';
import { CRITERIA } from '../criteria/criterion.ts';
import { unadjusted } from '../problem/nuisance.ts';
import type { Problem } from '../problem/problem.ts';
import { MAX_SEARCH_CATEGORIES, MAX_SEARCH_RUNS } from '../search/task.ts';
import type { Evaluation } from './evaluate.ts';
import { AS_GOOD, NEARLY_AS_GOOD } from './verdict/comparison.ts';
import { inOtherRegion } from './verdict/round.ts';

/** False if the design has been compared, in both regions if it is round, or cannot be. */
function needsReference({ relative, round, rankable, runs, columns }: Evaluation): boolean {
  const isCompared = round ? round.ball.relative && round.cube.relative : relative;
  const canSearch =
    runs <= MAX_SEARCH_RUNS &&
    columns.every(({ categories = [] }) => categories.length <= MAX_SEARCH_CATEGORIES);
  return !isCompared && rankable && canSearch;
}

/** Whether a search could say more. It cannot, of a design that meets the bound for every goal. */
export function lacksRivals(evaluation: Evaluation): boolean {
  const isUnbeatable = CRITERIA.every((goal) => (evaluation.efficiency?.[goal] ?? 0) >= AS_GOOD);
  return needsReference(evaluation) && (!isUnbeatable || evaluation.round !== null);
}

/** Whether a search could change the verdict by much: it cannot, for a design close to the bound. */
export function isInDoubt(evaluation: Evaluation): boolean {
  const { round, criterion } = evaluation;
  const isOpen = ({ relative, efficiency }: Pick<Evaluation, 'relative' | 'efficiency'>): boolean =>
    !relative && (efficiency?.[criterion] ?? 0) < NEARLY_AS_GOOD;
  return (
    needsReference(evaluation) && (round ? [round.ball, round.cube] : [evaluation]).some(isOpen)
  );
}

/** The problems that lack rivals: the design's own, and a round design's in its other region. */
export function problemsToSearch(
  evaluation: Evaluation,
  problem: Problem,
): Record<'own' | 'other', Problem | null> {
  if (!needsReference(evaluation)) return { own: null, other: null };
  const { relative, round, region } = evaluation;
  const theirs = problemOfRivals(problem);
  const other = round?.[region === 'ball' ? 'cube' : 'ball'];
  return {
    own: relative ? null : theirs,
    other: other && !other.relative ? inOtherRegion(theirs) : null,
  };
}

/** The best design under each criterion, whichever it was found for. */
export function referenceFrom(found: readonly Design[]): Design[] {
  return CRITERIA.map((criterion) => {
    const [best] = found.toSorted((a, b) => b.values[criterion] - a.values[criterion]);
    return { ...best, criterion };
  });
}

/** The problem that rivals are searched for: the same, with each group's runs together and no nuisance. */
export function problemOfRivals(problem: Problem): Problem {
  const [{ groups }, plain] = [problem, unadjusted(problem)];
  return groups
    ? { ...plain, groups: { ...groups, of: groups.of.toSorted((a, b) => a - b) } }
    : plain;
}
