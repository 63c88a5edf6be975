import type { Task } from '../../../core/search/task.ts';
import { search, type Progress, type SearchResult } from '../../../core/search/search.ts';
import { toFailure, type Failure } from '../worker-channel.ts';

export interface Order {
  readonly options: Task;
  /** Only score the starting designs, and return the best. */
  readonly stopAtOnce: boolean;
}

export type News = { readonly progress: Progress } | { readonly result: SearchResult } | Failure;

function tell(news: News): void {
  postMessage(news);
}

addEventListener('message', ({ data: { options, stopAtOnce } }: MessageEvent<Order>) => {
  try {
    const onProgress = (progress: Progress): void => tell({ progress });
    tell({ result: search(options, { shouldStop: () => stopAtOnce, onProgress }) });
  } catch (error) {
    tell(toFailure(error));
  }
});
