// Refuses too few runs, and says how many would do.
import { axesOfKind } from '../../problem/axes.ts';
import { basisOf, countColumns } from '../../problem/basis.ts';
import { groupSizes } from '../../problem/groups.ts';
import type { Problem } from '../../problem/problem.ts';
import { countCombinations } from '../../problem/space.ts';
import { namedModel } from '../../problem/terms.ts';
import { refusalOf } from '../../refusal.ts';
import type { Points } from '../../region/points.ts';
import { capitalise, count, list } from '../../words.ts';
import { MAX_SEARCH_RUNS } from '../../study/limits.ts';
import { rankOf } from './rank.ts';
import type { SearchRequest } from './request.ts';

export function checkRunCount(runs: number): void {
  if (!Number.isInteger(runs) || runs < 1) {
    throw refusalOf('runs', 'The number of runs must be a whole number above 0.');
  }
  if (runs > MAX_SEARCH_RUNS) {
    throw refusalOf('runs', `${count(runs, 'run')} are too many; the limit is ${MAX_SEARCH_RUNS}.`);
  }
}

/** With a categorical factor, a term may have several coefficients. */
export function describeModelSize(problem: Problem): string {
  const { p, effects } = basisOf(problem);
  return count(p, p === effects.length ? 'term' : 'coefficient');
}

/** `keep` is coded. The counts are necessary ones: the search finds out the rest. */
export function checkEnoughRuns(request: SearchRequest, problem: Problem, keep: Points): void {
  const { runs, centreRuns = 0, replicates = 0 } = request;
  const { axes, groups } = problem;
  const groupCount = groups ? groupSizes(groups).length : 1;
  const differences = groups?.ratio === 'fixed' ? groupCount - 1 : 0;
  const needed = basisOf(problem).p + differences;
  const model = `the model's ${describeModelSize(problem)}`;
  const fitted =
    differences > 0 ? `${model} and the differences between ${groupCount} blocks` : model;
  const refuse = (cause: string, least: number, ...others: (string | false)[]): never => {
    const ask = `Ask for at least ${least} runs${keep.length > 0 ? ' in all' : ''}`;
    const blocks = differences > 0 && 'make the blocks fewer, or random with a variance ratio';
    const remedies = [least <= MAX_SEARCH_RUNS && ask, blocks, ...others].filter(Boolean);
    throw refusalOf('runs', `Too few runs: ${cause}. ${capitalise(remedies.join(', or '))}.`);
  };

  if (keep.length > 0) {
    const kept = count(keep.length, 'kept run');
    const rank = rankOf(problem, keep, differences > 0 ? groups?.of : undefined);
    const least = keep.length + Math.max(1, needed - rank);
    if (runs <= keep.length) {
      refuse(`the total counts the ${kept}, so ${runs} leaves none to add`, least, 'keep fewer');
    }
    if (runs < least) {
      refuse(`the ${kept} can separate only ${rank} of ${fitted}`, least, 'fit fewer terms');
    }
  }
  if (runs < needed) {
    refuse(`${runs} cannot fit ${fitted}`, needed, smallerModel(problem, runs - differences));
  }

  if (centreRuns > 0 && axesOfKind(axes, 'categorical').length === axes.length) {
    throw refusalOf(
      'centreRuns',
      'Centre runs need a numeric factor, but all are categorical. Ask for replicates.',
    );
  }
  // Centre runs differ only in their categories and blocks; the others among them are repeats.
  const repeats = Math.max(replicates, centreRuns - countCombinations(axes) - differences);
  const least = Math.max(needed, replicates > 0 ? groupCount : 0) + repeats;
  if (runs < least) {
    refuse(`${runs} cannot fit ${fitted} with ${describeRepeats(request)}`, least, 'repeat fewer');
  }
}

/** `3 centre runs and 4 replicates` */
export function describeRepeats({ centreRuns, replicates }: SearchRequest): string {
  return list([
    ...(centreRuns ? [count(centreRuns, 'centre run')] : []),
    ...(replicates ? [count(replicates, 'replicate')] : []),
  ]);
}

function smallerModel({ axes }: Problem, runs: number): string | false {
  if (runs < 2) return false;
  const fitting = (['quadratic', 'interactions', 'linear'] as const).find(
    (name) => countColumns({ axes, model: namedModel(name, axes) }) <= runs,
  );
  return `fit fewer terms${fitting ? `, as the ${fitting} model does` : ''}`;
}
