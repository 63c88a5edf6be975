// One core's part of a search.
import { searchPart, type Finding, type Part, type Progress } from '../../../core/library/parts.ts';
import { toFailure, type Failure } from '../worker-channel.ts';

export type PartNews = { readonly progress: Progress } | { readonly finding: Finding } | Failure;

function tell(news: PartNews): void {
  postMessage(news);
}

addEventListener('message', ({ data: part }: MessageEvent<Part>) => {
  try {
    tell({ finding: searchPart(part, { onProgress: (progress) => tell({ progress }) }) });
  } catch (error) {
    tell(toFailure(error));
  }
});
