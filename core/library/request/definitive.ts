import type { Factor } from '../../problem/factor.ts';
import { axesOf } from '../../problem/parse-problem.ts';
import type { Problem } from '../../problem/problem.ts';
import { Refusal, refusalOf } from '../../refusal.ts';
import type { Points } from '../../region/points.ts';
import {
  definitiveScreening,
  fewestDefinitiveRuns,
} from '../../search/constructions/definitive.ts';
import { count } from '../../words.ts';
import type { SearchRequest } from './request.ts';

/** What such a design can fit in full: the main effects and the squares. */
export function definitiveModel(factors: readonly Factor[]): string {
  const squares = factors.flatMap(({ name, categories }) => (categories ? [] : [`${name}^2`]));
  return ['linear', ...squares].join(' + ');
}

/** The runs of the smallest definitive screening design with so many centre runs. */
export function definitiveRuns(factors: readonly Factor[], centreRuns = 0): number {
  const axes = axesOf(factors);
  let runs = fewestDefinitiveRuns(axes);
  while (!definitiveScreening(axes, runs, centreRuns)) runs++;
  return runs;
}

export function constructDefinitive(request: SearchRequest, { axes, region }: Problem): Points {
  const { factors, runs, centreRuns, blocks, wholePlots, groups, keep, start } = request;
  const named = (has: (factor: Factor, i: number) => unknown, what: string): string | undefined => {
    const factor = factors.find(has);
    return factor && `${what}, as "${factor.name}" is`;
  };
  const lacksLevels = (_: Factor, i: number): boolean => {
    const axis = axes[i];
    return axis.kind === 'numeric' && ![-1, 0, 1].every((x) => axis.levels?.includes(x) ?? true);
  };
  const obstacle = [
    factors.some(({ component }) => component) && 'a mixture',
    factors.every(({ categories }) => categories) && 'categorical factors alone',
    named(({ categories = [] }) => categories.length > 2, 'a factor of more than two categories'),
    named(lacksLevels, 'a factor that cannot be set to both ends and the middle of its range'),
    named(({ hardToChange }) => hardToChange, 'a factor that is hard to change'),
    (blocks ?? wholePlots ?? groups) !== undefined && 'blocks or whole plots',
    region.kind !== 'cube' && 'constraints or the ball',
    (keep?.length || start?.length) && 'runs to keep or to improve',
    request.replicates && 'replicates other than centre runs',
  ].find(Boolean);
  if (obstacle) {
    throw new Refusal(
      `A definitive screening design cannot be combined with ${obstacle}. Leave that out, or ask for an ordinary search.`,
    );
  }
  const points = definitiveScreening(axes, runs, centreRuns);
  if (points) return points;
  throw refusalOf(
    'runs',
    `Too few runs for a definitive screening design of ${count(factors.length, 'factor')}. Ask for at least ${definitiveRuns(factors, centreRuns)}.`,
  );
}
