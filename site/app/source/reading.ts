// In a worker: what both pages find out about a table before they judge or fit it.
import { previewOf, type Preview } from '../../../core/library/columns.ts';
import {
  openStudy,
  readRuns,
  skim,
  suits,
  tablesIn,
  type Opened,
  type Reading,
  type Table,
} from '../../../core/library/open.ts';
import { Refusal } from '../../../core/library/present/words.ts';
import type { Edits } from '../../../core/study/edits.ts';
import type { Description } from '../../../core/study/schema.ts';
import type { Plan } from '../recent-plans.ts';
import type { Given } from './store.ts';

/** As much as could be found out: each step adds its part, and the first to fail says why. */
export interface Read {
  layout?: Preview;
  /** A remembered plan that could describe the table. */
  plan?: Plan;
  reading?: Pick<
    Reading,
    'factors' | 'composite' | 'groups' | 'warnings' | 'offered' | 'questions'
  > & {
    runs: number;
    responses: readonly string[];
  };
  description?: Description;
  refusal?: string;
  /** The option that the refusal is about. */
  field?: string;
}

const parsed = new Map<number, Promise<Table[]>>();

export function forgetAllBut(
  sources: readonly Given[],
  memory: Map<number, unknown> = parsed,
): void {
  for (const id of memory.keys()) if (!sources.some((own) => own.id === id)) memory.delete(id);
}

export function tablesOf({ id, input }: Given): Promise<Table[]> {
  const tables = parsed.get(id) ?? tablesIn(input);
  parsed.set(id, tables);
  return tables;
}

export function open(
  tables: readonly Table[],
  edits: Edits,
  plans: readonly Plan[],
  found: Read,
  isForFit = false,
): Opened {
  found.layout = previewOf(skim(tables, edits, isForFit));
  found.plan = edits.study
    ? undefined
    : plans.find(({ study }) => suits(study, tables, edits.sheet));
  const read = readRuns(tables, edits, isForFit);
  const { factors, points, composite, groups, warnings, offered, questions } = read.reading;
  const [runs, responses] = [points.length, read.reading.responses.map(({ name }) => name)];
  found.layout = previewOf(read);
  found.reading = { factors, composite, groups, warnings, offered, questions, runs, responses };
  const opened = openStudy(read);
  found.description = opened.description;
  return opened;
}

/** Any other error is thrown on. */
export function noteRefusal(error: unknown, found: Read): void {
  if (!(error instanceof Refusal)) throw error;
  [found.refusal, found.field] = [error.message, error.field];
}
