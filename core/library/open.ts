// A table and what its user says of it in, a study out: one way for the library, the command and the pages.
import { defined } from '../fields.ts';
import { matchingName } from '../names.ts';
import { categoricalFactor } from '../problem/factor.ts';
import { Refusal, unlessRefused } from '../refusal.ts';
import { columnsNamed, findColumn, pickTable } from '../sheets/choose.ts';
import { laidOut } from '../sheets/grid.ts';
import { checkSize } from '../sheets/limits.ts';
import { readDescription, readTables, tableFrom } from '../sheets/read.ts';
import { readDesign, skimColumns, type Reading } from '../sheets/reading.ts';
import { studyTable } from '../sheets/study-table.ts';
import type { Table } from '../sheets/table.ts';
import { questionsToKeep } from '../sheets/unanswered.ts';
import {
  editProblem,
  editResponses,
  goalsIn,
  isBall,
  scalesIn,
  type Edits,
} from '../study/edits.ts';
import type { Description, Roles, Study } from '../study/schema.ts';
import { checkChance, limitedIn, withSpecs } from '../study/specs.ts';
import { parseDescription, parseStudy } from '../study/stored.ts';
import { descriptionOf, isStudy, newStudy } from '../study/study.ts';
import { quoted } from '../words.ts';
import type { Skimmed } from './columns.ts';
import { frame, type Framed } from './frame.ts';
import { stagesOf } from './rounds.ts';
import { withSteps } from './steps.ts';

export type { Reading, Table };

/** A text, the bytes of a text file or workbook, or a study. */
export type Input = string | Uint8Array | ArrayBuffer | Blob | Study;

/** The table that was chosen, and the design in it. */
export interface Read {
  readonly table: Table;
  readonly reading: Reading;
  readonly edits: Edits;
  /** Its results are to be fitted, so a model is chosen for the runs that have them. */
  readonly isForFit?: boolean;
}

export interface Opened extends Read, Framed {
  readonly description: Description;
}

async function contentOf(input: Exclude<Input, Study>): Promise<string | Uint8Array> {
  if (typeof input === 'string' || ArrayBuffer.isView(input)) return input;
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (!(input instanceof Blob)) throw new Refusal('The input must be a text, bytes or a Blob.');
  checkSize(input.size);
  return new Uint8Array(await input.arrayBuffer());
}

/** One for a text or a study, and one for each filled sheet of a workbook. */
export async function tablesIn(input: Input): Promise<Table[]> {
  return readTables(isStudy(input) ? parseStudy(input) : await contentOf(input));
}

/** All but the runs of the study in a workbook or a JSON file. */
export async function descriptionIn(input: Input | Description): Promise<Description> {
  if (!isStudy(input)) return readDescription(await contentOf(input as Exclude<Input, Study>));
  return parseDescription(input) ?? descriptionOf(parseStudy(input));
}

/** The tables as another file's study describes them. Refuses one that suits none of them. */
export function pairedWith(tables: readonly Table[], study?: Description): readonly Table[] {
  if (!study) return tables;
  // What was withheld or planned there says nothing of this table.
  const own = defined({ ...descriptionOf(study), withheld: undefined, draft: undefined });
  const paired = tables.map(({ written }) => tableFrom(written, own));
  if (paired.some(({ saved }) => saved)) return paired;
  const columns = quoted(pickTable(tables).columns.map(({ name }) => name));
  throw new Refusal(
    `The study's factors are ${quoted(study.factors.map(({ name }) => name))}, but the table has the columns ${columns}. Give each factor a column of its name, in the study's units.`,
  );
}

export function hasColumn({ columns }: Table, name: string): boolean {
  return columnsNamed(columns, name).length > 0;
}

/** Whether a stored study is sound, and could describe a table that holds none of its own. */
export function suits(stored: Description, tables: readonly Table[], sheet?: string): boolean {
  const table = pickTable(tables, sheet);
  const study = unlessRefused(() => parseDescription(stored));
  if (table.saved || !study?.factors.every(({ name }) => hasColumn(table, name))) return false;
  return unlessRefused(() => pairedWith([table], study)) !== null;
}

/** What can be shown of a table whose runs are refused. */
export function skim(tables: readonly Table[], edits: Edits, isForFit = false): Skimmed {
  const table = laidOut(pickTable(pairedWith(tables, edits.study), edits.sheet), edits, isForFit);
  const sheets = tables.flatMap(({ sheet }) => sheet ?? []);
  const columns = skimColumns(table, edits);
  return { table, reading: { sheet: table.sheet, sheets, saved: table.saved ?? null, columns } };
}

/** The columns that are given a goal, a scale or limits now, under the names that were typed. */
export function aimedAt(edits: Edits): string[] {
  const named = [...goalsIn(edits), ...scalesIn(edits)].map(({ name }) => name);
  return [...named, ...limitedIn(edits)];
}

/** A column with a goal is a response, whatever it looks like. */
export function readRuns(given: readonly Table[], edits: Edits, isForFit = false): Read {
  const tables = pairedWith(given, edits.study).map((own) => laidOut(own, edits, isForFit));
  const table = pickTable(tables, edits.sheet);
  const aimed = table.refusal === undefined ? aimedAt(edits) : [];
  const region = edits.region ?? (table.saved?.rangesFromRuns ? table.saved.region : undefined);
  const fitBall = edits.fitBall ?? isBall(region);
  const choices = { ...edits, aimed, fitBall };
  const reading = readDesign(tables, choices);
  const fewer = isForFit ? withCategoriesRun(table, reading) : table;
  if (fewer === table) return { table, edits, isForFit, reading };
  const narrowed = tables.map((own) => (own === table ? fewer : own));
  return { table: fewer, edits, isForFit, reading: readDesign(narrowed, choices) };
}

/** Without the saved categories whose rows were deleted, so that the others can be compared. */
function withCategoriesRun(table: Table, { factors, settings }: Reading): Table {
  const { saved, written } = table;
  if (!saved) return table;
  const left = saved.factors.map((factor) => {
    const i = factors.findIndex(({ name }) => name === factor.name.trim());
    const all = factors[i]?.categories ?? [];
    const used = all.filter((_, category) => settings.some((run) => run[i] === category));
    const isFewer = used.length > 1 && used.length < all.length;
    return isFewer ? { ...factor, ...categoricalFactor(factor.name, used) } : factor;
  });
  const isSame = left.every((factor) => saved.factors.includes(factor));
  return isSame ? table : tableFrom(written, { ...saved, factors: left });
}

/** The name of the column, or of the summary of repeats, that was typed so. */
export function nameIn({ table, reading }: Read, typed: string): string {
  const summaries = [...reading.responses.map(({ name }) => name), ...reading.offered].filter(
    (name) => name in reading.repeats || table.columns.every((column) => column.name !== name),
  );
  return matchingName(typed, summaries) ?? findColumn(table.columns, typed).name;
}

function rolesIn({ repeats, repeatRows, nuisances, noise }: Reading, said: Roles): Roles {
  const some = (names: readonly string[]): readonly string[] | undefined =>
    names.length > 0 ? names : undefined;
  const adjusted = (hasLabels: boolean): string[] =>
    nuisances.filter(({ categories }) => Boolean(categories) === hasLabels).map(({ name }) => name);
  // That there are none is kept too, where the user has said so.
  return {
    repeats: Object.keys(repeats).length > 0 ? repeats : said.repeats,
    repeatRows: repeatRows?.column ?? said.repeatRows,
    nuisance: some(adjusted(true)) ?? (said.nuisance && []),
    covariates: some(adjusted(false)),
    noise: some(noise) ?? (said.noise && []),
  };
}

/** What was read, with what its user says now, and else what its saved study says. */
export function describe(read: Read): Description {
  const { table, reading, edits } = read;
  const { saved, groups } = reading;
  const nameOf = (typed: string): string => nameIn(read, typed);
  const before = table.saved?.responses ?? [];
  const responses = editResponses(reading.responses, before, edits, nameOf);
  const levelled = Object.keys(edits.levels ?? {}).filter(Boolean);
  const widened = [...(edits.ranges ?? []).map(({ name }) => name), ...levelled].map(nameOf);
  widened.push(...(saved?.widened ?? []));
  return defined({
    ...descriptionOf(newStudy()),
    name: saved?.name,
    factors: reading.factors,
    widened: widened.length > 0 ? [...new Set(widened)] : undefined,
    responses: withSpecs(responses, before, edits, nameOf),
    chance: checkChance(edits.chance ?? table.saved?.chance),
    runColumn: reading.runColumn ?? undefined,
    groupColumn: groups?.column ?? undefined,
    leftOut: reading.leftOut.length > 0 ? reading.leftOut : undefined,
    questions: questionsToKeep(reading.questions),
    ...rolesIn(reading, { ...table.saved, ...defined(edits) }),
    ...editProblem(saved, edits),
    total: reading.total ?? undefined,
    varianceRatio: edits.varianceRatio ?? (groups ? saved?.varianceRatio : undefined),
    criterion: edits.criterion ?? saved?.criterion,
    simplify: (edits.simplify ?? saved?.simplify) || undefined,
    // Rounds are told apart by the runs' numbers.
    rounds: reading.runColumn === null ? [] : (table.saved?.rounds ?? []),
    withheld: table.saved?.withheld,
  });
}

/** The runs with a result, for each response that has a goal or limits, or else for the first that has any. */
function measuredRuns(reading: Reading, { responses, rounds }: Description): number[][] {
  const { fitted } = stagesOf(reading, rounds);
  const runsOf = ({ name }: { name: string }): number[] => {
    const values = reading.responses.find((own) => own.name === name)?.values;
    return values ? fitted.filter((run) => !Number.isNaN(values[run])) : [];
  };
  const aimed = responses.filter(({ goal, limits }) => (goal ?? limits) !== undefined);
  const measured = (aimed.length > 0 ? aimed : responses)
    .map(runsOf)
    .filter(({ length }) => length > 0);
  return aimed.length > 0 ? measured : measured.slice(0, 1);
}

/** The study of a table, with its problem. Never refuses a design for being unable to fit. */
export function openStudy(read: Read): Opened {
  const { table, reading, edits } = read;
  const described = describe(read);
  const measured = read.isForFit ? measuredRuns(reading, described) : undefined;
  const hasOwnRegion = Boolean(edits.ranges?.length) || edits.factorialAsCube;
  const framed = withSteps(
    frame(hasOwnRegion ? { ...reading, round: null } : reading, { ...edits, measured }),
    edits,
  );
  const { experiment, written } = framed;
  const hasBounds = edits.components?.some((one) => typeof one === 'object' && 'low' in one);
  const hasSteps = Object.keys({ ...edits.steps, ...edits.levels }).length > 0;
  const areSaved = table.saved !== undefined && !table.saved.rangesFromRuns;
  const areOpen = !(hasOwnRegion || hasBounds || hasSteps || areSaved);
  // Whoever opens the study reads it as run, and must come to the same problem.
  const settled = {
    ...(!reading.asRun && { model: written.model ?? 'quadratic' }),
    ...(reading.round && !(areOpen && reading.asRun) && { region: written.region ?? 'cube' }),
    ...(areOpen ? { rangesFromRuns: true } : { factors: experiment.factors }),
  };
  return { ...read, ...framed, description: { ...described, ...settled } };
}

/** With its table, which a long file takes a while to copy. */
export function studyOf({ description, table, reading }: Opened): Study {
  return { ...description, table: studyTable(table, reading) };
}
