// A saved study holds the reading that was assumed, so it keeps the questions too, until they are answered.
import type { Question } from '../study/question.ts';
import type { Description } from '../study/schema.ts';
import { columnsNamed } from './choose.ts';
import { listedIn, type ReaderChoices } from './named.ts';
import type { Column, Table } from './table.ts';

type Kept = NonNullable<Description['questions']>[number];

const RESHAPED = 'To read them otherwise, start again from the first file.';

/** A study has the runs of one sheet in one layout, so the layout can only be confirmed. */
export function questionsToKeep(questions: readonly Question[]): Description['questions'] {
  const kept = questions.flatMap(({ column, text, answers }): Kept[] => {
    if (column !== null) return [{ column, text, answers }];
    if (answers[0].edits.grid === undefined) return [];
    return [{ text: answers.length > 1 ? `${text} ${RESHAPED}` : text, answers: [answers[0]] }];
  });
  return kept.length > 0 ? kept : undefined;
}

/** The saved questions of which nothing is said now, as far as their columns are still there. */
export function stillOpen(table: Table, choices: ReaderChoices): Question[] {
  const named = (name: string): readonly Column[] => columnsNamed(table.columns, name);
  const said = [...listedIn(table, choices), ...Object.keys(choices.roles ?? {}).flatMap(named)];
  return (table.saved?.questions ?? []).flatMap(({ column = null, text, answers }) => {
    const edits = answers.at(0)?.edits;
    const isAnswered = (['repeats', 'repeatRows', 'grid'] as const).some(
      (field) => edits?.[field] !== undefined && choices[field] !== undefined,
    );
    const isOpen = column === null || named(column).some((own) => !said.includes(own));
    return edits && isOpen && !isAnswered ? { column, text, answers } : [];
  });
}
