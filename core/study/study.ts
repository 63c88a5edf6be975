import type { Cell, Description, Round, Study } from './schema.ts';

/** A study of which nothing more is known than this. */
export function newStudy(known: Partial<Study> = {}): Study {
  return { studyVersion: 1, factors: [], responses: [], rounds: [], table: [], ...known };
}

export function descriptionOf(study: Description): Description {
  const description: Description & { table?: unknown } = { ...study };
  delete description.table;
  return description;
}

/** Tells a study from the other things that a table may be given as. */
export function isStudy(input: unknown): input is Study {
  return typeof input === 'object' && input !== null && 'studyVersion' in input;
}

/** After such a round, a fit is of only some of the runs. */
export function leavesRanges({ purpose }: Partial<Round>): boolean {
  return purpose === 'steepest ascent' || purpose === 'new ranges';
}

/** A cell as people see it. */
export function textOf(cell: Cell): string {
  return typeof cell === 'object' ? cell.text : String(cell);
}
