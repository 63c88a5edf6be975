// Fixed effects that a fit adjusts for, and that its predictions average out.
import { numberLabels } from '../lists.ts';
import { lengthOf, orthonormalise } from '../region/span.ts';
import type { Nuisance, Problem } from './problem.ts';

/** A column of the model matrix, which is 0 for an average run. */
export interface NuisanceColumn {
  readonly of: Nuisance;
  readonly values: Float64Array;
}

/** Effects that sum to zero, with empty cells as a further category; or a covariate about its mean. */
function coded({ categories, values, noiseColumn }: Nuisance, runs: number): Float64Array[] {
  const known = Float64Array.from({ length: runs }, (_, run) => values[run] ?? NaN);
  if (noiseColumn) return [known];
  if (categories) {
    const labels = known.map((label) => (Number.isNaN(label) ? categories.length : label));
    const present = [...new Set(labels)].sort((a, b) => a - b);
    const last = present.pop();
    return present.map((own) =>
      labels.map((label) => Number(label === own) - Number(label === last)),
    );
  }
  const numbers = known.filter(Number.isFinite);
  const mean = numbers.reduce((sum, x) => sum + (x - numbers[0]) / numbers.length, 0) + numbers[0];
  const centred = known.map((x) => x - mean || 0);
  const spread = lengthOf(centred) / Math.sqrt(runs);
  return spread > 0 ? [centred.map((x) => x / spread)] : [];
}

function lessMeans(values: Float64Array, groups: readonly number[] = []): Float64Array {
  const [sums, sizes] = [values.map(() => 0), values.map(() => 0)];
  values.forEach((value, run) => {
    sums[groups[run] ?? 0] += value;
    sizes[groups[run] ?? 0]++;
  });
  return values.map((value, run) => value - sums[groups[run] ?? 0] / sizes[groups[run] ?? 0]);
}

/** Without those that the constant, fixed blocks and earlier columns make up, as where blocks are nested. */
export function nuisanceColumns(
  { nuisances = [], groups }: Pick<Problem, 'nuisances' | 'groups'>,
  runs: number,
): NuisanceColumn[] {
  const blocks = groups?.ratio === 'fixed' ? groups.of : undefined;
  const columns = nuisances.flatMap((of) => coded(of, runs).map((values) => ({ of, values })));
  const { dependent } = orthonormalise(
    columns.map(({ values }) => lessMeans(values, blocks)),
    columns.map(() => Math.sqrt(runs)),
  );
  return columns.filter((_, j) => !dependent.includes(j));
}

/** The problem of these runs alone, from 0. */
export function problemOfRuns(problem: Problem, runs: readonly number[]): Problem {
  const { groups, nuisances } = problem;
  return {
    ...problem,
    groups: groups && { ...groups, of: numberLabels(runs.map((run) => groups.of[run])) },
    nuisances: nuisances?.map((one) => ({ ...one, values: runs.map((run) => one.values[run]) })),
  };
}

/** Without its groups and nuisances. The same problem, if it has none. */
export function unadjusted(problem: Problem): Problem {
  const { axes, model, region, groups, nuisances } = problem;
  return (groups ?? nuisances) ? { axes, model, region, groups: null } : problem;
}
