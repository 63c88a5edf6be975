import { MessageChannel } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import type { Pool, Progress } from '../core/library/parts.ts';
import { Refusal } from '../core/library/present/words.ts';
import { LOCATIONS } from './locations.ts';
import type { Order, Reply } from './worker.ts';

/** Longer than a thread waits between rounds, so that it keeps its compiled code. */
const IDLE_MILLISECONDS = 60_000;

/** Threads for the parts of a search. They start when first needed, and run until `close`. */
export function threadPool(size: number): Pool & { close(): Promise<void> } {
  const threads = new Tinypool({
    filename: LOCATIONS.worker.href,
    name: 'answerPart',
    minThreads: 0,
    maxThreads: size,
    idleTimeout: IDLE_MILLISECONDS,
  });
  return {
    size,
    close: () => threads.destroy(),
    async run(part, { signal, onProgress }) {
      const { port1: news, port2: port } = new MessageChannel();
      news.on('message', (progress: Progress) => onProgress?.(progress));
      // A busy thread hears no message, but it can look at shared memory.
      const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      const onAbort = (): void => void Atomics.store(stop, 0, 1);
      signal?.addEventListener('abort', onAbort);
      try {
        const order: Order = { part, port, stop };
        const reply = (await threads.run(order, { transferList: [port] })) as Reply;
        if ('refusal' in reply) throw new Refusal(reply.refusal);
        return reply;
      } finally {
        signal?.removeEventListener('abort', onAbort);
        news.close();
      }
    },
  };
}
