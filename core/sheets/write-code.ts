import { headingOf } from '../problem/factor.ts';
import type { Study } from '../study/schema.ts';
import { textOf } from '../study/study.ts';
import { contentOf } from './parse/cells.ts';
import { readValues } from './parse/column-values.ts';

interface Column {
  readonly heading: string;
  /** An empty text where a cell is missing. */
  readonly cells: readonly (string | number)[];
  /** Of a categorical factor or of the groups, which a fit must not take for numbers. */
  readonly isLabels: boolean;
}

/** Lines that make the run sheet a data frame in R. */
export function rOf(study: Study): string {
  const all = columnsOf(study);
  const columns = all.map((column) => {
    const values = literals(column, 'NA');
    return values ? (column.isLabels ? `factor(c(${values}))` : `c(${values})`) : 'NA_real_';
  });
  // Names are assigned as strings, because R allows no \u escape in an argument's name.
  return [
    'design <- data.frame(',
    columns.map((column) => `  ${column}`).join(',\n'),
    ')',
    `names(design) <- c(${all.map(({ heading }) => quote(heading)).join(', ')})`,
    '',
  ].join('\n');
}

/** Lines that make the run sheet a pandas data frame. */
export function pythonOf(study: Study): string {
  const all = columnsOf(study);
  const columns = all.map((column) => {
    const values = literals(column, 'None');
    if (!values) return 'float("nan")';
    return column.isLabels ? `pd.Categorical([${values}])` : `[${values}]`;
  });
  return [
    'import pandas as pd',
    '',
    'design = pd.DataFrame({',
    ...columns.map((column, i) => `    ${quote(all[i].heading)}: ${column},`),
    '})',
    '',
  ].join('\n');
}

function columnsOf({ table, factors, responses, groupColumn }: Study): Column[] {
  const [headings = [], ...runs] = table;
  return headings.map(textOf).map((heading, i) => {
    const isNamed = (name?: string): boolean =>
      heading === name || (name !== undefined && heading.startsWith(`${name} [`));
    const factor =
      factors.find((own) => headingOf(own) === heading) ??
      factors.find(({ name, categories }) => categories && isNamed(name));
    const isLabels = factor ? factor.categories !== undefined : isNamed(groupColumn);
    const typed = runs.map((run) => run.at(i) ?? '');
    const { values, words } = readValues(typed.map(contentOf), { separator: 'none' });
    const isQuantity = !isLabels && (factor ?? responses.some(({ name }) => isNamed(name)));
    const cells = typed.map((cell, run) => {
      if (typeof cell === 'number') return cell;
      if (!isQuantity || words > 0) return isLabels ? contentOf(cell) : textOf(cell);
      return Number.isNaN(values[run]) ? '' : values[run];
    });
    return { heading, cells, isLabels };
  });
}

/** Null for a column that is empty throughout. */
function literals({ cells }: Column, missing: string): string | null {
  if (cells.every((cell) => cell === '')) return null;
  const isText = cells.some((cell) => typeof cell === 'string' && cell !== '');
  return cells.map((cell) => (cell === '' ? missing : isText ? quote(`${cell}`) : cell)).join(', ');
}

/** A JSON string is a string literal in both languages. */
function quote(text: string): string {
  return JSON.stringify(text);
}
