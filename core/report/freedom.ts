import { basisOf } from '../problem/basis.ts';
import { groupSizes, type Groups } from '../problem/groups.ts';
import { nuisanceColumns } from '../problem/nuisance.ts';
import type { Problem } from '../problem/problem.ts';
import type { Points } from '../region/points.ts';
import { countLostColumns } from './cannot-fit/dependencies.ts';
import { nuisancesInPureError } from './pure-residuals.ts';
import { replicateNumbers } from './replicates.ts';

/** `model`, `groups` and `residual` add up to the runs less one, and less what any nuisances take. */
export interface DegreesOfFreedom {
  readonly model: number;
  /** Between blocks or whole plots, beyond what the model takes; 0 without groups. */
  readonly groups: number;
  /** Within the groups: lack of fit and pure error together. */
  readonly residual: number;
  readonly lackOfFit: number;
  readonly pureError: number;
}

/** For a design that can fit its model. */
export function degreesOfFreedomOf(problem: Problem, points: Points): DegreesOfFreedom {
  const { p } = basisOf(problem);
  const groups = betweenGroups(problem, points);
  const residual = points.length - p - groups - nuisanceColumns(problem, points.length).length;
  const pureError =
    pureErrorOf(points, problem.groups) - nuisancesInPureError(problem, points).length;
  return { model: p - 1, groups, residual, lackOfFit: residual - pureError, pureError };
}

/** Each coefficient that only the differences between groups can tell uses up one of those. */
function betweenGroups(problem: Problem, points: Points): number {
  const { groups } = problem;
  if (!groups) return 0;
  // Within a whole plot, a hard-to-change factor differs only by how it was recorded.
  const firstRuns = new Map(groups.of.map((group, run) => [group, run] as const).reverse());
  const held = points.map((point, run) => {
    const first = points[firstRuns.get(groups.of[run]) ?? run];
    return point.map((x, i) => (groups.held.includes(i) ? first[i] : x));
  });
  const asFixed: Problem = { ...problem, groups: { ...groups, ratio: 'fixed' } };
  const [all, within] = [problem, asFixed].map((own) => nuisanceColumns(own, points.length).length);
  return groupSizes(groups).length - 1 - countLostColumns(asFixed, held) - (all - within);
}

/**
 * What is left when every setting and every group has an effect of its own (Gilmour and Trinca,
 * 2012). Seen as an edge from its setting to its group, a run adds one if it closes a cycle.
 */
export function pureErrorOf(points: Points, groups: Pick<Groups, 'of'> | null): number {
  const runs = points.length;
  const parents = Int32Array.from({ length: 2 * runs }, (_, node) => node);
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  let cycles = 0;
  replicateNumbers(points).forEach((setting, run) => {
    const [from, to] = [rootOf(setting), rootOf(runs + (groups?.of[run] ?? 0))];
    if (from === to) cycles++;
    else parents[from] = to;
  });
  return cycles;
}
