import type { Factor } from '../problem/factor.ts';
import type { Question } from '../study/question.ts';
import type { Cell, Description } from '../study/schema.ts';
import type { Verdict } from './set-aside.ts';

export type Heading = Pick<RawColumn, 'heading' | 'unit' | 'declared' | 'hidden'>;

/** Cells under their headings. */
export interface Grid {
  readonly headings: readonly Heading[];
  /** Column by column, as typed. */
  readonly cells: readonly (readonly Cell[])[];
  /** Each run's row in the file, from 1. */
  readonly rows: readonly number[];
  readonly warnings: readonly string[];
}

/** A table as it was located, before its numbers are read. It is plain data, which JSON can hold. */
export interface WrittenTable extends Grid, Pick<Table, 'sheet' | 'hidden' | 'refusal'> {
  /** In a text every cell is a text, whatever it means. */
  readonly origin: 'text' | 'workbook' | 'study';
  /** What parts the cells of a text; 'none' in a workbook or JSON. */
  readonly separator?: string;
  /** The file's study, whether or not it fits these columns. */
  readonly saved?: Description;
  /** It was a two-way grid, and now has a row for each result. */
  readonly isStacked?: boolean;
  /** What to tell the user if no study fits them. */
  readonly unsaved?: string;
}

export type SavedRole = 'group' | 'run number' | 'response' | 'nuisance' | 'left out';

/** A column as the file has it. */
export interface RawColumn {
  /** Its heading, made unique, or "Column 3" if it has none. */
  readonly name: string;
  /** As written; empty if there is none. */
  readonly heading: string;
  readonly unit?: string;
  /** What a header row above the names calls it. */
  readonly declared?: 'factor' | 'response';
  /** The factor that the file's own description says it is. */
  readonly saved?: Factor;
  /** What else that description says it is. */
  readonly savedRole?: SavedRole;
  /** One for each run, as written. */
  readonly cells: readonly string[];
  /** One for each run; NaN where the cell is not a number. */
  readonly values: Float64Array;
  /** How many cells are numbers, and how many are other text. The rest are empty. */
  readonly numbers: number;
  readonly words: number;
  /** How many different texts it holds. */
  readonly labels: number;
  /** Its levels are written as + and -. */
  readonly signed: boolean;
  /** Its numbers were written as text: marked so on purpose, or merely stored so in a workbook. */
  readonly asText?: 'marked' | 'stored';
  /** The workbook keeps it out of sight. */
  readonly hidden?: boolean;
  /** Its cells are times, such as 1:30. */
  readonly times?: boolean;
  /** The first cell that is not a number. */
  readonly flaw?: { readonly run: number; readonly text: string };
  /** How its numbers were read, where they could be read in two ways. */
  readonly note?: string;
}

export type Column = RawColumn & Verdict;

/** The runs found in a text or on one sheet of a workbook. */
export interface Table {
  readonly written: WrittenTable;
  readonly sheet: string | null;
  /** The workbook keeps the sheet out of sight. */
  readonly hidden?: boolean;
  readonly columns: readonly Column[];
  /** Each run's row in the file, from 1. */
  readonly rows: readonly number[];
  readonly warnings: readonly string[];
  /** Doubts about its layout. */
  readonly questions?: readonly Question[];
  /** The file's study, if the table has a column for each of its factors. */
  readonly saved?: Description;
  /** Why the sheet could not be read; it then has no columns. */
  readonly refusal?: string;
}
