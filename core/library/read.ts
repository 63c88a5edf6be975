import * as z from 'zod/mini';
import { checkOptions, kind } from '../fields.ts';
import { tableFrom } from '../sheets/read.ts';
import type { Reading as Read } from '../sheets/reading.ts';
import type { WrittenTable } from '../sheets/table.ts';
import { READ_FIELDS, type Choices, type Edits } from '../study/edits.ts';
import type { Description } from '../study/schema.ts';
import { descriptionIn, readRuns, tablesIn, type Input, type Table } from './open.ts';

export interface StudyOption {
  /** Take all but the runs from this study, or from the workbook or JSON that holds it. */
  readonly study?: Input | Description;
}

export interface ReadOptions extends Choices, StudyOption {}

export interface Reading extends Read {
  /** What it was read from, so that `evaluate` and `fit` can read it again with other choices. */
  readonly source: { readonly tables: readonly WrittenTable[]; readonly edits: Edits };
}

export const STUDY_OPTION = {
  study: kind(
    z.union([z.string(), z.custom((value) => typeof value === 'object' && value !== null)]),
    'a study, or a workbook or JSON that holds one',
  ),
};

export async function editsOf<Options extends StudyOption>({
  study,
  ...edits
}: Options): Promise<Omit<Options, 'study'> & Pick<Edits, 'study'>> {
  return study === undefined ? edits : { ...edits, study: await descriptionIn(study) };
}

/**
 * Finds the design in a table and codes it. Takes text, the bytes of a text file or workbook, or a study.
 *
 * @throws {Refusal} If the table is broken or too large. The message names the row and column.
 */
export async function readDesign(input: Input, options: ReadOptions = {}): Promise<Reading> {
  const edits = await editsOf(checkOptions(options, { ...READ_FIELDS, ...STUDY_OPTION }));
  const tables = await tablesIn(input);
  const source = { tables: tables.map(({ written }) => written), edits };
  return { ...readRuns(tables, edits).reading, source };
}

/** Undefined for anything but what `readDesign` returned, or a copy of it with the same runs. */
export function sourceOf(design: object): { tables: Table[]; edits: Edits } | undefined {
  const { source, points } = design as Partial<Reading>;
  if (!source) return undefined;
  const tables = source.tables.map((written) => tableFrom(written));
  const isSame = String(readRuns(tables, source.edits).reading.points) === String(points);
  return isSame ? { tables, edits: source.edits } : undefined;
}
