// What the worker of the results page answers to the store.
import { signal } from '@preact/signals';
import { h, type ComponentChild } from 'preact';
import type { Carried, Earlier } from '../../../core/library/carry.ts';
import { rememberFactors } from '../own-factors.ts';
import { handOver } from '../hand-over.ts';
import { recentPlans } from '../recent-plans.ts';
import type { Inherit } from '../source/source.tsx';
import { isEmpty, setSource, useAnswerToWork } from '../source/store.ts';
import type { Asked } from '../use-answer.ts';
import { connect, type Hooks } from '../workers.ts';
import type { Outcome, Tasks } from './worker.ts';

export const ask = connect<Tasks>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);

/** What became of the edits when the table with this id came. */
export const carried = signal<Carried & { id: number }>();

/** Of the last table that could be read. */
let earlier: Earlier | undefined;

// A table may be replaced before it has been read, and its edits must still be tried on the next.
const UNREAD: Earlier = { factors: [], saved: null };

export const inherit: Inherit = (before) => ({
  edits: before.edits,
  earlier: earlier ?? (isEmpty(before) ? undefined : UNREAD),
});

/** With its findings as they are shown, whose plotting code is fetched while the worker fits. */
export function useOutcome(): Asked<(Outcome & { findings?: ComponentChild }) | undefined, number> {
  return useAnswerToWork(async ({ sources: [source] }, hooks: Required<Hooks<number>>) => {
    const { id } = source;
    // For a reload. The first question, of the blank page, must not wipe what awaits it.
    if (id !== 0) handOver('results', source);
    const own = isEmpty(source) ? undefined : source;
    const left =
      own?.earlier &&
      (await ask('carry', { source, earlier: own.earlier }, { signal: hooks.signal }));
    if (left && !hooks.signal.aborted) {
      carried.value = { ...left, id };
      // That asks anew, so this question is never answered.
      return new Promise<Outcome>(() =>
        setSource({ ...source, edits: left.edits, earlier: undefined }),
      );
    }
    const [outcome, { Findings }] = await Promise.all([
      ask('fit', { source: own, plans: recentPlans() }, hooks),
      import('./findings.tsx'),
    ]);
    const { reading, layout, answer } = outcome;
    if (reading)
      earlier = {
        factors: reading.factors.map(({ name }) => name),
        saved: source.edits.study ? null : (layout?.saved ?? null),
      };
    if (answer) rememberFactors(answer.fit.columns);
    return { ...outcome, findings: answer && h(Findings, { answer }) };
  });
}
