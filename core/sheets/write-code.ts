import type { Cell } from './run-sheet-columns.ts';
import { cellsOf, type RunSheet } from './run-sheet.ts';

interface Column {
  readonly cells: readonly Cell[];
  /** Of a categorical factor or of the groups, which a fit must not take for numbers. */
  readonly isLabels: boolean;
}

/** Lines that make the run sheet a data frame in R. */
export function runSheetR(sheet: RunSheet): string {
  const columns = columnsOf(sheet).map((column) => {
    const values = literals(column, 'NA');
    return values ? (column.isLabels ? `factor(c(${values}))` : `c(${values})`) : 'NA_real_';
  });
  // Names are assigned as strings, because R allows no \u escape in an argument's name.
  return [
    'design <- data.frame(',
    columns.map((column) => `  ${column}`).join(',\n'),
    ')',
    `names(design) <- c(${sheet.headings.map(quote).join(', ')})`,
    '',
  ].join('\n');
}

/** Lines that make the run sheet a pandas data frame. */
export function runSheetPython(sheet: RunSheet): string {
  const columns = columnsOf(sheet).map((column) => {
    const values = literals(column, 'None');
    if (!values) return 'float("nan")';
    return column.isLabels ? `pd.Categorical([${values}])` : `[${values}]`;
  });
  return [
    'import pandas as pd',
    '',
    'design = pd.DataFrame({',
    ...columns.map((column, i) => `    ${quote(sheet.headings[i])}: ${column},`),
    '})',
    '',
  ].join('\n');
}

function columnsOf(sheet: RunSheet): Column[] {
  const rows = cellsOf(sheet);
  const leading = sheet.runs[0].before?.length ?? 1;
  return sheet.headings.map((_, i) => ({
    cells: rows.map((row) => row[i]),
    isLabels: i < leading ? i > 0 : sheet.factors.at(i - leading)?.categories !== undefined,
  }));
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
