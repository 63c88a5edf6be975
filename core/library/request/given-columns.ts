// Which columns of the runs to keep or to improve are which of the user's factors.
import type { Factor } from '../../problem/factor.ts';
import { Refusal, unlessRefused } from '../../refusal.ts';
import { findColumn } from '../../sheets/choose.ts';
import type { Choices } from '../../sheets/reading.ts';
import { isResponse, judgedAs } from '../../sheets/set-aside.ts';
import type { Column, Table } from '../../sheets/table.ts';
import { quoted } from '../../words.ts';

export interface ColumnChoices extends Pick<
  Choices,
  'columns' | 'asRun' | 'groupColumn' | 'roles'
> {
  /** The factors whose ranges or categories the user has given. */
  readonly described?: readonly Factor[];
  /** Those are all the factors, in their order. */
  readonly isComplete?: boolean;
  /** How many factors there are. */
  readonly count?: number;
  /** Further columns, whose categories or bounds the file is to show. */
  readonly categorical?: readonly string[];
  readonly components?: readonly string[];
}

export function columnNamed({ columns }: Table, name: string): Column | undefined {
  return unlessRefused(() => findColumn(columns, name)) ?? undefined;
}

/** A few runs may hold a factor at one value, so a range or a count can overrule the reader. */
export function chooseColumns(
  table: Table,
  choices: ColumnChoices,
): { chosen: Column[]; isAsFound: boolean } {
  const { columns, described = [], categorical = [], components = [], groupColumn } = choices;
  if (columns)
    return { chosen: columns.map((name) => findColumn(table.columns, name)), isAsFound: false };
  const find = (names: readonly string[]): Column[] =>
    names.flatMap((name) => columnNamed(table, name) ?? []);
  const free = table.columns.filter((column) => !find([groupColumn ?? '']).includes(column));
  const union = (...lists: Column[][]): Column[] =>
    free.filter((column) => lists.some((some) => some.includes(column)));

  const ranged = find(described.map(({ name }) => name));
  const named = union(ranged, find([...categorical, ...components]));
  const numeric = free.filter(({ flaw }) => !flaw);
  const constant = numeric.filter(({ values }) => values.every((value) => value === values[0]));
  const found = free.filter(({ setAside }) => setAside === null);
  // Ranges for another full set of columns choose it: the natural copy of coded ones, say.
  const overruled =
    ranged.length >= found.length &&
    ranged.some(
      (column) => !column.flaw && !union(found, constant).includes(column) && !isLabelled(column),
    );
  const usual = overruled ? named : union(found, named);
  const total = choices.count ?? (choices.isComplete || ranged.length === 0 ? described.length : 0);
  const candidates = [usual, named, union(usual, constant), numeric];
  if (choices.isComplete) candidates.unshift(named);
  const fitting = total > 0 ? candidates.find(({ length }) => length === total) : undefined;
  // Centre runs alone vary nothing.
  const chosen = fitting ?? (usual.length > 0 ? usual : constant.filter(isSetAsideAsConstant));
  const isAsFound =
    !choices.isComplete &&
    chosen.length === found.length &&
    chosen.every((one) => found.includes(one));
  const isOpen = choices.asRun && !isAsFound && !fitting;
  const labels = isOpen ? free.filter(({ setAside }) => setAside === 'categorical') : [];
  return { chosen: union(chosen, labels), isAsFound };

  function isLabelled(column: Column): boolean {
    return described.some(
      ({ name, categories }) => categories && columnNamed(table, name) === column,
    );
  }
}

function refuseAbsent({ columns }: Table, name: string): never {
  throw new Refusal(
    `There is no column "${name}". The columns are ${quoted(columns.map((column) => column.name))}. ` +
      'To vary a new factor, add a column with the setting that it had in these runs.',
  );
}

function isSetAsideAsConstant(column: Column): boolean {
  return !isResponse(column) && !judgedAs('run numbers', 'blocks')(column);
}

/**
 * The described factor of each column. They match by name; or in order, if there is a range for
 * each numeric column and none has a column's name.
 */
export function matchFactors(
  table: Table,
  columns: readonly Column[],
  read: readonly Factor[],
  { described = [], isComplete }: ColumnChoices,
): (Factor | undefined)[] {
  const isPlain = ({ categories, component }: Factor): boolean => !categories && !component;
  const [ranges, plain] = [described.filter(isPlain), columns.filter((_, i) => isPlain(read[i]))];
  const inOrder =
    ranges.length === plain.length && !ranges.some(({ name }) => columnNamed(table, name));
  const isMatched = inOrder || described.every(({ name }) => columnNamed(table, name));
  if (isComplete && !(isMatched && described.length === columns.length)) {
    throw new Refusal(
      `The table has the factors ${quoted(columns.map(({ name }) => name))}, but the search is for ` +
        `${quoted(described.map(({ name }) => name))}. Give each factor the name of its column.`,
    );
  }
  const matched = new Map<Column, Factor>();
  for (const factor of described) {
    const isRenamed = inOrder && isPlain(factor);
    if (!isRenamed && !columnNamed(table, factor.name)) refuseAbsent(table, factor.name);
    const column = isRenamed ? plain[ranges.indexOf(factor)] : findColumn(columns, factor.name);
    if (matched.has(column)) throw new Refusal(`"${column.name}" is given two ranges.`);
    matched.set(column, isRenamed || isComplete ? factor : { ...factor, name: column.name });
  }
  return columns.map((column) => matched.get(column));
}
