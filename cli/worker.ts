import type { MessagePort } from 'node:worker_threads';
import { searchPart, type Finding, type Part } from '../core/library/parts.ts';
import { Refusal } from '../core/library/present/words.ts';
import type { Job } from '../functions/jobs.ts';
import { runJob } from '../functions/steps/search.ts';
import type { Store } from '../functions/store/store.ts';
import { openStore } from './stores.ts';

export interface Task {
  /** As `--store` gave it. A worker serves one store for all its life. */
  readonly place: string;
  readonly job: Job;
}

let store: Store | undefined;

export default async function work({ place, job }: Task): Promise<void> {
  store ??= await openStore(place);
  await runJob(store, job);
}

export interface Order {
  readonly part: Part;
  /** For progress. */
  readonly port: MessagePort;
  /** Its one entry turns to 1 when the search is to stop. */
  readonly stop: Int32Array;
}

/** An error loses its class on the way between threads, so a refusal travels as its message. */
export type Reply = Finding | { readonly refusal: string };

export function answerPart({ part, port, stop }: Order): Reply {
  try {
    return searchPart(part, {
      shouldStop: () => Atomics.load(stop, 0) === 1,
      onProgress: (progress) => port.postMessage(progress),
    });
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}
