// The store of the calculator and of the results page: the tables, and what the user has said of them.
import { computed, signal } from '@preact/signals';
import type { Criterion } from '../../../core/library/present/words.ts';
import type { Earlier } from '../../../core/library/carry.ts';
import type { Edits, Source } from '../../../core/study/edits.ts';
import { useAnswer, type Asked } from '../use-answer.ts';
import type { Hooks } from '../workers.ts';

export interface Given extends Source {
  /** Changes with the input, so that a worker parses each only once. */
  readonly id: number;
  /** The name of its file. */
  readonly file?: string;
  /** The user typed its name, which then outlasts its table. */
  readonly isNamed?: boolean;
  /** Set while its edits are those of the table before it. */
  readonly earlier?: Earlier;
}

export interface Work {
  readonly sources: readonly Given[];
  /** The index of the one on show. */
  readonly current: number;
  /** Until the user chooses, a saved design is judged for its own goal. */
  readonly criterion?: Criterion;
  readonly pairs?: readonly string[];
}

/** How a change came about. */
export interface Cause {
  /** The reader is to be taken to its answer. */
  readonly reveals?: boolean;
  /** Its answer waits for a pause in the typing. */
  readonly isTyped?: boolean;
  /** The name of the control, which is blamed if the table is then refused. */
  readonly field?: string;
}

const TYPING_PAUSE_MILLISECONDS = 250;
const BLANK: Work = { sources: [{ id: 0, input: '', edits: {} }], current: 0 };

export const work = signal(BLANK);
export const source = computed(() => work.value.sources[work.value.current]);
/** It lasts until the answer is shown. */
export const cause = signal<Cause>({});
/** Why a file or a link could not be taken in. */
export const failure = signal('');
/** The work before a table was last taken off the page. */
export const replaced = signal<Work>();

export function given(own: Omit<Given, 'id'>): Given {
  return { ...own, id: Math.random() };
}

export function isEmpty({ input }: Source): boolean {
  return typeof input === 'string' && input.trim() === '';
}

export function change(changes: Partial<Work>, how: Cause = {}): void {
  cause.value = { ...cause.value, isTyped: false, ...how };
  failure.value = '';
  work.value = { ...work.value, ...changes };
}

export function setSource(own: Given, how?: Cause): void {
  change({ sources: work.value.sources.with(work.value.current, own) }, how);
}

export function edit(edits: Edits, how?: Cause): void {
  setEdits({ ...source.value.edits, ...edits }, how);
}

export function setEdits(edits: Edits, how?: Cause): void {
  setSource({ ...source.value, edits }, how);
}

/** The model, region and constraints hold for every design on the page. */
export function editAll(edits: Edits, how?: Cause): void {
  const sources = work.value.sources.map((own) => ({ ...own, edits: { ...own.edits, ...edits } }));
  change({ sources }, how);
}

/** Puts other tables on the page, in a way that can be undone. */
export function replace(changes: Partial<Work>, reveals = true): void {
  const before = work.value;
  const isLost = before.sources.some(
    (own) => !isEmpty(own) && !changes.sources?.some(({ id }) => id === own.id),
  );
  replaced.value = isLost ? before : undefined;
  change(changes, { reveals, field: undefined });
}

/** The same, with nothing left of the work before. */
export function open(sources: readonly Source[], rest: Partial<Work> = {}): void {
  replace({
    sources: sources.map(given),
    current: 0,
    criterion: undefined,
    pairs: undefined,
    ...rest,
  });
}

/** The answer to the work as it stands. Asking about the blank page starts the worker in good time. */
export function useAnswerToWork<Answer, Progress = never>(
  ask: (work: Work, hooks: Required<Hooks<Progress>>) => Promise<Answer>,
  inputs: unknown[] = [],
): Asked<(Answer & { work: Work }) | undefined, Progress> {
  const own = work.value;
  const asked = useAnswer(
    async (hooks: Required<Hooks<Progress>>) => {
      if (cause.peek().isTyped)
        await new Promise((go) => setTimeout(go, TYPING_PAUSE_MILLISECONDS));
      const answer = await ask(own, hooks);
      return own === BLANK ? undefined : { ...answer, work: own };
    },
    [own, ...inputs],
  );
  return own === BLANK ? { isBusy: false } : asked;
}
