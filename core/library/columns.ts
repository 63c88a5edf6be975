// The columns of a table, as a page shows them and lets its user change them.
import { defined } from '../fields.ts';
import type { Factor } from '../problem/factor.ts';
import type { ColumnUse, Reading } from '../sheets/reading.ts';
import type { Table } from '../sheets/table.ts';
import { unguardText } from '../sheets/text-guard.ts';
import {
  editProblem,
  READ_FIELDS,
  ROLES,
  type Choices,
  type Edits,
  type Role,
} from '../study/edits.ts';
import { withAnswer, type Answer, type Question } from '../study/question.ts';
import { list, paragraph } from '../words.ts';

export { withAnswer, type Answer, type Question };

type Columns = readonly Pick<ColumnUse, 'name' | 'role'>[];

export const ROLE_LABELS: Readonly<Record<Role, string>> = {
  numeric: 'Factor',
  categorical: 'Categories',
  component: 'In a mixture',
  noise: 'Noise factor',
  group: 'Block or plot',
  nuisance: 'Nuisance',
  covariate: 'Covariate',
  response: 'Response',
  repeat: 'Repeat',
  'run number': 'Run number',
  other: 'Left out',
};

/** What is known of a table even if its runs are refused. */
type Known = Pick<Reading, 'columns' | 'sheet' | 'sheets' | 'saved'>;

export interface Skimmed {
  readonly table: Table;
  readonly reading: Known & Partial<Reading>;
}

/** Its roles tell noise factors from others, and covariates from other nuisances. */
export interface Preview extends Known {
  /** The first rows' cells, as they were typed. */
  readonly rows: readonly (readonly string[])[];
  /** Their numbers in the file, as a refusal gives them. */
  readonly numbers: readonly number[];
  /** How many rows follow them. */
  readonly more: number;
  /** Sentences: the columns of each role, and those that play no part, with the reason. */
  readonly used: string;
  readonly setAside: string;
}

export function previewOf({ table, reading }: Skimmed, most = 3): Preview {
  const { sheet, sheets, saved, noise = [], nuisances = [] } = reading;
  const roleOf = ({ name, role }: ColumnUse): Role => {
    if (noise.includes(name)) return 'noise';
    return nuisances.some((own) => own.name === name && !own.categories) ? 'covariate' : role;
  };
  const columns = reading.columns.map((column) => ({ ...column, role: roleOf(column) }));
  const numbers = table.rows.slice(0, most);
  const rows = numbers.map((_, row) => table.columns.map(({ cells }) => unguardText(cells[row])));
  const used = ROLES.filter((role) => !isSetAside(role)).map((role) => {
    const names = columns.filter((own) => own.role === role).map(({ name }) => name);
    return names.length > 0 && `${ROLE_LABELS[role]}: ${list(names)}.`;
  });
  const aside = columns
    .filter(({ role }) => isSetAside(role))
    .map(({ name, reason }) => `${name} (${reason})`);
  return {
    ...{ sheet, sheets, saved, columns, rows, numbers },
    more: table.rows.length - rows.length,
    used: paragraph(used),
    setAside: aside.length > 0 ? `Set aside: ${list(aside)}.` : '',
  };
}

export function isSetAside(role: Role): boolean {
  return role === 'other' || role === 'run number';
}

export function hasRange(role: Role): boolean {
  return role === 'numeric' || role === 'component' || role === 'noise';
}

export function isFactor(role: Role): boolean {
  return hasRange(role) || role === 'categorical';
}

/** With every column under its name, and every bound among the ranges. An old link has numbers. */
function byName(edits: Edits, columns: Columns): Edits {
  const named = (key: string): string =>
    (columns.find(({ name }) => name === key) ?? columns[Number(key) - 1])?.name ?? key;
  const components = edits.components?.map((one) =>
    typeof one === 'string' ? { name: one } : one,
  );
  const ranges = [...(edits.ranges ?? []), ...(components ?? [])];
  return {
    ...edits,
    ranges: ranges.flatMap(({ name, low, high }) =>
      low === undefined || high === undefined ? [] : [{ name: named(name), low, high }],
    ),
    components: components?.map(({ name }) => named(name)),
    hardToChange: edits.hardToChange?.map(named),
  };
}

/** A goal would keep its column a response, and a step for what is no longer a factor is refused. */
function withoutAimsFor(edits: Edits, name: string, role: Role): Edits {
  const names = (all?: string | readonly string[]): string[] | undefined =>
    all === undefined ? all : [all].flat().filter((own) => own !== name || role === 'response');
  const entries = <Value>(all: Record<string, Value> | undefined, isKept: boolean): typeof all =>
    all && Object.fromEntries(Object.entries(all).filter(([own]) => own !== name || isKept));
  return {
    ...edits,
    maximise: names(edits.maximise),
    minimise: names(edits.minimise),
    log: names(edits.log),
    sqrt: names(edits.sqrt),
    logit: names(edits.logit),
    weights: entries(edits.weights, role === 'response'),
    specs: entries(edits.specs, role === 'response'),
    target: entries(edits.target, role === 'response'),
    steps: entries(edits.steps, hasRange(role)),
    levels: entries(edits.levels, hasRange(role)),
  };
}

/** The edits with one column in another role. Questions about the other columns stay open. */
export function withRole(edits: Edits, name: string, role: Role, columns: Columns = []): Edits {
  const before = edits.roles?.[name] ?? columns.find((own) => own.name === name)?.role;
  const involves = (one: Role): boolean => before === one || role === one;
  // A mixture is named as a whole, and there is one column of groups.
  const parts = columns.filter((own) => own.role === 'component' && involves('component'));
  const groups = columns.filter((own) => own.role === 'group' && role === 'group');
  return defined({
    ...withoutAimsFor(edits, name, role),
    roles: {
      ...edits.roles,
      ...Object.fromEntries(parts.map((own) => [own.name, own.role])),
      ...Object.fromEntries(groups.map((own) => [own.name, 'other' as const])),
      [name]: role,
    },
    ...(involves('component') && { components: edits.components ?? [], total: undefined }),
    // New groups show for themselves which factors stay put.
    ...(involves('group') && { hardToChange: undefined }),
    factorialAsCube: undefined,
  });
}

/** Another sheet or layout has other columns, so only what was said of the problem goes with it. */
export function withLayout(edits: Edits, layout: Choices): Edits {
  return defined({ ...editProblem(null, edits), sheet: edits.sheet, ...layout });
}

/** As `withAnswer`, but without the earlier edits that the answer contradicts. */
export function answered(edits: Edits, answer: Answer, columns?: Columns): Edits {
  if ((answer.edits.sheet ?? answer.edits.grid) !== undefined)
    return withLayout(edits, answer.edits);
  return Object.entries(answer.edits.roles ?? {}).reduce(
    (own, [name, role]) => withRole(own, name, role, columns),
    withAnswer(edits, answer),
  );
}

/**
 * Without `ends`, the factor has the range of its own settings again. A ball is fitted to all ranges
 * at once, so giving one must hold the factors `onBall` as they are.
 */
export function withRange(
  given: Edits,
  columns: Columns,
  { name, ends, onBall }: { name: string; ends?: readonly number[]; onBall?: readonly Factor[] },
): Edits {
  const edits = byName(given, columns);
  const held = ends && onBall?.filter(({ categories }) => !categories);
  const others = (held ?? edits.ranges ?? [])
    .filter((other) => other.name !== name)
    .map(({ name, low, high }) => ({ name, low, high }));
  return { ...edits, ranges: ends ? [...others, { name, low: ends[0], high: ends[1] }] : others };
}

/** Where the ranges of a composite design end. */
export function withFactorialAsCube(
  edits: Edits,
  columns: Columns,
  factorialAsCube: boolean,
): Edits {
  return { ...byName(edits, columns), ranges: [], factorialAsCube };
}

/** The edits that say what the columns are, and what ranges they have. */
export const ROLE_EDITS = (Object.keys(READ_FIELDS) as (keyof Choices)[]).filter(
  (key) => !['sheet', 'asRun', 'fitBall'].includes(key),
);

export function withoutRoles(edits: Edits): Edits {
  return defined({ ...edits, ...Object.fromEntries(ROLE_EDITS.map((key) => [key, undefined])) });
}
