// What the calculator's workers answer to the store.
import { signal } from '@preact/signals';
import { lacksRivals } from '../../../core/library/present/evaluation.ts';
import { messageOf } from '../../../core/library/present/words.ts';
import type { References } from '../../../core/library/reference.ts';
import { recentPlans } from '../recent-plans.ts';
import { isEmpty, useAnswerToWork, type Given, type Work } from '../source/store.ts';
import { useAnswer, type Asked } from '../use-answer.ts';
import { connect } from '../workers.ts';
import type { Tasks as Searches } from './reference-worker.ts';
import type { Answer, Outcome, Tasks } from './worker.ts';

export interface Judged extends Given {
  readonly name: string;
  /** None for an empty design. */
  readonly outcome?: Outcome;
}

export interface Answers extends Omit<Answer, 'outcomes'> {
  readonly designs: readonly Judged[];
  readonly work: Work;
}

const ask = connect<Tasks>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);
const search = connect<Searches>(
  () => new Worker(new URL('./reference-worker.ts', import.meta.url), { type: 'module' }),
  'end',
);

/** By `subjectOf`: a design's rivals, and why there is no search for them. */
const references = signal<Readonly<Record<string, References>>>({});
export const halted = signal<Readonly<Record<string, string | undefined>>>({});

/** The share of the search that is done. It changes too often to draw the whole page anew. */
export const searched = signal(0);

/** Rivals hold only for the runs and the problem that they were searched for. */
export function subjectOf({ id, edits }: Given): string {
  return JSON.stringify([id, edits]);
}

export function halt(design: Given, reason?: string): void {
  halted.value = { ...halted.value, [subjectOf(design)]: reason };
}

export function nameOf({ name }: Given, index: number): string {
  return name?.trim() || `Design ${index + 1}`;
}

export function useAnswers(): Asked<Answers | undefined> {
  return useAnswerToWork(
    async ({ sources, criterion, pairs }, hooks) => {
      const all = sources.map((own, i) => ({
        ...own,
        name: nameOf(own, i),
        references: references.peek()[subjectOf(own)],
      }));
      const designs = all.filter((own) => !isEmpty(own));
      const { outcomes, ...rest } = await ask(
        'judge',
        { designs, criterion, pairs, plans: recentPlans() },
        hooks,
      );
      return {
        ...rest,
        designs: all.map((own) => ({ ...own, outcome: outcomes[designs.indexOf(own)] })),
      };
    },
    [references.value],
  );
}

export function awaitsRivals({ outcome }: Judged): boolean {
  return outcome?.report !== undefined && lacksRivals(outcome.report.evaluation);
}

/** Searches, unasked and one design at a time, for the rivals that the catalog lacks.  */
export function useReferenceSearch(designs: readonly Judged[]): void {
  const next = designs.find(
    (own) =>
      awaitsRivals(own) && !references.value[subjectOf(own)] && !halted.value[subjectOf(own)],
  );
  useAnswer(
    async ({ signal }) => {
      if (!next?.outcome?.report) return;
      const { evaluation, problem } = next.outcome.report;
      const onProgress = (share: number): unknown => (searched.value = share);
      onProgress(0);
      try {
        const found = await search('search', { evaluation, problem }, { signal, onProgress });
        references.value = { ...references.value, [subjectOf(next)]: found };
      } catch (error) {
        if (!signal.aborted)
          halt(next, `The search for a design to compare with failed. ${messageOf(error)}`);
      } finally {
        search.close();
      }
    },
    [next && subjectOf(next)],
  );
}
