// The tables and studies in the files that the flags name.
import { descriptionIn, tablesIn, type Table } from '../core/library/open.ts';
import { Refusal } from '../core/library/present/words.ts';
import { editsOfFlags, type EditFlags } from '../core/library/typed/edits.ts';
import type { Edits } from '../core/study/edits.ts';
import { readInput } from './files.ts';

export interface StudyFlags extends EditFlags {
  readonly study?: string;
}

export async function tablesAt(path: string): Promise<Table[]> {
  return tablesIn(await readInput(path));
}

export async function editsOf(flags: StudyFlags): Promise<Edits> {
  const edits = editsOfFlags(flags);
  if (flags.study === undefined) return edits;
  const study = await descriptionIn(await readInput(flags.study)).catch((error: unknown) => {
    throw error instanceof Refusal
      ? new Refusal(`--study ${flags.study}: ${error.message}`)
      : error;
  });
  return { ...edits, study };
}
