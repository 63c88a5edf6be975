// What the user says now, in flags, options or a form. It counts for more than a saved study does.
import * as z from 'zod/mini';
import { having, kind, listOf, NUMBER, NUMBERS, SWITCH, TEXT, TEXTS } from '../fields.ts';
import { defined, type Having } from '../fields.ts';
import { FACTOR_FIELDS } from '../problem/factor-fields.ts';
import { PROBLEM_FIELDS, type Description, type Response } from './schema.ts';
import type { Criterion } from '../criteria/criterion.ts';
import { Refusal } from '../refusal.ts';
import { quote } from '../words.ts';

const { name, low, high, categories } = FACTOR_FIELDS;

/** Columns go by name, or by number from 1. */
export const READ_FIELDS = {
  /** By name, or by number from 1. */
  sheet: TEXT,
  /** The factors. Those named as categorical, components or hard to change are added. */
  columns: TEXTS,
  ranges: listOf(
    having({ name, low, high }, 'name', 'low', 'high'),
    'a list of { name, low, high }',
  ),
  /** Take a composite design's factorial levels as -1 and 1, not its extremes. */
  factorialAsCube: SWITCH,
  /** The region is the ball: unless ranges are given, make it pass through the outer runs. */
  fitBall: SWITCH,
  /** Read the categories, blocks and whole plots that the file shows. */
  asRun: SWITCH,
  /** Beside `columns`, no other column of numbers is categorical. */
  categorical: listOf(
    z.union([TEXT, having({ name, categories }, 'name')]),
    'a list of names, or of { name, categories }',
  ),
  /** Empty: there is no mixture. */
  components: listOf(
    z.union([TEXT, having({ name, low, high }, 'name')]),
    'a list of names, or of { name, low, high }',
  ),
  total: PROBLEM_FIELDS.total,
  /** Empty: the groups are blocks. */
  hardToChange: TEXTS,
  /** The column of blocks or whole plots. Empty: there are none. */
  groupColumn: TEXT,
  responses: TEXTS,
};

const NAMES = kind(z.union([TEXT, TEXTS]), 'a name, or a list of names');

function byName<Value extends z.ZodMiniType>(
  value: Value,
  meaning: string,
): z.ZodMiniType<Readonly<Record<string, z.infer<Value>>>> {
  return kind(z.record(TEXT, value), meaning);
}

/** What to aim for, and how to fit. Under the name `''`, a step or levels are for all other factors. */
export const AIM_FIELDS = {
  maximise: NAMES,
  minimise: NAMES,
  /** The value that each of these responses should have. */
  target: byName(NUMBER, 'a number by name, as in { pH: 7 }'),
  /** The responses whose logarithm is fitted. */
  log: NAMES,
  /** Fit the simpler model that is otherwise only offered. */
  simplify: SWITCH,
  steps: byName(NUMBER, 'a number by name, as in { Temp: 5 }'),
  levels: byName(NUMBERS, 'a list of numbers by name, as in { Temp: [150, 200] }'),
};

export type Choices = Having<typeof READ_FIELDS>;
export type Aims = Having<typeof AIM_FIELDS>;
export type ProblemEdits = Having<typeof PROBLEM_FIELDS>;

export interface Edits extends Choices, ProblemEdits, Aims {
  readonly criterion?: Criterion;
  /** Stands in place of any study that the file holds. */
  readonly study?: Description;
}

export function isBall(region?: string): boolean {
  return region?.trim().toLowerCase() === 'ball';
}

/** A ball and constraints exclude each other, so choosing either replaces both of the saved ones. */
export function editProblem(
  saved: ProblemEdits | null | undefined,
  { model, region, constraints }: ProblemEdits,
): ProblemEdits {
  const isCut = Boolean(constraints?.length);
  return defined({
    model: model ?? saved?.model,
    region: region ?? (isCut ? undefined : saved?.region),
    constraints: isCut || isBall(region) ? constraints : saved?.constraints,
  });
}

/** The responses that have a goal, under the names that were typed. */
export function goalsIn({ maximise = [], minimise = [], target = {} }: Aims): Response[] {
  return [
    ...[maximise].flat().map((name): Response => ({ name, goal: 'maximise' })),
    ...[minimise].flat().map((name): Response => ({ name, goal: 'minimise' })),
    ...Object.entries(target).map(([name, goal]) => ({ name, goal })),
  ];
}

export function hasGoals({ maximise, minimise, target }: Aims): boolean {
  return (maximise ?? minimise ?? target) !== undefined;
}

/** The edits that give the responses these goals and scales, and no others. */
export function aimsOf(responses: readonly Response[]): Aims {
  const named = (has: (response: Response) => boolean): string[] =>
    responses.filter(has).map(({ name }) => name);
  return {
    maximise: named(({ goal }) => goal === 'maximise'),
    minimise: named(({ goal }) => goal === 'minimise'),
    target: Object.fromEntries(
      responses.flatMap(({ name, goal }) => (typeof goal === 'number' ? [[name, goal]] : [])),
    ),
    log: named(({ scale }) => scale === 'log'),
  };
}

/**
 * The responses with their goals and scales. Goals are traded off against each other, so any that
 * is given now replaces all the saved ones. `nameOf` gives the column that a typed name means.
 */
export function editResponses(
  names: readonly string[],
  saved: readonly Response[],
  aims: Aims,
  nameOf: (typed: string) => string,
): Response[] {
  const goals = hasGoals(aims)
    ? goalsIn(aims).map((response) => ({ ...response, name: nameOf(response.name) }))
    : saved;
  const logarithms = [aims.log ?? aimsOf(saved).log ?? []].flat();
  const logged = aims.log === undefined ? logarithms : logarithms.map(nameOf);
  return names.map((name) => {
    const [{ goal } = { goal: undefined }, another] = goals.filter((own) => own.name === name);
    if (another) throw new Refusal(`${quote(name)} is given two goals. Give it one.`);
    if (typeof goal === 'number' && !Number.isFinite(goal))
      throw new Refusal(`The target of ${quote(name)} must be a number.`);
    return defined<Response>({ name, scale: logged.includes(name) ? 'log' : undefined, goal });
  });
}
