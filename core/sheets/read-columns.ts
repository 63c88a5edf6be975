// Reads the numbers of a table that has been located, and judges its columns.
import { NEW_HEADING } from '../study/table.ts';
import { defined } from '../fields.ts';
import { headingOf } from '../problem/factor.ts';
import type { Cell, Description } from '../study/schema.ts';
import { descriptionOf } from '../study/study.ts';
import { judgeColumns } from './columns/judge.ts';
import { contentOf, isNumber, isSameText } from './parse/cells.ts';
import { findDecimalMark, readValues } from './parse/column-values.ts';
import { withOmittedZeros } from './parse/omitted-zeros.ts';
import { RUN_SHEET_NAME } from '../study/table.ts';
import type { RawColumn, SavedRole, Table, WrittenTable } from './table.ts';

export const UNIT_IN_BRACKETS = /^([^]*\S) \[([^[\]]+)\]$/;

/** `study` stands in place of the one that was saved with the table. */
export function tableFrom(written: WrittenTable, study = written.saved): Table {
  const { sheet, hidden, rows, warnings, refusal, unsaved } = written;
  const table = { written, sheet, hidden, rows, warnings, refusal };
  if (refusal !== undefined) return { ...table, columns: [] };
  const read = withOmittedZeros(readColumns(written));
  const described = study && withSaved(read, study);
  const columns = described ?? read;
  const verdicts = judgeColumns(columns);
  return {
    ...table,
    columns: columns.map((column, i) => ({ ...column, ...verdicts[i] })),
    ...(described
      ? { saved: defined({ ...descriptionOf(study), draft: undefined }) }
      : unsaved && { warnings: [...warnings, unsaved] }),
  };
}

function readColumns(written: WrittenTable): RawColumn[] {
  const texts = written.cells.map((cells) => cells.map(contentOf));
  const style = { decimal: findDecimalMark(texts), separator: written.separator };
  const taken = new Set<string>();
  return written.headings.map(({ heading, unit, ...rest }, i): RawColumn => {
    const content = readValues(texts[i], style);
    const [, name = heading, ownUnit] = UNIT_IN_BRACKETS.exec(heading) ?? [];
    const unique = uniqueName([name, heading, `${heading} (column ${i + 1})`], i, taken);
    return {
      ...content,
      ...rest,
      heading,
      asText: textKindOf(written, written.cells[i], texts[i]),
      name: unique,
      unit: (unique === name ? ownUnit : undefined) ?? unit ?? content.unit,
    };
  });
}

function uniqueName(choices: readonly string[], column: number, taken: Set<string>): string {
  let name =
    choices[0] === ''
      ? `Column ${column + 1}`
      : (choices.find((choice) => !taken.has(choice)) ?? choices[0]);
  while (taken.has(name)) name += '′';
  taken.add(name);
  return name;
}

/** How most of a column's numbers were written as text, if they were. */
function textKindOf(
  { origin, sheet, headings, cells: all }: WrittenTable,
  cells: readonly Cell[],
  texts: readonly string[],
): RawColumn['asText'] {
  const areMost = ({ length }: readonly string[]): boolean =>
    length > 0 && 2 * length > texts.filter(isNumber).length;
  const marked = texts.filter((text) => text.startsWith("'"));
  // Other programs mark negative numbers, lest they be taken for formulas.
  if (areMost(marked) && marked.some((text) => /^'\d/.test(text))) return 'marked';
  // Our own sheets leave the earlier runs as they were typed, and mark the labels of the new ones.
  const news = all[headings.findIndex(({ heading }) => heading === NEW_HEADING)] ?? [];
  const added = texts.filter((_, run) => news[run]);
  if (added.length > 0 && added.every((text) => /^'\d/.test(text))) return 'marked';
  if (origin === 'text') return undefined;
  if (!areMost(texts.filter((text, run) => typeof cells[run] === 'string' && isNumber(text))))
    return undefined;
  // We ourselves store only labels as text.
  return origin === 'study' || sheet === RUN_SHEET_NAME ? 'marked' : 'stored';
}

/** Undefined unless the table has a column for each factor of the study. */
function withSaved(columns: readonly RawColumn[], study: Description): RawColumn[] | undefined {
  const places = study.factors.map((factor) => {
    const place = columns.findIndex(({ heading }) => heading === headingOf(factor));
    if (place >= 0) return place;
    // In another unit, its range would be wrong.
    return columns.findIndex(({ name, unit }) =>
      isSameText(name, factor.name)
        ? !unit || !factor.unit || isSameText(unit, factor.unit)
        : isSameText(name, `${factor.name} (${factor.unit ?? ''})`),
    );
  });
  if (places.includes(-1) || new Set(places).size < places.length) return undefined;
  const described = columns.map((column, i): RawColumn => {
    if (!places.includes(i)) return column;
    const saved = study.factors[places.indexOf(i)];
    return { ...column, name: saved.name.trim(), unit: saved.unit, declared: 'factor', saved };
  });

  const roles: [SavedRole, readonly (string | undefined)[]][] = [
    ['group', [study.groupColumn]],
    ['run number', [study.runColumn]],
    ['nuisance', [...(study.nuisance ?? []), ...(study.covariates ?? [])]],
    ['response', study.responses.map(({ name }) => name)],
    ['response', Object.values(study.repeats ?? {}).flat()],
    ['left out', study.leftOut ?? []],
  ];
  for (const [savedRole, names] of roles) {
    for (const wanted of names.filter((name) => name !== undefined)) {
      const column =
        described.find(({ name }) => name === wanted) ??
        described.find(
          ({ name, heading }) => isSameText(heading, wanted) || isSameText(name, wanted),
        );
      if (!column || column.saved || column.savedRole) continue;
      // What looks like a unit may be a part of the name.
      const unit = isSameText(column.name, wanted) ? column.unit : undefined;
      described[described.indexOf(column)] = { ...column, name: wanted, unit, savedRole };
    }
  }
  return described;
}
