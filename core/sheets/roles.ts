// Each column's role: what the user chose, then what the file says of itself, then what it shows.
import { MAX_FACTORS } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { list, quote } from '../words.ts';
import type { Choices } from '../study/edits.ts';
import { columnsNamed, findColumn } from './choose.ts';
import { repeats } from './columns/labels.ts';
import { isNamedGroup, isNamedWholePlot } from './columns/names.ts';
import { findMixture } from './mixture.ts';
import { looksLikeCovariate } from './nuisances.ts';
import type { Repeats } from './repeats.ts';
import { responsesOf } from './responses.ts';
import type { Range } from './range.ts';
import { isResponse, isWords } from './set-aside.ts';
import type { Column, Table } from './table.ts';

export interface Roles {
  /** Whether the categories and groups that the file shows are read, asked for or not. */
  readonly asRun: boolean;
  readonly factors: readonly Column[];
  /** The categorical factors, each with its categories if those are known beforehand. */
  readonly categorical: ReadonlyMap<Column, readonly string[] | undefined>;
  /** Undefined where the settings are to show them. */
  readonly components?: readonly Column[];
  /** Undefined where the groups are to show them. */
  readonly hardToChange?: readonly Column[];
  readonly group?: Column;
  /** Those that sum up repeats are not among the table's columns. */
  readonly responses: readonly Column[];
  /** The further responses that repeats offer. */
  readonly offered: readonly Column[];
  readonly repeats: Repeats;
  /** Each nuisance, and whether it is a covariate. */
  readonly nuisances: ReadonlyMap<Column, boolean>;
  /** They are among the factors. */
  readonly noise: readonly Column[];
  /** The ranges that the user gave. */
  readonly ranges: ReadonlyMap<Column, Range>;
}

/** The columns to which the user has given a role by name. */
type Named = Omit<Roles, 'asRun' | 'factors' | 'responses' | 'offered'> &
  Partial<Pick<Roles, 'factors' | 'responses'>>;

export function assignRoles(table: Table, choices: Choices): Roles {
  const named = findNamed(table, choices);
  const required = [
    ...named.categorical.keys(),
    ...(named.components ?? []),
    ...(named.hardToChange ?? []),
    ...named.noise,
  ];
  checkOneRoleEach(named, [...(named.factors ?? []), ...required]);
  const repeated = [...named.repeats.columns.values()].flat();
  const taken = [named.group, named.repeats.rows, ...repeated, ...named.nuisances.keys()];
  const isFree = (column: Column): boolean =>
    !taken.includes(column) && !named.responses?.includes(column);
  const plain = named.factors ?? table.columns.filter((c) => c.setAside === null && isFree(c));
  const asRun = choices.asRun === true || needsNoSwitch(table, [...plain, ...required], choices);

  const spare = table.columns.filter(
    (c) => isFree(c) && !plain.includes(c) && !required.includes(c) && c.savedRole !== 'left out',
  );
  const { saved } = table;
  const isInRowOrder =
    choices.groupColumn === undefined &&
    !saved?.groupColumn &&
    table.columns.some((c) => c.saved?.hardToChange);
  const seeksGroups = (asRun || Boolean(named.hardToChange?.length)) && !isInRowOrder;
  const group =
    choices.groupColumn === undefined && seeksGroups ? findGroupColumn(spare, plain) : named.group;
  const shown = spare.filter((c) => asRun && c.setAside === 'categorical' && c !== group);
  const factors = named.factors
    ? [...new Set([...named.factors, ...required])]
    : table.columns.filter((c) => [plain, required, shown].some((some) => some.includes(c)));

  const isCategorical = (column: Column): boolean => {
    if (named.categorical.has(column)) return true;
    if (named.ranges.has(column) || named.components?.includes(column)) return false;
    if (column.saved?.categories && column.words > 0) return true;
    if (column.words > 0)
      return asRun && column.setAside !== null && column.words >= column.numbers;
    if (named.factors && choices.categorical) return false;
    return column.saved
      ? Boolean(column.saved.categories)
      : asRun && column.setAside === 'categorical';
  };
  const categorical = new Map(
    factors.filter(isCategorical).map((c) => [c, named.categorical.get(c) ?? c.saved?.categories]),
  );
  const savedAs = (kind: 'component' | 'hardToChange'): Column[] | undefined =>
    saved?.factors.length && table.columns.every((c) => !c.saved?.[kind] || factors.includes(c))
      ? factors.filter((c) => c.saved?.[kind])
      : undefined;
  const measured = spare.filter((c) => isResponse(c) && c !== group && !factors.includes(c));
  return {
    asRun,
    factors,
    categorical,
    components: named.components ?? savedAs('component'),
    hardToChange:
      named.hardToChange ?? (group || isInRowOrder ? savedAs('hardToChange') : undefined),
    group,
    ...responsesOf(table, { measured, group, repeats: named.repeats }, choices.responses),
    repeats: named.repeats,
    nuisances: named.nuisances,
    noise: named.noise,
    ranges: named.ranges,
  };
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

function findNamed(table: Table, given: Choices): Named {
  const { columns, saved } = table;
  const choices = withSavedRoles(table, given);
  const find = (name: string): Column => findColumn(columns, name);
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
  return {
    factors: choices.columns?.map(find),
    categorical,
    nuisances,
    noise: [...new Set(choices.noise?.map(find))],
    repeats: { columns: repeats, rows: choices.repeatRows ? find(choices.repeatRows) : undefined },
    components: components && [...new Set(components.map(({ name }) => find(name)))],
    hardToChange: choices.hardToChange && [...new Set(choices.hardToChange.map(find))],
    group: choices.groupColumn ? find(choices.groupColumn) : undefined,
    // Any other name is of a summary of repeats, or is refused when the responses are chosen.
    responses: choices.responses?.flatMap((name) => columnsNamed(columns, name)),
    ranges,
  };
}

function checkOneRoleEach(named: Named, factors: readonly Column[]): void {
  const [nuisances, repeated] = [
    [...named.nuisances.keys()],
    [...named.repeats.columns.values()].flat(),
  ];
  const twice = [named.factors ?? [], repeated]
    .flatMap((some) => some.filter((column, i) => some.indexOf(column) < i))
    .at(0);
  if (twice) throw new Refusal(`Column ${quote(twice.name)} is chosen twice.`);
  const [group, responses] = [named.group ? [named.group] : [], named.responses ?? []];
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

/** A mixture, a design with no numeric factor, and one saved with its structure have no other right reading. */
function needsNoSwitch(table: Table, chosen: readonly Column[], choices: Choices): boolean {
  const { saved, columns, rows } = table;
  const numeric = [...new Set(chosen)].filter(({ words, numbers }) => words < numbers);
  if (numeric.length === 0 || choices.components?.length) return true;
  const { nuisance = [], covariates = [], noise = [] } = withSavedRoles(table, choices);
  if ([...nuisance, ...covariates, ...noise].length > 0) return true;
  if (saved?.groupColumn || columns.some((c) => c.saved?.categories ?? c.saved?.hardToChange))
    return true;
  return !choices.components && findMixture(numeric, rows.length) !== undefined;
}

/** Whole plots come before the blocks that hold them, and both before a column such as "Day". */
function findGroupColumn(spare: readonly Column[], factors: readonly Column[]): Column | undefined {
  const grouping = spare.filter((column) => repeats(column) || column.setAside === 'blocks');
  const canSpare = (column: Column): boolean =>
    factors.length > 0 ||
    spare.some((other) => other !== column && other.setAside === 'categorical');
  const tests: ((column: Column) => boolean)[] = [
    (c) =>
      c.setAside === 'whole plots' ||
      (c.setAside === 'blocks' && isNamedWholePlot(c) && repeats(c)),
    (c) => c.setAside === 'blocks' && c.warning !== undefined && (repeats(c) || Boolean(c.flaw)),
    (c) => isWords(c) && isNamedGroup(c) && canSpare(c),
  ];
  const saved = spare.find(({ savedRole }) => savedRole === 'group');
  return saved ?? tests.map((test) => grouping.find(test)).find(Boolean);
}

export function checkFactorCount(
  { columns }: Table,
  { factors, ranges }: Roles,
  choices: Choices,
): void {
  if (factors.length > MAX_FACTORS) {
    throw new Refusal(
      `The design has ${factors.length} factors; the limit is ${MAX_FACTORS}. ` +
        'Choose the columns that are factors, and see that each run has a row.',
    );
  }
  if (factors.length === 0) {
    throw new Refusal(
      choices.columns
        ? 'Choose at least one column as a factor.'
        : 'No column looks like a factor. Choose the columns that are factors.',
    );
  }
  const stray = columns.find((column) => ranges.has(column) && !factors.includes(column));
  if (stray) {
    throw new Refusal(
      `${quote(stray.name)} has a range, but is not among the factors, ` +
        `${list(factors.map(({ name }) => quote(name)))}. Choose it as one, or drop its range.`,
    );
  }
}
