import type { FoundDesign } from '../../../core/library/request/finish.ts';
import type { SearchRequest } from '../../../core/library/request/request.ts';
import { fromFailure } from '../worker-channel.ts';
import type { Beginning, BestSoFar, News, Order } from './search-worker.ts';

export interface RunnerHooks {
  /** Aborting resolves with the best design so far. */
  readonly signal: AbortSignal;
  readonly onBeginning: (beginning: Beginning) => void;
  readonly onProgress: (best: BestSoFar) => void;
}

/** The library's search, off the page's thread. */
export async function searchInWorker(
  request: SearchRequest,
  { signal, onBeginning, onProgress }: RunnerHooks,
): Promise<FoundDesign> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./search-worker.ts', import.meta.url), { type: 'module' });
  const order = (message: Order): void => worker.postMessage(message);
  try {
    return await new Promise((resolve, reject) => {
      worker.onerror = () =>
        reject(new Error('The search did not load. Check the connection and try again.'));
      worker.onmessage = ({ data }: MessageEvent<News>) => {
        if ('beginning' in data) onBeginning(data.beginning);
        else if ('best' in data) onProgress(data.best);
        else if ('found' in data) resolve(data.found);
        else reject(fromFailure(data));
      };
      order(request);
      signal.addEventListener('abort', () => order('stop'));
    });
  } finally {
    worker.terminate();
  }
}
