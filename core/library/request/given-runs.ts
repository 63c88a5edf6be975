// The one reader of runs to keep or to improve. Such runs need not span their factors' ranges, nor
// vary every factor, so what the user says of the factors counts for more than in an evaluation.
import { toSettings, type Factor } from '../../problem/factor.ts';
import { Refusal, refusalOf } from '../../refusal.ts';
import type { Points } from '../../region/points.ts';
import { describeRead } from '../../report/words.ts';
import { pickTable } from '../../sheets/choose.ts';
import { extremesOf } from '../../sheets/coding.ts';
import { isCoded } from '../../sheets/columns/shape.ts';
import type { Description } from '../../study/schema.ts';
import { withFractions } from '../../sheets/fractions.ts';
import { askOfSheets } from '../../sheets/questions.ts';
import type { ReaderChoices } from '../../sheets/named.ts';
import { readDesign, type Choices, type Reading } from '../../sheets/reading.ts';
import type { Column, Table } from '../../sheets/table.ts';
import type { Question } from '../../study/question.ts';
import { wordNotice } from '../../study/notice.ts';
import { count, figure, list, paragraph, quoted } from '../../words.ts';
import { MAX_SEARCH_RUNS } from '../../study/limits.ts';
import type { Read } from '../open.ts';
import { isBall } from '../../study/edits.ts';
import { chooseColumns, columnNamed, matchFactors, type ColumnChoices } from './given-columns.ts';

export interface GivenChoices
  extends
    ColumnChoices,
    Pick<Choices, 'sheet' | 'total' | 'hardToChange' | 'repeats' | 'repeatRows'> {
  readonly region?: string;
  /** The runs are only a part of the design. */
  readonly partial?: boolean;
  /** The file's name, for the account. */
  readonly source?: string;
}

export interface GivenRuns {
  readonly factors: readonly Factor[];
  /** The factors' columns in the file. */
  readonly headings: readonly string[];
  /** In the factors' own units. */
  readonly settings: Points;
  /** Whether the file's settings were coded, and have been put in the units of the ranges. */
  readonly decoded: boolean;
  readonly groups?: readonly number[];
  readonly total?: number;
  /** The problem that the file says it was made for. */
  readonly saved: Description | null;
  readonly read: Pick<Read, 'table' | 'reading'>;
  /** Which columns were used as which factors, and which were not. */
  readonly account: string;
  readonly warnings: readonly string[];
  readonly questions: readonly Question[];
}

type Span = Pick<Factor, 'low' | 'high'>;

export function readGivenRuns(tables: readonly Table[], choices: GivenChoices): GivenRuns {
  const amounts = { ranges: choices.described, total: choices.total };
  const table = withFractions(pickTable(tables, choices.sheet), amounts);
  const { reading, columns, forReader } = readColumns(table, choices);
  const described = matchFactors(table, columns, reading.factors, choices);
  const spans = columns.map((_, i) => extremesOf(reading.settings.map((run) => run[i])));
  const numeric = [...columns.keys()].filter((i) => isNumeric(reading.factors[i]));
  const unsaved = numeric.filter((i) => !columns[i].saved);
  const coded =
    unsaved.length > 0 && unsaved.every((i) => looksCoded(columns[i], spans[i], choices));
  const open = [...columns.keys()].filter(
    (i) => !described[i] && !columns[i].saved && !reading.factors[i].categories,
  );
  refuseConstant(
    open
      .filter((i) => !(coded && numeric.includes(i)))
      .map((i) => ({ ...columns[i], ...spans[i] })),
  );

  const fitBall = isBall(choices.region) && !coded && numeric.every((i) => open.includes(i));
  const inferred = fitBall ? readDesign([table], { ...forReader, ranges: [], fitBall }) : reading;
  const factors = inferred.factors.map(
    (factor, i): Factor =>
      ({
        ...(choices.isComplete ? {} : factor),
        ...(coded && unsaved.includes(i) && { low: -1, high: 1 }),
        ...described[i],
      }) as Factor,
  );
  const ranged = numeric.filter((i) => described[i]);
  const decoded =
    coded &&
    ranged.length > 0 &&
    ranged.every((i) => spans[i].low < factors[i].low || spans[i].high > factors[i].high);
  const natural = toSettings(factors, reading.settings);
  const settings = reading.settings.map((run, r) =>
    run.map((setting, i) => (decoded && numeric.includes(i) ? natural[r][i] : setting)),
  );

  const order = choices.isComplete
    ? (choices.described ?? []).map((factor) => described.indexOf(factor))
    : [...columns.keys()];
  const limits = open.filter((i) => !(spans[i].low === -1 && spans[i].high === 1));
  const written = open.map(
    (i) => `${factors[i].name}=${figure(factors[i].low, 8)}:${figure(factors[i].high, 8)}`,
  );
  return {
    factors: order.map((i) => factors[i]),
    headings: order.map((i) => columns[i].name),
    settings: settings.map((run) => order.map((i) => run[i])),
    decoded,
    groups: reading.groups?.of,
    total: reading.total ?? undefined,
    saved: reading.saved,
    read: { table: pickTable(tables, choices.sheet), reading },
    account: accountOf(reading, factors, choices.source),
    questions: [
      ...(choices.sheet === undefined ? askOfSheets(tables, pickTable(tables)) : []),
      ...reading.questions.filter(
        ({ column }) => !columns.some(({ name }, i) => name === column && described[i]),
      ),
    ],
    warnings: [
      ...reading.notices
        .filter(({ kind }) => kind === 'remark' || kind === 'composite')
        .map(wordNotice),
      decoded && 'The runs in the file were read as coded, and put in the units of the ranges.',
      limits.length > 0 &&
        `The search stays within ${list(written)}, ${coded ? "since the file's runs look coded" : "as the file's runs suggest"}. ` +
          'Give ranges to set other limits.',
    ].filter((warning) => warning !== false),
  };
}

function isNumeric({ categories, component }: Factor): boolean {
  return !categories && !component;
}

/** Kept runs need not span the cube, so for them a name like x1 is sign enough of coded units. */
function looksCoded({ heading }: Column, span: Span, { partial }: GivenChoices): boolean {
  const isUnnamed = /^(x\d+)?$/i.test(heading);
  return (
    isCoded(span.low, span.high) ||
    (partial === true && isUnnamed && Math.max(-span.low, span.high) <= 1)
  );
}

function readColumns(
  table: Table,
  choices: GivenChoices,
): { reading: Reading; columns: Column[]; forReader: Choices } {
  const { described = [], isComplete, asRun, total, groupColumn, hardToChange } = choices;
  const { chosen, isAsFound } = chooseColumns(table, choices);
  const labelled = described.filter(({ categories }) => categories);
  const categorical = [...labelled, ...(choices.categorical ?? []).map((name) => ({ name }))];
  const components = [
    ...described.filter(({ component }) => component).map(({ name }) => name),
    ...(choices.components ?? []),
  ];
  const isLabelled = (column: Column): boolean =>
    column.words > 0 ||
    (column.setAside === 'categorical' &&
      !described.some(({ name }) => columnNamed(table, name) === column)) ||
    categorical.some(({ name }) => columnNamed(table, name) === column);
  // Any range will do to read the settings as they are written, even of a factor that never varies.
  const ranges = chosen
    .filter((column) => !column.saved && !isLabelled(column) && column.numbers > 0)
    .map(({ name, values }) => {
      const { low, high } = extremesOf(values.filter(Number.isFinite));
      return { name, low, high: low < high ? high : low + Math.abs(low) + 1 };
    });
  const forReader: ReaderChoices = {
    ...{
      asRun,
      total,
      groupColumn,
      hardToChange,
      ranges,
      roles: choices.roles,
      repeats: choices.repeats,
      repeatRows: choices.repeatRows,
      areRangesAssumed: true,
    },
    columns: isAsFound ? undefined : chosen.map(({ name }) => name),
    categorical: isComplete || categorical.length > 0 ? categorical : undefined,
    components: isComplete || components.length > 0 ? components : undefined,
  };
  const reading = readDesign([table], forReader);
  const headings = reading.factors.map(({ name }) => name);
  if (headings.length !== (choices.count ?? headings.length)) {
    throw refusalOf(
      'columns',
      `The table has ${count(headings.length, 'factor')}, ${quoted(headings)}, but the search is for ` +
        `${choices.count}. Choose its columns.`,
    );
  }
  if (reading.rows.length > MAX_SEARCH_RUNS) {
    throw new Refusal(
      `The table has ${count(reading.rows.length, 'run')}; a search is limited to ${MAX_SEARCH_RUNS}.`,
    );
  }
  const columns = headings.flatMap(
    (heading) => table.columns.find(({ name }) => name === heading) ?? [],
  );
  return { reading, columns, forReader };
}

function refuseConstant(columns: readonly (Span & { readonly name: string })[]): void {
  const constant = columns.filter(({ low, high }) => low === high);
  if (constant.length === 0) return;
  const said = constant.map(({ name, low }) => `"${name}" is ${low}`);
  throw refusalOf(
    'ranges',
    `${list(said)} in every run. Give ${constant.length > 1 ? 'their ranges' : 'its range'}.`,
  );
}

function accountOf(reading: Reading, factors: readonly Factor[], source?: string): string {
  const used = reading.factors.map(({ name }, i) =>
    name === factors[i].name ? name : `${name} as ${factors[i].name}`,
  );
  const aside = reading.columns
    .filter(({ used, role }) => !used && role !== 'group')
    .map(({ name, reason }) => `${name} (${reason})`);
  return paragraph([describeRead(reading.rows.length, used, aside, source), ...reading.found]);
}
