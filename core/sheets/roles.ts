// Each column's role: what the user chose, then what the file says of itself, then what it shows.
import { MAX_FACTORS } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { list, quote } from '../words.ts';
import type { Choices } from '../study/edits.ts';
import type { Response } from '../study/schema.ts';
import { columnsNamed, findColumn } from './choose.ts';
import { repeats } from './columns/labels.ts';
import { isNamedGroup, isNamedWholePlot } from './columns/names.ts';
import { findMixture } from './mixture.ts';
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
  readonly responses: readonly Column[];
  /** The ranges that the user gave. */
  readonly ranges: ReadonlyMap<Column, Range>;
}

/** The columns to which the user has given a role by name. */
type Named = Omit<Roles, 'asRun' | 'factors' | 'responses'> &
  Partial<Pick<Roles, 'factors' | 'responses'>>;

export function assignRoles(table: Table, choices: Choices): Roles {
  const named = findNamed(table, choices);
  const required = [
    ...named.categorical.keys(),
    ...(named.components ?? []),
    ...(named.hardToChange ?? []),
  ];
  checkOneRoleEach(named, [...(named.factors ?? []), ...required]);
  const isFree = (column: Column): boolean =>
    column !== named.group && !named.responses?.includes(column);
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
    responses: named.responses ?? inSavedOrder(measured, saved?.responses ?? []),
    ranges: named.ranges,
  };
}

function inSavedOrder(columns: readonly Column[], saved: readonly Response[]): Column[] {
  const known = columns.filter(({ savedRole }) => savedRole === 'response');
  return [...new Set([...saved.flatMap(({ name }) => columnsNamed(known, name)), ...columns])];
}

function findNamed({ columns }: Table, choices: Choices): Named {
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
  return {
    factors: choices.columns?.map(find),
    categorical: new Map(
      choices.categorical?.map((one) =>
        typeof one === 'string' ? [find(one), undefined] : [find(one.name), one.categories],
      ),
    ),
    components: components && [...new Set(components.map(({ name }) => find(name)))],
    hardToChange: choices.hardToChange && [...new Set(choices.hardToChange.map(find))],
    group: choices.groupColumn ? find(choices.groupColumn) : undefined,
    responses: choices.responses && [...new Set(choices.responses.map(find))],
    ranges,
  };
}

function checkOneRoleEach(named: Named, factors: readonly Column[]): void {
  const twice = named.factors?.find((column, i, all) => all.indexOf(column) < i);
  if (twice) throw new Refusal(`Column ${quote(twice.name)} is chosen twice.`);
  const [group, responses] = [named.group ? [named.group] : [], named.responses ?? []];
  const categorical = [...named.categorical.keys()];
  const clashes: [readonly Column[], readonly Column[], string][] = [
    [factors, responses, 'a factor and a response'],
    [factors, group, 'a factor and the column of groups'],
    [responses, group, 'a response and the column of groups'],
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
