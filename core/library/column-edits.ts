// What a change to one column makes of the user's edits.
import { defined } from '../fields.ts';
import type { Factor } from '../problem/factor.ts';
import type { ColumnUse, Role } from '../sheets/reading.ts';
import type { Edits } from '../study/edits.ts';

type Columns = readonly Pick<ColumnUse, 'name' | 'role'>[];
export type ChosenRole = Exclude<Role, 'run number'>;

export function hasRange(role: Role): boolean {
  return role === 'numeric' || role === 'component';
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
    target: entries(edits.target, role === 'response'),
    steps: entries(edits.steps, hasRange(role)),
    levels: entries(edits.levels, hasRange(role)),
  };
}

/** The other columns keep their roles, and any question about them stays open. */
export function withRole(given: Edits, columns: Columns, changed: number, role: ChosenRole): Edits {
  const { name, role: before } = columns[changed];
  const edits = withoutAimsFor(byName(given, columns), name, role);
  const involves = (one: Role): boolean => before === one || role === one;
  // There is one column of groups.
  const replaced = columns.filter((column) => role === 'group' && column.role === role);
  const others = Object.fromEntries(replaced.map((column) => [column.name, 'other' as const]));
  return defined({
    ...edits,
    roles: { ...edits.roles, ...others, [name]: role },
    total: involves('component') ? undefined : edits.total,
    // New groups show for themselves which factors stay put.
    hardToChange: involves('group') ? undefined : edits.hardToChange,
    factorialAsCube: undefined,
  });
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
export const ROLE_EDITS = [
  ...(['columns', 'categorical', 'components', 'total', 'groupColumn', 'responses'] as const),
  ...(['hardToChange', 'ranges', 'factorialAsCube', 'roles', 'grid'] as const),
  ...(['repeats', 'repeatRows', 'nuisance', 'covariates', 'noise'] as const),
];

export function withoutRoles(edits: Edits): Edits {
  return defined({ ...edits, ...Object.fromEntries(ROLE_EDITS.map((key) => [key, undefined])) });
}
