// The address holds one study, for links. The tab's history entry holds what only a reload needs:
// the form as it is typed, and the kept runs' results, which no link should carry.
import { signal } from '@preact/signals';
import type { Given } from '../../../core/library/given.ts';
import { linkTo, studyInLink } from '../../../core/library/link.ts';
import { USUAL_POWER_OPTIONS } from '../../../core/library/present/plan.ts';
import { messageOf, Refusal } from '../../../core/library/present/words.ts';
import type { Study } from '../../../core/study/schema.ts';
import { isStudy } from '../../../core/study/study.ts';
import { handedOver } from '../hand-over.ts';
import { isAnonymous, ownFactors, ownFactorsForCube, rememberFactors } from '../own-factors.ts';
import { fieldAtFault } from '../run-sheet/factor-fields.ts';
import { record } from '../storage.ts';
import { connect } from '../workers.ts';
import { BLANK_FORM, formOf, formOfFactors, hasTable, LISTED, type Form } from './form.ts';
import type { Found, Searching, Tasks } from './worker.ts';

interface Kept {
  readonly form?: Form;
  /** With the design that is shown. */
  readonly found?: Study;
  readonly isStale?: boolean;
  readonly effectSize?: string;
}

const TYPING_PAUSE_MILLISECONDS = 250;
/** The options whose field has another name. */
const FIELD_NAMES: Readonly<Partial<Record<string, string>>> = {
  keep: 'given',
  start: 'given',
  definitiveScreening: 'model',
};

export function startWorker(): Worker {
  return new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
}

export const ask = connect<Tasks>(startWorker);
const askToPlan = connect<Tasks>(startWorker);

export const form = signal(BLANK_FORM);
/** No part of the study, so it makes no design stale. */
export const effectSize = signal(String(USUAL_POWER_OPTIONS.effectSize));
/** What the form was last read as. */
export const given = signal<Given>();
export const advice = signal<ReturnType<Tasks['suggest']> | Error>();
export const refusal = signal<{ message: string; field?: string; isFocused: boolean }>();
export const searching = signal<Searching & { study: Study }>();
export const planned = signal<Found>();
/** The form has changed since the design was found. */
export const isStale = signal(false);
export const isLive = signal(false);

let fragment = '';
let found: Study | undefined;
let running: AbortController | undefined;
let typing: ReturnType<typeof setTimeout> | undefined;

export function save(): void {
  const kept: Kept = { found, isStale: isStale.value, effectSize: effectSize.value };
  record(fragment, { ...kept, form: form.value }, kept);
}

/** Puts the study in the address. */
export function keep(study: Study): void {
  fragment = linkTo([study]).fragment;
  found = study.draft?.design && study;
  save();
}

/** Says why beside the field at fault if the form offers it, or else under the button. */
export function refuse(error: unknown, isFocused = true): void {
  const option = fieldAtFault(error) ?? '';
  const isListed = option === 'model' && form.value.model === LISTED;
  const name = isListed ? 'terms' : (FIELD_NAMES[option] ?? option);
  const field = document.getElementsByName(name).length > 0 ? name : undefined;
  refusal.value = { message: messageOf(error), field, isFocused };
}

/** Starts again if the form changes meanwhile, so that no answer is about an earlier one. */
async function read(): Promise<Given> {
  let own = form.value;
  try {
    if (own.isUnread && hasTable(own)) {
      const taken = await ask('takeTable', own);
      if (form.value !== own) return await read();
      own = form.value = { ...own, ...taken };
    }
    const answer = await ask('readForm', own);
    if (form.value === own) return (given.value = answer);
  } catch (error) {
    if (form.value === own) throw error;
  }
  return read();
}

/** Reads the form as it stands, for advice and for the address. Only a table's faults are told yet. */
async function review({ isTyped }: { isTyped: boolean }): Promise<void> {
  try {
    const { study } = await read();
    if (isTyped) rememberFactors(study.factors);
    if (isTyped && !running) keep(study);
    advice.value = await ask('suggest', study);
  } catch (error) {
    advice.value = error as Error;
    if (fieldAtFault(error) === 'given') given.value = undefined;
    if (!given.value && hasTable(form.value) && !refusal.value) refuse(error, false);
  }
  save();
}

/** As the user types it. */
export function change(changed: Partial<Form>): void {
  form.value = { ...form.value, ...changed };
  [isStale.value, refusal.value] = [true, undefined];
  clearTimeout(typing);
  typing = setTimeout(() => void review({ isTyped: true }), TYPING_PAUSE_MILLISECONDS);
}

function dropDesign(): void {
  running?.abort();
  running = found = searching.value = planned.value = undefined;
}

/** Searches, or restores the design that the study holds. */
async function plan(study: Study): Promise<void> {
  dropDesign();
  const own = (running = new AbortController());
  found = study.draft?.design && study;
  if (!found) keep(study);
  try {
    const answer = await askToPlan('plan', study, {
      signal: own.signal,
      onProgress(news) {
        if (running === own) searching.value = { ...news, study };
      },
    });
    if (running === own) [planned.value, searching.value] = [answer, undefined];
  } catch (error) {
    if (running !== own) return;
    const isStopped = error === own.signal.reason;
    dropDesign();
    refuse(isStopped ? 'The search was stopped before it had found a design.' : error);
  }
}

export async function findDesign(): Promise<void> {
  try {
    const { study } = await read();
    [isStale.value, refusal.value] = [false, undefined];
    await plan(study);
  } catch (error) {
    // A design that no longer answers the form must not be used.
    dropDesign();
    refuse(error);
  }
}

export function stop(): void {
  running?.abort();
}

/** A link that gives only a size is put in the user's own factors, if there are as many. */
function inOwnFactors(study: Study): Study {
  const { factors, table, model, constraints = [], draft } = study;
  const isBare =
    table.length + constraints.length === 0 && !(model ?? draft?.start ?? draft?.design);
  const own = isBare && factors.every(isAnonymous) && ownFactorsForCube(factors.length);
  return own ? { ...study, factors: own } : study;
}

/** Follows the address, with what its entry of the history has kept. */
export function open(hash: string, kept: Kept | null): void {
  const isFirst = !isLive.value;
  isLive.value = true;
  try {
    const handed = handedOver('search')?.input;
    const study = isStudy(handed) ? handed : studyInLink(hash);
    if (study?.factors.length === 0) throw new Refusal('The link holds no factors.');
    // An anchor has done its scrolling, and must not take the form out of the address.
    if (!study && !kept && !isFirst && hash !== '') return save();
    dropDesign();
    clearTimeout(typing);
    const own = isFirst && ownFactors().length > 0 && formOfFactors(ownFactors());
    form.value = kept?.form ?? (study ? formOf(inOwnFactors(study)) : { ...form.value, ...own });
    effectSize.value = kept?.effectSize ?? effectSize.value;
    [isStale.value, refusal.value, given.value] = [kept?.isStale ?? false, undefined, undefined];
    fragment = study ? hash : '';
    const designed = kept?.found ?? study;
    if (designed?.draft?.design) void plan(designed);
    save();
    void review({ isTyped: study === handed });
  } catch (error) {
    refuse(error);
  }
}
