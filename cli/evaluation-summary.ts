import Papa from 'papaparse';
import { CRITERIA, type Values } from '../core/criteria/criterion.ts';
import type { Evaluation } from '../core/report/evaluate.ts';
import { needsReference } from '../core/report/reference.ts';
import type { SideBySide } from '../core/report/side-by-side.ts';
import { describeRead, formatValue, naturalSetting } from '../core/report/words.ts';
import { headingOf, type Factor } from '../core/problem/factor.ts';
import { guardText } from '../core/sheets/text-guard.ts';
import { count, percent } from '../core/words.ts';
import type { Details } from './details.ts';
import { printable, prose } from './output.ts';
import { formatTable, valuesTable } from './table.ts';

/** What `evaluate --json` prints of one file. */
export interface Answer extends Evaluation {
  readonly file: string;
  readonly sheet: string | null;
  readonly setAside: readonly { readonly name: string; readonly reason: string }[];
  readonly details?: Details;
}

const REGIONS = { cube: 'the cube', ball: 'the ball', cut: 'the cube within the constraints' };
const OFFER_OF_REFERENCE =
  'Add --reference to search for designs of the same size to compare it with.';

function lines(sentences: readonly (string | false | null)[]): string {
  return sentences.flatMap((sentence) => (sentence ? [prose(sentence)] : [])).join('\n');
}

function endsOf(factor: Factor): number[] {
  return [-1, 1].map((end) => naturalSetting(factor, end));
}

function describeFactor(factor: Factor): string {
  return `${factor.name} (${endsOf(factor).join(' to ')}${factor.unit ? ` ${factor.unit}` : ''})`;
}

function describeReading({ runs, columns, sheet, setAside, terms, region }: Answer): string {
  const source = sheet === null ? undefined : `sheet "${sheet}"`;
  const aside = setAside.map(({ name, reason }) => `${name} (${reason})`);
  return [
    describeRead(runs, columns.map(describeFactor), aside, source),
    `Judged for a model of ${count(terms.length, 'term')} on ${REGIONS[region]}.`,
  ].join(' ');
}

function quoteForShell(word: string): string {
  return /^[\w.:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The command for the champion that predicts best on average, in the user's names and units. */
function offerOfChampion({ comparedWith, standings, runs, columns }: Evaluation): string {
  if (comparedWith !== 'catalog' || standings.I.verdict !== 'trails') return '';
  const ranges = columns.map((factor) =>
    quoteForShell(`${headingOf(factor)}=${endsOf(factor).join(':')}`),
  );
  const flags = `--runs ${runs} --criterion I ${ranges.map((range) => `--range ${range}`).join(' ')}`;
  return `For the best known design for I, in your units:\n  exact-designs catalog ${printable(flags)}`;
}

export function describeEvaluation(answer: Answer): string[] {
  const { summary, notes, comparedWith } = answer;
  const meanings = CRITERIA.map((criterion) => {
    const meaning = summary.meanings[criterion];
    return meaning && `${criterion}: ${meaning}`;
  });
  return [
    lines([summary.headline, needsReference(answer) && OFFER_OF_REFERENCE]),
    valuesTable(answer, comparedWith === 'search' ? 'best found' : 'best known'),
    lines(meanings),
    lines([describeReading(answer), ...notes]),
    offerOfChampion(answer),
  ];
}

export function describeComparison(
  entrants: readonly { readonly name: string; readonly evaluation: Answer }[],
  { leaders, sentences }: SideBySide,
): string[] {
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
          return mark + formatValue(criterion, values[criterion]);
        }),
      ),
      ...shares('relative', searched ? 'of the best found' : 'of the best known'),
      ...shares('efficiency', 'of the bound'),
    ],
  );
  return [
    lines(sentences),
    table,
    lines([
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
