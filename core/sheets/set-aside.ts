// Why a column is not taken for a factor. Logic looks at these tags, and never at a reason's words.
import type { Role } from '../study/edits.ts';
import { list, quote } from '../words.ts';

/** What design programs write beside the factors. */
export type Bookkeeping =
  | 'marks of new runs'
  | 'run numbers'
  | 'point types'
  | 'blocks'
  | 'replicate numbers'
  | 'patterns'
  | 'references'
  | 'dates';

export type SetAside =
  | Bookkeeping
  | 'a response'
  | 'a response, partly filled'
  | 'an empty response'
  | 'probably a response'
  | 'categorical'
  | 'text'
  | 'whole plots'
  | 'groups'
  | 'a constant'
  | 'empty'
  | 'mostly empty'
  | 'times'
  | 'formulas with no values'
  | 'a nuisance'
  | 'a repeat'
  | 'not chosen'
  | 'a copy of'
  | 'computed from'
  | 'labels for';

/** A role, or that the column marks rows as repeats of one run. */
export type Meaning = Role | 'repeat rows';

export interface Doubt {
  /** The other roles that are plausible. */
  readonly or: readonly Meaning[];
  /** A sentence on why. */
  readonly because?: string;
}

export interface Verdict {
  /** Null for a factor. */
  readonly setAside: SetAside | null;
  /** The columns that it is a copy of, computed from, or labels for. */
  readonly sources?: readonly string[];
  /** What the user must be told while the column stays as it was judged. */
  readonly warning?: string;
  readonly doubt?: Doubt;
  /** What it is taken for when the table is read as run. A covariate is only asked about. */
  readonly likely?: 'nuisance' | 'repeat rows' | 'covariate';
  /** For a repeat, what its name shares with the others'. */
  readonly repeatOf?: string;
}

export function leftOut({ name }: { name: string }, setAside: SetAside, cause: string): Verdict {
  return { setAside, warning: `${quote(name)} was left out, because ${cause}` };
}

export function judgedAs(...tags: (SetAside | null)[]): (verdict?: Verdict) => boolean {
  return (verdict) => verdict !== undefined && tags.includes(verdict.setAside);
}

export const isResponse = judgedAs(
  'a response',
  'a response, partly filled',
  'an empty response',
  'probably a response',
);
export const isGroups = judgedAs('blocks', 'whole plots');
export const isWords = judgedAs('categorical', 'text');
/** It counts only where a design is judged as run. */
export const isStructure = judgedAs('categorical', 'blocks', 'whole plots');

export function wordVerdict({ setAside, sources }: Verdict): string {
  return sources ? `${setAside} ${list(sources)}` : (setAside ?? 'not chosen');
}
