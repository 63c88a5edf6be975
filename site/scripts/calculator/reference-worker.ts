// Runs one reference search. Even its planning can take seconds, which the page must not wait for.
import { referencesFor, type References } from '../../../core/library/reference.ts';
import type { Report } from '../../../core/report/report.ts';
import { workerPool } from '../../app/search/pool.ts';
import { toFailure, type Failure } from '../worker-channel.ts';

export type ReferenceQuestion = Pick<Report, 'evaluation' | 'problem'>;
export type ReferenceNews = { share: number } | { references: References } | Failure;

const tell = (news: ReferenceNews): void => postMessage(news);

addEventListener('message', ({ data }: MessageEvent<ReferenceQuestion>) => {
  referencesFor(data, { pool: workerPool(), onProgress: (share) => tell({ share }) }).then(
    (references) => tell({ references }),
    (error: unknown) => tell(toFailure(error)),
  );
});
