// What a change of one column's role makes of the user's choices.
import type { Choices, Reading, Role } from '../../../core/sheets/reading.ts';

type Columns = Reading['columns'];
export type ChosenRole = Exclude<Role, 'run number'>;

export const ROLE_LABELS: Readonly<Record<ChosenRole, string>> = {
  numeric: 'Factor',
  categorical: 'Categories',
  component: 'In a mixture',
  group: 'Block or plot',
  response: 'Response',
  other: 'Left out',
};

export function isFactor(role: Role): boolean {
  return role === 'numeric' || role === 'categorical' || role === 'component';
}

/** With every column under its name, and every bound among the ranges. A link has numbers. */
export function byName(choices: Choices, columns: Columns): Choices {
  const named = (key: string): string =>
    (columns.find(({ name }) => name === key) ?? columns[Number(key) - 1])?.name ?? key;
  const components = choices.components?.map((one) =>
    typeof one === 'string' ? { name: one } : one,
  );
  const ranges = [...(choices.ranges ?? []), ...(components ?? [])];
  return {
    ...choices,
    ranges: ranges.flatMap(({ name, low, high }) =>
      low === undefined || high === undefined ? [] : [{ name: named(name), low, high }],
    ),
    components: components?.map(({ name }) => named(name)),
    hardToChange: choices.hardToChange?.map(named),
  };
}

/** Spells out every role, so that no other column is read differently. `choices` go by name. */
export function withRole(
  choices: Choices,
  columns: Columns,
  changed: number,
  role: ChosenRole,
): Choices {
  const { name, role: before } = columns[changed];
  const roles = columns.map((column, i) => {
    if (i === changed) return role;
    return role === 'group' && column.role === 'group' ? 'other' : column.role;
  });
  const namesOf = (test: (role: Role) => boolean): string[] =>
    columns.filter((_, i) => test(roles[i])).map((column) => column.name);
  const having = (wanted: Role): string[] => namesOf((own) => own === wanted);
  const involves = (one: Role): boolean => before === one || role === one;
  const [factors, components] = [namesOf(isFactor), having('component')];
  const hasMixture = components.length > 0;
  const hasRange = role === 'numeric' || role === 'component';
  return {
    ...choices,
    columns: factors,
    categorical: having('categorical'),
    // Until the user says otherwise, columns with a constant sum are a mixture.
    components: hasMixture || choices.components || involves('component') ? components : undefined,
    total: hasMixture && !involves('component') ? choices.total : undefined,
    groupColumn: having('group').at(0) ?? '',
    // New groups show for themselves which factors stay put.
    hardToChange: involves('group')
      ? undefined
      : choices.hardToChange?.filter((one) => factors.includes(one)),
    responses: choices.responses || involves('response') ? having('response') : undefined,
    ranges: choices.ranges?.filter((range) => hasRange || range.name !== name),
    factorialAsCube: false,
  };
}
