// A doubt about a table that changes the answer. The product goes on with the likelier reading.
import { defined } from '../fields.ts';
import type { Choices } from './edits.ts';

export interface Answer {
  readonly label: string;
  /** What to add to the options, to give this answer. */
  readonly edits: Choices;
}

export interface Question {
  /** Null if it is about the layout. */
  readonly column: string | null;
  /** It ends with what was assumed. */
  readonly text: string;
  /** The first is the one that was assumed. */
  readonly answers: readonly Answer[];
}

/** The edits with an answer's added, and the earlier answers kept. */
export function withAnswer<Own extends Choices>(edits: Own, { edits: more }: Answer): Own {
  const ranges = edits.ranges?.filter(({ name }) => !more.ranges?.some((own) => own.name === name));
  return defined({
    ...edits,
    ...more,
    roles: (edits.roles ?? more.roles) && { ...edits.roles, ...more.roles },
    ranges: (ranges ?? more.ranges) && [...(ranges ?? []), ...(more.ranges ?? [])],
  });
}
