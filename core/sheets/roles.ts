// Each column's role: what the user chose, then what the file says of itself, then what it shows.
import { MAX_FACTORS } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { list, quote } from '../words.ts';
import type { Choices } from '../study/edits.ts';
import { repeats } from './columns/labels.ts';
import { isNamed } from './columns/names.ts';
import { findMixture } from './mixture.ts';
import { findNamed, requiredOf, type Named, type ReaderChoices } from './named.ts';
import { responsesOf } from './responses.ts';
import { isResponse, isWords } from './set-aside.ts';
import type { Column, Table } from './table.ts';

export interface Roles extends Named {
  /** Whether the categories and groups that the file shows are read, asked for or not. */
  readonly asRun: boolean;
  readonly factors: readonly Column[];
  /** Those that sum up repeats are not among the table's columns. */
  readonly responses: readonly Column[];
  /** The further responses that repeats offer. */
  readonly offered: readonly Column[];
}

export function assignRoles(table: Table, given: ReaderChoices): Roles {
  const { named, choices } = findNamed(table, given);
  const { said } = named;
  const required = requiredOf(named);
  const repeated = [...named.repeats.columns.values()].flat();
  const taken = [named.group, named.repeats.rows, ...repeated, ...named.nuisances.keys()];
  const isFree = (column: Column): boolean =>
    !taken.includes(column) && !named.responses.includes(column) && !said.has(column);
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
  const seeksNuisances =
    asRun && !saved && !named.factors && given.nuisance?.length !== 0 && given.groupColumn !== '';
  const adjusted = spare.filter((c) => seeksNuisances && c.likely === 'nuisance' && c !== group);
  const shown = spare.filter(
    (c) => asRun && c.setAside === 'categorical' && c !== group && !adjusted.includes(c),
  );
  const factors = named.factors
    ? [...new Set([...named.factors, ...required])]
    : table.columns.filter((c) => [plain, required, shown].some((some) => some.includes(c)));

  const isCategorical = (column: Column): boolean => {
    if (named.categorical.has(column)) return true;
    if (
      named.ranges.has(column) ||
      named.components?.includes(column) ||
      said.get(column) === 'numeric'
    )
      return false;
    if (column.saved?.categories && column.words > 0) return true;
    if (column.words > 0)
      return (
        asRun &&
        (column.words < column.numbers
          ? column.setAside === 'categorical'
          : column.setAside !== null)
      );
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
      ? factors.filter((c) => c.saved?.[kind] && !(kind === 'component' && said.has(c)))
      : undefined;
  const isMeasured = (c: Column): boolean =>
    spare.includes(c)
      ? (isResponse(c) || c.setAside === 'a repeat') && c !== group && !factors.includes(c)
      : !taken.includes(c) &&
        (named.responses.includes(c) || said.get(c) === 'response' || said.get(c) === 'repeat');
  // What may be a covariate or a factor does not lead the answer.
  const rankOf = (c: Column): number => Number(!said.has(c) && Boolean(c.doubt ?? c.likely));
  const measured = table.columns.filter(isMeasured).sort((a, b) => rankOf(a) - rankOf(b));
  const found = (names?: readonly string[]): ReturnType<typeof responsesOf> =>
    responsesOf(table, { measured, group, repeats: named.repeats }, names);
  const { aimed = [] } = given;
  const usual = (): string[] => found().responses.map(({ name }) => name);
  const responses =
    aimed.length > 0 ? [...(choices.responses ?? usual()), ...aimed] : choices.responses;
  return {
    ...named,
    asRun,
    factors,
    categorical,
    components: named.components ?? savedAs('component'),
    hardToChange:
      named.hardToChange ?? (group || isInRowOrder ? savedAs('hardToChange') : undefined),
    group,
    nuisances: new Map([...named.nuisances, ...adjusted.map((c) => [c, false] as const)]),
    ...found(responses),
  };
}

/** A mixture, a design with no numeric factor, and one saved with its structure have no other right reading. */
function needsNoSwitch(table: Table, chosen: readonly Column[], choices: Choices): boolean {
  const { saved, columns, rows } = table;
  const numeric = [...new Set(chosen)].filter(({ words, numbers }) => words < numbers);
  if (numeric.length === 0 || choices.components?.length) return true;
  const { nuisance = [], covariates = [], noise = [] } = choices;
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
      (c.setAside === 'blocks' && isNamed('whole plot', c) && repeats(c)),
    (c) => c.setAside === 'blocks' && c.warning !== undefined && (repeats(c) || Boolean(c.flaw)),
    (c) => isWords(c) && isNamed('group', c) && canSpare(c),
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
