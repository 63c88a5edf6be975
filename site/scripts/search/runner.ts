import { fromFailure } from '../worker-channel.ts';
import type { BestSoFar, News, Order, Question, Result } from './search-worker.ts';

export interface RunnerHooks {
  /** Aborting resolves with the best design so far. */
  readonly signal: AbortSignal;
  readonly onBeginning: (cores: number) => void;
  readonly onProgress: (best: BestSoFar) => void;
}

/** The library's search, off the page's thread. */
export async function searchInWorker(
  question: Question,
  { signal, onBeginning, onProgress }: RunnerHooks,
): Promise<Result> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./search-worker.ts', import.meta.url), { type: 'module' });
  const order = (message: Order): void => worker.postMessage(message);
  try {
    return await new Promise((resolve, reject) => {
      worker.onerror = () =>
        reject(new Error('The search did not load. Check the connection and try again.'));
      worker.onmessage = ({ data }: MessageEvent<News>) => {
        if ('cores' in data) onBeginning(data.cores);
        else if ('best' in data) onProgress(data.best);
        else if ('found' in data) resolve(data);
        else reject(fromFailure(data));
      };
      order(question);
      signal.addEventListener('abort', () => order('stop'));
    });
  } finally {
    worker.terminate();
  }
}
