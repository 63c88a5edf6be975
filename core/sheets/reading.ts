import { defined } from '../fields.ts';
import { modelNameOf } from '../problem/parse-model.ts';
import type { Nuisance } from '../problem/problem.ts';
import type { Points } from '../region/points.ts';
import { Refusal, unlessRefused } from '../refusal.ts';
import { withFormulasFor } from '../study/formulas.ts';
import { remarks, wordNotice } from '../study/notice.ts';
import type { Description } from '../study/schema.ts';
import { quote, quoted } from '../words.ts';
import { accountOf } from './account.ts';
import type { Choices, Role } from '../study/edits.ts';
import { pickTable } from './choose.ts';
import { byRun, describeRepeats, readRepeats, type Repeated } from './by-run.ts';
import { describeNoise, describeNuisance, readNuisance, warnOfGaps } from './nuisances.ts';
import type { Coding } from './coding.ts';
import { withoutDrift } from './drift.ts';
import { withFractions, type Amounts } from './fractions.ts';
import { describeGroups, readGroups, type Grouping, type RunGroups } from './groups.ts';
import { describeMixture, findMixture, warnOfPart, warnOfStrays } from './mixture.ts';
import type { ReaderChoices } from './named.ts';
import { parseNumber } from './number.ts';
import { isMissing } from './parse/cells.ts';
import { askOfColumns, askOfSheets } from './questions.ts';
import { assignRoles, checkFactorCount, type Roles } from './roles.ts';
import { RUN_HEADING } from '../study/table.ts';
import { readSettings } from './settings.ts';
import type { Column, Table } from './table.ts';
import { unguardText } from './text-guard.ts';
import { usesOf, type ColumnUse } from './uses.ts';
import {
  warnOfColumns,
  warnOfHidden,
  warnOfRows,
  warnOfSettings,
  warnOfUnusedStudy,
} from './warnings.ts';

export type { Choices, ColumnUse, Role };

export interface ResponseColumn {
  readonly name: string;
  readonly unit?: string;
  /** One for each run; NaN where the cell is not a number. */
  readonly values: readonly number[];
  /** The first cell that is neither a number nor a mark for a missing one. */
  readonly text: { readonly row: number; readonly text: string } | null;
}

/** A column that is not a factor, as a new run sheet would carry it. */
export interface OtherColumn {
  readonly name: string;
  /** As written; empty if there is none. */
  readonly heading: string;
  readonly role: Role;
  readonly cells: readonly (string | number)[];
}

export interface Reading extends Coding, Repeated {
  readonly sheet: string | null;
  readonly sheets: readonly string[];
  readonly columns: readonly ColumnUse[];
  /** Each run's row in the file. */
  readonly rows: readonly number[];
  /** It was read as run: on request, or because it has no other right reading. */
  readonly asRun: boolean;
  /** In the factors' own units, with a category as its index. */
  readonly settings: Points;
  /** What a mixture's components sum to. */
  readonly total: number | null;
  /** The factors are some of a mixture's components, whose ranges span blends that cannot be made. */
  readonly isPartOfMixture: boolean;
  readonly groups: RunGroups | null;
  /** A sentence for each categorical factor, the mixture and the groups. */
  readonly found: readonly string[];
  readonly responses: readonly ResponseColumn[];
  readonly nuisances: readonly Nuisance[];
  /** The names of the factors that cannot be set in use. They are among `factors`. */
  readonly noise: readonly string[];
  readonly others: readonly OtherColumn[];
  /** The column that numbers the runs. */
  readonly runColumn: string | null;
  /** The columns that would be factors, groups or responses as run, but have been given no role. */
  readonly leftOut: readonly string[];
  /** The study that the file holds, as far as it applies to these factors. */
  readonly saved: Description | null;
  /** The notices, in words. */
  readonly warnings: readonly string[];
}

/** The design in a file's tables, coded. It need not fit any model, nor lie within its ranges. */
export function readDesign(
  tables: readonly Table[],
  choices: ReaderChoices & Amounts = {},
): Reading {
  const picked = pickTable(tables, choices.sheet);
  const table = withFractions(picked, choices);
  if (table.refusal !== undefined)
    throw new Refusal(`Sheet ${quote(table.sheet ?? '')}: ${table.refusal}`);
  let roles: Roles | undefined;
  try {
    roles = assignRoles(table, choices);
    const reading = byRun(readTable(table, roles, choices));
    const ofSheets = choices.sheet === undefined ? askOfSheets(tables, picked) : [];
    return {
      ...reading,
      sheets: tables.flatMap(({ sheet }) => sheet ?? []),
      questions: [...ofSheets, ...reading.questions],
      warnings: reading.notices.map(wordNotice),
    };
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    const columns = roles ? usesOf(table, roles, [], table.rows.length) : [];
    if (!roles && table.sheet === null) throw cause;
    throw new Refusal(`${cause.message} ${accountOf({ ...table, columns })}`, { cause });
  }
}

/** The columns as far as they are known before the runs are read, which may yet be refused. */
export function skimColumns(table: Table, choices: ReaderChoices): ColumnUse[] {
  const roles =
    unlessRefused(() => assignRoles(table, choices)) ?? assignRoles(table, { asRun: true });
  const runs = table.rows.length;
  const numeric = roles.factors.filter((column) => !roles.categorical.has(column));
  const components = roles.components ?? findMixture(numeric, runs)?.components;
  return usesOf(table, roles, components ?? [], runs);
}

function readTable(
  table: Table,
  assigned: Roles,
  choices: ReaderChoices,
): Omit<Reading, 'sheets' | 'warnings'> {
  checkFactorCount(table, assigned, choices);
  const { mixture, ...written } = readSettings(table, assigned, {
    ...choices,
    asRun: assigned.asRun,
  });
  const design = withoutDrift(written, table, assigned, mixture?.components ?? []);
  const grouping = readGroups(table, assigned, design.settings);
  const roles = withGrouping(assigned, grouping);
  const runs = design.settings.length;
  const nuisances = [...roles.nuisances].map(([column, isCovariate]) =>
    readNuisance(table, column, isCovariate, runs),
  );
  const { shortfalls, ...repeated } = readRepeats(table, assigned, runs);
  const uses = usesOf(table, roles, mixture?.components ?? [], runs);
  const judged = table.columns.filter(({ setAside }) => setAside === null);
  const whole = mixture || !choices.columns ? undefined : findMixture(judged, runs);
  const onPart = whole ? warnOfPart(whole, roles.factors) : [];
  const saved = studyFor(table, roles);
  const withheld = table.saved?.withheld?.columns ?? [];
  return {
    ...design,
    factors: design.factors.map((factor, i) =>
      grouping?.hardToChange.includes(roles.factors[i])
        ? { ...factor, hardToChange: true }
        : factor,
    ),
    sheet: table.sheet,
    rows: table.rows.slice(0, runs),
    columns: uses,
    asRun: roles.asRun,
    total: mixture?.total ?? null,
    groups: grouping?.groups ?? null,
    found: [
      ...design.factors.flatMap(({ name, categories }) =>
        categories ? [`${quote(name)} is categorical, with ${quoted(categories)}.`] : [],
      ),
      ...(mixture ? [describeMixture(mixture)] : []),
      ...(grouping ? [describeGroups(grouping)] : []),
      ...nuisances.map(describeNuisance),
      ...roles.noise.map(describeNoise),
      ...describeRepeats(repeated),
    ],
    isPartOfMixture: onPart.length > 0,
    responses: roles.responses.map((column) => responseIn(column, table.rows, runs)),
    ...repeated,
    nuisances,
    noise: roles.noise.map(({ name }) => name),
    others: table.columns.flatMap((column, i) =>
      uses[i].used ? [] : [otherIn(column, uses[i].role, runs)],
    ),
    runColumn: repeated.repeatRows?.column ?? runColumnOf(table, uses),
    leftOut: leftOutOf(table, assigned),
    saved,
    questions: [
      ...(table.questions ?? []),
      ...askOfColumns(
        table,
        roles,
        uses.map(({ role }) => role),
        choices,
      ),
      ...design.questions,
    ],
    notices: [
      ...(withheld.length > 0 ? [{ kind: 'withheld', columns: withheld } as const] : []),
      ...remarks([...table.warnings, ...warnOfUnusedStudy(table, roles, choices)]),
      ...warnOfRows(table, roles, runs),
      ...remarks([
        ...warnOfHidden(roles),
        ...warnOfSettings(table, roles),
        ...warnOfColumns(table, roles, choices),
        ...(mixture ? warnOfStrays(mixture, table.rows) : []),
        ...onPart,
        ...shortfalls,
        ...nuisances.flatMap((one) => warnOfGaps(table, one, roles.responses)),
      ]),
      ...design.notices,
    ],
  };
}

/** One group is none, and blocks that hold whole plots are a nuisance. */
function withGrouping(roles: Roles, grouping?: Grouping): Roles {
  if (!grouping) return { ...roles, group: undefined };
  if (!grouping.blocks) return roles;
  const nuisances = new Map(roles.nuisances).set(grouping.blocks, false);
  return { ...roles, group: undefined, nuisances };
}

/** Its constraints outlast a further factor, but a list of terms would leave that one out. */
function studyFor({ saved, columns }: Table, { factors }: Roles): Description | null {
  if (!saved || columns.some((column) => column.saved && !factors.includes(column))) return null;
  const isWhole = factors.every((column) => column.saved) || modelNameOf(saved.model ?? '');
  return withFormulasFor(isWhole ? saved : defined({ ...saved, model: undefined }), factors);
}

function runColumnOf({ columns }: Table, uses: readonly ColumnUse[]): string | null {
  const numberings = columns.filter((_, i) => uses[i].role === 'run number');
  const column =
    numberings.find(({ savedRole }) => savedRole === 'run number') ??
    columns.find(
      ({ heading }, i) => heading === RUN_HEADING && ['run number', 'other'].includes(uses[i].role),
    ) ??
    numberings.find(({ heading }) => /run/i.test(heading)) ??
    numberings.at(0);
  return column?.name ?? null;
}

function leftOutOf(table: Table, roles: Roles): string[] {
  const [now, usual] = [roles, assignRoles(table, { asRun: true })].map(
    ({ factors, group, responses, nuisances, repeats }) =>
      new Set([
        ...factors,
        group,
        ...responses,
        ...nuisances.keys(),
        ...[...repeats.columns.values()].flat(),
        repeats.rows,
      ]),
  );
  return table.columns
    .filter(
      (column) =>
        !now.has(column) &&
        (usual.has(column) || column.savedRole === 'left out' || roles.said.has(column)),
    )
    .map(({ name }) => name);
}

function responseIn(column: Column, rows: readonly number[], runs: number): ResponseColumn {
  const { name, unit, cells } = column;
  const values = Array.from(column.values.subarray(0, runs));
  const run = values.findIndex((value, i) => Number.isNaN(value) && !isMissing(cells[i]));
  const text = run < 0 ? null : { row: rows[run], text: cells[run] };
  return { name, ...(unit ? { unit } : {}), values, text };
}

function otherIn({ name, heading, cells, values }: Column, role: Role, runs: number): OtherColumn {
  // "007" and "7.2 ± 0.3" say more than their numbers.
  const isPlain = (cell: string): boolean =>
    !/^0\d|^'/.test(cell) && !Number.isNaN(parseNumber(cell));
  return {
    name,
    heading,
    role,
    cells: cells
      .slice(0, runs)
      .map((cell, run) => (isPlain(cell) ? values[run] : unguardText(cell))),
  };
}
