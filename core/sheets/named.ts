// The columns to which the user, or else a saved study, has given a role by name.
import { Refusal } from '../refusal.ts';
import type { Choices, Role } from '../study/edits.ts';
import { quote } from '../words.ts';
import { columnsNamed, findColumn } from './choose.ts';
import { looksLikeCovariate } from './nuisances.ts';
import type { Range } from './range.ts';
import type { Repeats } from './repeats.ts';
import type { Column, Table } from './table.ts';

/** The user's choices, and what the library adds to them. */
export interface ReaderChoices extends Choices {
  /** Columns with a goal, which are responses beside any others. */
  readonly aimed?: readonly string[];
  /** Given its columns and its model, a fit is of the rows and columns as they stand. */
  readonly model?: string;
  /** The ranges are not the user's, so they do not say that a column is a quantity. */
  readonly areRangesAssumed?: boolean;
}

export interface Named {
  readonly factors?: readonly Column[];
  /** The categorical factors, each with its categories if those are known beforehand. */
  readonly categorical: ReadonlyMap<Column, readonly string[] | undefined>;
  /** Undefined where the settings are to show them. */
  readonly components?: readonly Column[];
  /** Undefined where the groups are to show them. */
  readonly hardToChange?: readonly Column[];
  readonly group?: Column;
  readonly responses: readonly Column[];
  readonly repeats: Repeats;
  /** Each nuisance, and whether it is a covariate. */
  readonly nuisances: ReadonlyMap<Column, boolean>;
  /** They are among the factors. */
  readonly noise: readonly Column[];
  /** The ranges that the user gave. */
  readonly ranges: ReadonlyMap<Column, Range>;
  /** The roles that the user gave to single columns. */
  readonly said: ReadonlyMap<Column, Role>;
}

/** What is said now replaces what was saved, and a column that is given another role loses its saved one. */
function withSavedRoles({ columns, saved }: Table, choices: Choices): Choices {
  const { columns: factors = [], responses = [], groupColumn = '', noise = [] } = choices;
  const adjusted = [...(choices.nuisance ?? []), ...(choices.covariates ?? [])];
  const kept = (names: readonly string[] = [], others: readonly string[]): string[] => {
    const taken = others.flatMap((name) => columnsNamed(columns, name));
    return names.filter((name) => columnsNamed(columns, name).some((c) => !taken.includes(c)));
  };
  const others = [...factors, ...responses, ...noise, groupColumn];
  const hasNuisances = (choices.nuisance ?? choices.covariates) !== undefined;
  return {
    ...choices,
    repeats: choices.repeats ?? saved?.repeats,
    repeatRows: choices.repeatRows ?? saved?.repeatRows,
    noise: choices.noise ?? kept(saved?.noise, [...adjusted, ...responses, groupColumn]),
    nuisance: hasNuisances ? choices.nuisance : kept(saved?.nuisance, others),
    covariates: hasNuisances ? choices.covariates : kept(saved?.covariates, others),
  };
}

/** The columns that the table shows to be repeats, under the name of each response. */
export function shownRepeats({ columns }: Table): Record<string, string[]> {
  const stems = new Set(columns.flatMap(({ repeatOf }) => repeatOf ?? []));
  return Object.fromEntries(
    [...stems].map((stem) => [
      stem || 'Mean',
      columns.filter(({ repeatOf }) => repeatOf === stem).map(({ name }) => name),
    ]),
  );
}

/** The columns that these choices name in any list. */
export function listedIn({ columns }: Table, choices: ReaderChoices): Column[] {
  const { categorical, components, responses, aimed, nuisance, covariates, noise } = choices;
  const ranges = choices.areRangesAssumed ? [] : choices.ranges;
  const single = [choices.groupColumn || [], choices.repeatRows || []].flat();
  const repeats = Object.values(choices.repeats ?? {}).flat();
  return [
    categorical,
    components,
    ranges,
    responses,
    aimed,
    nuisance,
    covariates,
    noise,
    single,
    repeats,
  ]
    .flatMap((own): readonly (string | { name: string })[] => own ?? [])
    .flatMap((one) => columnsNamed(columns, typeof one === 'string' ? one : one.name));
}

/** Where nothing is said of repeats, they are those that the table shows. */
function withShownRepeats(table: Table, choices: ReaderChoices): Choices {
  if (choices.columns && choices.model) return choices;
  const factors = (choices.columns ?? []).flatMap((name) => columnsNamed(table.columns, name));
  const taken = [...listedIn(table, choices), ...factors].map(({ name }) => name);
  const repeats = Object.entries(shownRepeats(table)).filter(([, own]) =>
    own.every((name) => !taken.includes(name)),
  );
  const rows = table.columns.find(
    ({ likely, name }) => likely === 'repeat rows' && !taken.includes(name),
  );
  return {
    ...choices,
    repeats: choices.repeats ?? Object.fromEntries(repeats),
    repeatRows: choices.repeatRows ?? (choices.asRun ? rows?.name : undefined),
  };
}

export function findNamed(table: Table, given: ReaderChoices): { named: Named; choices: Choices } {
  const { columns, saved } = table;
  const find = (name: string): Column => findColumn(columns, name);
  const said = new Map(Object.entries(given.roles ?? {}).map(([name, role]) => [find(name), role]));
  const known = withShownRepeats(table, withSavedRoles(table, given));
  const choices = said.size > 0 ? withSaid(table, known, said) : known;
  const components = choices.components?.map((one) =>
    typeof one === 'string' ? { name: one } : one,
  );
  const bounds = (components ?? []).flatMap(({ name, low, high }) =>
    low === undefined && high === undefined ? [] : [{ name, low: low ?? NaN, high: high ?? NaN }],
  );
  const ranges = new Map<Column, Range>();
  for (const { name, low, high } of [...(choices.ranges ?? []), ...bounds]) {
    const column = find(name);
    if (ranges.has(column)) throw new Refusal(`${quote(column.name)} is given two ranges.`);
    ranges.set(column, { name: column.name, low, high });
  }
  const categorical = new Map(
    choices.categorical?.map((one) =>
      typeof one === 'string' ? [find(one), undefined] : [find(one.name), one.categories],
    ),
  );
  const isCovariate = (column: Column): boolean =>
    !saved?.nuisance?.includes(column.name) && looksLikeCovariate(column);
  const nuisances = new Map<Column, boolean>();
  for (const column of choices.nuisance?.map(find) ?? [])
    nuisances.set(column, isCovariate(column));
  for (const column of choices.covariates?.map(find) ?? []) nuisances.set(column, true);
  // A nuisance that is named as categorical has labels, and is still no factor.
  for (const column of nuisances.keys())
    if (categorical.delete(column)) nuisances.set(column, false);
  const repeats = new Map(
    Object.entries(choices.repeats ?? {}).map(([name, own]) => [name.trim(), own.map(find)]),
  );
  const named: Named = {
    factors: choices.columns?.map(find),
    categorical,
    nuisances,
    noise: [...new Set(choices.noise?.map(find))],
    repeats: { columns: repeats, rows: choices.repeatRows ? find(choices.repeatRows) : undefined },
    components: components && [...new Set(components.map(({ name }) => find(name)))],
    hardToChange: choices.hardToChange && [...new Set(choices.hardToChange.map(find))],
    group: choices.groupColumn ? find(choices.groupColumn) : undefined,
    // Any other name is of a summary of repeats, or is refused when the responses are chosen.
    responses: [...(choices.responses ?? []), ...(given.aimed ?? [])].flatMap((name) =>
      columnsNamed(columns, name),
    ),
    ranges,
    said,
  };
  checkOneRoleEach(named);
  return { named, choices };
}

/** The columns that are factors, whatever else is. */
export function requiredOf({
  categorical,
  components = [],
  hardToChange = [],
  noise,
  said,
}: Named): Column[] {
  const numeric = [...said.keys()].filter((column) => said.get(column) === 'numeric');
  return [...categorical.keys(), ...components, ...hardToChange, ...noise, ...numeric];
}

function checkOneRoleEach(named: Named): void {
  const factors = [...(named.factors ?? []), ...requiredOf(named)];
  const [nuisances, repeated] = [
    [...named.nuisances.keys()],
    [...named.repeats.columns.values()].flat(),
  ];
  const twice = [named.factors ?? [], repeated]
    .flatMap((some) => some.filter((column, i) => some.indexOf(column) < i))
    .at(0);
  if (twice) throw new Refusal(`Column ${quote(twice.name)} is chosen twice.`);
  const [group, responses] = [named.group ? [named.group] : [], named.responses];
  const categorical = [...named.categorical.keys()];
  const clashes: [readonly Column[], readonly Column[], string][] = [
    [factors, responses, 'a factor and a response'],
    [factors, group, 'a factor and the column of groups'],
    [responses, group, 'a response and the column of groups'],
    [factors, nuisances, 'a factor and a nuisance'],
    [responses, nuisances, 'a response and a nuisance'],
    [group, nuisances, 'the column of groups and a nuisance'],
    [
      [...factors, ...group, ...nuisances],
      repeated,
      'a repeat of a response and a condition of the run',
    ],
    [named.noise, named.components ?? [], 'a noise factor and a component'],
    [categorical, named.components ?? [], 'categorical and a component'],
    [categorical, [...named.ranges.keys()], 'categorical and given a range'],
  ];
  for (const [some, others, roles] of clashes) {
    const both = some.find((column) => others.includes(column));
    if (both) throw new Refusal(`${quote(both.name)} cannot be both ${roles}. Choose one.`);
  }
}

/** A role that is given to one column takes it off the lists of other roles, and onto its own. */
function withSaid({ columns }: Table, choices: Choices, said: Named['said']): Choices {
  type Item = string | { readonly name: string };
  const saidAs = (role: Role): string[] =>
    [...said].flatMap(([{ name }, own]) => (own === role ? name : []));
  const mayBe =
    (...roles: Role[]) =>
    (item: Item): boolean => {
      const [column] = columnsNamed(columns, typeof item === 'string' ? item : item.name);
      return roles.includes(said.get(column) ?? roles[0]);
    };
  const listed = <Own extends Item>(
    items: readonly Own[] | undefined,
    role: Role,
    ...others: Role[]
  ): (Own | string)[] | undefined =>
    items || saidAs(role).length > 0
      ? [...saidAs(role), ...(items ?? []).filter(mayBe(role, ...others))]
      : undefined;
  const isFactor = mayBe('numeric', 'categorical', 'component', 'noise');
  const repeats = Object.entries(choices.repeats ?? {}).map(([name, own]): [string, string[]] => [
    name,
    own.filter(mayBe('repeat')),
  ]);
  const further = saidAs('repeat').filter((name) =>
    repeats.every(([, own]) => !own.includes(name)),
  );
  if (repeats.length === 0) repeats.push(['Mean', []]);
  repeats[0][1].push(...further);
  const { groupColumn, repeatRows } = choices;
  return {
    ...choices,
    columns: choices.columns?.filter(isFactor),
    categorical: listed(choices.categorical, 'categorical', 'noise'),
    components: listed(choices.components, 'component'),
    ranges: choices.ranges?.filter(mayBe('numeric', 'component', 'noise')),
    hardToChange: choices.hardToChange?.filter(isFactor),
    noise: listed(choices.noise, 'noise'),
    groupColumn:
      saidAs('group').at(-1) ??
      (groupColumn && mayBe('group')(groupColumn) ? groupColumn : groupColumn && ''),
    nuisance: listed(choices.nuisance, 'nuisance'),
    covariates: listed(choices.covariates, 'covariate'),
    responses: choices.responses && [
      ...choices.responses.filter(mayBe('response')),
      ...saidAs('response'),
    ],
    repeats: Object.fromEntries(repeats.filter(([, own]) => own.length > 1)),
    repeatRows: repeatRows && mayBe('run number')(repeatRows) ? repeatRows : '',
  };
}
