import widthOf from 'fast-string-width';
import {
  CRITERIA,
  formatValue,
  GOALS,
  percent,
  type Values,
} from '../core/library/present/words.ts';
import { printable } from './output.ts';

type Row = readonly string[];

/** Columns under ruled headings: the first `textColumns` flush left, and figures flush right. */
export function formatTable(headings: Row, rows: readonly Row[], textColumns = 1): string {
  const [head, ...body] = [headings, ...rows].map((row) => row.map(printable));
  const widths = head.map((heading, i) =>
    body.reduce((widest, row) => Math.max(widest, widthOf(row[i])), widthOf(heading)),
  );
  const pad = (cell: string, i: number): string => {
    const space = ' '.repeat(widths[i] - widthOf(cell));
    return i < textColumns ? cell + space : space + cell;
  };
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => row.map(pad).join('  ').trimEnd())
    .join('\n');
}

interface Scores {
  readonly values: Values;
  readonly efficiency: Values | null;
  readonly relative: Values | null;
  readonly certified?: boolean;
}

/** A row for each criterion. A comparison that cannot be made has no column. */
export function valuesTable(scores: Scores, best = 'best known'): string {
  const { values, efficiency, relative, certified } = scores;
  const shares = Object.entries({
    [`Of the ${best}`]: relative,
    'Of the bound': efficiency,
  }).flatMap(([heading, figures]) => (figures ? [{ heading, figures }] : []));
  return formatTable(
    ['Criterion', 'Value per run', ...shares.map(({ heading }) => heading)],
    CRITERIA.map((criterion) => [
      `${criterion}: ${GOALS[criterion].short}${criterion === 'G' && certified === false ? ' (an estimate)' : ''}`,
      formatValue(criterion, values[criterion]),
      ...shares.map(({ figures }) => percent(figures[criterion])),
    ]),
  );
}
