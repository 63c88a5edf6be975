// The one protocol between a page and its workers, and between a worker and its own.
import { messageOf, Refusal, refusalOf } from '../../core/library/present/words.ts';

export interface Hooks<Progress = never> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** What a worker can be asked, by name. Questions, progress and answers are plain data. */
type Tasks = Record<string, (question: never, hooks: Required<Hooks<unknown>>) => unknown>;

/** Calls a worker's task as if it were here. A `Refusal` arrives as one, with its field. */
export interface Connection<Served extends Tasks> {
  <Name extends keyof Served & string>(
    name: Name,
    question: Parameters<Served[Name]>[0],
    hooks?: Parameters<Served[Name]> extends [unknown, infer Own] ? Partial<Own> : Hooks,
  ): Promise<Awaited<ReturnType<Served[Name]>>>;
  /** Ends the workers that are idle. */
  close(): void;
}

type Order = { name: string; question: unknown } | 'abort';
type Reply = { answer: unknown } | { failure: string; isRefusal: boolean; field?: string };
type News = { progress: unknown } | Reply;

const NOT_LOADED = 'A part of the page did not load. Check the connection and try again.';

/** In a worker: answers calls of these tasks. */
export function serve(tasks: Tasks): void {
  const tell = (news: News): void => postMessage(news);
  const onProgress = (progress: unknown): void => tell({ progress });
  let running: AbortController | undefined;
  addEventListener('message', ({ data }: MessageEvent<Order>) => {
    if (data === 'abort') return running?.abort();
    const { signal } = (running = new AbortController());
    Promise.resolve()
      .then(() => tasks[data.name](data.question as never, { signal, onProgress }))
      .then((answer) => tell({ answer }))
      .catch((error: unknown) => {
        const isRefusal = error instanceof Refusal;
        tell({ failure: messageOf(error), isRefusal, field: isRefusal ? error.field : undefined });
      });
  });
}

/**
 * Workers start at the first call, and again after a failure. There are two ways to abort a call:
 * - `tell`: one worker takes the calls in turn and keeps what it knows. Its task's signal is aborted,
 *   and the task may still answer, as a search does with its best so far.
 * - `end`: each call at a time has a worker of its own, which is ended, as a busy one hears nothing.
 */
export function connect<Served extends Tasks>(
  start: () => Worker,
  onAbort: 'tell' | 'end' = 'tell',
): Connection<Served> {
  const idle: Worker[] = [];
  let last: Promise<unknown> = Promise.resolve();

  async function run(order: Order, { signal, onProgress }: Hooks<unknown>): Promise<unknown> {
    signal?.throwIfAborted();
    const worker = idle.pop() ?? start();
    const settled = new AbortController();
    const reply = await new Promise<Reply>((resolve, reject) => {
      const end = (reason: Error): void => {
        worker.terminate();
        reject(reason);
      };
      signal?.addEventListener(
        'abort',
        () => (onAbort === 'end' ? end(signal.reason as Error) : worker.postMessage('abort')),
        { signal: settled.signal },
      );
      worker.onerror = () => end(new Error(NOT_LOADED));
      worker.onmessage = ({ data }: MessageEvent<News>) =>
        'progress' in data ? onProgress?.(data.progress) : resolve(data);
      worker.postMessage(order);
    }).finally(() => settled.abort());
    idle.push(worker);
    if ('answer' in reply) return reply.answer;
    signal?.throwIfAborted();
    throw reply.isRefusal ? refusalOf(reply.field, reply.failure) : new Error(reply.failure);
  }

  function call(name: string, question: unknown, hooks: Hooks<unknown> = {}): Promise<unknown> {
    const begin = (): Promise<unknown> => run({ name, question }, hooks);
    return onAbort === 'end' ? begin() : (last = last.then(begin, begin));
  }

  const close = (): void => idle.splice(0).forEach((worker) => worker.terminate());
  return Object.assign(call, { close }) as Connection<Served>;
}
