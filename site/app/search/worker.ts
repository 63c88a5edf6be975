// Takes the form to its design. The searching is left to a pool, so that it can be stopped.
import { noticesOfMade } from '../../../core/library/made-runs.ts';
import { planRound, requestOf, suggestRuns, type Planned } from '../../../core/library/plan.ts';
import type { OpenRequest, RunSize } from '../../../core/library/present/plan.ts';
import type { Points } from '../../../core/library/present/words.ts';
import { adviseRuns } from '../../../core/library/sizes/advise.ts';
import type { Notice } from '../../../core/study/notice.ts';
import type { Study } from '../../../core/study/schema.ts';
import type { Plan } from '../recent-plans.ts';
import { serve, type Hooks } from '../workers.ts';
import type { Form } from './form.ts';
import { workerPool } from './pool.ts';
import { readForm, skimForm, takeTable } from './read-form.ts';

export interface Searching {
  readonly cores: number;
  readonly kept: number;
  /** In the factors' own units. */
  readonly best?: { readonly share: number; readonly value: number; readonly settings: Points };
}

export interface Found extends Planned {
  /** Of the runs that were made. */
  readonly notices: readonly Notice[];
}

/** Often enough to watch, and seldom enough to leave the cores to the search. */
const REDRAW_MILLISECONDS = 200;

async function plan(study: Study, hooks: Required<Hooks<Searching>>): Promise<Found> {
  const pool = workerPool();
  const cores = pool.size;
  const kept = requestOf(study).keep?.length ?? 0;
  let told = { at: 0, value: NaN };
  try {
    const planned = await planRound(study, {
      ...{ pool, signal: hooks.signal },
      onStart: () => study.draft?.design ?? hooks.onProgress({ cores, kept }),
      onProgress({ settings, ...best }) {
        const at = performance.now();
        if (best.value === told.value && at - told.at < REDRAW_MILLISECONDS) return;
        told = { at, value: best.value };
        hooks.onProgress({ cores, kept, best: { ...best, settings: settings() } });
      },
    });
    return { ...planned, notices: noticesOfMade(study) };
  } finally {
    pool.close();
  }
}

const tasks = {
  ...{ takeTable, readForm, plan },
  skim: ({ form, plans }: { form: Form; plans: Plan[] }) => skimForm(form, plans),
  suggest(study: Study) {
    const request = requestOf(study);
    return { request, ...suggestRuns(request) };
  },
  /** Tells the sizes so far as each is measured. */
  measure(request: OpenRequest & { effectSize: number }, hooks: Required<Hooks<RunSize[]>>) {
    const sizes: RunSize[] = [];
    const onSize = (size: RunSize): void => {
      sizes.push(size);
      hooks.onProgress(sizes);
    };
    return adviseRuns({ ...request, effort: undefined, onSize });
  },
};

export type Tasks = typeof tasks;
serve(tasks);
