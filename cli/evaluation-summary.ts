import Papa from 'papaparse';
import {
  CRITERIA,
  describeFactor,
  describeRead,
  formatValue,
  guardText,
  headingOf,
  list,
  naturalSetting,
  percent,
  type Factor,
  type Values,
} from '../core/library/present/words.ts';
import {
  aliasRows,
  best,
  columnsAsRead,
  describeScope,
  isInDoubt,
  type Details,
  type Evaluation,
  type SideBySide,
} from '../core/library/present/evaluation.ts';
import { printable, prose, quoteForShell } from './output.ts';
import { describeQuestion } from './questions.ts';
import { formatTable, valuesTable } from './table.ts';

/** What `evaluate --json` prints of one file. */
export interface Answer extends Evaluation {
  readonly file: string;
  readonly sheet: string | null;
  readonly setAside: readonly { readonly name: string; readonly reason: string }[];
  readonly details?: Details;
}

const OFFER_OF_REFERENCE =
  'Add --reference to search for designs of the same size to compare it with.';

function lines(sentences: readonly (string | false | null)[]): string {
  return sentences.flatMap((sentence) => (sentence ? [prose(sentence)] : [])).join('\n');
}

function endsOf(factor: Factor): number[] {
  return [-1, 1].map((end) => naturalSetting(factor, end));
}

function describeReading(answer: Answer): string {
  const { runs, sheet, setAside, name } = answer;
  const source = sheet === null ? undefined : `sheet "${sheet}"`;
  const aside = setAside.map(({ name, reason }) => `${name} (${reason})`);
  return [
    describeRead(runs, columnsAsRead(answer).map(describeFactor), aside, source),
    ...(name === null ? [] : [`It is ${name}.`]),
    `Judged for ${describeScope(answer)}.`,
  ].join(' ');
}

/** The command for the champion of the chosen goal, in the user's names and units. */
function offerOfChampion({
  comparedWith,
  standings,
  criterion,
  runs,
  columns,
}: Evaluation): string {
  if (comparedWith !== 'catalog' || standings[criterion].verdict !== 'trails') return '';
  const ranges = columns.map((factor) =>
    quoteForShell(`${headingOf(factor)}=${endsOf(factor).join(':')}`),
  );
  const flags = `--runs ${runs} --criterion ${criterion} ${ranges.map((range) => `--range ${range}`).join(' ')}`;
  return `For ${best(comparedWith, standings[criterion].proved)} for ${criterion}, in your units:\n  exact-designs catalog ${printable(flags)}`;
}

function describeRound({ round, region }: Evaluation): string {
  if (!round) return '';
  return lines([
    round.guide,
    region === 'ball'
      ? 'The figures below are for the round region. For the cube, add --region cube.'
      : 'The figures below are for the cube. For the round region, add --as-run or --region ball.',
  ]);
}

function describeAliasing({ aliasing }: Evaluation): string[] {
  if (!aliasing) return [];
  const rows = aliasRows(aliasing);
  return [
    lines([aliasing.summary]),
    rows.length > 0 ? formatTable(['Effect', 'Aliased with'], rows, 2) : '',
  ];
}

/** The chosen goal first. Goals of which the same is said share a line. */
function describeMeanings({ summary: { meanings }, criterion }: Evaluation): string {
  const goals = [criterion, ...CRITERIA.filter((other) => other !== criterion)];
  return lines(
    [...new Set(goals.map((goal) => meanings[goal]))].map(
      (meaning) =>
        meaning && `${list(goals.filter((goal) => meanings[goal] === meaning))}: ${meaning}`,
    ),
  );
}

export function describeEvaluation(answer: Answer): string[] {
  const { summary, notes, comparedWith, grouping } = answer;
  return [
    ...answer.questions.map((question) => describeQuestion(question)),
    lines([summary.headline, ...summary.cautions, isInDoubt(answer) && OFFER_OF_REFERENCE]),
    describeRound(answer),
    lines(answer.found),
    valuesTable(answer, comparedWith === 'search' ? 'best found' : 'best known'),
    lines(Object.values(summary.scales)),
    describeMeanings(answer),
    lines([grouping && grouping.cost]),
    ...describeAliasing(answer),
    lines([describeReading(answer), ...notes]),
    offerOfChampion(answer),
  ];
}

export function describeComparison(
  entrants: readonly { readonly name: string; readonly evaluation: Answer }[],
  { leaders, sentences, values: common, pairings }: SideBySide,
): string[] {
  const isUnsure = pairings.some(({ chosen }) => chosen === null);
  const row = (label: string, cell: (answer: Answer, index: number) => string): string[] => [
    label,
    ...entrants.map(({ evaluation }, index) => cell(evaluation, index)),
  ];
  const shares = (key: 'relative' | 'efficiency', label: string): string[][] =>
    entrants.some(({ evaluation }) => evaluation[key])
      ? CRITERIA.map((criterion) =>
          row(`${criterion}, ${label}`, ({ [key]: figures }) =>
            figures ? percent(figures[criterion]) : '-',
          ),
        )
      : [];
  const searched = entrants.some(({ evaluation }) => evaluation.comparedWith === 'search');
  const table = formatTable(
    ['', ...entrants.map(({ name }) => name)],
    [
      row('Factors', ({ factors }) => String(factors)),
      row('Runs', ({ runs }) => String(runs)),
      ...CRITERIA.map((criterion) =>
        row(criterion, ({ values }, index) => {
          const mark = leaders[criterion].includes(index) ? '* ' : '';
          return mark + formatValue(criterion, (common?.[index] ?? values)[criterion]);
        }),
      ),
      ...shares('relative', searched ? 'of the best found' : 'of the best known'),
      ...shares('efficiency', 'of the bound'),
    ],
  );
  return [
    lines([...sentences, isUnsure && 'To say which factor is which, add --pair "A=B" for each.']),
    table,
    lines([
      common !== null &&
        entrants.some(
          ({ evaluation }, i) => Math.abs(evaluation.values.I / common[i].I - 1) > 1e-6,
        ) &&
        "The values are for the common model and region. Each percentage is for the design's own.",
      leaders.D.length > 0 && 'A * marks the highest value. Values measure precision per run.',
      ...entrants.map(({ name, evaluation }) => `${name}: ${describeReading(evaluation)}`),
    ]),
  ];
}

/** A row for each file. A comparison that cannot be made leaves its cells empty. */
export function evaluationsCsv(answers: readonly Answer[]): string {
  const cells = (figures: Values | null): (number | '')[] =>
    CRITERIA.map((criterion) => figures?.[criterion] ?? '');
  const headings = ['', 'efficiency_', 'relative_'].flatMap((prefix) =>
    CRITERIA.map((criterion) => prefix + criterion),
  );
  const rows = answers.map(({ file, factors, runs, values, efficiency, relative }) => [
    ...[guardText(file), factors, runs],
    ...[values, efficiency, relative].flatMap(cells),
  ]);
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);
  const table = [['file', 'factors', 'runs', ...headings], ...rows];
  return `${Papa.unparse(table, { quotes, newline: '\n' })}\n`;
}
