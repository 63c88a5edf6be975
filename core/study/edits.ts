// What the user says now, in flags, options or a form. It counts for more than a saved study does.
import * as z from 'zod/mini';
import { having, kind, listOf, NUMBER, NUMBERS, SWITCH, TEXT, TEXTS } from '../fields.ts';
import { defined, pick, type Having } from '../fields.ts';
import { FACTOR_FIELDS } from '../problem/factor-fields.ts';
import { ROLES, type Role } from './column-roles.ts';
import { RESPONSE_SCALES } from './scales.ts';
import { DRAFT_FIELDS, PROBLEM_FIELDS, ROLE_FIELDS } from './schema.ts';
import type { Description, Draft, ProblemFields, Response, Study } from './schema.ts';
import type { Criterion } from '../criteria/criterion.ts';
import { Refusal } from '../refusal.ts';
import { quote } from '../words.ts';

const { name, low, high, categories } = FACTOR_FIELDS;

export { ROLES, type Role };

/** Columns go by name, or by number from 1. */
export const READ_FIELDS = {
  /** By name, or by number from 1. */
  sheet: TEXT,
  /** The last columns hold one result at the levels of a further factor, which their headings give. */
  grid: SWITCH,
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
  ...ROLE_FIELDS,
  /** The roles of single columns. They count for more than the lists, and leave other columns as they are. */
  roles: byName(z.enum(ROLES), `a role by name, as in { Mould: 'categorical' }`),
};

const SETTING = z.union([NUMBER, TEXT]);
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
  /** How much each of these goals counts beside the others. Default 1. */
  weights: byName(NUMBER, 'a number by name, as in { Yield: 2 }'),
  /** The limits of these responses. One with neither end has none, and `{}` takes all away. */
  specs: byName(
    z.strictObject({ low: z.nullish(NUMBER), high: z.nullish(NUMBER) }),
    'limits by name, as in { Assay: { low: 98, high: 102 } }',
  ),
  /** With which one run must meet all limits. Default 0.95. */
  chance: NUMBER,
  /** Settings to predict at: by name, or as a list that follows the fit's `columns`. */
  at: listOf(
    z.union([listOf(SETTING, 'a list'), byName(SETTING, 'settings by name')]),
    'a list of settings, as in [{ Temp: 62, Time: 4 }]',
  ),
  /** The responses whose logarithm is fitted. */
  log: NAMES,
  /** Those whose square root is, which keeps a count from going below 0. */
  sqrt: NAMES,
  /** Those whose logit is, which keeps a percentage between 0 and 100. */
  logit: NAMES,
  /** Fit the simpler model that is otherwise only offered. */
  simplify: SWITCH,
  steps: byName(NUMBER, 'a number by name, as in { Temp: 5 }'),
  levels: byName(NUMBERS, 'a list of numbers by name, as in { Temp: [150, 200] }'),
};

export type Choices = Having<typeof READ_FIELDS>;
export type Aims = Having<typeof AIM_FIELDS>;

export interface Edits extends Choices, ProblemFields, Aims {
  readonly criterion?: Criterion;
  /** Stands in place of any study that the file holds. */
  readonly study?: Description;
}

/** A table or a study, and what its user has said of it. */
export interface Source {
  readonly input: string | Uint8Array | Study;
  readonly name?: string;
  readonly edits: Edits;
}

/** Those of these values that belong to a draft. */
export function draftIn(values: Draft): Draft {
  return pick(values, DRAFT_FIELDS);
}

export function isBall(region?: string): boolean {
  return region?.trim().toLowerCase() === 'ball';
}

/** A ball and constraints exclude each other, so choosing either replaces both of the saved ones. */
export function editProblem(
  saved: ProblemFields | null | undefined,
  { model, region, constraints }: ProblemFields,
): ProblemFields {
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

/** The responses that are given a scale, under the names that were typed. */
export function scalesIn(aims: Aims): Response[] {
  return RESPONSE_SCALES.flatMap((scale) =>
    [aims[scale] ?? []].flat().map((name) => ({ name, scale })),
  );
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
    ...Object.fromEntries(RESPONSE_SCALES.map((own) => [own, named(({ scale }) => scale === own)])),
  };
}

/**
 * The responses with their goals and scales, those with a goal first. Goals are traded off against
 * each other, so any given now replaces all the saved ones. `nameOf` gives a typed name's column.
 */
export function editResponses(
  found: readonly Pick<Response, 'name' | 'unit'>[],
  saved: readonly Response[],
  aims: Aims,
  nameOf: (typed: string) => string,
): Response[] {
  const aimed = hasGoals(aims)
    ? goalsIn(aims).map(({ name, goal }) => ({ name: nameOf(name), goal }))
    : saved.filter(({ goal }) => goal !== undefined);
  aimed.forEach(({ name, goal }, i) => {
    if (aimed.findIndex((other) => other.name === name) < i)
      throw new Refusal(`${quote(name)} is given two goals. Give it one.`);
    if (typeof goal === 'number' && !Number.isFinite(goal))
      throw new Refusal(`The target of ${quote(name)} must be a number.`);
  });
  const scaled = scalesIn(aims).map(({ name, scale }) => ({ name: nameOf(name), scale }));
  const scaleOf = (name: string): Response['scale'] => {
    const [given, another] = new Set(
      scaled.filter((own) => own.name === name).map(({ scale }) => scale),
    );
    if (another) throw new Refusal(`${quote(name)} is given two scales. Give it one.`);
    const before = saved.find((own) => own.name === name)?.scale;
    return given ?? (before && aims[before] === undefined ? before : undefined);
  };
  const names = new Set([...aimed, ...found].map(({ name }) => name));
  return [...names]
    .flatMap((name) => found.find((own) => own.name === name) ?? [])
    .map(({ name, unit }) => {
      const goal = aimed.find((own) => own.name === name)?.goal;
      return defined({ name, unit, scale: scaleOf(name), goal });
    });
}
