// A link holds only the factors' settings. The tab's history keeps the whole page, for a reload.
import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Choices } from '../../../core/sheets/reading.ts';
import type { ProblemChoices } from './problem-panel.ts';

interface Design<Input> {
  readonly name: string;
  readonly input: Input;
  readonly choices: Choices;
}

/** All that the user has given and chosen. */
export interface Work<Input = string | File> {
  readonly designs: readonly Design<Input>[];
  /** The index of the design on show. */
  readonly current: number;
  readonly problem: ProblemChoices;
  readonly criterion?: Criterion;
  readonly pairs?: readonly string[];
}

/** A file itself may be gone or changed by the time of a reload. */
type Stored = string | { readonly name: string; readonly bytes: ArrayBuffer };

/** Safari keeps 2 MB for one entry of the history. */
const MOST_KEPT_BYTES = 1_500_000;

async function store(design: Design<string | File>): Promise<Design<Stored>> {
  const { name, input, choices } = design;
  return {
    name,
    choices,
    input:
      typeof input === 'string' ? input : { name: input.name, bytes: await input.arrayBuffer() },
  };
}

/** What `record` takes. Null for files that are too large or cannot be read: their link must do. */
export async function stateOf(work: Work): Promise<Work<Stored> | null> {
  const size = work.designs.reduce((sum, { input }) => sum + new Blob([input]).size, 0);
  if (size > MOST_KEPT_BYTES) return null;
  const designs = await Promise.all(work.designs.map(store)).catch(() => null);
  return designs && { ...work, designs };
}

export function record(state: Work<Stored> | null, fragment: string): void {
  history.replaceState(state, '', location.pathname + location.search + fragment);
}

/** Null if the page was reached afresh. */
export function recorded(): Work | null {
  const state = history.state as Work<Stored> | null;
  const restore = ({ input, ...design }: Design<Stored>): Design<string | File> => ({
    ...design,
    input: typeof input === 'string' ? input : new File([input.bytes], input.name),
  });
  return state && { ...state, designs: state.designs.map(restore) };
}
