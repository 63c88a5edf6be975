// The way from a study's factors, model, region and groups to the one coded problem.
import type { Factor } from '../problem/factor.ts';
import { assignGroups, makeGroups } from '../problem/groups.ts';
import { parseProblem } from '../problem/parse-problem.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { count, quoted } from '../words.ts';
import { FACTORS } from './factors.ts';
import { GROUP_FIELDS, PROBLEM_FIELDS, type GroupOptions, type ProblemFields } from './schema.ts';

/** All that a design is scored for, as its user writes it. */
export interface ProblemOptions<Written = Factor> extends ProblemFields, GroupOptions {
  /** The factors that the model and the constraints speak of, where a call is given no others. */
  readonly columns?: readonly Written[];
}

export const PROBLEM_OPTIONS = { ...PROBLEM_FIELDS, ...GROUP_FIELDS, columns: FACTORS };

export function groupNoun(factors: readonly Factor[]): 'block' | 'whole plot' {
  return factors.some(({ hardToChange }) => hardToChange) ? 'whole plot' : 'block';
}

/** The count or sizes that are asked for. Refuses options that do not go together. */
export function groupsWanted(
  factors: readonly Factor[],
  { blocks, wholePlots, groups, varianceRatio }: ProblemOptions,
): number | readonly number[] | undefined {
  const hard = factors.filter(({ hardToChange }) => hardToChange).map(({ name }) => name);
  if (blocks !== undefined && (wholePlots !== undefined || hard.length > 0)) {
    const other = hard.length > 0 ? `hard-to-change factors (${quoted(hard)})` : 'whole plots';
    throw new Refusal(
      `Blocks cannot be combined with ${other}: runs are grouped in one way only. Ask for whole plots alone, which also take up differences between days or batches.`,
    );
  }
  if (wholePlots !== undefined && hard.length === 0) {
    throw new Refusal(
      'Whole plots need a factor that is hard to change. Mark one, or ask for blocks.',
    );
  }
  if (varianceRatio !== undefined && hard.length === 0 && (blocks ?? groups) === undefined) {
    throw new Refusal(
      'A variance ratio is for blocks or whole plots. Ask for those, or leave it out.',
    );
  }
  return blocks ?? wholePlots;
}

/** The problem of a design with so many runs, with its groups. */
export function problemOf(
  factors: readonly Factor[],
  runs: number,
  options: ProblemFields & GroupOptions = {},
): Problem {
  const problem = parseProblem(factors, options);
  const [wanted, noun] = [groupsWanted(factors, options), groupNoun(factors)];
  const of = options.groups ?? (wanted === undefined ? null : assignGroups(wanted, runs, noun));
  if (!of && noun === 'block') return problem;
  if (!of) {
    throw new Refusal(
      'Some factors are hard to change, so give each run\'s whole plot as "groups".',
    );
  }
  if (of.length !== runs) {
    throw new Refusal(`The design has ${count(runs, 'run')}, but groups for ${of.length}.`);
  }
  return { ...problem, groups: makeGroups(factors, of, options.varianceRatio) };
}
