// An oven that is read at each run drifts a little within a whole plot. Taken as written, the plots
// would pass for blocks, and the oven's effect would be measured by its drift alone.
import type { Points } from '../region/points.ts';
import { remarks } from '../study/notice.ts';
import { quote } from '../words.ts';
import type { Coding } from './coding.ts';
import { readGroupLabels } from './labels.ts';
import type { Roles } from './roles.ts';
import type { Column, Table } from './table.ts';

/** A share of a factor's whole spread. No plan moves a factor by so little on purpose. */
const MOST_DRIFT = 0.05;

type Runs = Pick<Coding, 'points' | 'notices'> & { readonly settings: Points };

function spreadOf(runs: Points, axis: number): number {
  const settings = runs.map((run) => run[axis]);
  return settings.reduce((a, b) => Math.max(a, b)) - settings.reduce((a, b) => Math.min(a, b));
}

function inGroups(runs: Points, of: readonly number[]): Points[] {
  const groups: Points[number][][] = [];
  runs.forEach((run, i) => (groups[of[i]] ??= []).push(run));
  return groups;
}

function averaged(runs: Points, of: readonly number[], axes: readonly number[]): Points {
  const groups = inGroups(runs, of);
  const means = groups.map((group) =>
    axes.map((axis) => group.reduce((sum, run) => sum + run[axis], 0) / group.length),
  );
  return runs.map((run, i) => run.map((x, axis) => means[of[i]][axes.indexOf(axis)] ?? x));
}

/** The runs, with each factor that only drifts within its groups held at its average in each. */
export function withoutDrift<Own extends Runs>(
  runs: Own,
  table: Table,
  { factors, group, categorical, hardToChange }: Roles,
  components: readonly Column[],
): Own {
  if (!group) return runs;
  const { points, settings, notices } = runs;
  const { of } = readGroupLabels(table, group, settings.length);
  const groups = inGroups(settings, of);
  const axes = [...factors.keys()].filter((axis) => {
    const column = factors[axis];
    if (categorical.has(column) || components.includes(column)) return false;
    if (hardToChange && !hardToChange.includes(column)) return false;
    const drift = groups.reduce((most, own) => Math.max(most, spreadOf(own, axis)), 0);
    return drift > 0 && drift <= MOST_DRIFT * spreadOf(settings, axis);
  });
  if (axes.length === 0) return runs;
  const told = axes.map(
    (axis) =>
      `${quote(factors[axis].name)} only drifts within each group of ${quote(group.name)}, so its average in each was used.`,
  );
  return {
    ...runs,
    points: averaged(points, of, axes),
    settings: averaged(settings, of, axes),
    notices: [...notices, ...remarks(told)],
  };
}
